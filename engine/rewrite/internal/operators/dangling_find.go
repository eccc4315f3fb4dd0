package operators

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// dangling is all the openings that take the same trailing parts.
type dangling struct {
	openings []*opening
	// open lists the rules that can end in one of them.
	open []symbol
	// between lists those of them that can stand between a stem and the short alternative that it ends in.
	between []symbol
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
	return slices.Compact(rhs.Map(d.openings, func(o *opening) symbol { return o.host }))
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
			// The key is equal for openings with the same trailing parts.
			key := rhs.ChoiceKey(o.tails) + grammar.Key(o.round)
			if byKey[key] == nil {
				byKey[key] = &dangling{}
				kinds = append(kinds, byKey[key])
			}
			byKey[key].openings = append(byKey[key].openings, o)
		}
	}
	enders := grammar.NewGraph(len(w.Symbols), edges)
	ends := enders.Reversed()
	return slices.DeleteFunc(kinds, func(d *dangling) bool {
		d.open = rhs.Reached(enders, d.hosts(), func(symbol) bool { return true })
		isOpen := rhs.SetOf(d.open)
		stems := rhs.Map(d.openings, func(o *opening) symbol { return rhs.Last(o.stem) })
		d.between = rhs.Reached(ends, stems, isOpen.Has)
		return len(d.between) == 0
	})
}
