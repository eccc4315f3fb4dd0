package polish

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// loop tidies the rounds of a helper H → α H | β, and writes it as { α } β if that is the style.
func (p *Polisher) loop(helper symbol) []alt {
	alts := p.Alts[helper]
	if !slices.ContainsFunc(alts, func(a alt) bool { return len(a.Items) > 1 && rhs.Last(a.Items) == helper }) {
		return alts
	}
	bases, rounds, onTheLeft, isList := SplitList(helper, alts, p.Nullable)
	if !isList || onTheLeft {
		return alts
	}
	flat := Unnested(rounds)
	if rest, ok := p.Grouped(bases); ok && p.Style == work.StyleRepeat {
		return []alt{{Items: slices.Concat(rhs.Group(rhs.Spliced(flat), 0, grammar.Unbounded), rest)}}
	}
	if rhs.SameSlice(flat, rounds) {
		return alts
	}
	for i, a := range flat {
		flat[i].Items = slices.Concat(a.Items, rhs.Ref(helper))
	}
	return append(flat, bases...)
}

// tidyLoops works on the repetitions in alts that the rewrite made: none is directly inside
// another, and α { α } is α+ where the file can say so.
func (p *Polisher) tidyLoops(alts []alt) []alt {
	alts = rhs.MapItems(alts, func(it item) ([]item, bool) {
		if !isMadeLoop(it) {
			return asOneOption(it)
		}
		flat := Unnested(it.Group.Alts)
		return rhs.Group(flat, it.Group.Min, it.Group.Max), !rhs.SameSlice(flat, it.Group.Alts)
	})
	if p.Forms.Plus {
		return rhs.Shortened(alts, withPlus)
	}
	return alts
}

// asOneOption writes a new ( α | [ β ] ) as [ α | β ], and [ α+ ] as { α }.
func asOneOption(it item) ([]item, bool) {
	if it.Group == nil || !it.Span.IsZero() || it.Group.Max != 1 {
		return nil, false
	}
	if g := rhs.OnlyGroup(it.Group.Alts); g != nil && it.Group.Min == 0 && g.Min <= 1 && g.Max == grammar.Unbounded {
		return rhs.Group(g.Alts, 0, g.Max), true
	}
	for i, a := range it.Group.Alts {
		if g := rhs.OnlyGroup([]alt{a}); g != nil && a.Items[0].Span.IsZero() && g.Min == 0 && g.Max == 1 {
			return rhs.Group(rhs.ReplacedAt(it.Group.Alts, map[int][]alt{i: g.Alts}), 0, 1), true
		}
	}
	return nil, false
}

func isMadeLoop(it item) bool {
	return it.Span.IsZero() && it.Group != nil && it.Group.Max == grammar.Unbounded && it.Group.Min <= 1
}

func withPlus(items []item) []item {
	for at := 1; at < len(items); at++ {
		if g := items[at].Group; isMadeLoop(items[at]) && g.Min == 0 {
			round := rhs.Repeated(g.Alts, 1, 1)
			if from := at - len(round); from >= 0 && from < at && grammar.Key(items[from:at]) == grammar.Key(round) {
				items, at = slices.Concat(items[:from], rhs.Group(g.Alts, 1, g.Max), items[at+1:]), from
			}
		}
	}
	return items
}

// Unnested takes the rounds of a loop, and drops the loops inside it that only do its work again:
//
//	{ α+ | β } and { α { α } | β }   become   { α | β }
func Unnested(rounds []alt) []alt {
	lastLoop := func(a alt) *grammar.Group {
		if last := len(a.Items) - 1; last >= 0 && a.Items[last].Group != nil && a.Items[last].Group.Max == grammar.Unbounded {
			return a.Items[last].Group
		}
		return nil
	}
	if !slices.ContainsFunc(rounds, func(a alt) bool { return lastLoop(a) != nil }) {
		return rounds
	}
	// firstRounds has what stands before each closing { }, by the key of that loop.
	firstRounds := map[string][]alt{}
	split := func(a alt) (before []item, key string) {
		return a.Items[:len(a.Items)-1], grammar.Key(a.Items[len(a.Items)-1:])
	}
	for _, a := range rounds {
		if lastLoop(a) != nil {
			before, key := split(a)
			firstRounds[key] = append(firstRounds[key], rhs.Spliced([]alt{{Items: before}})...)
		}
	}
	var flat []alt
	changed := false
	for _, a := range rounds {
		g := lastLoop(a)
		if g == nil {
			flat = append(flat, a)
			continue
		}
		switch before, key := split(a); {
		case g.Min == 1 && len(before) == 0:
			flat, changed = append(flat, rhs.Spliced([]alt{{Items: rhs.Group(g.Alts, 1, 1), Span: a.Span}})...), true
		case g.Min == 0 && rhs.SameChoice(firstRounds[key], rhs.Spliced(g.Alts)):
			flat, changed = append(flat, rhs.Spliced([]alt{{Items: before, Span: a.Span}})...), true
		default:
			flat = append(flat, a)
		}
	}
	if !changed {
		return rounds
	}
	return rhs.Unique(flat)
}

