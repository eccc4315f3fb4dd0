package rewrite

import "bnfls/engine/rewrite/internal/operators"

// UsualRank places an operator, by its sign or the name of its token, in the order that the step
// Precedence takes by default. A higher rank binds tighter, and 0 is an infix operator that is not
// well known. has tells which other signs the expression has.
func UsualRank(name string, fixity Fixity, has func(name string) bool) (rank int, usual Fixity) {
	return operators.UsualRank(name, fixity, has)
}
