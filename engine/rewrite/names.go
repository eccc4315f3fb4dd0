package rewrite

import (
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/basic"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/recursion"
	"bnfls/engine/rewrite/internal/work"
)

// The steps share these types, so they are declared, with their fields explained, in internal/work.
type (
	// Request describes one rewrite.
	Request = work.Request
	// Result is a rewritten grammar. It shares the symbols of the original and numbers its own after them.
	Result = work.Result
	// Refusal is a part of the work that was left undone.
	Refusal = work.Refusal
	// Event is one thing that a rewrite did.
	Event = work.Event
	// Step names a rewrite.
	Step = work.Step
	// Style is the shape that A → A α | β is given.
	Style = work.Style
	// Method is how recursion through several rules is removed.
	Method = work.Method
	// Forms says which kinds of group a rewrite may introduce of its own accord.
	Forms = work.Forms
	// Level is operators that bind equally.
	Level = work.Level
	// Fixity is where the operators of a level stand, and for infix ones how they associate.
	Fixity = work.Fixity
	// Repair is a piece of work for Precedence or DanglingElse, foreseen without doing it.
	Repair = operators.Repair
)

// The steps. Those from Inline on are refactorings rather than repairs.
const (
	Epsilon             = work.Epsilon
	Cycles              = work.Cycles
	DirectLeftRecursion = work.DirectLeftRecursion
	LeftRecursion       = work.LeftRecursion
	LeftFactor          = work.LeftFactor
	Useless             = work.Useless
	TopDown             = work.TopDown
	LL1                 = work.LL1
	LL2                 = work.LL2
	LL3                 = work.LL3
	Precedence          = work.Precedence
	DanglingElse        = work.DanglingElse
	Duplicates          = work.Duplicates
	InlineAndFactor     = work.InlineAndFactor
	Inline              = work.Inline
	Extract             = work.Extract
	Repetition          = work.Repetition
	Expand              = work.Expand
)

// The styles.
const (
	StyleTail      = work.StyleTail
	StyleNoEpsilon = work.StyleNoEpsilon
	StyleHeadTail  = work.StyleHeadTail
	StyleRepeat    = work.StyleRepeat
)

// The methods.
const (
	MethodAuto         = work.MethodAuto
	MethodSubstitution = work.MethodSubstitution
	MethodLeftCorner   = work.MethodLeftCorner
)

// The fixities, as a precedence comment writes them.
const (
	InfixLeft  = work.InfixLeft
	InfixRight = work.InfixRight
	Prefix     = work.Prefix
	Postfix    = work.Postfix
)

// IsList reports whether rule recurses only at the start of its alternatives or only at their end,
// adds something each time, and has a way out.
func IsList(rule *grammar.Rule, nullable grammar.Nullable) bool { return basic.IsList(rule, nullable) }

// CanExtract reports whether span covers a part of rule that is worth a rule of its own.
// The span must have no blanks at its ends.
func CanExtract(rule *grammar.Rule, span grammar.Span) bool { return basic.CanExtract(rule, span) }

// IsPlainlyRecursive reports whether rule starts with itself only as the first item of an
// alternative, before something that cannot be empty, beside a way out.
func IsPlainlyRecursive(rule *grammar.Rule, nullable grammar.Nullable) bool {
	return recursion.IsPlainlyRecursive(rule, nullable)
}

// Chain is a rule of operands and signs that recurses at its end, and so groups to the right.
type Chain = basic.Chain

// ChainOf returns nil for any other rule. Repetition writes a chain as a loop.
func ChainOf(g *grammar.Grammar, rule grammar.Symbol) *Chain { return basic.ChainOf(g, rule) }
