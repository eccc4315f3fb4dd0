package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// loop tidies the rounds of a helper H → α H | β, and writes it as { α } β if that is the style.
func (p *polisher) loop(helper symbol) []alt {
	alts := p.alts[helper]
	if !slices.ContainsFunc(alts, func(a alt) bool { return len(a.Items) > 1 && a.Items[len(a.Items)-1].Symbol == helper }) {
		return alts
	}
	bases, rounds, onTheLeft, isList := splitList(helper, alts, p.nullable)
	if !isList || onTheLeft {
		return alts
	}
	flat := unnested(rounds)
	if rest, ok := p.grouped(bases); ok && p.Style == StyleRepeat {
		return []alt{{Items: slices.Concat(group(spliced(flat), 0, grammar.Unbounded), rest)}}
	}
	if sameSlice(flat, rounds) {
		return alts
	}
	for i, a := range flat {
		flat[i].Items = slices.Concat(a.Items, ref(helper))
	}
	return append(flat, bases...)
}

// tidyLoops works on the repetitions in alts that the rewrite made: none is directly inside
// another, and α { α } is α+ where the file can say so.
func (p *polisher) tidyLoops(alts []alt) []alt {
	alts = mapItems(alts, func(it item) ([]item, bool) {
		if !isMadeLoop(it) {
			return asOneOption(it)
		}
		flat := unnested(it.Group.Alts)
		return group(flat, it.Group.Min, it.Group.Max), !sameSlice(flat, it.Group.Alts)
	})
	shared := alts
	for i := 0; i < len(alts) && p.Forms.Plus; i++ {
		if items := withPlus(alts[i].Items); len(items) < len(alts[i].Items) {
			if sameSlice(alts, shared) {
				alts = slices.Clone(alts)
			}
			alts[i].Items = items
		}
	}
	return alts
}

// asOneOption writes a new ( α | [ β ] ) as [ α | β ], and [ α+ ] as { α }.
func asOneOption(it item) ([]item, bool) {
	if it.Group == nil || !it.Span.IsZero() || it.Group.Max != 1 {
		return nil, false
	}
	if g := onlyGroup(it.Group.Alts); g != nil && it.Group.Min == 0 && g.Min <= 1 && g.Max == grammar.Unbounded {
		return group(g.Alts, 0, g.Max), true
	}
	for i, a := range it.Group.Alts {
		if g := onlyGroup([]alt{a}); g != nil && a.Items[0].Span.IsZero() && g.Min == 0 && g.Max == 1 {
			return group(replacedAt(it.Group.Alts, map[int][]alt{i: g.Alts}), 0, 1), true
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
			round := repeated(g.Alts, 1, 1)
			if from := at - len(round); from >= 0 && from < at && grammar.Key(items[from:at]) == grammar.Key(round) {
				items, at = slices.Concat(items[:from], group(g.Alts, 1, g.Max), items[at+1:]), from
			}
		}
	}
	return items
}

// unnested takes the rounds of a loop, and drops the loops inside it that only do its work again:
//
//	{ α+ | β } and { α { α } | β }   become   { α | β }
func unnested(rounds []alt) []alt {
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
			firstRounds[key] = append(firstRounds[key], spliced([]alt{{Items: before}})...)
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
			flat, changed = append(flat, spliced([]alt{{Items: group(g.Alts, 1, 1), Span: a.Span}})...), true
		case g.Min == 0 && sameChoice(firstRounds[key], spliced(g.Alts)):
			flat, changed = append(flat, spliced([]alt{{Items: before, Span: a.Span}})...), true
		default:
			flat = append(flat, a)
		}
	}
	if !changed {
		return rounds
	}
	return uniqueAlts(flat)
}

func splitList(rule symbol, alts []alt, nullable grammar.Nullable) (bases, rounds []alt, onTheLeft, ok bool) {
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
	recursesElsewhere := mentions(slices.Concat(bases, rounds), func(s symbol) bool { return s == rule })
	return bases, rounds, left > 0, len(bases) > 0 && left > 0 != (right > 0) && !recursesElsewhere && !nullable.Choice(rounds)
}

// asRepetition writes β { α }, or α+ where the two are the same.
func asRepetition(w *workspace, bases, rounds []alt) []alt {
	if w.Forms.Plus && sameChoice(bases, rounds) {
		return []alt{{Items: group(spliced(rounds), 1, grammar.Unbounded), Span: bases[0].Span}}
	}
	loop := group(spliced(rounds), 0, grammar.Unbounded)
	if _, ok := w.grouped(bases); !ok {
		return w.suffixed(bases, loop)
	}
	return w.followedBy(bases[0], bases, loop)
}
