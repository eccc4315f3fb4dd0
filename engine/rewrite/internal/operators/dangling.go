package operators

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// DanglingElse lets a trailing part follow only what cannot take that part itself:
//
//	S → if S | if S else S | loop S | go      S → if S | if M else S | loop S | go
//	                                          M → if M else M | loop M | go
//
// M is the matched form of S. Each rule that can end in the short alternative gets one, as in the
// Java specification. No sentence is lost, because a trailing part can always move in to the short
// alternative before it. The cost is the size of those rules, for each mix of trailing parts.
func DanglingElse(w *work.Grammar) {
	openLists(w)
	inScope := func(s symbol) bool { return w.InScope[s] }
	for _, kinds := range nested(slices.DeleteFunc(danglings(w), func(d *dangling) bool { return !slices.ContainsFunc(d.rules(), inScope) })) {
		w.Attempt(hostsOf(w, kinds), func() { bindNearest(w, kinds) })
	}
	w.Prune()
}

func hostsOf(w *work.Grammar, kinds []*dangling) (hosts []symbol) {
	for _, kind := range kinds {
		hosts = append(hosts, kind.hosts()...)
	}
	return w.InFileOrder(rhs.Sorted(hosts))
}

// nested groups the kinds of trailing part that can stand inside each other.
func nested(kinds []*dangling) (groups [][]*dangling) {
	groupOf := map[symbol]int{}
	for _, kind := range kinds {
		groups = append(groups, nil)
		own := len(groups) - 1
		for _, rule := range kind.between {
			if other, ok := groupOf[rule]; ok && other != own {
				groups[own], groups[other] = append(groups[own], groups[other]...), nil
			}
		}
		groups[own] = append(groups[own], kind)
		for _, member := range groups[own] {
			for _, rule := range member.between {
				groupOf[rule] = own
			}
		}
	}
	return slices.DeleteFunc(groups, func(group []*dangling) bool { return group == nil })
}

// kindSet has a bit for each of the kinds that are bound together.
type kindSet uint16

// form is a rule without the sentences that end in a short alternative of some kinds.
type form struct {
	rule    symbol
	without kindSet
}

type matcher struct {
	*work.Grammar
	kinds []*dangling
	// open has the kinds that each rule can end in, and takers those that have a trailing part or round, by its key.
	open    map[symbol]kindSet
	takers  map[string]kindSet
	kindOf  map[*opening]kindSet
	byHost  map[symbol][]*opening
	matched map[form]symbol
	pending []form
	// simple has the rule for the alternatives that all forms of a rule share.
	simple map[symbol]symbol
}

func bindNearest(w *work.Grammar, kinds []*dangling) {
	if len(kinds) > limit.DanglingKinds {
		work.Refuse("%s would pass the limit of %d kinds of trailing part inside each other", w.Spelling(kinds[0].hosts()[0]), limit.DanglingKinds)
	}
	symbols, hosts := len(w.Symbols), hostsOf(w, kinds)
	m := &matcher{
		Grammar: w, kinds: kinds, open: map[symbol]kindSet{}, takers: map[string]kindSet{}, kindOf: map[*opening]kindSet{},
		byHost: map[symbol][]*opening{}, matched: map[form]symbol{}, simple: map[symbol]symbol{},
	}
	for i, kind := range kinds {
		for _, rule := range kind.open {
			m.open[rule] |= 1 << i
		}
		for _, o := range kind.openings {
			m.kindOf[o], m.byHost[o.host] = 1<<i, append(m.byHost[o.host], o)
			for _, tail := range o.tails {
				m.takers[grammar.Key(tail.Items)] |= 1 << i
			}
		}
	}
	// The matched forms are made of the rules as they were, so those change last.
	rewritten, changed := map[symbol][]alt{}, slices.Clone(hosts)
	for _, host := range hosts {
		rewritten[host] = m.withOpenings(form{rule: host})
	}
	for i := 0; i < len(m.pending); i++ {
		rule := m.pending[i].rule
		if rewritten[rule] == nil {
			rewritten[rule], changed = w.Read(rule), append(changed, rule)
		}
		rewritten[rule] = m.defineMatched(m.pending[i], rewritten[rule])
	}
	for _, rule := range changed {
		w.Set(rule, rewritten[rule])
	}
	m.dropDead(changed)
	// Each further run would copy the rules again.
	for _, left := range danglings(w) {
		if i := slices.IndexFunc(left.hosts(), func(s symbol) bool { return int(s) >= symbols || slices.Contains(hosts, s) }); i >= 0 {
			work.Refuse("binding the trailing part of %s would only make another that dangles", w.Spelling(left.hosts()[i]))
		}
	}
	changed = slices.DeleteFunc(changed, w.IsUntouched)
	w.Trace(w.Since(symbols, changed...), "In %s, let the trailing part follow only what cannot take it itself.", hosts)
}

