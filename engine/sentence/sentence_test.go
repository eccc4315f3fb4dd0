package sentence_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/sentence"
	"bnfls/engine/syntax"
)

func read(text string) *grammar.Grammar { return syntax.Read(text, syntax.Options{}).Grammar }

func TestShortestSentencesAreDistinct(t *testing.T) {
	g := read("s ::= s s | 'a' | s")
	sentences, err := sentence.Shortest(t.Context(), grammar.Lower(g), g.Start, 3)
	var got []string
	for _, s := range sentences {
		got = append(got, sentence.Text(g, s, "", nil))
	}
	if err != nil || !slices.Equal(got, []string{"a", "aa", "aaa"}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAnEmptyLanguageIsAnError(t *testing.T) {
	g := read("s ::= s 'a'")
	if _, err := sentence.Shortest(t.Context(), grammar.Lower(g), g.Start, 1); !errors.Is(err, sentence.ErrNoSentence) {
		t.Errorf("got %v", err)
	}
}

func TestSamplesAreSentencesWithinTheSlack(t *testing.T) {
	g := read("e ::= e '+' e | '(' e ')' | e | 'n'")
	sampler, err := sentence.NewSampler(grammar.Lower(g), g.Start, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		t.Fatal(err)
	}
	for range 50 {
		s := sampler.Next(8)
		if ok, _ := earley.New(g, g.Start).Accepts(t.Context(), s, &earley.Budget{Steps: 1e6}); !ok || len(s) > 9 {
			t.Fatalf("drew %s", sentence.Text(g, s, " ", nil))
		}
	}
}

func TestCompareFindsAShortestDifference(t *testing.T) {
	const list = "l ::= l ',' 'n' | 'n'"
	for other, want := range map[string]string{"l ::= 'n' ( ',' 'n' )*": "", "l ::= 'n' ( ',' 'n' )?": "n , n , n"} {
		c, err := sentence.Compare(t.Context(), read(list), read(other), 8, 20)
		if got := strings.Join(c.Sentence, " "); err != nil || got != want || c.Differs != (want != "") || c.Side != 0 {
			t.Errorf("against %s: %+v, %v", other, c, err)
		}
	}
}
