package analysis

import (
	"sort"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Occurrence is one place where a symbol is written.
type Occurrence struct {
	Span
	Defines bool
}

// occurrencesAt lists every place of the rule or terminal at offset, in order.
func occurrencesAt(doc *document, offset int) []Occurrence {
	target, ok := doc.symbolAt(offset)
	if !ok {
		return nil
	}
	var found []Occurrence
	for _, tokens := range [][]syntax.Token{doc.File.Tokens, doc.directiveNames()} {
		for _, t := range tokens {
			if t.Symbol == target.Symbol {
				found = append(found, Occurrence{t.Span, t.Kind == syntax.Head})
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
	Span, Head Span
}

// outline has an entry for each run of definitions of one rule.
func outline(doc *document) []Entry {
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

func definitionEntry(doc *document, d *syntax.Definition) Entry {
	return Entry{doc.g.Symbols[d.Symbol].Name, doc.Quote(Span{Start: d.Sign.End, End: d.End}), d.Span, d.Head}
}

func entryOf(doc *document, rule symbol) Entry {
	return definitionEntry(doc, doc.File.DefinitionAt(doc.g.Rule(rule).Head.Start))
}

// ruleAt returns the rule named at offset.
func ruleAt(doc *document, offset int) (Entry, bool) {
	t, ok := doc.symbolAt(offset)
	if !ok || doc.g.Rule(t.Symbol) == nil {
		return Entry{}, false
	}
	return entryOf(doc, t.Symbol), true
}

// Call is a rule at the other end of some references, and where those are written.
type Call struct {
	Entry
	At []Span
}

// callsOf lists the rules that use the named one or, with outgoing, that it uses.
func callsOf(doc *document, name string, outgoing bool) []Call {
	rule := doc.File.Lookup(name)
	if rule == nil {
		return nil
	}
	var calls []Call
	index := map[symbol]int{}
	for _, d := range doc.File.Definitions {
		if outgoing && d.Symbol != rule.Symbol {
			continue
		}
		for _, t := range doc.File.TokensIn(d.Span) {
			if t.Kind != syntax.Name || doc.g.Rule(t.Symbol) == nil || !outgoing && t.Symbol != rule.Symbol {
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

// definitionElsewhere finds what the name at offset stands for in another file: a token or rule
// that this grammar imports, or the imported file itself.
func definitionElsewhere(doc *document, offset int) (sibling, Span, bool) {
	for _, wanted := range doc.File.Imports {
		if wanted.Touches(Span{Start: offset, End: offset}) {
			other, ok := readSibling(doc, wanted)
			return other, Span{}, ok
		}
	}
	t, ok := doc.symbolAt(offset)
	if !ok || doc.g.Rule(t.Symbol) != nil {
		return sibling{}, Span{}, false
	}
	all := readImports(doc)
	find := all.find
	if doc.g.Symbols[t.Symbol].Kind == grammar.Literal {
		find = all.findLiteral
	}
	return find(doc.g.Symbols[t.Symbol].Name)
}
