package lark

import (
	"strings"
	"testing"

	"bnfls/engine/syntax/internal/parse/parsetest"
)

var read = parsetest.Own("lark", Parse)

func TestModel(t *testing.T) {
	// Modifiers and counts.
	read.WantModel(t, "!?a.2: [b] \"x\" ~ 2..3 -> c\n  // note\n  | \"\\d\\n\" \\\n \"a\"..\"c\"\nb:", "a: (b){0,1} (\"x\"){2,3} | \"\\\\d\\n\" [{61 63}]\nb: ")
	// Templates and imports.
	read.WantModel(t, "%import m.X\na: l{X, \",\"} X\nl{x, s}: x s", "a: ‹l{X, \",\"}› ‹X›\nl: ‹x› ‹s›")
	// Revisions.
	read.WantModel(t, "a: b\nb: \"x\"\n%extend a: \"y\"\n%override b: \"z\"", "a: b | \"y\"\nb: \"z\"")
}

func TestWhatARewriteWouldBreakIsFrozen(t *testing.T) {
	read.WantFrozen(t, "?free: \"a\"\naliased: \"a\" -> b\nranked.2: \"a\"\ntemplate{x}: x\nTOKEN: \"b\"")
}

func TestOneMistakeIsOneError(t *testing.T) {
	read.WantOneError(t, "a: 'x' b\n  | c\nlast: \"x\"", "Lark writes strings in double quotes")
	read.WantOneError(t, "a: /x\nlast: \"x\" /y/", "this / is never closed")
}

func TestLimits(t *testing.T) {
	read.WantLimit(t, "a: "+strings.Repeat("[", 5000))
	read.WantLimit(t, `a: ("x" ~ 1000) ~ 1000`)
}

func BenchmarkToolFormats(b *testing.B) {
	read.Time(b, "long", "", "r#: r# [\"a\"] | /b#/\n")
	read.Time(b, "wide", "r: \"a\"", " | t{r#}")
}
