package work_test

import (
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
	"bnfls/engine/syntax"
)

func start(t *testing.T, text string) *work.Grammar {
	w := work.New(t.Context(), syntax.Read(text, syntax.Options{}).Grammar, work.Request{Rule: grammar.None})
	w.Budget = 100
	w.Refresh()
	return w
}

func TestARefusalTakesBackOnlyItsOwnAttempt(t *testing.T) {
	w := start(t, "a ::= 'x' b\nb ::= 'y'")
	a, b := w.Rules()[0], w.Rules()[1]
	wrap := func(rule grammar.Symbol) {
		w.Set(rule, []grammar.Alt{{Items: rhs.Ref(w.Add(grammar.Part, rule, w.Read(rule)))}})
	}
	w.Attempt([]grammar.Symbol{a}, func() { wrap(a) })
	w.Attempt([]grammar.Symbol{b}, func() { wrap(b); w.Spend(100) })
	r := w.Result()
	if len(r.Grammar.Rules) != 3 || r.Grammar.Rule(a) == w.Source.Rule(a) || r.Grammar.Rule(b) != w.Source.Rule(b) {
		t.Errorf("the rules are %v", r.Grammar.Rules)
	}
	if len(r.Refusals) != 1 || r.Refusals[0].Rule != b || !strings.Contains(r.Refusals[0].Reason, "limit") {
		t.Errorf("the refusals are %v", r.Refusals)
	}
	if w.Attempt([]grammar.Symbol{b}, func() {}) {
		t.Error("a refused rule was tried again")
	}
}

func TestAFrozenRuleCannotBeRead(t *testing.T) {
	w := start(t, "a ::= 'x' b\nb ::= ( 'y'")
	if reason := work.RefusalOf(func() { w.Read(w.Rules()[1]) }); !strings.Contains(reason, "syntax error") {
		t.Errorf("the reason is %q", reason)
	}
}

func TestPruneKeepsWhatIsNotDroppable(t *testing.T) {
	w := start(t, "a ::= 'x'\nb ::= 'y'\nc ::= 'z'")
	b := w.Rules()[1]
	w.Droppable[b] = true
	if w.Prune(); len(w.Rules()) != 2 || w.Alts[b] != nil {
		t.Errorf("the rules are %v", w.Rules())
	}
}
