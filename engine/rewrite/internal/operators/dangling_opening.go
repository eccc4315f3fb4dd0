package operators

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

func openingsOf(w *work.Grammar, host symbol) []*opening {
	var entries []entry
	seen := rhs.Set{host: true}
	gather := func(home symbol) {
		entries = slices.Grow(entries, len(w.Alts[home]))
		for i, a := range w.Alts[home] {
			entries = append(entries, entry{place: place{home, i}, alt: alt{Items: grammar.Flatten(a.Items), Span: a.Span}, via: grammar.None})
		}
	}
	gather(host)
	for _, a := range w.Alts[host] {
		if unit := rhs.Lone(a); unit != grammar.None && !seen[unit] {
			seen[unit] = true
			gather(unit)
		}
	}
	var openings []*opening
	byStem := map[string]*opening{}
	isTaken := make([]bool, len(entries))
	for i, e := range entries {
		o := shortOpening(w, host, e)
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
			if o := byStem[grammar.Key(items[:n])]; o != nil && !w.Nullable.Sequence(items[n:]) {
				e.tails, isTaken[i] = rhs.Spliced([]alt{{Items: items[n:]}}), true
				o.entries, o.tails = append(o.entries, e), append(o.tails, e.tails...)
			}
		}
	}
	return usable(w, openings)
}

// usable drops what is not an opening of the host itself, and keeps any alternative from being in two.
func usable(w *work.Grammar, openings []*opening) []*opening {
	isLong := map[place]bool{}
	for _, o := range openings {
		for _, e := range o.entries[1:] {
			isLong[e.place] = true
		}
	}
	return slices.DeleteFunc(openings, func(o *opening) bool {
		home := o.entries[0].home
		belongsElsewhere := home != o.host && !slices.ContainsFunc(o.entries, func(e entry) bool { return e.home != home })
		isSettled := slices.ContainsFunc(o.tails, func(a alt) bool { return w.Source.Precedence[rhs.First(a)].Level > 0 })
		return len(o.tails) == 0 && o.round == nil || belongsElsewhere || isSettled || isLong[o.entries[0].place]
	})
}

// shortOpening reads an alternative as a stem that ends in a rule, then perhaps a repetition that
// ends in the same rule, then perhaps an optional part.
func shortOpening(w *work.Grammar, host symbol, e entry) *opening {
	o, items := &opening{host: host}, e.alt.Items
	if e.isShort = true; len(items) < 2 {
		return nil
	}
	// In S S, the second is no trailing part even if it can be empty.
	if stem, via := items[:len(items)-1], rhs.Last(items); canEndStem(w, stem) && (via == grammar.None || via != rhs.Last(stem)) {
		if e.tails = optionalPart(w, items[len(stem)]); e.tails != nil {
			e.via, items = via, stem
		}
	}
	if o.round = roundAfter(items); o.round != nil {
		items = items[:len(items)-1]
	}
	if !canEndStem(w, items) || rhs.Last(items) == grammar.None {
		return nil
	}
	o.stem, o.tails, o.entries = items, slices.Clip(e.tails), []entry{e}
	return o
}

func canEndStem(w *work.Grammar, items []item) bool {
	return len(items) >= 2 && len(items) <= longestStem && (roundAfter(items) != nil || rhs.Last(items) != grammar.None && w.Alts[rhs.Last(items)] != nil)
}

// roundAfter returns γ S if items end in S { γ S }.
func roundAfter(items []item) []item {
	g := items[len(items)-1].Group
	if len(items) < 2 || g == nil || g.Min != 0 || g.Max != grammar.Unbounded || len(g.Alts) != 1 {
		return nil
	}
	round := grammar.Flatten(g.Alts[0].Items)
	if len(round) < 2 || rhs.Last(round) == grammar.None || rhs.Last(round) != rhs.Last(items[:len(items)-1]) {
		return nil
	}
	return round
}

// optionalPart returns the alternatives of an option, or of a group or rule that is plainly those or ε.
func optionalPart(w *work.Grammar, it item) []alt {
	var alts []alt
	switch g := it.Group; {
	case g != nil && g.Max == 1 && g.Min == 0:
		alts = append(slices.Clip(g.Alts), alt{})
	case g != nil && g.IsPlain():
		alts = g.Alts
	case g == nil && len(w.Alts[it.Symbol]) == 1 && len(w.Alts[it.Symbol][0].Items) == 1 && w.Alts[it.Symbol][0].Items[0].Group != nil:
		return optionalPart(w, w.Alts[it.Symbol][0].Items[0])
	case g == nil:
		alts = w.Alts[it.Symbol]
	}
	solid := rhs.WithoutEmpty(alts)
	if len(solid) == 0 || len(solid) == len(alts) || w.Nullable.Choice(solid) {
		return nil
	}
	return solid
}
