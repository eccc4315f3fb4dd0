package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// deepestGroup is how far factoring nests groups before it starts a rule.
const deepestGroup = 16

// factor rewrites one choice of rule, leaving alone the alternatives that start with exempt.
func factor(w *workspace, rule symbol, alts []alt, exempt symbol, depth int) []alt {
	clusters := slices.DeleteFunc(grammar.Clusters(alts), func(c grammar.Cluster) bool { return !c.IsCommonPrefix(exempt) })
	if len(clusters) == 0 {
		return alts
	}
	result := slices.Clone(alts)
	merged := make([]bool, len(alts))
	for _, c := range clusters {
		var rests, empties []alt
		for _, i := range c.Alts {
			merged[i] = i != c.Alts[0]
			if rest := (alt{Items: grammar.Flatten(alts[i].Items)[len(c.Prefix):], Span: alts[i].Span}); isEmpty(rest) {
				empties = append(empties, rest)
			} else {
				rests = append(rests, rest)
			}
		}
		w.spend(len(c.Alts))
		result[c.Alts[0]] = w.join(alts[c.Alts[0]], c.Prefix, factoredRest(w, rule, append(spliced(rests), empties...), depth))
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
func factoredRest(w *workspace, rule symbol, rests []alt, depth int) []item {
	if _, ok := w.grouped(rests); ok && depth < deepestGroup {
		rests = factor(w, rule, rests, grammar.None, depth+1)
		if items, ok := w.grouped(rests); ok {
			return items
		}
	}
	// The new rule is named after the written one: A', A'', not the rest of a rest.
	parent := rule
	for w.isAdded(parent) && w.infos[parent].Added.Role == grammar.Rest {
		parent = w.infos[parent].Added.Parent
	}
	rest := w.declare(grammar.Rest, parent, grammar.None)
	return ref(w.define(rest, factor(w, rest, rests, grammar.None, 0)))
}
