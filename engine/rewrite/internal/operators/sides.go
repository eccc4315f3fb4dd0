package operators

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

var readFromTheLeft = []string{"-", "−", "/", "÷", "%", "div", "mod", "minus", "divide", "slash"}

// ReadFromTheLeft finds an operator at the start of some alternatives whose grouping changes a value, as that of - does.
// It looks into a group and into a rule that lists signs, and returns zero if there is none.
func ReadFromTheLeft(g *grammar.Grammar, alts []alt) (sign item) {
	isSign := func(it item) bool {
		return slices.Contains(readFromTheLeft, strings.ToLower(g.Symbols[it.Symbol].Name))
	}
	for _, a := range alts {
		grammar.EachSymbol([]alt{{Items: a.Items[:min(1, len(a.Items))]}}, func(it item) {
			isListed := g.Rule(it.Symbol) != nil && slices.ContainsFunc(g.Rule(it.Symbol).Alts, func(a alt) bool {
				return len(a.Items) == 1 && a.Items[0].Group == nil && isSign(a.Items[0])
			})
			if sign.Span.IsZero() && (isSign(it) || isListed) {
				sign = it
			}
		})
	}
	return sign
}
