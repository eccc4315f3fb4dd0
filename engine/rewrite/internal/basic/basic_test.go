package basic_test

import (
	"testing"

	"bnfls/engine/rewrite"
	"bnfls/engine/rewrite/internal/steptest"
)

func TestEpsilon(t *testing.T) {
	steptest.Run(t, rewrite.Epsilon,
		steptest.Case{
			Name: "each use becomes optional",
			Before: `
s ::= "a" n "b"
n ::= "n" | ""`,
			After: `
s ::= "a" n "b" | "a" "b"
n ::= "n"`,
		},
		steptest.Case{
			Name:   "a start that nothing uses keeps its ε",
			Before: `s ::= "a" | ""`,
		},
	)
}

func TestUseless(t *testing.T) {
	steptest.Run(t, rewrite.Useless,
		steptest.Case{
			Name: "unproductive rules go before unused ones",
			Before: `
s ::= "a" | d u
d ::= d "x"
u ::= "u"`,
			After: `s ::= "a"`,
		},
		steptest.Case{
			Name: "an empty language", Refusal: "derives no sentence",
			Before: `s ::= s "a"`,
		},
	)
}

func TestDuplicates(t *testing.T) {
	steptest.Run(t, rewrite.Duplicates,
		steptest.Case{
			Name:   "the first is kept",
			Before: `s ::= "a" | "b" | "a"`,
			After:  `s ::= "a" | "b"`,
		},
	)
}

func TestLeftFactor(t *testing.T) {
	steptest.Run(t, rewrite.LeftFactor,
		steptest.Case{
			Name:   "with a rule",
			Before: `s ::= "a" "b" | "a" "c"`,
			After: `
s ::= "a" s_rest
s_rest ::= "b" | "c"`,
		},
		steptest.Case{
			Name:   "left recursion is no prefix",
			Before: `s ::= s "b" | s "c" | "a"`,
		},
	)
}

func TestInline(t *testing.T) {
	steptest.Run(t, rewrite.Inline,
		steptest.Case{
			Name: "each use is multiplied out", Rule: "x",
			Before: `
s ::= x "c"
x ::= "a" | "b"`,
			After: `s ::= "a" "c" | "b" "c"`,
		},
		steptest.Case{
			Name: "a recursive rule", Rule: "x", Refusal: "uses itself",
			Before: `
s ::= x
x ::= "a" x | "b"`,
		},
	)
}

func TestRepetition(t *testing.T) {
	steptest.Run(t, rewrite.Repetition,
		steptest.Case{
			Name: "a separated list",
			Before: `
s ::= l ( ";" l )*
l ::= "n" "," l | "n"`,
			After: `
s ::= l ( ";" l )*
l ::= "n" ( "," "n" )*`,
		},
	)
}

func TestExpand(t *testing.T) {
	steptest.Run(t, rewrite.Expand,
		steptest.Case{
			Name:   "a whole rule needs no helper",
			Before: `s ::= "a"*`,
			After:  `s ::= "a" s | ""`,
		},
	)
}
