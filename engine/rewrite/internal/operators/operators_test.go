package operators_test

import (
	"testing"

	"bnfls/engine/rewrite"
	"bnfls/engine/rewrite/internal/steptest"
)

func TestPrecedence(t *testing.T) {
	steptest.Run(t, rewrite.Precedence,
		steptest.Case{
			Name:   "the usual order",
			Before: `e ::= e "*" e | e "+" e | "n"`,
			After: `
e ::= e "+" e_product | e_product
e_product ::= e_product "*" "n" | "n"`,
		},
		steptest.Case{
			Name: "an operand that can be empty", Refusal: "can be empty",
			Before: `e ::= e "+" e | "n" | ""`,
		},
	)
}

func TestDanglingElse(t *testing.T) {
	steptest.Run(t, rewrite.DanglingElse,
		steptest.Case{
			Name:   "a matched form",
			Before: `s ::= "if" s | "if" s "else" s | "go"`,
			After: `
s ::= "if" s | "if" s_matched "else" s | "go"
s_matched ::= "if" s_matched "else" s_matched | "go"`,
		},
		steptest.Case{
			Name:   "a closed statement has none",
			Before: `s ::= "if" s "fi" | "if" s "else" s "fi" | "go"`,
		},
	)
}
