// Package cause names the reasons for which a parser cannot choose, and finds the reason for an
// LL(1) conflict together with its evidence.
package cause

import (
	"fmt"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/shape"
	"bnfls/engine/ll1"
)

type symbol = grammar.Symbol

// Cause is why a grammar has a conflict, or two trees for a sentence.
type Cause string

// The causes. Headline puts each in words.
const (
	Operators Cause = shape.Operators
	Dangling  Cause = shape.Dangling
	Covered   Cause = shape.Covered
	List      Cause = shape.List
	Empty     Cause = shape.Empty
	Lookahead Cause = "lookahead"
	MidRule   Cause = "mid-rule"
	Merge     Cause = "merge"
	Overlap   Cause = shape.Overlap
	Unknown   Cause = "unknown"
)

// headlines take the rule, and the token on which a parser must choose.
var headlines = map[Cause]string{
	Operators: "the operators of %[1]s have no precedence",
	Dangling:  "%[2]s can belong to an inner or an outer construct in %[1]s",
	Covered:   "%[1]s has two ways to one sentence, and one of them is not needed",
	List:      "a list in %[1]s can be cut in two ways",
	Empty:     "two parts can both be empty, in or next to %[1]s",
	Lookahead: "one token of lookahead is not enough in %[1]s",
	MidRule:   "an action forces an early choice in %[1]s",
	Merge:     "LALR(1) merges two states that %[1]s needs apart",
	Overlap:   "two constructs in %[1]s share a sentence",
	Unknown:   "the parser cannot choose in %[1]s, and no reason was found",
}

// Headline is the first line of a message about the cause. rule and token are spelled for a message.
func (c Cause) Headline(rule, token string) string { return fmt.Sprintf(headlines[c], rule, token) }

// Token spells a lookahead for a message.
func Token(sets *ll1.Sets, on ll1.Lookahead) string {
	if on == ll1.End {
		return "the " + sets.Spell(on)
	}
	return grammar.SetOff(sets.Spell(on))
}
