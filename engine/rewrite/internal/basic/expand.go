package basic

import (
	"maps"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Expand gives each group a rule, as grammar.Lower does, but for people to read: equal groups share
// a rule, and a group that is a whole rule needs none. The cost is linear in the size and the counts.
func Expand(w *work.Grammar) {
	named := map[string]symbol{}
	w.EachRule(func(rule symbol) {
		if !slices.ContainsFunc(w.Alts[rule], rhs.HasGroup) {
			return
		}
		symbols := len(w.Symbols)
		x := expansion{w, w.Original(rule), named, map[string]symbol{}}
		alts := rhs.Spliced(w.Read(rule))
		if g := rhs.OnlyGroup(alts); g != nil && g.Min == 0 && (g.Max == 1 || g.Max == grammar.Unbounded) {
			alts = x.body(rule, g)
		}
		w.Set(rule, x.plain(alts))
		maps.Copy(named, x.fresh)
		w.Trace(w.Since(symbols, rule), "Write the groups of %s as rules.", rule)
	})
}

type expansion struct {
	*work.Grammar
	parent symbol
	// fresh joins named only when the attempt has succeeded.
	named, fresh map[string]symbol
}

func (x expansion) plain(alts []alt) []alt {
	return rhs.MapItems(rhs.Spliced(alts), func(it item) ([]item, bool) {
		if it.Group == nil {
			return nil, false
		}
		return x.items(it.Group), true
	})
}

// body is the alternatives of self, a rule for an option or for any number of rounds.
func (x expansion) body(self symbol, g *grammar.Group) []alt {
	alts := rhs.WithoutEmpty(rhs.Spliced(g.Alts))
	if g.Max != 1 {
		alts = x.Suffixed(alts, rhs.Ref(self))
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
	if alts := rhs.Spliced(g.Alts); len(alts) == 1 {
		once = x.plain(alts)[0].Items
	} else {
		once = x.rule(grammar.Part, &grammar.Group{Alts: alts, Min: 1, Max: 1}, func(symbol) []alt { return alts })
	}
	x.Spend(len(once) * g.Min)
	var more []item
	if g.Max == grammar.Unbounded {
		more = x.items(&grammar.Group{Alts: []alt{{Items: once}}, Max: g.Max})
	}
	for range g.Max - g.Min {
		more = x.items(&grammar.Group{Alts: []alt{x.Join(alt{}, once, more)}, Max: 1})
	}
	return append(slices.Repeat(once, g.Min), more...)
}

func (x expansion) rule(role grammar.Role, g *grammar.Group, body func(self symbol) []alt) []item {
	key := grammar.Key([]item{{Symbol: grammar.None, Group: g}})
	for _, known := range []map[string]symbol{x.named, x.fresh} {
		if s, ok := known[key]; ok {
			return rhs.Ref(s)
		}
	}
	about := grammar.None
	if len(g.Alts) == 1 && x.Source.Rule(rhs.Lone(g.Alts[0])) != nil {
		about = rhs.Lone(g.Alts[0])
	}
	s := x.Declare(role, x.parent, about)
	x.fresh[key] = s
	return rhs.Ref(x.Define(s, x.plain(body(s))))
}
