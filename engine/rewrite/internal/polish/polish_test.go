package polish_test

import (
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
	"bnfls/engine/syntax"
)

func start(t *testing.T, text string) *work.Grammar {
	w := work.New(t.Context(), syntax.Read(text, syntax.Options{}).Grammar, work.Request{Rule: grammar.None, Forms: work.Forms{Group: true, Option: true}})
	w.Budget = limit.Growth
	w.Refresh()
	return w
}

func TestAHelperThatEarnsNoNameIsWrittenOut(t *testing.T) {
	w := start(t, "s ::= 'a' | 'b'\nwant ::= ( 'a' | 'b' ) want")
	s, want := w.Rules()[0], w.Rules()[1]
	w.Set(s, []grammar.Alt{{Items: append(rhs.Ref(w.Add(grammar.Part, s, w.Alts[s])), rhs.Ref(want)...)}})
	if polish.All(w); len(w.Added()) > 0 || !rhs.SameChoice(w.Alts[s], w.Alts[want]) {
		t.Errorf("got %v and the helpers %v", w.Alts[s], w.Added())
	}
}

func TestFactoringTakesTheLongestPrefix(t *testing.T) {
	w := start(t, "s ::= 'a' 'b' 'c' | 'd' | 'a' 'b'\nwant ::= 'a' 'b' 'c'? | 'd'")
	s, want := w.Rules()[0], w.Rules()[1]
	if got := polish.Factor(w, s, w.Alts[s], s, 0); !rhs.SameChoice(got, w.Alts[want]) {
		t.Errorf("got %v", got)
	}
}

func TestALoopInsideTheSameLoopGoes(t *testing.T) {
	w := start(t, "s ::= 'a'+ | 'b'\nwant ::= 'a' | 'b'")
	if got := polish.Unnested(w.Alts[w.Rules()[0]]); !rhs.SameChoice(got, w.Alts[w.Rules()[1]]) {
		t.Errorf("got %v", got)
	}
}
