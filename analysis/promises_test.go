package analysis_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/analysis/internal/oracle"
	"bnfls/engine/rewrite"
)

var recursionCodes = []string{"left-recursion-direct", "left-recursion-indirect", "left-recursion-hidden"}

var clearedBy = map[rewrite.Step][]string{
	rewrite.Cycles:              {"cycle"},
	rewrite.DirectLeftRecursion: {"left-recursion-direct"},
	rewrite.LeftRecursion:       append([]string{"cycle"}, recursionCodes...),
	rewrite.LeftFactor:          {"common-prefix"},
	rewrite.TopDown:             append([]string{"cycle", "common-prefix"}, recursionCodes...),
	rewrite.LL1:                 append([]string{"ll1-conflict"}, recursionCodes...),
	rewrite.Useless:             {"unproductive-rule", "unused-rule"},
	rewrite.Duplicates:          {"duplicate-alternative"},
}

// subject is a grammar with its sentences, which many rewrites are checked against.
type subject struct {
	*analysis.Snapshot
	plain     *oracle.Grammar
	length    int
	languages map[string]oracle.Language
}

func newSubject(t *testing.T, text string, length int) *subject {
	s := &subject{Snapshot: read(text), length: length}
	s.plain = plain(t, s.Snapshot)
	s.languages = s.plain.Languages(length, 2)
	return s
}

// checkPromises runs a request and checks all five promises. It returns the outcome.
func (s *subject) checkPromises(t *testing.T, request analysis.Request) *analysis.Outcome {
	t.Helper()
	outcome := rewritten(t, s.Snapshot, request)
	defer func() {
		if t.Failed() {
			t.Fatalf("%+v refused %v, and turned\n%s\ninto\n%s", request, outcome.Refusals, s.File.Text, outcome.After.File.Text)
		}
	}()
	s.checkRefusals(t, request, outcome)
	if len(outcome.Edits) > 0 {
		checkKeepsForm(t, "the rewrite", s.Snapshot, outcome.After)
		s.checkLanguages(t, request, outcome.After)
	}
	if len(outcome.Refusals) > 0 {
		return outcome
	}
	checkFinished(t, request, outcome.After)
	if request.Rule == "" || outcome.After.File.Lookup(request.Rule) != nil {
		if again := rewritten(t, outcome.After, request); len(again.Edits) > 0 {
			t.Errorf("a second run gives\n%s", again.After.File.Text)
		}
	}
	return outcome
}

// checkRefusals allows only the refusals that the grammar itself calls for.
func (s *subject) checkRefusals(t *testing.T, request analysis.Request, outcome *analysis.Outcome) {
	allProductive := len(s.plain.Productive()) == len(s.plain.Names)
	for _, refusal := range outcome.Refusals {
		says := func(texts ...string) bool {
			return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(refusal.Reason, text) })
		}
		switch {
		case !allProductive && says("no way out", "derives no sentence", "nothing but itself"):
		case request.DropEmpty && says("nothing but ε"):
		case request.Step == rewrite.Inline && says("is the start", "uses itself", "nothing uses"):
		case request.Step == rewrite.Repetition && says("not a list"):
		case request.Step == rewrite.InlineAndFactor && says("do not resolve"):
		case request.Step == rewrite.LL1 && says(" stays, since "):
		case request.Method == rewrite.MethodSubstitution && says("limit"):
		default:
			t.Errorf("needless refusal: %s", refusal.Reason)
		}
	}
}

func (s *subject) checkLanguages(t *testing.T, request analysis.Request, after *analysis.Snapshot) {
	if after.File.Grammar.Size() > 3000 {
		return // too slow for the oracle; smaller results take the same paths
	}
	g := plain(t, after)
	languages := g.Languages(s.length, 2)
	compare := func(name string, got, want oracle.Language, mayLoseEmpty bool) {
		if want = maps.Clone(want); mayLoseEmpty && got[""] == 0 {
			delete(want, "")
		}
		if !slices.Equal(sentences(got), sentences(want)) {
			t.Errorf("%s derives %q, not %q", name, sentences(got), sentences(want))
		}
		for sentence, trees := range got {
			if trees > want[sentence] && want[sentence] > 0 {
				t.Errorf("%s gives %q a second tree", name, sentence)
			}
		}
	}
	compare("the grammar", languages[g.Start], s.languages[s.plain.Start], request.DropEmpty)
	for _, rule := range s.File.Grammar.Rules {
		if name := s.File.Grammar.Symbols[rule.Symbol].Name; after.File.Lookup(name) != nil {
			compare(name, languages[ruleMark+name], s.languages[ruleMark+name], request.Step == rewrite.Epsilon)
		}
	}
}

func checkFinished(t *testing.T, request analysis.Request, after *analysis.Snapshot) {
	if request.Step == rewrite.LL1 {
		after = analysis.New(after.File.Text, analysis.Settings{Target: analysis.TargetLL1})
		if conflicting := plain(t, after).Conflicting(); request.Rule == "" && len(conflicting) > 0 {
			t.Errorf("the table has conflicts in %v", conflicting)
		}
	}
	found := rulesByCode(after)
	left := func(code string) []string {
		return slices.DeleteFunc(found[code], func(rule string) bool { return request.Rule != "" && rule != request.Rule })
	}
	for _, code := range clearedBy[request.Step] {
		if rules := left(code); len(rules) > 0 {
			t.Errorf("%s is left on %v", code, rules)
		}
	}
	if request.Step != rewrite.Epsilon {
		return
	}
	users := after.File.Grammar.Uses().Reversed()
	for _, name := range left("nullable") {
		if request.DropEmpty || len(users.From(after.File.Lookup(name).Symbol)) > 0 {
			t.Errorf("%s is still nullable", name)
		}
	}
}
