package larklexer

import (
	"fmt"
	"strings"
	"testing"

	"bnfls/engine/earley"
	"bnfls/engine/syntax"
)

func read(text string) *syntax.File {
	return syntax.Read(text+"\n", syntax.Options{FileName: "g.lark"})
}

// scanned lists the tokens at each place as terminal:from-to, and then the doubt at the last place, if any.
func scanned(t *testing.T, rules, text string, isLALR bool) string {
	f := read(rules)
	l, g := New(f, f.Grammar.Start, isLALR)
	input, err := l.Scan(t.Context(), text, &earley.Budget{Steps: 1_000_000})
	if err != nil {
		t.Fatal(err)
	}
	var words []string
	for i, place := range input.Places {
		for _, token := range place.Tokens {
			// The places of the LALR(1) parser are tokens, and those of Earley's are characters.
			start, end := i, token.End
			if isLALR {
				start, end = input.Stops[i].Start, input.Stops[i].End
			}
			words = append(words, fmt.Sprintf("%s:%d-%d", g.Symbols[token.Terminal].Spelling, start, end))
		}
	}
	if doubt := input.Stops[len(input.Stops)-1].Doubt; doubt != "" {
		words = append(words, "("+doubt+")")
	}
	return strings.Join(words, " ")
}

type scanCase struct{ name, rules, text, want string }

func TestEarleysLexerTriesEveryTerminalEverywhere(t *testing.T) {
	for _, c := range []scanCase{
		{"overlapping terminals", "start: A | B\nA: \"a\"\nB: /a+/", "aa", "A:0-1 B:0-2 A:1-2 B:1-2"},
		{"the longest alternative first", "start: A\nA: \"a\" | \"ab\"", "ab", "A:0-2"},
		{"but a pattern in its own order", "start: A\nA: /a|ab/", "ab", "A:0-1"},
		{"ignored text", "start: \"a\"\n%ignore \" \"", " a", `"a":0-2 "a":1-2`},
		{"either case", `start: "a"i`, "A", `"a"i:0-1`},
		{"an unknown terminal is ignored", "start: \"a\"\n%import mine.WS\n%ignore WS", "a", "\"a\":0-1 (the answer depends on `WS`, which bnfls does not interpret)"},
	} {
		if got := scanned(t, c.rules, c.text, false); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestTheContextualLexerTakesOneTerminalThatMayCome(t *testing.T) {
	for _, c := range []scanCase{
		{"the parser's state decides", "start: A B\nA: /[ab]/\nB: /[ac]/", "aa", "A:0-1 B:1-2"},
		{"then priority", "start: A | B\nA: /a+/\nB.2: /a/", "a", "B:0-1"},
		{"a keyword cuts no name", "start: (\"if\" | N)+\nN: /[a-z]+/\n%ignore \" \"", "if iffy", `"if":0-2 N:3-7`},
		{"an import", "start: INT\n%import common.INT", "12", "INT:0-2"},
		{"under another name", "start: N\n%import common.INT -> N", "12", "N:0-2"},
		{"in a list", "start: INT WORD\n%import common (INT, WORD)", "1ab", "INT:0-1 WORD:1-3"},
		{"from another file", "start: INT\n%import .common.INT", "1", "(the answer depends on `INT`, which bnfls does not interpret)"},
		{"built on what is extended", "start: INT\n%import common (INT, DIGIT)\n%extend DIGIT: \"x\"", "1", "(the answer depends on `INT`, which bnfls does not interpret)"},
		{"no parser", "start: a | b\na: \"x\"\nb: \"x\"", "x", "(Lark builds no LALR(1) parser for a grammar with a reduce/reduce conflict)"},
	} {
		if got := scanned(t, c.rules, c.text, true); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestTwinsAreExpectedAtOnePlace(t *testing.T) {
	for start, want := range map[string]string{"A | B": "A beats B", "A B": ""} {
		f := read("start: " + start + "\nA: /x+/\nB: /x+/")
		got := ""
		for _, twins := range FindTwins(f, f.Grammar.Start) {
			got += f.Grammar.Symbols[twins.Winner].Name + " beats " + f.Grammar.Symbols[twins.Loser].Name
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", start, got, want)
		}
	}
}
