// Package navigation answers an editor's questions about the names and the structure of a document:
// hover, completion, references, renaming, outline, folds and colours.
package navigation

import (
	"sort"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Occurrence is one place where a symbol is written.
type Occurrence struct {
	syntax.Span
	Defines bool
}

// Occurrences lists every place of the rule or terminal at offset, in order.
func Occurrences(doc *document.Document, offset int) []Occurrence {
	target, ok := doc.SymbolAt(offset)
	if !ok {
		return nil
	}
	return occurrencesOf(doc, target.Symbol)
}

func occurrencesOf(doc *document.Document, s grammar.Symbol) (found []Occurrence) {
	var declaration syntax.Span
	if doc.Grammar.Rule(s) == nil {
		declaration = tool.Of(doc).Declaration(doc, s)
	}
	for _, tokens := range [][]syntax.Token{doc.File.Tokens, doc.DirectiveNames()} {
		for _, t := range tokens {
			if t.Symbol == s {
				found = append(found, Occurrence{t.Span, t.Kind == syntax.Head || t.Span == declaration})
			}
		}
	}
	sort.SliceStable(found, func(i, j int) bool { return found[i].Start < found[j].Start })
	return found
}

// Entry is a rule as an outline or a call hierarchy shows it.
type Entry struct {
	Name, Detail string
	// Span covers the rule's first run of definitions, and Head its name.
	Span, Head syntax.Span
}

// Outline has an entry for each run of definitions of one rule.
func Outline(doc *document.Document) []Entry {
	var entries []Entry
	for i := range doc.File.Definitions {
		if d := &doc.File.Definitions[i]; i > 0 && doc.File.Definitions[i-1].Symbol == d.Symbol {
			entries[len(entries)-1].Span.End = d.End
		} else {
			entries = append(entries, definitionEntry(doc, d))
		}
	}
	return entries
}

func definitionEntry(doc *document.Document, d *syntax.Definition) Entry {
	return Entry{doc.Grammar.Symbols[d.Symbol].Name, doc.Excerpt(syntax.Span{Start: d.Sign.End, End: d.End}), d.Span, d.Head}
}

func entryOf(doc *document.Document, rule grammar.Symbol) Entry {
	return definitionEntry(doc, doc.File.DefinitionAt(doc.Grammar.Rule(rule).Head.Start))
}

// RuleAt returns the rule named at offset.
func RuleAt(doc *document.Document, offset int) (Entry, bool) {
	t, ok := doc.SymbolAt(offset)
	if !ok || doc.Grammar.Rule(t.Symbol) == nil {
		return Entry{}, false
	}
	return entryOf(doc, t.Symbol), true
}

// Call is a rule at the other end of some references, and where those are written.
type Call struct {
	Entry
	At []syntax.Span
}

// Calls lists the rules that use the named one or, with outgoing, that it uses.
func Calls(doc *document.Document, name string, outgoing bool) []Call {
	rule := doc.File.Lookup(name)
	if rule == nil {
		return nil
	}
	var calls []Call
	index := map[grammar.Symbol]int{}
	for _, d := range doc.File.Definitions {
		if outgoing && d.Symbol != rule.Symbol {
			continue
		}
		for _, t := range doc.File.TokensIn(d.Span) {
			if t.Kind != syntax.Name || doc.Grammar.Rule(t.Symbol) == nil || !outgoing && t.Symbol != rule.Symbol {
				continue
			}
			other := d.Symbol
			if outgoing {
				other = t.Symbol
			}
			if _, ok := index[other]; !ok {
				index[other], calls = len(calls), append(calls, Call{Entry: entryOf(doc, other)})
			}
			calls[index[other]].At = append(calls[index[other]].At, t.Span)
		}
	}
	return calls
}
