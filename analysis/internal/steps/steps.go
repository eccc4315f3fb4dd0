// Package steps turns a user's request into one for the engine, and tells the engine's predictor what the
// document knows. It writes no text.
package steps

import (
	"bnfls/engine/rewrite"
)

// StepInfo documents a step, for help, actions and the reference.
type StepInfo struct {
	Step rewrite.Step
	// Title names the step for a whole file. It is empty for steps that need a rule.
	Title string
	Doc   string
}

// All lists the steps that the command line takes.
func All() (all []StepInfo) {
	for _, r := range rewrite.Records() {
		if r.Doc != "" {
			all = append(all, StepInfo{r.Step, r.Title, r.Doc})
		}
	}
	return all
}
