package analysis_test

import (
	"cmp"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/cause"
)

// The stored results have been read for their levels, names and comments.
func TestLL1OnWholeLanguages(t *testing.T) {
	eachGolden(t, "languages", func(t *testing.T, name, input string) string {
		s := analysis.New(input, analysis.Settings{FileName: name, Target: analysis.TargetLL1})
		outcome := rewritten(t, s, ll1Request)
		checkKeepsForm(t, name, s, outcome.After)
		for _, left := range withCode(outcome.After, analysis.LL1Conflict) {
			if left.Cause != cause.Dangling && left.Cause != cause.Lookahead {
				t.Errorf("left: %s", left.Message)
			}
		}
		if again := rewritten(t, outcome.After, ll1Request); len(again.Edits) > 0 {
			t.Errorf("a second run changes %v", changedRules(outcome.After, again.After))
		}
		return outcome.After.File.Text + "» " + cmp.Or(outcome.Summary, "no conflict is left") + "\n"
	})
}
