package abnf

import (
	"testing"

	"bnfls/engine/syntax/internal/parse/parsetest"
)

var read = parsetest.Shared("abnf", New)

func TestFirstRule(t *testing.T) {
	read.WantFirstRule(t, `a = 1#b / %S"x"`, "(b (([WSP]){0,-1} ‹,› ([WSP]){0,-1} b){0,-1}){1,1} | ‹x›")
}

func TestEachFixSettlesItsRejection(t *testing.T) {
	read.WantFix(t, "a =/ \"x\"\n", "a = \"x\"\n")
	read.WantFix(t, "a = \"x\"\nA = \"y\"\n", "a = \"x\"\nA =/ \"y\"\n")
	read.WantFix(t, "a = ( \"x\" / )\n", "a = ( \"x\" / \"\" )\n")
}

func TestElements(t *testing.T) {
	read.WantFirstRule(t, `a = 3b 2*b *4b *b`, "(b){3,3} (b){2,-1} (b){0,4} (b){0,-1}")
	read.WantFirstRule(t, `a = digit CRLF <any text>`, "[DIGIT] ‹\r\n› ?<any text>?")
	read.WantFirstRule(t, "a = digit\nDigit = \"1\"", "Digit")
	read.WantFirstRule(t, "a = b\n  =/ c", "b | c")
}

func TestSignsThatMeanSomethingElseInEBNF(t *testing.T) {
	read.WantFirstRule(t, "a = (*b) /*c ; d *) */", "((b){0,-1}){1,1} | (c){0,-1}")
	read.WantFirstRule(t, "a = b\n  %x41\n  #c", "b [%x41] (c (([WSP]){0,-1} ‹,› ([WSP]){0,-1} c){0,-1}){0,1}")
	read.WantFirstRule(t, "a = any letter - .", "any letter ?-? ?.?")
}

func TestOneMistakeIsOneError(t *testing.T) {
	read.WantOneError(t, "a = 1*\nlast = a", "`1*` has nothing after it to repeat")
	read.WantOneError(t, "a = 3*2b\nlast = a", "this repeats at least 3 times but at most 2")
}

func TestLayoutThatRFC5234Forbids(t *testing.T) {
	read.WantFix(t, "a = \"x\"\"y\"\n", "a = \"x\" \"y\"\n")
	read.WantFix(t, "a = 1* \"x\"\n", "a = 1*\"x\"\n")
	read.WantFix(t, "a = \"x\"\n/ \"y\"\n", "a = \"x\"\n  / \"y\"\n")
	read.WantFix(t, "a = \"x\"\n  =/ \"y\"\n", "a = \"x\"\n  / \"y\"\n")
}
