package pairs

import (
	"cmp"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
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
		words = append(words, r.Plain.Source.Symbols[symbol].Name)
	}
	words = append(words, "•")
	for _, piece := range after {
		words = append(words, cmp.Or(piece.Char, r.Plain.Source.Symbols[piece.Symbol].Name))
	}
	return strings.Join(words, " ")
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
		{"different ends", `s ::= "a" "b" "x" | "a" "b" "y"`, false, ""},
	} {
		r, start := part(t, c.text)
		state, got := r.Join(start, budget.New(t.Context(), enoughSteps)), ""
		isJoined := state != nil
		if isJoined {
			got = r.input(state) + " →"
			for _, symbol := range state.Stacks[0] {
				got += " " + r.Plain.Source.Symbols[symbol].Name
			}
		}
		if isJoined != c.isJoined || got != c.input {
			t.Errorf("%s: joined: %t, after %q; want %t, %q", c.name, isJoined, got, c.isJoined, c.input)
		}
	}
}

func TestAJoinWithTooFewStepsShowsNothing(t *testing.T) {
	r, start := part(t, "s ::= x | y\nx ::= 'a' 'b'\ny ::= 'a' 'b'")
	if r.Join(start, budget.New(t.Context(), 1)) != nil {
		t.Error("one step joined them")
	}
}
