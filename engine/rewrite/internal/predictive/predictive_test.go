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

func TestLL1MergesAMatchedForm(t *testing.T) {
	const merged = `
s ::= "if" s s_rest | "loop" s | "go"
s_rest ::= "else" s | ""`
	steptest.Run(t, rewrite.LL1,
		steptest.Case{
			Name: "beside the statement", Refusal: "takes the longest", After: merged,
			Before: `
s ::= "if" s | "if" m "else" s | "loop" s | "go"
m ::= "if" m "else" m | "loop" m | "go"`,
		},
		steptest.Case{
			Name: "as half of it", Refusal: "takes the longest", After: merged,
			Before: `
s ::= m | u
m ::= "if" m "else" m | "loop" m | "go"
u ::= "if" s | "if" m "else" u | "loop" u`,
		},
	)
}
