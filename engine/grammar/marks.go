package grammar

// Assoc says how operators of one level group.
type Assoc uint8

// The associativities, as Bison declares them.
const (
	AssocUnset Assoc = iota // %precedence: a level, and no associativity
	AssocLeft
	AssocRight
	AssocNone // %nonassoc: two in a row are an error
)

// Precedence is the declared strength of a terminal. Level counts from 1, the loosest.
type Precedence struct {
	Level int
	Assoc Assoc
}

// Expect is the number of conflicts that a file declares with %expect and %expect-rr.
type Expect struct{ ShiftReduce, ReduceReduce int }

// Marks are the annotations of one alternative that change how a parser generator treats it.
type Marks struct {
	// Prec is the terminal that %prec names, or None.
	Prec Symbol
	// Actions has, for each mid-rule action, the number of items before it.
	Actions []int
	// RightAssoc is ANTLR's <assoc=right>.
	RightAssoc bool
	// Expect is nil unless the alternative declares the conflicts in which it is reduced.
	Expect *Expect
}
