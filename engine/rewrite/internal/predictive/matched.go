package predictive

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/operators"
)

// mergeMatched is a large edit, since it removes rules.
func (run *run) mergeMatched() {
	for _, form := range operators.MatchedForms(run.Grammar) {
		switch {
		case !slices.ContainsFunc(form.Hosts(), func(s symbol) bool { return run.InScope[s] }) || !run.isAskedFor(form):
		case run.onlySmall:
			run.postponed = append(run.postponed, form.Hosts()...)
		case form.Merge(run.Grammar):
			run.hasLargeEdit = true
			run.Refresh()
		}
	}
}

// isAskedFor is false where the request is for a conflict on another token.
func (run *run) isAskedFor(form *operators.MatchedForm) bool {
	if run.On.IsEmpty() {
		return true
	}
	sets, err := ll1.Analyse(grammar.Lower(run.Refresh()))
	return err == nil && sets.First(form.Opener()).Intersects(run.On)
}
