package operators

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// dangling is all the openings that take the same trailing parts.
type dangling struct {
	openings []*opening
	// open lists the rules that can end in one of them.
	open []symbol
	// list is the rule of the trailing parts if that is recursive, and else None.
	list symbol
}

// opening is a stem that a rule has both with and without trailing parts, as in if S [ else S ].
type opening struct {
	host symbol
	stem []item
	// round is what may be repeated after the stem, as in { elif S }, or nil.
	round   []item
	tails   []alt
	entries []entry
}

// entry is a written alternative of an opening.
type entry struct {
	place
	alt alt
	// isShort says that it has the stem alone, and tails are the trailing parts that it has.
	isShort bool
	tails   []alt
	// via is the nullable rule that holds the trailing parts, or None.
	via symbol
}

// place is an alternative of the host, or of a rule that is one.
type place struct {
	home  symbol
	index int
}

// longestStem is far more than any real one has, and keeps the search linear.
const longestStem = 24

func (d *dangling) hosts() []symbol {
	hosts := make([]symbol, len(d.openings))
	for i, o := range d.openings {
		hosts[i] = o.host
	}
	return slices.Compact(hosts)
}

// rules lists the hosts, and the rules that hold their alternatives.
func (d *dangling) rules() []symbol {
	rules := d.hosts()
	for _, o := range d.openings {
		for _, e := range o.entries {
			if rules = append(rules, e.home); e.via != grammar.None {
				rules = append(rules, e.via)
			}
		}
	}
	return rules
}

// eachEnd visits the symbols that a sequence ends with as it is written. It does not look behind
// what can be empty, nor into a counted group: that leaves an ambiguity, but loses no sentence.
func eachEnd(items []item, visit func(symbol)) {
	if len(items) == 0 {
		return
	}
	switch g := items[len(items)-1].Group; {
	case g == nil:
		visit(rhs.Last(items))
	case g.Min <= 1 && (g.Max == 1 || g.Max == grammar.Unbounded):
		for _, a := range g.Alts {
			eachEnd(a.Items, visit)
		}
	}
}

// danglings lists the kinds of trailing part that can belong to two openings at once.
func danglings(w *work.Grammar) []*dangling {
	var kinds []*dangling
	var edges []grammar.Edge
	byKey := map[string]*dangling{}
	for _, rule := range w.Rules() {
		if w.Symbols[rule].Lexical {
			continue
		}
		endsIn := func(s symbol) { edges = append(edges, grammar.Edge{From: s, To: rule}) }
		for _, a := range w.Alts[rule] {
			eachEnd(a.Items, endsIn)
		}
		for _, o := range openingsOf(w, rule) {
			key, list := kindOf(w, o)
			if byKey[key] == nil {
				byKey[key] = &dangling{list: list}
				kinds = append(kinds, byKey[key])
			}
			byKey[key].openings = append(byKey[key].openings, o)
		}
	}
	enders := grammar.NewGraph(len(w.Symbols), edges)
	return slices.DeleteFunc(kinds, func(d *dangling) bool {
		d.open = d.hosts()
		isOpen := rhs.SetOf(d.open)
		for i := 0; i < len(d.open); i++ {
			for _, e := range enders.From(d.open[i]) {
				if !isOpen[e.To] {
					isOpen[e.To], d.open = true, append(d.open, e.To)
				}
			}
		}
		return !slices.ContainsFunc(d.openings, func(o *opening) bool { return isOpen[rhs.Last(o.stem)] && o.host != d.list })
	})
}

// kindOf returns a key that is equal for openings with the same trailing parts.
func kindOf(w *work.Grammar, o *opening) (key string, list symbol) {
	keys := make([]string, len(o.tails))
	for i, tail := range o.tails {
		keys[i] = grammar.Key(rhs.Group([]alt{tail}, 0, 1))
	}
	slices.Sort(keys)
	key = strings.Join(keys, "") + grammar.Key(o.round)
	if via := o.entries[0].via; via != grammar.None && len(o.entries) == 1 && slices.ContainsFunc(o.tails, func(a alt) bool { return rhs.Last(a.Items) == via }) {
		return key + grammar.Key(rhs.Ref(via)) + "list", via
	}
	return key, grammar.None
}
