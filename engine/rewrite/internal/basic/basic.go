// Package basic has the steps that are one construction each: removing ε, useless rules and
// duplicates, factoring, inlining, extracting, and going between groups and plain rules.
package basic

import "bnfls/engine/grammar"

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)
