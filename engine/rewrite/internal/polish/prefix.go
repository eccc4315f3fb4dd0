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
	instead := map[int][]alt{}
	for _, c := range clusters {
		rests := make([]alt, len(c.Alts))
		for j, i := range c.Alts {
			instead[i] = nil
			rests[j] = alt{Items: grammar.Flatten(alts[i].Items)[len(c.Prefix):], Span: alts[i].Span}
		}
		empties, rests := rhs.Partition(rests, rhs.IsEmpty)
		w.Spend(len(c.Alts))
		rest := factoredRest(w, rule, append(rhs.Spliced(rests), empties...), depth)
		instead[c.Alts[0]] = []alt{w.Join(alts[c.Alts[0]], c.Prefix, rest)}
	}
	return rhs.ReplacedAt(alts, instead)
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
	w.Drafts[rest] = rests
	return rhs.Ref(w.Define(rest, Factor(w, rest, rests, grammar.None, 0)))
}
