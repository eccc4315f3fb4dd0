package lalr

import (
	"slices"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
)

// coverage finds the written alternatives that add no sentence.
type coverage struct {
	g      *grammar.Grammar
	plain  *grammar.Plain
	direct *cause.Coverage
	known  map[*grammar.Alt]bool
}

func newCoverage(g *grammar.Grammar) *coverage {
	plain := grammar.Lower(g)
	return &coverage{g, plain, cause.NewCoverage(plain), map[*grammar.Alt]bool{}}
}

func (c *coverage) isCovered(rule symbol, alt *grammar.Alt) bool {
	is, ok := c.known[alt]
	if !ok {
		first, _ := c.plain.Range(rule)
		is = c.direct.IsCovered(first + indexOf(c.g.Rule(rule), alt))
		if !is && len(alt.Items) == 1 && isList(c.g.Rule(alt.Items[0].Symbol)) {
			is = CanReplace(c.g, rule, alt, 0, grammar.None)
		}
		c.known[alt] = is
	}
	return is
}

func indexOf(rule *grammar.Rule, alt *grammar.Alt) int {
	i := 0
	for &rule.Alts[i] != alt {
		i++
	}
	return i
}

func isList(rule *grammar.Rule) bool {
	return rule != nil && slices.ContainsFunc(rule.Alts, func(alt grammar.Alt) bool {
		return slices.ContainsFunc(alt.Items, func(item grammar.Item) bool { return item.Symbol == rule.Symbol })
	})
}

// CanReplace reports whether a rule keeps its sentences when the rule X at a position of an alternative
// α X β is replaced by lower, which X must derive, or for None when the alternative is removed.
//
// The proof is by induction on the tree of X. With x for a smaller tree, assume α x β, and derive
// α γ β for each X → γ, with x in the place of X in γ.
func CanReplace(g *grammar.Grammar, rule symbol, alt *grammar.Alt, position int, lower symbol) bool {
	operand, smaller := alt.Items[position].Symbol, symbol(len(g.Symbols))
	with := func(items ...grammar.Item) grammar.Alt {
		return grammar.Alt{Items: slices.Concat(alt.Items[:position], items, alt.Items[position+1:])}
	}
	alts := map[symbol][]grammar.Alt{operand: slices.Clone(g.Rule(operand).Alts), rule: slices.Clone(g.Rule(rule).Alts)}
	at := indexOf(g.Rule(rule), alt)
	if alts[rule] = slices.Delete(alts[rule], at, at+1); lower != grammar.None {
		alts[rule] = append(alts[rule], with(grammar.Item{Symbol: lower}))
	}
	var goals []grammar.Alt
	for _, inner := range alts[operand] {
		items := slices.Clone(inner.Items)
		for i := range items {
			if items[i].Symbol == operand {
				items[i].Symbol = smaller
			}
		}
		goals = append(goals, with(items...))
	}
	alts[operand] = append(alts[operand], grammar.Alt{Items: []grammar.Item{{Symbol: smaller}}})
	alts[rule] = slices.Concat(goals, alts[rule], []grammar.Alt{with(grammar.Item{Symbol: smaller})})
	rules := slices.Clone(g.Rules)
	for i, r := range rules {
		if alts[r.Symbol] != nil {
			rules[i] = &grammar.Rule{Symbol: r.Symbol, Alts: alts[r.Symbol]}
		}
	}
	plain := grammar.Lower(grammar.New(append(slices.Clip(g.Symbols), grammar.Info{Kind: grammar.Token}), rules, g.Start, nil))
	proof := cause.NewCoverage(plain)
	first, _ := plain.Range(rule)
	for i := range goals {
		proof.Drop(first + i)
	}
	for i := range goals {
		if !proof.IsCovered(first + i) {
			return false
		}
	}
	return true
}
