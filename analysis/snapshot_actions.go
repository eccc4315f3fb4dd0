package analysis

import (
	"context"

	"bnfls/analysis/internal/actions"
	"bnfls/analysis/internal/findings"
	"bnfls/engine/rewrite"
)

// Outcome is the result of a rewrite. With no Edits, After is the snapshot it started from.
type Outcome struct {
	Edits []Edit
	After *Snapshot
	// Refusals give the reason for each part of the work that was left undone.
	Refusals []Refusal
	// Summary says in one line which conflicts a whole-file ll1 has left.
	Summary string
	// Notes tell of side effects, such as removed rules.
	Notes []string
	// Explanation has the steps, if they were asked for.
	Explanation []string
	Added       int
	Removed     []string
}

// Actions lists what can be done at span. With the cursor anywhere in a definition, the fixes of
// the whole definition are offered.
func (s *Snapshot) Actions(span Span) []Action {
	if s.Usable() != nil {
		return nil
	}
	return actions.List(s.doc, s.predictor, s.Findings(), span)
}

// FixFor returns the step that mends a finding when applied to its rule, or "" if none would.
func (s *Snapshot) FixFor(finding Finding) rewrite.Step {
	return actions.FixFor(s.doc, s.predictor, finding)
}

// Perform works out an action's edits. The title it returns says exactly what will happen.
func (s *Snapshot) Perform(ctx context.Context, action Action) (outcome *Outcome, title string, err error) {
	result, title, err := actions.Perform(ctx, s.doc, action)
	return s.outcome(result), title, err
}

// Rewrite does what it safely can of the request. It fails only for a request that makes no sense, or when ctx ends.
func (s *Snapshot) Rewrite(ctx context.Context, request Request) (*Outcome, error) {
	result, err := actions.Rewrite(ctx, s.doc, request)
	return s.outcome(result), err
}

// AddComment returns the edits that add a `bnfls:` comment, and none if the file has that one. A comment that is
// just KEY=VALUE changes the value where the file sets that key already.
func (s *Snapshot) AddComment(ctx context.Context, text string) ([]Edit, error) {
	return actions.AddComment(ctx, s.doc, text)
}

func (s *Snapshot) outcome(r *actions.Outcome) *Outcome {
	if r == nil {
		return nil
	}
	after := s
	if r.After != s.doc {
		after = newSnapshot(r.After)
	}
	return &Outcome{Edits: r.Edits, After: after, Refusals: r.Refusals, Summary: r.Summary, Notes: r.Notes, Explanation: r.Explanation, Added: r.Added, Removed: r.Removed}
}

// SharedCause is equal for findings that one fault causes in several rules, and is empty for any other.
func (s *Snapshot) SharedCause(finding Finding) string { return findings.SharedCause(s.doc, finding) }
