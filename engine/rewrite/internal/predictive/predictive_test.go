package predictive_test

import (
	"testing"

	"bnfls/engine/rewrite"
	"bnfls/engine/rewrite/internal/steptest"
)

func TestLL1(t *testing.T) {
	steptest.Run(t, rewrite.LL1,
		steptest.Case{
			Name: "a prefix behind rules",
			Before: `
s ::= a | b
a ::= "id" "=" "n"
b ::= "id" "(" ")"`,
			After: `
s ::= "id" s_rest
s_rest ::= "=" "n" | "(" ")"`,
		},
		steptest.Case{
			Name:   "nothing to do",
			Before: `s ::= "a" s | "b"`,
		},
		steptest.Case{
			Name: "a choice behind nesting", Refusal: "nest to any depth",
			Before: `
s ::= "a" s | p
p ::= "a" p "b" | ""`,
		},
	)
}
