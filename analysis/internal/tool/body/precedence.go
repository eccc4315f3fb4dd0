package body

import (
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Level is a level of precedence with the names that are new in it.
type Level struct {
	// Declared is the number of a level that the file has, or 0.
	Declared int
	Assoc    grammar.Assoc
	Names    []string
}

// Declarer is an Editor whose format has declarations of precedence and of expected conflicts.
type Declarer interface {
	// Declare writes the levels, which run from the loosest on and include the declared ones, and
	// gives alternatives the precedence of a name.
	Declare(levels []Level, marks map[*grammar.Alt]string) []syntax.Edit
	// Mark is the name whose precedence an alternative asks for, or the zero span.
	Mark(alt *grammar.Alt) syntax.Span
	// Expectations lists the declared numbers of conflicts.
	Expectations() []Expectation
}

// Expectation is a number of conflicts in the text. Alt is nil if it is about the whole file.
type Expectation struct {
	syntax.Span
	Alt            *grammar.Alt
	IsReduceReduce bool
}

// Leveller is an Editor whose format can split a rule into levels and still give the same trees.
type Leveller interface {
	// WriteLevels returns the text of a rule for each name, to stand in the place of d. A body whose
	// Rule is None only leads to the next level.
	WriteLevels(d *syntax.Definition, names []string, levels [][]Body) (text string, ok bool)
}
