package operators

import (
	"bnfls/engine/rewrite/internal/work"
)

// UsualRank places an operator in the order that most languages share. It is 0 for an infix one that
// is not well known. has tells which other signs the expression has.
func UsualRank(name string, fixity work.Fixity, has func(name string) bool) (rank int, usual work.Fixity) {
	op := &operator{fixity: fixity, sign: &sign{}}
	// A sign with no items has no operands of its own, so no grammar is looked at.
	level := usualLevelOf(nil, op, op.sign, []string{name}, has)
	return level.rank, level.fixity
}

// Guess is where Precedence would put an infix operator that is not well known: Steps levels above the usual Rank.
type Guess struct{ Rank, Steps int }

// Guesses places the infix operators of each expression that can be given an order, by their names.
func Guesses(w *work.Grammar) map[string]Guess {
	guesses := map[string]Guess{}
	for _, e := range expressions(w) {
		var order *ordering
		if work.RefusalOf(func() { order = orderOf(w, e) }) != "" {
			continue
		}
		below := Guess{Rank: rankOfBinders}
		for _, l := range order.levels {
			below.Steps++
			if l.rank > 0 {
				below = Guess{Rank: l.rank}
			}
			for i := 0; i < len(l.names) && isInfix(l.fixity); i++ {
				guesses[l.names[i]] = below
			}
		}
	}
	return guesses
}
