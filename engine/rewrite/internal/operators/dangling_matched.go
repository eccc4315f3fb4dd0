package operators

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// defineMatched makes a matched form of a rule, whose own alternatives are to be own. It returns
// those, with the ones that all forms have moved to a rule of their own if they are many.
func (m *matcher) defineMatched(f form, own []alt) []alt {
	const mostCopied = 4
	alts := m.withOpenings(f)
	simple, isShared := m.simple[f.rule]
	shared := m.Alts[simple]
	if !isShared {
		shared = slices.DeleteFunc(slices.Clone(own), func(a alt) bool {
			return m.openKinds(a.Items) != 0 || m.hasMatched(a) || !slices.ContainsFunc(alts, func(other alt) bool { return rhs.SameSlice(a.Items, other.Items) }) ||
				slices.ContainsFunc(m.byHost[f.rule], func(o *opening) bool { return grammar.Key(o.stem) == grammar.Key(a.Items) })
		})
		if isShared = grammar.Size(shared) > mostCopied && len(shared) > 1; isShared {
			simple = m.Define(m.DeclareNamed(f.rule, "simple"), shared)
			m.simple[f.rule], own = simple, withSimple(own, shared, simple)
		}
	}
	if isShared {
		alts = withSimple(alts, shared, simple)
	}
	m.Set(m.matched[f], rhs.Unanchored(m.matchedAlts(alts, f.without)))
	return own
}

func withSimple(alts, shared []alt, simple symbol) []alt {
	keys := map[string]bool{}
	for _, a := range shared {
		keys[grammar.Key(a.Items)] = true
	}
	return append(slices.DeleteFunc(slices.Clone(alts), func(a alt) bool { return keys[grammar.Key(a.Items)] }), alt{Items: rhs.Ref(simple)})
}

func (m *matcher) hasMatched(a alt) bool {
	return grammar.Mentions([]alt{a}, func(s symbol) bool { return m.IsAdded(s) && strings.HasPrefix(m.Symbols[s].Added.Word, "matched") })
}

// openKinds has the kinds whose short alternative a sequence can end in.
func (m *matcher) openKinds(items []item) (kinds kindSet) {
	eachEnd(items, func(s symbol) { kinds |= m.open[s] })
	return kinds
}

func (m *matcher) matchedAlts(alts []alt, without kindSet) []alt {
	return rhs.Map(alts, func(a alt) alt { return m.Join(a, m.matchedItems(a.Items, without)) })
}

// matchedItems leaves out of a sequence the sentences that end in a short alternative of some kinds.
func (m *matcher) matchedItems(items []item, without kindSet) []item {
	if without &= m.openKinds(items); without == 0 {
		return items
	}
	before, end := items[:len(items)-1], items[len(items)-1]
	switch g := end.Group; {
	case g == nil:
		return slices.Concat(before, rhs.Ref(m.matchedRule(form{end.Symbol, without})))
	case g.Repeats():
		rounds := slices.Concat(rhs.Group(g.Alts, 0, g.Max), rhs.Repeated(m.matchedAlts(g.Alts, without), 1, 1))
		return slices.Concat(before, rhs.Repeated([]alt{{Items: rounds}}, g.Min, 1))
	default:
		return slices.Concat(before, rhs.Repeated(m.matchedAlts(g.Alts, without), g.Min, 1))
	}
}

// matchedRule names a form after the trailing parts that it has taken, where there is a choice.
func (m *matcher) matchedRule(f form) symbol {
	if _, ok := m.matched[f]; !ok {
		word := "matched"
		for i, kind := range m.kinds {
			if f.without&(1<<i) != 0 && f.without != m.open[f.rule] {
				word += "_" + cmp.Or(polish.WordFor(m.Grammar, kind.openings[0].stem[:1]), "part")
			}
		}
		m.matched[f], m.pending = m.DeclareNamed(f.rule, word), append(m.pending, f)
	}
	return m.matched[f]
}

// dropDead removes the matched forms that have no sentence, and the alternatives that need them.
func (m *matcher) dropDead(changed []symbol) {
	forms := rhs.Map(m.pending, func(f form) symbol { return m.matched[f] })
	dead := rhs.SetOf(forms)
	for again := true; again; {
		again = false
		for _, form := range slices.Backward(forms) {
			if dead[form] && len(rhs.Living(m.Alts[form], dead)) > 0 {
				delete(dead, form)
				again = true
			}
			m.Spend(1)
		}
	}
	for _, rule := range slices.Concat(changed, forms) {
		if grammar.Mentions(m.Alts[rule], dead.Has) {
			m.Set(rule, rhs.Living(m.Alts[rule], dead))
		}
		if m.Alts[rule] == nil && !dead[rule] {
			work.Refuse("%s derives no sentence; give it a way out of its recursion first", m.Spelling(rule))
		}
	}
}
