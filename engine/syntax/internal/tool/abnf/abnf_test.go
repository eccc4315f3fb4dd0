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
