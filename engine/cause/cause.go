// Package cause names the reasons for which a parser cannot choose, and finds the reason for an
// LL(1) conflict together with its evidence.
package cause

import "bnfls/engine/grammar"

type symbol = grammar.Symbol

// Cause is why a grammar has a conflict, or two trees for a sentence.
type Cause string

// The causes. Lead puts each in words.
const (
	Operators Cause = "operators"
	Dangling  Cause = "dangling"
	Covered   Cause = "covered"
	List      Cause = "list"
	Empty     Cause = "empty"
	Lookahead Cause = "lookahead"
	MidRule   Cause = "mid-rule"
	Merge     Cause = "merge"
	Overlap   Cause = "overlap"
	Unknown   Cause = "unknown"
)

var leads = map[Cause]string{
	Operators: "operators have no precedence",
	Dangling:  "an ending can belong to an inner or an outer construct",
	Covered:   "an alternative adds no sentence",
	List:      "a list can be cut in two ways",
	Empty:     "two parts can both be empty",
	Lookahead: "one token of lookahead is not enough",
	MidRule:   "an action forces an early choice",
	Merge:     "LALR(1) merges two states that need to stay apart",
	Overlap:   "two constructs share a sentence",
	Unknown:   "the parser cannot choose, and no reason was found",
}

// Lead is the clause with which a message about the cause starts.
func (c Cause) Lead() string { return leads[c] }
