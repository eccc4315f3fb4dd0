package navigation

import (
	"slices"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// FileOccurrences are the places of a symbol in one file.
type FileOccurrences struct {
	tool.Sibling
	Places []Occurrence
}

// References is Occurrences for all the files of a split grammar. A string that stands for a token counts as a use of it.
func References(doc *document.Document, offset int) (found []FileOccurrences) {
	t, ok := doc.SymbolAt(offset)
	if !ok {
		return nil
	}
	split := tool.ReadSplit(doc)
	name, ok := sharedName(doc, split, t)
	if !ok {
		return []FileOccurrences{{tool.Sibling{Document: doc}, occurrencesOf(doc, t.Symbol)}}
	}
	return referencesTo(split.Sharing(name), name)
}

// sharedName returns the name by which other files know the symbol of t.
func sharedName(doc *document.Document, split *tool.Split, t syntax.Token) (string, bool) {
	info := &doc.Grammar.Symbols[t.Symbol]
	if info.Kind == grammar.Literal && isInParserRule(doc, t) {
		return split.TokenOf(info.Name)
	}
	named, ok := doc.File.Named(info.Name)
	return info.Name, ok && named == t.Symbol
}

func isInParserRule(doc *document.Document, t syntax.Token) bool {
	d := doc.File.DefinitionAt(t.Start)
	return d != nil && !doc.Grammar.Symbols[d.Symbol].Lexical
}

func referencesTo(sharing tool.Sharing, name string) (found []FileOccurrences) {
	alias, hasAlias := "", false
	if home, _, ok := definitionIn(sharing, name); ok && home.File.Lookup(name) != nil {
		alias, hasAlias = tool.Of(home.Document).Alias(home.Document, home.File.Lookup(name))
	}
	for _, file := range sharing.Scope {
		var places []Occurrence
		if s, ok := file.File.Named(name); ok {
			places = occurrencesOf(file.Document, s)
		}
		for _, t := range file.File.Tokens {
			if hasAlias && t.Kind == syntax.Literal && file.Grammar.Symbols[t.Symbol].Name == alias && isInParserRule(file.Document, t) {
				places = append(places, Occurrence{Span: t.Span})
			}
		}
		if slices.SortFunc(places, func(a, b Occurrence) int { return a.Start - b.Start }); len(places) > 0 {
			found = append(found, FileOccurrences{file, places})
		}
	}
	return found
}

// definitionIn finds the rule for a name or, with none, its declaration.
func definitionIn(sharing tool.Sharing, name string) (tool.Sibling, syntax.Span, bool) {
	for _, file := range sharing.Files {
		if rule := file.File.Lookup(name); rule != nil {
			return file, rule.Head, true
		}
	}
	for _, file := range sharing.Files {
		if s, ok := file.File.Named(name); ok {
			if at := tool.Of(file.Document).Declaration(file.Document, s); !at.IsZero() {
				return file, at, true
			}
		}
	}
	return tool.Sibling{}, syntax.Span{}, false
}

// DefinitionElsewhere finds what the name at offset stands for in another file: a token or rule
// of the same split grammar, or the imported file itself.
func DefinitionElsewhere(doc *document.Document, offset int) (tool.Sibling, syntax.Span, bool) {
	for _, wanted := range doc.File.Imports {
		if wanted.Touches(syntax.Span{Start: offset, End: offset}) {
			other, ok := tool.ReadSibling(doc, wanted)
			return other, syntax.Span{}, ok
		}
	}
	t, ok := doc.SymbolAt(offset)
	if !ok || doc.Grammar.Rule(t.Symbol) != nil {
		return tool.Sibling{}, syntax.Span{}, false
	}
	name := doc.Grammar.Symbols[t.Symbol].Name
	if doc.Grammar.Symbols[t.Symbol].Kind == grammar.Literal {
		return tool.ReadImports(doc).FindLiteral(name)
	}
	home, at, ok := definitionIn(tool.ReadSplit(doc).Sharing(name), name)
	return home, at, ok && home.Document != doc
}
