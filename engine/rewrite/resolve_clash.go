package rewrite

import (
	"cmp"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/automaton"
	"bnfls/engine/rewrite/internal/predict"
)

// resolveClash records in instead what replaces each alternative of the clash.
func (r *resolver) resolveClash(rule symbol, choice []alt, c predict.Clash, instead map[int][]alt) {
	r.read(rule)
	alts := make([]alt, len(c.Alts))
	for j, i := range c.Alts {
		alts[j] = choice[i]
	}
	r.checkMergeable(rule, alts)
	a, failure := automaton.Build(automaton.Source{Facts: r.facts, Open: r.open, Spend: r.step}, alts)
	if failure != nil {
		refuse("%s", r.describe(failure))
	}
	symbols := len(r.infos)
	written := r.writeStates(rule, a)
	r.checkSize(alts, a.Opened, written, symbols)
	r.learn(symbols)
	if r.clashesInGroups(written) > r.clashesInGroups(alts) {
		refuse("it would copy another conflict, which must be resolved first")
	}
	if r.opened = append(r.opened, a.Opened...); a.Ambiguous {
		r.merged = append(r.merged, r.original(rule))
	}
	for i := range written {
		written[i].Span = cmp.Or(written[i].Span, alts[0].Span)
	}
	for _, i := range c.Alts {
		instead[i] = nil
	}
	instead[c.Alts[0]] = written
}

// checkSize refuses a result that has more than twice the symbols of all that went into it, and a few to spare.
func (r *resolver) checkSize(alts []alt, opened []symbol, written []alt, firstAdded int) {
	const spare = 32
	read, size := grammar.Size(alts), grammar.Size(written)
	for _, s := range opened {
		read += 1 + grammar.Size(r.alts[s])
	}
	for _, helper := range r.alts[firstAdded:] {
		size += min(len(helper), 1) + grammar.Size(helper)
	}
	if size > 2*read+spare {
		refuse("the result would have %d symbols, more than twice the %d of the rules it comes from", size, read)
	}
}

func (r *resolver) clashesInGroups(alts []alt) (count int) {
	grammar.EachChoice(alts, func(choice []alt) {
		if !sameSlice(choice, alts) {
			count += len(r.facts.Clashes(choice))
		}
	})
	return count
}
