package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// expand gives each group a rule, as grammar.Lower does, but for people to read: equal groups share
// a rule, and a group that is a whole rule needs none. The cost is linear in the size and the counts.
func expand(w *workspace) {
	named := map[string]symbol{}
	w.eachRule(func(rule symbol) {
		if !slices.ContainsFunc(w.alts[rule], hasGroup) {
			return
		}
		symbols := len(w.infos)
		x := expansion{w, w.original(rule), named, map[string]symbol{}}
		alts := spliced(w.read(rule))
		if g := onlyGroup(alts); g != nil && g.Min == 0 && (g.Max == 1 || g.Max == grammar.Unbounded) {
			alts = x.body(rule, g)
		}
		w.set(rule, x.plain(alts))
		for key, s := range x.fresh {
			named[key] = s
		}
		w.explain(w.since(symbols, rule), "Write the groups of %s as rules.", rule)
	})
}

type expansion struct {
	*workspace
	parent symbol
	// fresh joins named only when the attempt has succeeded.
	named, fresh map[string]symbol
}

func (x expansion) plain(alts []alt) []alt {
	return mapItems(spliced(alts), func(it item) ([]item, bool) {
		if it.Group == nil {
			return nil, false
		}
		return x.items(it.Group), true
	})
}

// body is the alternatives of self, a rule for an option or for any number of rounds.
func (x expansion) body(self symbol, g *grammar.Group) []alt {
	alts := withoutEmpty(spliced(g.Alts))
	if g.Max != 1 {
		alts = x.suffixed(alts, ref(self))
	}
	return append(alts, alt{})
}

func (x expansion) items(g *grammar.Group) []item {
	if g.Min == 0 && (g.Max == 1 || g.Max == grammar.Unbounded) {
		role := grammar.Optional
		if g.Max != 1 {
			role = grammar.Repeated
		}
		return x.rule(role, g, func(self symbol) []alt { return x.body(self, g) })
	}
	var once []item
	if alts := spliced(g.Alts); len(alts) == 1 {
		once = x.plain(alts)[0].Items
	} else {
		once = x.rule(grammar.Part, &grammar.Group{Alts: alts, Min: 1, Max: 1}, func(symbol) []alt { return alts })
	}
	x.spend(len(once) * g.Min)
	var more []item
	if g.Max == grammar.Unbounded {
		more = x.items(&grammar.Group{Alts: []alt{{Items: once}}, Max: g.Max})
	}
	for range g.Max - g.Min {
		more = x.items(&grammar.Group{Alts: []alt{x.join(alt{}, once, more)}, Max: 1})
	}
	return append(slices.Repeat(once, g.Min), more...)
}

func (x expansion) rule(role grammar.Role, g *grammar.Group, body func(self symbol) []alt) []item {
	key := grammar.Key([]item{{Symbol: grammar.None, Group: g}})
	for _, known := range []map[string]symbol{x.named, x.fresh} {
		if s, ok := known[key]; ok {
			return ref(s)
		}
	}
	about := grammar.None
	if len(g.Alts) == 1 && x.source.Rule(lone(g.Alts[0])) != nil {
		about = lone(g.Alts[0])
	}
	s := x.declare(role, x.parent, about)
	x.fresh[key] = s
	return ref(x.define(s, x.plain(body(s))))
}