func SplitList(rule symbol, alts []alt, nullable grammar.Nullable) (bases, rounds []alt, onTheLeft, ok bool) {
	left, right := 0, 0
	for _, a := range alts {
		switch last := len(a.Items) - 1; {
		case last > 0 && a.Items[0].Symbol == rule:
			left, rounds = left+1, append(rounds, alt{Items: a.Items[1:], Span: a.Span})
		case last > 0 && a.Items[last].Symbol == rule:
			right, rounds = right+1, append(rounds, alt{Items: a.Items[:last], Span: a.Span})
		default:
			bases = append(bases, a)
		}
	}
	recursesElsewhere := rhs.Uses(slices.Concat(bases, rounds), rule)
	return bases, rounds, left > 0, len(bases) > 0 && left > 0 != (right > 0) && !recursesElsewhere && !nullable.Choice(rounds)
}

// AsRepetition writes β { α }, or α+ where the two are the same.
func AsRepetition(w *work.Grammar, bases, rounds []alt) []alt {
	if w.Forms.Plus && rhs.SameChoice(bases, rounds) {
		return []alt{{Items: rhs.Group(rhs.Spliced(rounds), 1, grammar.Unbounded), Span: bases[0].Span}}
	}
	loop := rhs.Group(rhs.Spliced(rounds), 0, grammar.Unbounded)
	if _, ok := w.Grouped(bases); !ok {
		return w.Suffixed(bases, loop)
	}
	return w.FollowedBy(bases[0], bases, loop)
}

// AsPlainList writes a list that can be cut in several ways with one base case and one loop, on the left:
//
//	A → A A | β            becomes   A → A β | β
//	A → A γ A | β | ε      becomes   A → A γ β | A γ | β | ε
//	A → A α | α A | α      becomes   A → A α | α
//
// It reports false for any other rule.
func AsPlainList(w *work.Grammar, rule symbol) (bases, rounds []alt, ok bool) {
	var joins, right []alt
	for _, a := range w.Alts[rule] {
		switch starts, ends := rhs.First(a) == rule, rhs.Last(a.Items) == rule; {
		case len(a.Items) < 2 && starts:
			return nil, nil, false
		case starts && ends:
			joins = append(joins, alt{Items: a.Items[1 : len(a.Items)-1], Span: a.Span})
		case starts:
			rounds = append(rounds, alt{Items: a.Items[1:], Span: a.Span})
		case ends:
			right = append(right, alt{Items: a.Items[:len(a.Items)-1]})
		default:
			bases = append(bases, a)
		}
	}
	solid := rhs.WithoutEmpty(bases)
	if len(joins) == 0 {
		among := func(part, whole []alt) bool { return len(rhs.Unique(slices.Concat(whole, part))) == len(whole) }
		return bases, rounds, len(right) > 0 && among(right, rounds) && among(solid, rounds) && (len(solid) < len(bases) || among(rounds, solid))
	}
	if len(joins) > 1 || len(rounds)+len(right) > 0 || len(solid) == 0 && rhs.IsEmpty(joins[0]) || w.Nullable.Choice(solid) {
		return nil, nil, false
	}
	isJuxtaposed, isNullable := rhs.IsEmpty(joins[0]), len(solid) < len(bases)
	if isJuxtaposed && isNullable {
		return slices.DeleteFunc(bases, func(a alt) bool { return !rhs.IsEmpty(a) }), solid, true
	}
	for _, base := range bases {
		rounds = append(rounds, alt{Items: slices.Concat(joins[0].Items, base.Items), Span: joins[0].Span})
	}
	return bases, rounds, isJuxtaposed || isNullable && !w.Nullable.Choice(joins)
}
