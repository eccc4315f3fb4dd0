package operators

import "bnfls/engine/rewrite/internal/work"

// UsualRank places an operator in the order that most languages share. It is 0 for an infix one that
// is not well known. has tells which other signs the expression has.
func UsualRank(name string, fixity work.Fixity, has func(name string) bool) (rank int, usual work.Fixity) {
	op := &operator{fixity: fixity, sign: &sign{}}
	// A sign with no items has no operands of its own, so no grammar is looked at.
	level := usualLevelOf(nil, op, op.sign, []string{name}, has)
	return level.rank, level.fixity
}
