package recursion_test

import (
	"testing"

	"bnfls/engine/rewrite"
	"bnfls/engine/rewrite/internal/steptest"
)

func TestDirect(t *testing.T) {
	steptest.Run(t, rewrite.DirectLeftRecursion,
		steptest.Case{
			Name:   "a tail",
			Before: `e ::= e "+" "n" | "n"`,
			After: `
e ::= "n" e_tail
e_tail ::= "+" "n" e_tail | ""`,
		},
		steptest.Case{
			Name: "no way out", Refusal: "no way out",
			Before: `e ::= e "+"`,
		},
	)
}

func TestIndirect(t *testing.T) {
	steptest.Run(t, rewrite.LeftRecursion,
		steptest.Case{
			Name: "by substitution", Request: rewrite.Request{Method: rewrite.MethodSubstitution},
			Before: `
a ::= b "x" | "p"
b ::= a "y" | "q"`,
			After: `
a ::= b "x" | "p"
b ::= "p" "y" b_tail | "q" b_tail
b_tail ::= "x" "y" b_tail | ""`,
		},
	)
}

func TestCycles(t *testing.T) {
	steptest.Run(t, rewrite.Cycles,
		steptest.Case{
			Name: "each rule gets what it reaches",
			Before: `
a ::= b | "p"
b ::= a | "q"`,
			After: `
a ::= "q" | "p"
b ::= "p" | "q"`,
		},
	)
}

func TestRecursionBecomesDirectInPlace(t *testing.T) {
	steptest.Run(t, rewrite.LeftRecursion,
		steptest.Case{
			Name: "the order is kept", Request: rewrite.Request{KeepDirect: true},
			Before: `
e ::= mul | "-" e | add | "n"
add ::= e "+" e
mul ::= e "*" e | e "/" e`,
			After: `e ::= e "*" e | e "/" e | "-" e | e "+" e | "n"`,
		},
		steptest.Case{
			Name: "a rule that is used elsewhere stays", Request: rewrite.Request{KeepDirect: true},
			Before: `
s ::= call ";"
call ::= p "(" ")"
p ::= call | p "." | "n"`,
			After: `
s ::= call ";"
call ::= p "(" ")"
p ::= p "(" ")" | p "." | "n"`,
		},
		steptest.Case{
			Name: "a group is opened", Request: rewrite.Request{KeepDirect: true},
			Before: `e ::= (e "+" | e "-") "n" | "n"`,
			After:  `e ::= e "+" "n" | e "-" "n" | "n"`,
		},
		steptest.Case{
			Name: "an empty round goes", Request: rewrite.Request{KeepDirect: true},
			Before: `e ::= e "!"? | "n"`,
			After:  `e ::= e "!" | "n"`,
		},
		steptest.Case{
			Name: "direct already", Request: rewrite.Request{KeepDirect: true},
			Before: `e ::= e "+" e | "n"`,
		},
		steptest.Case{
			Name: "two rules of operators", Request: rewrite.Request{KeepDirect: true}, Refusal: "order of its operators",
			Before: `
e ::= e "+" e | t "x" | "n"
t ::= t "*" t | e "y"`,
		},
	)
}
