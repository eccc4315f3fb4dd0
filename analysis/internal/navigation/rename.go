package navigation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Renamable returns the name at offset, without its <>, if it can be renamed.
func Renamable(doc *document.Document, offset int) (syntax.Span, error) {
	t, ok := doc.SymbolAt(offset)
	if !ok || t.Kind != syntax.Head && t.Kind != syntax.Name && t.Kind != syntax.Declaration {
		return syntax.Span{}, errors.New("only the name of a rule can be renamed")
	}
	if reason := whyNameIsFixed(doc, t.Symbol); reason != "" {
		return syntax.Span{}, fmt.Errorf("%s cannot be renamed here: %s", doc.Spell(t.Symbol), reason)
	}
	if doc.Grammar.Rule(t.Symbol) == nil && !document.IsBracketed(doc.File.Source(t.Span)) {
		return syntax.Span{}, fmt.Errorf("%s is a terminal, so renaming it would change the language", doc.Spell(t.Symbol))
	}
	return withoutBrackets(doc, t.Span), nil
}

// whyNameIsFixed tells of a tool or another file that relies on the name of a rule.
func whyNameIsFixed(doc *document.Document, rule grammar.Symbol) string {
	name := doc.Grammar.Symbols[rule].Name
	for _, other := range tool.ReadImports(doc).Siblings {
		if used, ok := other.File.Named(name); ok && other.Offers(used) {
			return other.FileName + " has this name too"
		}
	}
	switch {
	case doc.Grammar.Rule(rule) == nil:
		return ""
	case rule == doc.Grammar.Start && doc.File.NeedsRootStart() && (name == "root" || name == "start"):
		return "the file's tool starts at the rule with this name"
	case doc.File.DefinesEveryName() && doc.IsDeclared(name):
		return cmp.Or(tool.Of(doc).WhyNameIsFixed(doc, rule), "it is imported under this name")
	}
	return tool.Of(doc).WhyNameIsFixed(doc, rule)
}

// checkMentions refuses a name that the actions which mention the rule, as $name, could not use.
func checkMentions(doc *document.Document, rule grammar.Symbol, name string) error {
	for i := range doc.File.Definitions {
		tokens := doc.File.TokensIn(doc.File.Definitions[i].Span)
		if !slices.ContainsFunc(tokens, func(t syntax.Token) bool { return t.Symbol == rule }) {
			continue
		}
		for _, t := range tokens {
			switch {
			case t.Kind != syntax.Declaration:
			case t.Symbol == rule && strings.ContainsAny(name, ".-"):
				return errors.New("an action refers to this rule by name, which then cannot hold . or -")
			case t.Symbol != rule && strings.Trim(doc.File.Source(t.Span), "[] ") == name:
				return fmt.Errorf("%s is already a label in %s", name, doc.Spell(doc.File.Definitions[i].Symbol))
			}
		}
	}
	return nil
}

// inside is what stands between the first and the last character of a span.
func inside(text string, span syntax.Span) syntax.Span {
	_, opening := utf8.DecodeRuneInString(text[span.Start:span.End])
	_, closing := utf8.DecodeLastRuneInString(text[span.Start:span.End])
	return syntax.Span{Start: span.Start + opening, End: span.End - closing}
}

func withoutBrackets(doc *document.Document, span syntax.Span) syntax.Span {
	if text := doc.File.Source(span); utf8.RuneCountInString(text) > 2 && (document.IsBracketed(text) || text[0] == '"') {
		return inside(doc.File.Text, span)
	}
	return span
}

// Rename renames the rule at offset everywhere but in strings and comments, though in start= comments
// and where actions refer to it.
func Rename(doc *document.Document, offset int, name string) ([]syntax.Edit, error) {
	if _, err := Renamable(doc, offset); err != nil {
		return nil, err
	}
	target, _ := doc.SymbolAt(offset)
	written, err := doc.File.CheckRename(doc.Grammar.Symbols[target.Symbol].Name, name)
	if err != nil {
		return nil, err
	}
	if name = written; doc.File.Notation.HasAngleNames() {
		bare := inside(written, syntax.Span{End: len(written)})
		name = written[bare.Start:bare.End]
	}
	if other, _, taken := tool.ReadImports(doc).Find(name); taken {
		return nil, fmt.Errorf("%s is already defined in %s", name, other.FileName)
	}
	if err := checkMentions(doc, target.Symbol, name); err != nil {
		return nil, err
	}
	if other, taken := doc.File.Named(name); taken && other != target.Symbol {
		if doc.Grammar.Rule(other) != nil {
			return nil, fmt.Errorf("there is already a rule %s", doc.Spell(other))
		}
		return nil, fmt.Errorf("%s is already used as a terminal", doc.Spell(other))
	}
	var edits []syntax.Edit
	for _, o := range Occurrences(doc, offset) {
		edit := syntax.Edit{Span: withoutBrackets(doc, o.Span), Text: name}
		if inComment := len(doc.File.TokensIn(o.Span)) == 0; inComment && edit.Span == o.Span && strings.Contains(name, " ") {
			edit.Text = "<" + name + ">"
		}
		edits = append(edits, edit)
	}
	edits, err = doc.File.Renamed(edits, func(of grammar.Symbol) string {
		if of == target.Symbol {
			return name
		}
		return doc.Grammar.Symbols[of].Name
	})
	if err != nil {
		return nil, fmt.Errorf("%s cannot be the new name: %w", written, err)
	}
	return edits, nil
}