// withOpenings returns the alternatives of a form, with a matched form before each trailing part.
func (m *matcher) withOpenings(f form) []alt {
	return m.replaceOpenings(f.rule, func(o *opening, e entry) ([]alt, bool) {
		keepsShort := e.isShort && f.without&m.kindOf[o] == 0
		if m.open[rhs.Last(o.stem)] == 0 && f.without&m.kindOf[o] == 0 {
			return nil, false
		}
		var alts []alt
		if keepsShort {
			alts = append(alts, m.Join(e.alt, m.stemBefore(o, 0)))
		}
		return append(alts, m.long(o, e)...), len(e.tails) > 0 || o.round != nil || !keepsShort
	})
}

// stemBefore writes the stem and its rounds where a trailing part of some kinds follows.
func (m *matcher) stemBefore(o *opening, next kindSet) []item {
	own := m.kindOf[o]
	switch {
	case o.round == nil:
		return m.matchedItems(o.stem, next)
	case next == own:
		return slices.Concat(m.matchedItems(o.stem, own), rhs.Group([]alt{{Items: m.matchedItems(o.round, own)}}, 0, grammar.Unbounded))
	}
	head, end := o.stem[:len(o.stem)-1], o.stem[len(o.stem)-1:]
	round := m.Join(alt{}, m.matchedItems(end, own), o.round[:len(o.round)-1])
	return slices.Concat(head, rhs.Group([]alt{round}, 0, grammar.Unbounded), m.matchedItems(end, next))
}

// long writes an opening with its trailing parts, those that the same kinds take together.
func (m *matcher) long(o *opening, e entry) (alts []alt) {
	for rest := e.tails; len(rest) > 0; {
		takers := m.takers[grammar.Key(rest[0].Items)]
		isAlike := func(tail alt) bool { return m.takers[grammar.Key(tail.Items)] == takers }
		tails, others := rhs.Partition(rest, isAlike)
		rest = others
		if items, ok := m.Grouped(tails); ok {
			tails = []alt{{Items: items}}
		}
		for _, tail := range tails {
			alts = append(alts, m.Join(e.alt, m.stemBefore(o, takers), tail.Items))
		}
	}
	return alts
}

// replaceOpenings puts what with returns in the place of each alternative of an opening for which
// it reports true. A rule that holds such an alternative for the host is written out.
func (m *matcher) replaceOpenings(host symbol, with func(*opening, entry) ([]alt, bool)) []alt {
	replacements := map[place][]alt{}
	isWrittenOut := rhs.Set{}
	for _, o := range m.byHost[host] {
		for _, e := range o.entries {
			if alts, ok := with(o, e); ok {
				replacements[e.place], isWrittenOut[e.home] = alts, true
				m.Release(e.via)
			}
		}
	}
	if len(replacements) == 0 {
		return m.Read(host)
	}
	var write func(home symbol) []alt
	write = func(home symbol) (alts []alt) {
		for i, a := range m.Read(home) {
			if replacement, ok := replacements[place{home, i}]; ok {
				alts = append(alts, replacement...)
			} else if unit := rhs.Lone(a); home == host && unit != host && isWrittenOut[unit] {
				m.Droppable[unit], alts = true, append(alts, write(unit)...)
			} else {
				alts = append(alts, a)
			}
		}
		return alts
	}
	return write(host)
}
