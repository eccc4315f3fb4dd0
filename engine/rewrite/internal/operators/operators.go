// Package operators removes the two ambiguities that have a customary answer: operators with no
// precedence, and a dangling else.
package operators

import "bnfls/engine/grammar"

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)
