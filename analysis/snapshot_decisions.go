package analysis

import (
	"slices"

	"bnfls/analysis/internal/decisions"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

type (
	// Decision is a choice of a predictive parser, with what it needs.
	Decision = decisions.Decision
	// Way is an alternative of a Decision.
	Way = decisions.Way
	// DecisionList has the decisions that need more than one token, in words and with like ones together.
	DecisionList = decisions.List
)

// Decisions lists those of all rules, in the order of the text. There are none if Sets fails.
func (s *Snapshot) Decisions() []Decision { return decisions.All(s.doc.Thorough()) }

// DecisionList sums up the Decisions.
func (s *Snapshot) DecisionList() DecisionList { return decisions.ListOf(s.doc, s.Decisions()) }

// ParserRules lists the rules that are no tokens. The sets of a token are those of its inside.
func (s *Snapshot) ParserRules() []*grammar.Rule {
	return slices.DeleteFunc(slices.Clone(s.File.Grammar.Rules), func(rule *grammar.Rule) bool {
		return s.File.Grammar.Symbols[rule.Symbol].Lexical || slices.Contains(s.doc.Tokens(), rule.Symbol)
	})
}

// TokenNames lists the members of a set as a Way does.
func TokenNames(sets *ll1.Sets, set ll1.Set) []*string { return decisions.Names(sets, set) }
