package parse_test

import (
	"strings"
	"testing"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/parse/parsetest"
)

var read = parsetest.Shared("ebnf", nil)

func TestFirstRule(t *testing.T) {
	read.WantFirstRule(t, `a ::= . .* "x"{2,3} 2 * b`, "[.] ([.]){0,-1} (‹x›){2,3} (b){2,2}")
	read.WantFirstRule(t, `a ::= b - "x" | !b (?! b) \d`, `?b - "x"? | ?!b? ?(?! b)? ?\d?`)
	read.WantFirstRule(t, `a ::= "x" % b | r"y+" | a-z`, `‹x› ?%? b | ?r"y+"? | [a-z]`)
	read.WantFirstRule(t, `a ::= any letter but "|" | "x" [0.5]`, `?any letter but "|"? | ‹x›`)
	read.WantFirstRule(t, "a ::= /* any letter */\nb ::= a", "?/* any letter */?")
	read.WantFirstRule(t, "a ::= /* nothing here */\nb ::= a", "")
	read.WantFirstRule(t, "a ::= \"x\" [ VC: Unique ] <'=' b>\nb ::= a", "‹x› (‹=› b){1,1}")
	read.WantFirstRule(t, `a ::= '[a-z]+' "[" ['0' - '9' '_'] ['+' '-']`, "?'[a-z]+'? ‹[› [['0' - '9' '_']] (‹+› ‹-›){0,1}")
	read.WantFirstRule(t, `a ::= list(b) sep(",", b) b || b`, `?list(b)? ?sep(",", b)? b ?||? b`)
	read.WantFirstRule(t, "a ::= ["+strings.Repeat("#x41", 400)+"]", "[["+strings.Repeat("#x41", 400)+"]]")
}

func TestCommasEndADescription(t *testing.T) {
	parsetest.Shared("iso", nil).WantFirstRule(t, "a ::= any digit, \"x\"", "?any digit? ‹x›")
}

func TestStacked(t *testing.T) {
	parsetest.Own("stacked", parse.Stacked).WantFirstRule(t, "a:\n  [b] {c} [ b ]\n      ;opt\n  b | bopt\nb: one of\n  x |\n", "(b){0,1} (c){0,-1} ‹[› b ‹]› (‹;›){0,1} | b ‹|› (b){0,1}")
}

func TestStart(t *testing.T) {
	for text, want := range map[string]string{
		"a ::= b\nb ::= \"x\"\nc ::= d\nd ::= e\ne ::= \"y\"":                        "a",
		"ws ::= \" \"\nb ::= c\nc ::= d\nd ::= \"y\"":                                "b",
		"a ::= b c\nb ::= c\nc ::= \"x\"\nold ::= a":                                 "a",
		"a ::= b c\nb ::= c\nc ::= \"x\"\nprogram ::= a+":                            "program",
		"n ::= \"1\"\np ::= n n\nsum ::= p":                                          "sum",
		"start ::= typo\nb ::= c\nc ::= d\nd ::= \"y\"":                              "start",
		"# bnfls: start=c,a\na ::= \"x\"\nb ::= \"y\"\nc ::= \"z\"":                  "c a",
		"# bnfls: start=a\n# bnfls: start=b\n%start c\na ::= b\nb ::= c\nc ::= \"\"": "b c",
	} {
		g := read(text).Grammar
		got := g.Symbols[g.Start].Name
		for _, entry := range g.Entries {
			got += " " + g.Symbols[entry].Name
		}
		if got != want {
			t.Errorf("%q starts at %s, want %s", text, got, want)
		}
	}
}
