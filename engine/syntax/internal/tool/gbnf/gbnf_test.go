package gbnf

import (
	"testing"

	"bnfls/engine/syntax/internal/parse/parsetest"
)

var read = parsetest.Own("gbnf", Parse)

func TestFirstRule(t *testing.T) {
	read.WantFirstRule(t, "root ::= \"\\x41\\[\" [^\\]] (\n<[7]> |\n.\n) {2}", "‹A[› [[^\\]]] (?<[7]>? | [.]){2,2}")
}

func TestEachFixSettlesItsRejection(t *testing.T) {
	read.WantFix(t, "root ::= a_b a_b\na_b ::= \"x\"\n", "root ::= a-b a-b\na-b ::= \"x\"\n")
	read.WantFix(t, "root ::= \"x\" # one\n  | \"y\"\n", "root ::= ( \"x\" # one\n  | \"y\" )\n")
	read.WantFix(t, "root ::= b |\nb ::= \"x\"\n", "root ::= b | \"\"\nb ::= \"x\"\n")
	read.WantFix(t, "root ::= 'it\\'s \"x\"'\n", "root ::= \"it's \\\"x\\\"\"\n")
	read.WantFix(t, "root ::= [\\.] \"x\"\n", "root ::= [.] \"x\"\n")
	read.WantFix(t, "root ::= \"x\"{,2}\n", "root ::= \"x\"{0,2}\n")
	read.WantFix(t, "a ::= \"x\"\n", "root ::= a\na ::= \"x\"\n")
}

func TestOneMistakeIsOneError(t *testing.T) {
	read.WantOneError(t, "root ::= ( last\nlast ::= \"x\"", "`(` is never closed with `)`")
	read.WantOneError(t, "some words\nand more\nlast ::= \"x\"", "expected a rule, as in `name ::= \"text\"`")
}
