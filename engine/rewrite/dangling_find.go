package rewrite

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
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
		visit(last(items))
	case g.Min <= 1 && (g.Max == 1 || g.Max == grammar.Unbounded):
		for _, a := range g.Alts {
			eachEnd(a.Items, visit)
		}
	}
}

// danglings lists the kinds of trailing part that can belong to two openings at once.
func (w *workspace) danglings() []*dangling {
	var kinds []*dangling
	var edges []grammar.Edge
	byKey := map[string]*dangling{}
	for _, rule := range w.rules() {
		if w.infos[rule].Lexical {
			continue
		}
		endsIn := func(s symbol) { edges = append(edges, grammar.Edge{From: s, To: rule}) }
		for _, a := range w.alts[rule] {
			eachEnd(a.Items, endsIn)
		}
		for _, o := range w.openingsOf(rule) {
			key, list := w.kindOf(o)
			if byKey[key] == nil {
				byKey[key] = &dangling{list: list}
				kinds = append(kinds, byKey[key])
			}
			byKey[key].openings = append(byKey[key].openings, o)
		}
	}
	enders := grammar.NewGraph(len(w.infos), edges)
	return slices.DeleteFunc(kinds, func(d *dangling) bool {
		d.open = d.hosts()
		isOpen := setOf(d.open)
		for i := 0; i < len(d.open); i++ {
			for _, e := range enders.From(d.open[i]) {
				if !isOpen[e.To] {
					isOpen[e.To], d.open = true, append(d.open, e.To)
				}
			}
		}
		return !slices.ContainsFunc(d.openings, func(o *opening) bool { return isOpen[last(o.stem)] && o.host != d.list })
	})
}

// kindOf returns a key that is equal for openings with the same trailing parts.
func (w *workspace) kindOf(o *opening) (key string, list symbol) {
	keys := make([]string, len(o.tails))
	for i, tail := range o.tails {
		keys[i] = grammar.Key(group([]alt{tail}, 0, 1))
	}
	slices.Sort(keys)
	key = strings.Join(keys, "") + grammar.Key(o.round)
	if via := o.entries[0].via; via != grammar.None && len(o.entries) == 1 && slices.ContainsFunc(o.tails, func(a alt) bool { return last(a.Items) == via }) {
		return key + grammar.Key(ref(via)) + "list", via
	}
	return key, grammar.None
}

func (w *workspace) openingsOf(host symbol) []*opening {
	var entries []entry
	seen := set{host: true}
	gather := func(home symbol) {
		for i, a := range w.alts[home] {
			entries = append(entries, entry{place: place{home, i}, alt: alt{Items: grammar.Flatten(a.Items), Span: a.Span}, via: grammar.None})
		}
	}
	gather(host)
	for _, a := range w.alts[host] {
		if unit := lone(a); unit != grammar.None && !seen[unit] {
			seen[unit] = true
			gather(unit)
		}
	}
	var openings []*opening
	byStem := map[string]*opening{}
	isTaken := make([]bool, len(entries))
	for i, e := range entries {
		o := w.shortOpening(host, e)
		if o == nil {
			continue
		}
		key := grammar.Key(o.stem)
		if same := byStem[key]; same != nil && o.round == nil {
			same.entries, same.tails, isTaken[i] = append(same.entries, o.entries...), append(same.tails, o.tails...), true
			continue
		}
		if openings, isTaken[i] = append(openings, o), len(o.tails) > 0 || o.round != nil; o.round == nil {
			byStem[key] = o
		}
	}
	for i, e := range entries {
		items := e.alt.Items
		for n := min(len(items)-1, longestStem); n > 1 && !isTaken[i] && len(byStem) > 0; n-- {
			if o := byStem[grammar.Key(items[:n])]; o != nil && !w.nullable.Sequence(items[n:]) {
				e.tails, isTaken[i] = spliced([]alt{{Items: items[n:]}}), true
				o.entries, o.tails = append(o.entries, e), append(o.tails, e.tails...)
			}
		}
	}
	return w.usable(openings)
}

// usable drops what is not an opening of the host itself, and keeps any alternative from being in two.
func (w *workspace) usable(openings []*opening) []*opening {
	isLong := map[place]bool{}
	for _, o := range openings {
		for _, e := range o.entries[1:] {
			isLong[e.place] = true
		}
	}
	return slices.DeleteFunc(openings, func(o *opening) bool {
		home := o.entries[0].home
		belongsElsewhere := home != o.host && !slices.ContainsFunc(o.entries, func(e entry) bool { return e.home != home })
		isSettled := slices.ContainsFunc(o.tails, func(a alt) bool { return w.source.Precedence[first(a)].Level > 0 })
		return len(o.tails) == 0 && o.round == nil || belongsElsewhere || isSettled || isLong[o.entries[0].place]
	})
}

// shortOpening reads an alternative as a stem that ends in a rule, then perhaps a repetition that
// ends in the same rule, then perhaps an optional part.
func (w *workspace) shortOpening(host symbol, e entry) *opening {
	o, items := &opening{host: host}, e.alt.Items
	if e.isShort = true; len(items) < 2 {
		return nil
	}
	// In S S, the second is no trailing part even if it can be empty.
	if stem, via := items[:len(items)-1], last(items); w.canEndStem(stem) && (via == grammar.None || via != last(stem)) {
		if e.tails = w.optionalPart(items[len(stem)]); e.tails != nil {
			e.via, items = via, stem
		}
	}
	if o.round = roundAfter(items); o.round != nil {
		items = items[:len(items)-1]
	}
	if !w.canEndStem(items) || last(items) == grammar.None {
		return nil
	}
	o.stem, o.tails, o.entries = items, slices.Clip(e.tails), []entry{e}
	return o
}

func (w *workspace) canEndStem(items []item) bool {
	return len(items) >= 2 && len(items) <= longestStem && (roundAfter(items) != nil || last(items) != grammar.None && w.alts[last(items)] != nil)
}

// roundAfter returns γ S if items end in S { γ S }.
func roundAfter(items []item) []item {
	g := items[len(items)-1].Group
	if len(items) < 2 || g == nil || g.Min != 0 || g.Max != grammar.Unbounded || len(g.Alts) != 1 {
		return nil
	}
	round := grammar.Flatten(g.Alts[0].Items)
	if len(round) < 2 || last(round) == grammar.None || last(round) != last(items[:len(items)-1]) {
		return nil
	}
	return round
}

// optionalPart returns the alternatives of an option, or of a group or rule that is plainly those or ε.
func (w *workspace) optionalPart(it item) []alt {
	var alts []alt
	switch g := it.Group; {
	case g != nil && g.Max == 1 && g.Min == 0:
		alts = append(slices.Clip(g.Alts), alt{})
	case g != nil && g.IsPlain():
		alts = g.Alts
	case g == nil && len(w.alts[it.Symbol]) == 1 && len(w.alts[it.Symbol][0].Items) == 1 && w.alts[it.Symbol][0].Items[0].Group != nil:
		return w.optionalPart(w.alts[it.Symbol][0].Items[0])
	case g == nil:
		alts = w.alts[it.Symbol]
	}
	solid := withoutEmpty(alts)
	if len(solid) == 0 || len(solid) == len(alts) || w.nullable.Choice(solid) {
		return nil
	}
	return solid
}
