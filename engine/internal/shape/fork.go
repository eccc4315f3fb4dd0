// Package shape recognises operators, lists and optional parts in a written grammar, and names the cause of
// an ambiguity by them. Each analysis describes what it found as a Fork, so all give a flaw the same name.
package shape

// The causes that a Fork can have. Package cause gives them their type and their words.
const (
	Operators = "operators"
	Dangling  = "dangling"
	Covered   = "covered"
	List      = "list"
	Empty     = "empty"
	Overlap   = "overlap"
)

// Nesting says what holds the inner of two constructs that can both take a token.
type Nesting uint8

const (
	// Apart is for constructs of which neither ends in the other.
	Apart Nesting = iota
	// InOperator is for the operand of an infix operator, or of a sign such as the - of - e.
	InOperator
	// InList is for the element of a list that is such a list itself.
	InList
	// InOpenEnd is for the last part of anything else, such as if c then s.
	InOpenEnd
)

// Fork describes where two readings of one sentence part.
type Fork struct {
	// IsCovered says that one reading takes an alternative which adds no sentence.
	IsCovered bool
	Nesting   Nesting
	// IsRound says that one reading starts another round of a list there, and the other does not.
	IsRound bool
	// IsOptional says that each reading leaves a part empty that the other does not.
	IsOptional bool
}

// Cause is the first that fits, since a list is an optional part too, and an operator repeats like a list.
func (f Fork) Cause() string {
	switch {
	case f.IsCovered:
		return Covered
	case f.Nesting == InOperator:
		return Operators
	case f.Nesting == InOpenEnd:
		return Dangling
	case f.Nesting == InList || f.IsRound:
		return List
	case f.IsOptional:
		return Empty
	}
	return Overlap
}
