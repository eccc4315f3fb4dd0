package pairs

import (
	"cmp"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/syntax"
)

const enoughSteps = 10_000

// part starts two parsers on the first two alternatives of the first rule.
func part(t *testing.T, text string) (*Runner, *State) {
	t.Helper()
	file := syntax.Read(text, syntax.Options{})
	plain := grammar.Lower(file.Grammar)
	sets, err := ll1.Analyse(plain)
	if err != nil || len(file.Errors) > 0 {
		t.Fatal(err, file.Errors)
	}
	rule := file.Grammar.Rules[0].Symbol
	ways := plain.Of(rule)
	return New(plain, sets), Start(rule, [2][]symbol{ways[0].Body, ways[1].Body}, ll1.Set{})
}

// input shows what stands before the two ways, a dot where they part, and what both have read.
func (r *Runner) input(s *State) string {
	var words []string
	before, after := s.Read()
	for _, symbol := range before {
		words = append(words, r.plain.Source.Symbols[symbol].Name)
	}
	words = append(words, "•")
	for _, piece := range after {
		words = append(words, cmp.Or(piece.Char, r.plain.Source.Symbols[piece.Symbol].Name))
	}
	return strings.Join(words, " ")
}

func TestShared(t *testing.T) {
	for _, c := range []struct {
		name, text string
		count      int
		input      string
	}{
		{"no token", `s ::= "a" | "b"`, 0, "•"},
		{"one token", `s ::= "a" "b" | "a" "c"`, 1, "• a"},
		{"through a rule", "s ::= x 'c' | 'a' 'b' 'd'\nx ::= 'a' 'b'", 2, "• a b"},
		{"past the end of the rule", "x ::= 'a' | 'a' 'b' 'c'\ns ::= 'k' x 'b' 'd'", 2, "k • a b"},
		{"classes that overlap", `s ::= [a-m] "x" | [k-z] "y"`, 1, "• k"},
		{"no more than were asked for", `s ::= "a" "b" "c" "d" "x" | "a" "b" "c" "d" "y"`, 3, "• a b c"},
		{"left recursion", "s ::= l 'x' | 'a' 'a' 'y'\nl ::= l 'a' | 'a'", 2, "• a a"},
	} {
		r, start := part(t, c.text)
		count, furthest, isSure := r.Shared(start, 3, enoughSteps)
		if got := r.input(furthest); count != c.count || got != c.input || !isSure {
			t.Errorf("%s: %d tokens, %q, sure: %t; want %d, %q", c.name, count, got, isSure, c.count, c.input)
		}
	}
}

// After the arrow stands what the first parser has still to read.
func TestJoin(t *testing.T) {
	for _, c := range []struct {
		name, text string
		isJoined   bool
		input      string
	}{
		{"two rules for one text", "s ::= x | y\nx ::= 'a' 'b'\ny ::= 'a' 'b'", true, "• → a b"},
		{"a dangling else", "s ::= 'if' s | 'if' s 'else' s | 'go'", true, "• if → if s else s"},
		{"classes that overlap", `s ::= [a-m] | [k-z]`, true, "• k →"},
		{"different ends", `s ::= "a" "b" "x" | "a" "b" "y"`, false, "• a b → x"},
	} {
		r, start := part(t, c.text)
		state, isJoined := r.Join(start, enoughSteps)
		got := r.input(state) + " →"
		for _, symbol := range state.Stacks[0] {
			got += " " + r.plain.Source.Symbols[symbol].Name
		}
		if isJoined != c.isJoined || got != c.input {
			t.Errorf("%s: joined: %t, after %q; want %t, %q", c.name, isJoined, got, c.isJoined, c.input)
		}
	}
}

func TestRunsWithTooFewStepsShowNothing(t *testing.T) {
	r, start := part(t, "s ::= x | y\nx ::= 'a' 'b'\ny ::= 'a' 'b'")
	if _, _, isSure := r.Shared(start, 3, 1); isSure || r.Steps != 8 {
		t.Errorf("sure: %t, after %d steps", isSure, r.Steps)
	}
	if _, isJoined := r.Join(start, 1); isJoined || r.Steps != 17 {
		t.Errorf("joined: %t, after %d steps in all", isJoined, r.Steps)
	}
}
