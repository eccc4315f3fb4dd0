package work

import (
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// Step names a rewrite.
type Step string

// The steps. Those from Inline on are refactorings rather than repairs.
const (
	Epsilon             Step = "epsilon"
	Cycles              Step = "cycles"
	DirectLeftRecursion Step = "direct-left-recursion"
	LeftRecursion       Step = "left-recursion"
	LeftFactor          Step = "left-factor"
	Useless             Step = "useless"
	TopDown             Step = "top-down"
	LL1                 Step = "ll1"
	LL2                 Step = "ll2"
	LL3                 Step = "ll3"
	Duplicates          Step = "duplicates"
	InlineAndFactor     Step = "inline-and-factor"
	Inline              Step = "inline"
	Extract             Step = "extract"
	Repetition          Step = "repetition"
	Expand              Step = "expand"
)

// Style is the shape that A → A α | β is given.
type Style string

// The styles.
const (
	StyleTail      Style = "tail"
	StyleNoEpsilon Style = "no-epsilon"
	StyleHeadTail  Style = "head-tail"
	StyleRepeat    Style = "repeat"
)

// Method is how recursion through several rules is removed.
type Method string

// The methods.
const (
	MethodAuto         Method = "auto"
	MethodSubstitution Method = "substitution"
	MethodLeftCorner   Method = "left-corner"
)

// Forms says which kinds of group a rewrite may introduce of its own accord.
type Forms struct{ Group, Option, Plus bool }

// Request describes one rewrite.
type Request struct {
	Step Step
	// Rule confines the step to one rule and what it must touch for it. None is the whole grammar.
	Rule symbol
	// Selection is the text that Extract takes out, or the group that InlineAndFactor works on.
	Selection grammar.Span
	// On confines LL1 to the conflict of Rule on these lookaheads. Empty is all of its conflicts.
	On ll1.Set
	// Lookahead is that of the step's record. Apply sets it.
	Lookahead int
	Style     Style
	Method    Method
	DropEmpty bool
	// IsUnfinished says that a rule is broken or has no body yet, so that no result can be known to be LL(1).
	IsUnfinished bool
	// KeepStart is for notations that fix the name of the start.
	KeepStart bool
	// KeepDirect makes left recursion direct instead of removing it, for tools that take it so.
	KeepDirect bool
	// NoEmptyRounds is for tools that take a repetition of something nullable for left recursion.
	NoEmptyRounds bool
	// Variables are the rules that substitution takes first, in that order.
	Variables []symbol
	// Protected are rules that Useless keeps.
	Protected []symbol
	// Orders are the orders of operators that the file asks for, each from the loosest level on.
	Orders [][]Level
	// Ordered says that the order of a rule's alternatives is the precedence of its operators, the tightest first.
	Ordered bool
	// Restate has Precedence work on the operators that declarations or Ordered have settled, and on no others.
	// It writes their levels as rules or, with KeepDirect, as the order of the alternatives.
	Restate bool
	// Tokens are the rules that a lexer reads.
	Tokens []symbol
	// Thawed are frozen rules that lose nothing if their operators are given levels. They may change in no other way.
	Thawed []symbol
	// Spared are rules to treat as frozen, with the reason.
	Spared  map[symbol]string
	Forms   Forms
	Explain bool
}

// Refusal is a part of the work that was left undone.
type Refusal struct {
	Rule   symbol
	Reason string
	// Cause is set where a conflict or an ambiguity is left.
	Cause cause.Cause
}

// Result is a rewritten grammar. It shares the symbols of the original and numbers its own after them.
type Result struct {
	Grammar *grammar.Grammar
	Changed bool
	// Removed lists the original rules that are gone.
	Removed  []symbol
	Refusals []Refusal
	// DroppedEmpty reports that the language lost the empty sentence, as was asked.
	DroppedEmpty bool
	// Disambiguated lists the rules in which two readings of some sentence have become one.
	Disambiguated []symbol
	// Notes tell of choices that the step made.
	Notes []string
	// Summary says in one line what LL1 has left in the whole grammar.
	Summary string
	Trace   []Event
}

// The steps that mend an ambiguity.
const (
	Precedence   Step = "precedence"
	DanglingElse Step = "dangling-else"
)
