package parse

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// chooseStart takes the first of: the start= directive, %start, the caller's setting, GBNF's root,
// the top of a file written bottom-up, the first rule.
func (f *File) chooseStart() {
	directive := ""
	var spans []Span
	f.eachSetting(func(s scan.Setting) {
		if s.Key == "start" {
			directive, spans = s.Value, append(spans, s.ValueSpan)
		}
	})
	f.Starts = append(spans, f.Starts...)
	f.Grammar.Start = f.startFor(directive)
}

func (f *File) startFor(directive string) grammar.Symbol {
	g := f.Grammar
	if len(g.Rules) == 0 {
		return grammar.None
	}
	names := []string{directive}
	for _, span := range f.Starts {
		names = append(names, f.Source(span))
	}
	names = append(names, f.Options.Start)
	if root := f.Dialect.Root; root != "" {
		names = append(names, root)
	}
	for _, name := range names {
		if rule := f.Lookup(name); rule != nil {
			return rule.Symbol
		}
	}
	if top := bottomUpTop(g); top != grammar.None && !f.Dialect.IsOrdered() {
		return top
	}
	return g.Rules[0].Symbol
}

// bottomUpTop finds the unused rule that reaches the first one, in a file where most references
// point upwards. Of several such rules it takes the last, if that reaches most of the file.
func bottomUpTop(g *grammar.Grammar) grammar.Symbol {
	first, firstIsUsed := g.Rules[0].Symbol, false
	for _, rule := range g.Rules[1:] {
		grammar.EachSymbol(rule.Alts, func(item grammar.Item) { firstIsUsed = firstIsUsed || item.Symbol == first })
	}
	if !firstIsUsed {
		return grammar.None
	}
	uses, used, upwards := g.Uses(), make([]bool, len(g.Symbols)), 0
	for _, rule := range g.Rules {
		for _, e := range uses.From(rule.Symbol) {
			if e.To == e.From {
				continue
			}
			if used[e.To] = true; g.Rule(e.To).Head.Start < rule.Head.Start {
				upwards++
			} else {
				upwards--
			}
		}
	}
	if upwards <= 0 {
		return grammar.None
	}
	reachesFirst := uses.Reversed().Reach(first)
	tops := slices.DeleteFunc(slices.Clone(g.Rules), func(r *grammar.Rule) bool { return used[r.Symbol] || !reachesFirst[r.Symbol] })
	if len(tops) == 0 {
		return grammar.None
	}
	top, reached := tops[len(tops)-1].Symbol, 0
	for _, isReached := range uses.Reach(top) {
		if isReached {
			reached++
		}
	}
	if len(tops) > 1 && 2*reached <= len(g.Rules) {
		return grammar.None
	}
	return top
}
