package operators

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// defineMatched makes the matched form of a rule, whose own alternatives are to be own. It returns
// those, with the ones that both forms have moved to a rule of their own if they are many.
func (m *matcher) defineMatched(rule symbol, own []alt) []alt {
	const mostCopied = 4
	alts := m.replaceOpenings(rule, func(o *opening, e entry) ([]alt, bool) { return m.long(o, e, m.matchedAlts(e.tails)), true })
	isShared := map[string]bool{}
	for _, a := range own {
		isShared[grammar.Key(a.Items)] = !m.canBeOpen(a.Items)
	}
	var shared []alt
	for _, a := range alts {
		if isShared[grammar.Key(a.Items)] && !m.hasMatched(a) {
			shared = append(shared, a)
		}
	}
	if grammar.Size(shared) > mostCopied && len(shared) > 1 {
		clear(isShared)
		for _, a := range shared {
			isShared[grammar.Key(a.Items)] = true
		}
		simple := alt{Items: rhs.Ref(m.Define(m.DeclareNamed(rule, "simple"), shared))}
		without := func(alts []alt) []alt {
			return append(slices.DeleteFunc(slices.Clone(alts), func(a alt) bool { return isShared[grammar.Key(a.Items)] }), simple)
		}
		own, alts = without(own), without(alts)
	}
	m.Set(m.matched[rule], rhs.Unanchored(m.matchedAlts(alts)))
	return own
}

func (m *matcher) hasMatched(a alt) bool {
	return rhs.Mentions([]alt{a}, func(s symbol) bool { return m.IsAdded(s) && m.matched[m.Symbols[s].Added.Parent] == s })
}

func (m *matcher) canBeOpen(items []item) (is bool) {
	eachEnd(items, func(s symbol) { is = is || m.isOpen[s] })
	return is
}

func (m *matcher) matchedAlts(alts []alt) []alt {
	result := make([]alt, len(alts))
	for i, a := range alts {
		result[i] = m.Join(a, m.matchedItems(a.Items))
	}
	return result
}

// matchedItems leaves out of a sequence the sentences that end in a short alternative.
func (m *matcher) matchedItems(items []item) []item {
	if !m.canBeOpen(items) {
		return items
	}
	before, end := items[:len(items)-1], items[len(items)-1]
	switch g := end.Group; {
	case g == nil:
		if _, ok := m.matched[end.Symbol]; !ok {
			m.matched[end.Symbol], m.pending = m.DeclareNamed(end.Symbol, "matched"), append(m.pending, end.Symbol)
		}
		return slices.Concat(before, rhs.Ref(m.matched[end.Symbol]))
	case g.Repeats():
		rounds := slices.Concat(rhs.Group(g.Alts, 0, g.Max), rhs.Repeated(m.matchedAlts(g.Alts), 1, 1))
		return slices.Concat(before, rhs.Repeated([]alt{{Items: rounds}}, g.Min, 1))
	default:
		return slices.Concat(before, rhs.Repeated(m.matchedAlts(g.Alts), g.Min, 1))
	}
}

// dropDead removes the matched forms that have no sentence, and the alternatives that need them.
func (m *matcher) dropDead(changed []symbol) {
	dead := rhs.Set{}
	for _, form := range m.matched {
		dead[form] = true
	}
	for again := true; again; {
		again = false
		for _, rule := range slices.Backward(m.pending) {
			if form := m.matched[rule]; dead[form] && len(rhs.Living(m.Alts[form], dead)) > 0 {
				delete(dead, form)
				again = true
			}
			m.Spend(1)
		}
	}
	for _, rule := range m.pending {
		changed = append(slices.Clip(changed), m.matched[rule])
	}
	for _, rule := range changed {
		if rhs.Mentions(m.Alts[rule], dead.Has) {
			m.Set(rule, rhs.Living(m.Alts[rule], dead))
		}
		if m.Alts[rule] == nil && !dead[rule] {
			work.Refuse("%s derives no sentence; give it a way out of its recursion first", m.Spelling(rule))
		}
	}
}
