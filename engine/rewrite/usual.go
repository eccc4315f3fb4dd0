package rewrite

import (
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/work"
)

// UsualRank places an operator, by its sign or the name of its token, in the order that the step
// Precedence takes by default. A higher rank binds tighter, and 0 is an infix operator that is not
// well known. has tells which other signs the expression has.
func UsualRank(name string, fixity Fixity, has func(name string) bool) (rank int, usual Fixity) {
	return operators.UsualRank(name, fixity, has)
}

// Guess is where Precedence would put an infix operator that is not well known: Steps levels above the usual Rank.
type Guess = operators.Guess

// Guesses places the infix operators of the rules that Precedence would give levels, by their names.
func Guesses(g *grammar.Grammar, nullable grammar.Nullable, orders [][]Level) map[string]Guess {
	return operators.Guesses(work.ForQuestions(g, nullable, Request{Step: Precedence, Orders: orders}))
}

// OnGuess ends the description of an order in which the level of these signs is a guess.
func OnGuess(signs []string) string { return operators.OnGuess(signs) }
