package polish

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// deepestGroup is how far factoring nests groups before it starts a rule.
const deepestGroup = 16

// Factor rewrites one choice of rule, leaving alone the alternatives that start with exempt.
func Factor(w *work.Grammar, rule symbol, alts []alt, exempt symbol, depth int) []alt {
	clusters := slices.DeleteFunc(grammar.Clusters(alts), func(c grammar.Cluster) bool { return !c.IsCommonPrefix(exempt) || w.Decided[alts[c.Alts[0]].Span] })
	if len(clusters) == 0 {
		return alts
	}
	result := slices.Clone(alts)
	merged := make([]bool, len(alts))
	for _, c := range clusters {
		var rests, empties []alt
		for _, i := range c.Alts {
			merged[i] = i != c.Alts[0]
			if rest := (alt{Items: grammar.Flatten(alts[i].Items)[len(c.Prefix):], Span: alts[i].Span}); rhs.IsEmpty(rest) {
				empties = append(empties, rest)
			} else {
				rests = append(rests, rest)
			}
		}
		w.Spend(len(c.Alts))
		result[c.Alts[0]] = w.Join(alts[c.Alts[0]], c.Prefix, factoredRest(w, rule, append(rhs.Spliced(rests), empties...), depth))
	}
	kept := result[:0]
	for i, a := range result {
		if !merged[i] {
			kept = append(kept, a)
		}
	}
	return kept
}

// factoredRest turns what follows a prefix into one group or rule, itself factored.
func factoredRest(w *work.Grammar, rule symbol, rests []alt, depth int) []item {
	if _, ok := w.Grouped(rests); ok && depth < deepestGroup {
		rests = Factor(w, rule, rests, grammar.None, depth+1)
		if items, ok := w.Grouped(rests); ok {
			return items
		}
	}
	// The new rule is named after the written one: A', A'', not the rest of a rest.
	parent := rule
	for w.IsAdded(parent) && w.Symbols[parent].Added.Role == grammar.Rest {
		parent = w.Symbols[parent].Added.Parent
	}
	rest := w.Declare(grammar.Rest, parent, grammar.None)
	return rhs.Ref(w.Define(rest, Factor(w, rest, rests, grammar.None, 0)))
}
