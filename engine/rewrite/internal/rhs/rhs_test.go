package rhs_test

import (
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/syntax"
)

// rules reads a text whose rules share their symbols, so that their alternatives can be compared.
func rules(text string) []*grammar.Rule { return syntax.Read(text, syntax.Options{}).Grammar.Rules }

func TestReplacingSharesWhatStays(t *testing.T) {
	r := rules("s ::= 'a' ( x | 'b' )* | 'c'\nwant ::= 'a' ( want | 'b' )* | 'c'\nx ::= 'x'")
	got := rhs.Replaced(r[0].Alts, func(s grammar.Symbol) ([]grammar.Item, bool) { return rhs.Ref(r[1].Symbol), s == r[2].Symbol })
	if !rhs.SameChoice(got, r[1].Alts) || rhs.SameChoice(r[0].Alts, got) || !rhs.SameSlice(got[1].Items, r[0].Alts[1].Items) {
		t.Errorf("got %v from %v", got, r[0].Alts)
	}
	if same := rhs.Replaced(got, func(grammar.Symbol) ([]grammar.Item, bool) { return nil, false }); !rhs.SameSlice(same, got) {
		t.Error("an unchanged choice was copied")
	}
}

func TestLivingDropsWhatNeedsADeadRule(t *testing.T) {
	r := rules("s ::= d 'a' | 'b' d? | ( d | 'c' )+\nwant ::= 'b' | 'c'+\nd ::= d")
	if got := rhs.Living(r[0].Alts, rhs.Set{r[2].Symbol: true}); !rhs.SameChoice(got, r[1].Alts) {
		t.Errorf("got %v", got)
	}
}

func TestShapesIgnoreOrderAndOwnName(t *testing.T) {
	r := rules("a ::= 'x' a | ''\nb ::= '' | 'x' b\nc ::= 'x' a | ''")
	shape := func(i int) string { return rhs.ShapeOf(r[i].Symbol, r[i].Alts, 99) }
	if shape(0) != shape(1) || shape(0) == shape(2) {
		t.Errorf("the shapes are %q, %q and %q", shape(0), shape(1), shape(2))
	}
}
