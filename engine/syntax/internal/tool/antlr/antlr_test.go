package antlr

import (
	"strings"
	"testing"

	"bnfls/engine/syntax/internal/parse/parsetest"
)

var read = parsetest.Own("antlr", Parse)

func TestModel(t *testing.T) {
	// Labels and predicates.
	read.WantModel(t, "grammar G; e : l=e op+=('+'|'-') r=e # add | {p()}? f[1] . ~X # call ;", `e: e ("+" | "-"){1,1} e | f ‹.› ‹~X›`)
	// Sets.
	read.WantModel(t, `lexer grammar G; A : [a-c\-\u{1F600}] ~('\u0000'..'y' | 'z') '\uD800'..'\uDBFF' .*? -> skip ;`, "A: [{2d 2d} {61 63} {1f600 1f600}] [{7b 10ffff}] [{d800 dbff}] ‹.*?›")
	// Either case.
	read.WantModel(t, "lexer grammar G; options { caseInsensitive = true; } A : [a-b] ;", "A: [{41 42} {61 62}]")
}

func TestWhatARewriteWouldBreakIsFrozen(t *testing.T) {
	read.WantFrozen(t, "grammar G;\nfree : 'a'* ;\nacts : {} ;\nnames : x='a' ;\nlabels : 'a' # x ;\nargs[int i] : ;\ncalls : args[1] ;\nassoc : <assoc=right> 'a' ;\nlazy : 'a'*? ;\nTOKEN : 'b' ;")
}

func TestOneMistakeIsOneError(t *testing.T) {
	read.WantOneError(t, "grammar G;\na : b\nlast : 'x' ;", "expected `;` after this")
	read.WantOneError(t, "grammar G;\na : ( b ;\nlast : 'x' ;", "`(` is never closed with `)`")
	read.WantOneError(t, "grammar G;\na : 'x ;\nlast : 'x' ;", "this string is never closed")
	read.WantOneError(t, "grammar G;\na b | c ;\nlast : 'x' ;", "expected `:` here")
}

func TestLimits(t *testing.T) {
	read.WantLimit(t, "grammar G; a : "+strings.Repeat("(", 5000))
}

func BenchmarkToolFormats(b *testing.B) {
	read.Time(b, "long", "grammar G;\n", "r# : x=r# ('a' | T#)* | 'b' ;\nT# : [a-z]+ ;\n")
	read.Time(b, "wide", "grammar G;\nr : 'a'", " | r T# {$r}")
}

func TestEachFixSettlesItsRejection(t *testing.T) {
	read.WantFix(t, `lexer grammar G; A : [\[a] ;`, "lexer grammar G; A : [[a] ;")
}
