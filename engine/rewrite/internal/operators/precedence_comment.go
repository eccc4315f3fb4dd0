package operators

import (
	"slices"

	"bnfls/engine/rewrite/internal/work"
)

// orderByComment follows the comment that names the most operators.
func orderByComment(w *work.Grammar, o *ordering, all []placement) {
	// placeIn prefers the longer name, and a level of the operator's own kind. A unary operator may also be
	// named as yacc would, under left or right, if no infix one has its sign.
	placeIn := func(order []work.Level, p placement) int {
		for _, name := range p.names {
			names := func(l work.Level) bool { return slices.Contains(l.Signs, name) }
			if at := slices.IndexFunc(order, func(l work.Level) bool { return fits(l.Fixity, p.fixity) && names(l) }); at >= 0 {
				return at
			}
			at := slices.IndexFunc(order, func(l work.Level) bool { return isInfix(l.Fixity) && names(l) })
			if at >= 0 && !slices.ContainsFunc(all, func(other placement) bool { return isInfix(other.fixity) && slices.Contains(other.names, name) }) {
				return at
			}
		}
		return -1
	}
	var best []work.Level
	most := 0
	for _, order := range w.Orders {
		if count := len(slices.DeleteFunc(slices.Clone(all), func(p placement) bool { return placeIn(order, p) < 0 })); count > most {
			best, most = order, count
		}
	}
	named := make([][]placement, len(best))
	for _, p := range all {
		if at := placeIn(best, p); at >= 0 {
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
			o.put(made[fixity], p, spellSign(w, p), "the order of the comment")
		}
	}
}
