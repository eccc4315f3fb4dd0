package operators

import (
	"slices"

	"bnfls/engine/rewrite/internal/work"
)

// orderByComment follows the comment that names the most operators.
func orderByComment(w *work.Grammar, o *ordering, all []placement) {
	hasInfix := map[string]bool{}
	for _, p := range all {
		for _, name := range p.names {
			hasInfix[name] = hasInfix[name] || isInfix(p.fixity)
		}
	}
	// placeIn prefers the longer name, and a level of the operator's own kind. A unary operator may also be
	// named as yacc would, under left or right, if no infix one has its sign.
	placeIn := func(order []work.Level, places map[string][]int, p placement) int {
		for _, name := range p.names {
			if i := slices.IndexFunc(places[name], func(at int) bool { return fits(order[at].Fixity, p.fixity) }); i >= 0 {
				return places[name][i]
			}
			if i := slices.IndexFunc(places[name], func(at int) bool { return isInfix(order[at].Fixity) }); i >= 0 && !hasInfix[name] {
				return places[name][i]
			}
		}
		return -1
	}
	var best []work.Level
	var bestPlaces map[string][]int
	most := 0
	for _, order := range w.Orders {
		places := map[string][]int{}
		for at, l := range order {
			for _, sign := range l.Signs {
				places[sign] = append(places[sign], at)
			}
		}
		if count := len(slices.DeleteFunc(slices.Clone(all), func(p placement) bool { return placeIn(order, places, p) < 0 })); count > most {
			best, bestPlaces, most = order, places, count
		}
	}
	named := make([][]placement, len(best))
	for _, p := range all {
		if at := placeIn(best, bestPlaces, p); at >= 0 {
			named[at] = append(named[at], p)
		}
	}
	for at, placements := range named {
		made := map[work.Fixity]*level{}
		for _, p := range placements {
			fixity := p.fixity
			if isInfix(fixity) {
				fixity = best[at].Fixity
			}
			if made[fixity] == nil {
				made[fixity] = o.insert(len(o.levels), fixity)
			}
			o.put(made[fixity], p, "the order of the comment")
		}
	}
}
