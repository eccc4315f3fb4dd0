package convert

import (
	"slices"

	"bnfls/engine/grammar"
)

// resolveLazyLoops rewrites the ending of ANTLR's comments and strings, "any text up to the first
// mark", where the mark has one character or two that differ:
//
//	.*? 'a'    becomes   ~a* a
//	.*? 'ab'   becomes   ( ~a | a+ ~[ab] )* a+ b
//
// That does not hold in a rule that another lexer rule uses: the loop then goes on until all of that rule matches.
func (c *conversion) resolveLazyLoops() {
	isPart, source := map[symbol]bool{}, c.file.Grammar
	for _, rule := range source.Rules {
		for _, a := range rule.Alts {
			if _, isWhole := only([]alt{a}); source.Symbols[rule.Symbol].Lexical && (!isWhole || a.Items[0].Group != nil) {
				grammar.EachSymbol([]alt{a}, func(it item) { isPart[it.Symbol] = true })
			}
		}
	}
	for _, rule := range c.rules {
		if isPart[rule.Symbol] {
			continue
		}
		rule.Alts = slices.Clone(rule.Alts)
		for i, a := range rule.Alts {
			at := len(a.Items) - 2
			if at < 0 || !c.isOfKind(a.Items[at], grammar.Opaque) || c.infos[a.Items[at].Symbol].Name != ".*?" || !c.isOfKind(a.Items[at+1], grammar.Literal) {
				continue
			}
			if ending := c.upTo([]rune(c.infos[a.Items[at+1].Symbol].Name)); ending != nil {
				rule.Alts[i].Items = slices.Concat(a.Items[:at], ending)
			}
		}
	}
}

func (c *conversion) isOfKind(it item, kind grammar.Kind) bool {
	return it.Group == nil && c.infos[it.Symbol].Kind == kind && !c.infos[it.Symbol].FoldCase
}

func (c *conversion) upTo(mark []rune) []item {
	allBut := func(chars ...rune) item {
		var ranges []grammar.CharRange
		for _, char := range chars {
			ranges = append(ranges, grammar.CharRange{Low: char, High: char})
		}
		return c.class(grammar.NewCharSet(ranges...).Complement())
	}
	switch first := c.literal(string(mark[0])); {
	case len(mark) == 1:
		return []item{grammar.GroupOf(sequence(allBut(mark[0])), 0, grammar.Unbounded), first}
	case len(mark) == 2 && mark[0] != mark[1]:
		run := grammar.GroupOf(sequence(first), 1, grammar.Unbounded)
		others := slices.Concat(sequence(allBut(mark[0])), sequence(run, allBut(mark...)))
		return []item{grammar.GroupOf(others, 0, grammar.Unbounded), run, c.literal(string(mark[1]))}
	}
	return nil
}
