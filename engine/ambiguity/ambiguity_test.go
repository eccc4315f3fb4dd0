package ambiguity

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
	"bnfls/engine/syntax"
)

// parseRules takes rules separated by semicolons.
func parseRules(t *testing.T, text string) *grammar.Grammar {
	t.Helper()
	file := syntax.Read(strings.ReplaceAll(text, "; ", "\n"), syntax.Options{})
	if len(file.Errors) > 0 {
		t.Fatalf("%v in %s", file.Errors, text)
	}
	return file.Grammar
}

func optionsFor(g *grammar.Grammar) Options {
	return Options{Roots: []symbol{g.Start}, Tokens: lexical.Infer(g), AutomatonSteps: 1 << 20, SearchSteps: 40_000}
}

// search returns "proved", or each witness as its rule and sentence.
func search(t *testing.T, g *grammar.Grammar, options Options) string {
	t.Helper()
	result, err := Search(t.Context(), g, options)
	if err != nil {
		t.Fatal(err)
	}
	if result.Proved {
		return "proved"
	}
	var found []string
	for _, w := range result.Witnesses {
		text := g.Symbols[w.Rule].Name + ":"
		for _, terminal := range w.Sentence {
			text += " " + terminal.Name
		}
		found = append(found, text)
	}
	slices.Sort(found)
	return strings.Join(found, "; ")
}

func TestWitnesses(t *testing.T) {
	const words = `; name ::= letter { letter }; letter ::= "a" | "b"`
	for _, c := range []struct{ name, text, want string }{
		{"no conflict", `e ::= e "+" "n" | "n"`, "proved"},
		{"a harmless conflict", `s ::= "a" s "a" | "b" s "b" | ""`, ""},
		{"all operators are one cause", `s ::= "print" e; e ::= e "+" e | e "*" e | "n"`, "e: n + n + n"},
		{"two causes", `s ::= "if" e s [ "else" s ] | "go"; e ::= e "+" e | "n"`, "e: n + n + n; s: if n if n go else go"},
		{"a cycle", `s ::= "(" x ")"; x ::= x | "a"`, "x: a"},
		{"two ways to be empty", `s ::= "(" x ")"; x ::= y | z; y ::= "" | "a"; z ::= "" | "b"`, "x:"},
		{"inside a rule", `s ::= "(" { "a" } { "a" } ")"`, "s: ( a )"},
		{"parting twice", `s ::= x y; x ::= "p" | "p" "q"; y ::= "q" "r" | "r"`, "s: p q r"},
		{"far from the conflict", `s ::= x "1" "2" "3" "4" "5" "6" | y "1" "2" "3" "4" "5" "6"; x ::= "a"; y ::= "a"`, "s: a 1 2 3 4 5 6"},
		{"classes that overlap", `s ::= "(" [a-m] ")" | "(" [k-z] ")"`, "s: ( k )"},
		{"words that run together", `s ::= "(" name { name } ")"` + words, "proved"},
		{"a list of words", `s ::= "(" names ")"; names ::= name | name names` + words, "proved"},
		{"one word in two roles", `s ::= "(" x ")"; x ::= name | label; label ::= name` + words, "x: a"},
		{"blanks that are written", `s ::= "(" name [ " " ] name ")"` + words, "proved"},
		{"two tokens with one text", `s ::= "(" ( name | label ) ")"; label ::= letter letter letter { letter }` + words, "s: ( aaa )"},
		{"a token that can be empty", `s ::= arg arg; arg ::= word | "*"; word ::= [ name ]` + words, "s: *"},
		{"inside a token", `s ::= "(" n ")"; n ::= { d } d { d }; d ::= "0" | "1"`, "n: 0 0"},
		{"a blank inside a token", `s ::= nil name { name }; nil ::= "(" [ " " ] ")"` + words, "proved"},
		{"an open end is one cause", `o ::= s { "or" s }; s ::= p { "+" p }; p ::= "n" | "fn" o`, "o: fn n or n"},
		{"equal remarks", `s = x / y; x = %x41 <see the text>; y = %x41 <see the text>`, ""},
		{"the letters of a textbook", `s ::= name name` + words, "s: a a a"},
	} {
		g := parseRules(t, c.text)
		if got := search(t, g, optionsFor(g)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestSentencesStandInForAnAutomatonThatIsTooLarge(t *testing.T) {
	g := parseRules(t, `s ::= "print" e; e ::= e "+" e | "n"`)
	options := optionsFor(g)
	options.AutomatonSteps = 200
	result, err := Search(t.Context(), g, options)
	if got := search(t, g, options); err != nil || result.Conflicts != nil || got != "e: n + n + n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWhatPrecedenceSettlesIsLeftOut(t *testing.T) {
	g := parseRules(t, `e ::= e "+" e | "n" | "(" x ")"; x ::= x "," x | e`)
	g.Precedence = map[symbol]grammar.Precedence{g.Rules[0].Alts[0].Items[1].Symbol: {Level: 1, Assoc: grammar.AssocLeft}}
	if got := search(t, g, optionsFor(g)); got != "x: n , n , n" {
		t.Errorf("got %q", got)
	}
}

func TestProgressAndCancellation(t *testing.T) {
	g := parseRules(t, `s ::= "a" s "a" | "b" s "b" | ""`)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options, calls := optionsFor(g), 0
	options.Progress = func(done, total int) {
		if calls++; done <= 0 || total != options.SearchSteps {
			t.Errorf("progress is %d of %d", done, total)
		}
		cancel()
	}
	if _, err := Search(ctx, g, options); !errors.Is(err, context.Canceled) || calls > 2 {
		t.Errorf("after %d calls: %v", calls, err)
	}
}
