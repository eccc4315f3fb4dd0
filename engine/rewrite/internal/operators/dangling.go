package operators

import (
	"slices"

	"bnfls/engine/grammar"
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
// alternative before it. The cost is the size of those rules, for each kind of trailing part.
func DanglingElse(w *work.Grammar) {
	for again := true; again; {
		again = false
		changed := rhs.Set{}
		for _, kind := range danglings(w) {
			hosts := kind.hosts()
			if !slices.ContainsFunc(kind.rules(), func(s symbol) bool { return w.InScope[s] }) {
				continue
			}
			// What an earlier kind has changed must be looked at anew.
			if slices.ContainsFunc(kind.open, changed.Has) {
				again = true
			} else if w.Attempt(hosts, func() { bindNearest(w, kind) }) {
				again = again || kind.list != grammar.None
				for _, c := range w.Journal {
					changed[c.Rule] = true
				}
			}
		}
		w.Refresh()
	}
	w.Prune()
}

type matcher struct {
	*work.Grammar
	*dangling
	isOpen  rhs.Set
	matched map[symbol]symbol
	pending []symbol
	// byHost has the openings of each rule that has some.
	byHost map[symbol][]*opening
}

func bindNearest(w *work.Grammar, kind *dangling) {
	if kind.list != grammar.None {
		openList(w, kind)
		return
	}
	symbols := len(w.Symbols)
	m := &matcher{Grammar: w, dangling: kind, isOpen: rhs.SetOf(kind.open), matched: map[symbol]symbol{}, byHost: map[symbol][]*opening{}}
	for _, o := range kind.openings {
		m.byHost[o.host] = append(m.byHost[o.host], o)
	}
	// The matched forms are made of the rules as they were, so those change last.
	rewritten := map[symbol][]alt{}
	changed := kind.hosts()
	for _, host := range changed {
		rewritten[host] = m.unmatched(host)
	}
	for i := 0; i < len(m.pending); i++ {
		rule := m.pending[i]
		if rewritten[rule] == nil {
			rewritten[rule], changed = w.Read(rule), append(changed, rule)
		}
		rewritten[rule] = m.defineMatched(rule, rewritten[rule])
	}
	for _, rule := range changed {
		w.Set(rule, rewritten[rule])
	}
	m.dropDead(changed)
	changed = slices.DeleteFunc(changed, func(s symbol) bool { return !w.IsAdded(s) && rhs.SameSlice(w.Alts[s], w.Source.Rule(s).Alts) })
	w.Trace(w.Since(symbols, changed...), "In %s, let the trailing part follow only what cannot take it itself.", kind.hosts())
}

// openList prepares for a trailing rule such as R → elif S R | else S | ε. Its other alternatives
// become a rule R⁺, and each trailing R an option of that, which the next pass takes up.
func openList(w *work.Grammar, kind *dangling) {
	solid := w.Declare(grammar.NonEmpty, kind.list, grammar.None)
	asOption := func(alts []alt) []alt {
		alts = slices.Clone(alts)
		for i, a := range alts {
			if rhs.Last(a.Items) == kind.list {
				alts[i] = w.Join(a, a.Items[:len(a.Items)-1], rhs.Group([]alt{{Items: rhs.Ref(solid)}}, 0, 1))
			}
		}
		return alts
	}
	w.Read(kind.list)
	w.Define(solid, asOption(kind.openings[0].tails))
	for _, host := range kind.hosts() {
		if host != kind.list {
			w.Set(host, asOption(w.Read(host)))
		}
	}
	w.Droppable[kind.list] = true
}

// unmatched returns the alternatives of a host, with a matched form before each trailing part.
func (m *matcher) unmatched(host symbol) []alt {
	return m.replaceOpenings(host, func(o *opening, e entry) ([]alt, bool) {
		if !m.isOpen[rhs.Last(o.stem)] {
			return nil, false
		}
		var alts []alt
		if e.isShort && o.round != nil {
			head, end := o.stem[:len(o.stem)-1], o.stem[len(o.stem)-1:]
			round := m.Join(alt{}, m.matchedItems(end), o.round[:len(o.round)-1])
			alts = append(alts, m.Join(e.alt, head, rhs.Group([]alt{round}, 0, grammar.Unbounded), end))
		} else if e.isShort {
			alts = append(alts, m.Join(e.alt, o.stem))
		}
		return append(alts, m.long(o, e, e.tails)...), len(e.tails) > 0 || o.round != nil
	})
}

// long writes an opening with its trailing parts.
func (m *matcher) long(o *opening, e entry, tails []alt) []alt {
	if len(tails) == 0 {
		return nil
	}
	stem := m.matchedItems(o.stem)
	if o.round != nil {
		stem = slices.Concat(stem, rhs.Group([]alt{{Items: m.matchedItems(o.round)}}, 0, grammar.Unbounded))
	}
	if items, ok := m.Grouped(tails); ok {
		tails = []alt{{Items: items}}
	}
	alts := make([]alt, len(tails))
	for i, tail := range tails {
		alts[i] = m.Join(e.alt, stem, tail.Items)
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
				m.markDroppable(e)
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

func (m *matcher) markDroppable(e entry) {
	if e.via != grammar.None {
		m.Read(e.via)
		m.Droppable[e.via] = true
	}
}
