package parse

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// GuessStart takes the rule that reaches most, unless the first rule is a fair candidate.
func GuessStart(g *grammar.Grammar) grammar.Symbol {
	first := g.Rules[0].Symbol
	// A keyword may have such a name too.
	if isStartName(g.Symbols[first].Name) && !isKeyword(g, g.Rules[0]) {
		return first
	}
	uses := g.Uses()
	firstReach := countTrue(uses.Reach(first))
	if firstReach == len(g.Rules) {
		return first
	}
	best, bestReach, leadsToFirst := first, 0, false
	// A rule that is called the start, and that nothing uses, counts for more than it reaches.
	const worthOfName = 4
	bestWorth := 0
	for _, top := range likelyTops(g, uses) {
		reached := uses.Reach(top)
		reach := countTrue(reached)
		worth := reach
		if isStartName(g.Symbols[top].Name) && (reach > 1 || usesNames(g, g.Rule(top))) {
			worth *= worthOfName
		}
		if worth > bestWorth {
			best, bestWorth, bestReach, leadsToFirst = top, worth, reach, reached[first]
		}
	}
	// A rule beside the first may be a leftover, so it must reach twice as much to win.
	isFair := 2*firstReach >= bestWorth
	if leadsToFirst {
		// A rule above the first is the start if it adds a third, if its name says so, or if the file builds upwards.
		isFair = 3*firstReach >= 2*bestReach && !isStartName(g.Symbols[best].Name) && !isBottomUp(g, uses)
	}
	// The one rule that reaches all is the start, where the first is only a part of a loop below it.
	isWrapper := grammar.Mentions(g.Rule(best).Alts, func(s grammar.Symbol) bool { return s == first })
	if isFair && (bestReach < len(g.Rules) || isWrapper || scan.IsCapitalName(g.Symbols[first].Name)) {
		return first
	}
	return best
}

// isKeyword holds for a rule that is one string.
func isKeyword(g *grammar.Grammar, rule *grammar.Rule) bool {
	if len(rule.Alts) != 1 || len(rule.Alts[0].Items) != 1 || rule.Alts[0].Items[0].Group != nil {
		return false
	}
	return g.Symbols[rule.Alts[0].Items[0].Symbol].Kind == grammar.Literal
}

// usesNames holds for a rule that names what has no rule yet, and so may reach more once it is finished.
func usesNames(g *grammar.Grammar, rule *grammar.Rule) bool {
	return grammar.Mentions(rule.Alts, func(s grammar.Symbol) bool { return g.Symbols[s].Kind == grammar.Token })
}

func isStartName(name string) bool {
	name = strings.ToLower(strings.Join(strings.FieldsFunc(name, func(r rune) bool { return r == '_' || r == '-' || r == ' ' }), ""))
	return slices.Contains(strings.Fields("s start root program programa programme prog goal grammar syntax document file sourcefile script module translationunit compilationunit"), name)
}

func countTrue(flags []bool) int { return scan.Count(flags, func(isSet bool) bool { return isSet }) }

// likelyTops returns the tops of the file in its order. Each is walked, so of very many it keeps those
// with the most paths below them.
func likelyTops(g *grammar.Grammar, uses *grammar.Graph) []grammar.Symbol {
	const mostWalks = 6
	tops, paths := g.Tops(uses)
	if len(tops) <= mostWalks {
		return tops
	}
	slices.SortStableFunc(tops, func(a, b grammar.Symbol) int { return cmp.Compare(paths[b], paths[a]) })
	tops = tops[:mostWalks]
	slices.SortFunc(tops, func(a, b grammar.Symbol) int { return g.Rule(a).Head.Start - g.Rule(b).Head.Start })
	return tops
}

// isBottomUp holds where most references point to a rule above.
func isBottomUp(g *grammar.Grammar, uses *grammar.Graph) bool {
	upwards := 0
	for _, rule := range g.Rules {
		for _, e := range uses.From(rule.Symbol) {
			upwards += cmp.Compare(rule.Head.Start, g.Rule(e.To).Head.Start)
		}
	}
	return upwards > 0
}
