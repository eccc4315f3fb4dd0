package predictive

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
)

// reuse puts an opened rule, whose name the user knows, back in the place of a helper that has come out the same.
func (sw *stateWriter) reuse(opened []symbol) {
	self := symbol(len(sw.Symbols))
	byShape, names := map[string]symbol{}, map[symbol][]item{}
	for _, s := range opened {
		if len(sw.Alts[s]) > 1 {
			byShape[rhs.ShapeOf(s, sw.Alts[s], self)] = s
		}
	}
	for _, s := range sw.Helpers {
		if twin, ok := byShape[rhs.ShapeOf(s, sw.Alts[s], self)]; ok {
			names[s] = rhs.Ref(twin)
			sw.Update(s, nil)
		}
	}
	sw.Replace(names)
}

// reuseParts writes A → α | β | γ as A → B | γ where there is a B → α | β.
func (sw *stateWriter) reuseParts(opened []symbol) {
	byFirstAlt := map[string][]symbol{}
	for _, s := range slices.Concat(opened, sw.Helpers) {
		if alts := sw.Alts[s]; len(alts) > 1 && !slices.ContainsFunc(alts, rhs.IsEmpty) {
			key := grammar.Key(alts[0].Items)
			byFirstAlt[key] = append(byFirstAlt[key], s)
		}
	}
	for _, rule := range sw.Scope {
		alts, instead := sw.Alts[rule], map[int][]alt{}
		index := make(map[string]int, len(alts))
		for i, a := range alts {
			index[grammar.Key(a.Items)] = i
		}
		for _, a := range alts {
			for _, part := range byFirstAlt[grammar.Key(a.Items)] {
				places := placesOf(sw.Alts[part], index)
				isTaken := func(i int) bool { return instead[i] != nil }
				if len(places) < 2 || len(places) == len(alts) || slices.ContainsFunc(places, isTaken) {
					continue
				}
				for _, i := range places {
					instead[i] = []alt{}
				}
				instead[slices.Min(places)] = []alt{{Items: rhs.Ref(part), Span: a.Span}}
			}
		}
		sw.Update(rule, rhs.ReplacedAt(alts, instead))
	}
}

// placesOf looks each of alts up by its key, and returns nil unless all are there.
func placesOf(alts []alt, index map[string]int) []int {
	places := make([]int, len(alts))
	for i, a := range alts {
		place, ok := index[grammar.Key(a.Items)]
		if !ok {
			return nil
		}
		places[i] = place
	}
	return places
}
