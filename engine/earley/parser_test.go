package earley_test

import (
	"strings"
	"testing"

	"bnfls/engine/earley"
	"bnfls/engine/syntax"
)

func parse(t *testing.T, rules, sentence string, steps int) (*earley.Result, error) {
	g := syntax.Read(rules, syntax.Options{}).Grammar
	return earley.New(g, g.Start).Parse(t.Context(), sentence, false, &earley.Budget{Steps: steps})
}

func TestTreesAreCounted(t *testing.T) {
	for _, c := range []struct{ rules, sentence, trees string }{
		{"e ::= e '+' e | 'n'", "n + n + n + n + n", "14"}, // a Catalan number
		{"s ::= 'a'? 'a'? 'a'?", "a", "3"},
		{"s ::= n n 'x'\nn ::= ''", "x", "1"},
		{"s ::= [a-c]+ 'd'", "abd", "1"},
		{"s ::= s | 'a'", "a", "<nil>"},
	} {
		r, err := parse(t, c.rules, c.sentence, 1e6)
		if err != nil || r.Verdict != earley.Accepted {
			t.Fatalf("%s: %+v, %v", c.rules, r, err)
		}
		if got := r.Count().String(); got != c.trees || (r.SecondTree(100) == nil) != (c.trees == "1") {
			t.Errorf("%s has %s trees for %s, not %s", c.rules, got, c.sentence, c.trees)
		}
	}
}

func TestARejectionSaysWhereAndWhatWasExpected(t *testing.T) {
	r, err := parse(t, "l ::= 'n' ( ',' 'n' | ';' )*", "n , n n", 1e6)
	if err != nil || r.Verdict != earley.Rejected || r.At != 6 || len(r.Expected) != 2 || !r.CouldEnd {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestTheBudgetEndsAParse(t *testing.T) {
	if r, err := parse(t, "s ::= s s | 'a'", strings.Repeat("a", 50), 100); err == nil {
		t.Errorf("got %+v", r)
	}
}

func TestTheParserChoosesAmongTheTokensOfAPlace(t *testing.T) {
	g := syntax.Read("s ::= 'a' 'b'", syntax.Options{}).Grammar
	a, b := g.Rules[0].Alts[0].Items[0].Symbol, g.Rules[0].Alts[0].Items[1].Symbol
	places := []earley.Place{{Tokens: []earley.Token{{Terminal: b, End: 2}, {Terminal: a, End: 1}}}, {Tokens: []earley.Token{{Terminal: b, Start: 1, End: 2}}}, {}}
	for canEnd, want := range map[bool]earley.Verdict{true: earley.Accepted, false: earley.Rejected} {
		places[2].CanEnd = canEnd
		if r, err := earley.New(g, g.Start).ParsePlaces(t.Context(), places, &earley.Budget{Steps: 100}); err != nil || r.Verdict != want {
			t.Errorf("got %+v, %v", r, err)
		}
	}
}
