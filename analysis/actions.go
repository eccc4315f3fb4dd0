package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// The kinds of action, as the Language Server Protocol names them. Rewrites and whole-file steps
// add their name to the prefix.
const (
	KindQuickFix      = "quickfix"
	KindRewritePrefix = "refactor.rewrite."
	KindInline        = "refactor.inline"
	KindExtract       = "refactor.extract"
	KindSourcePrefix  = "source.bnfls."
)

// Action is a change on offer. Listing actions writes no text; Perform does.
type Action struct {
	Title, Kind string
	Preferred   bool
	// Findings are those that a quick fix mends.
	Findings []Finding
	// Obstacle says why the action would be refused. Such an action is only for showing.
	Obstacle string

	request *Request
	edits   []Edit
	// baseTitle is the title without its forecast.
	baseTitle string
}

// listActions lists what can be done at span in a usable document, whose findings are found. With the
// cursor anywhere in a definition, the fixes of the whole definition are offered.
func listActions(doc *document, p *predictor, found []Finding, span Span) []Action {
	l := &actionList{document: doc, predictor: p, found: found}
	d := definitionNear(doc, span)
	nearby := findingsAt(found, span, d)
	for _, finding := range nearby {
		l.addFixes(finding)
	}
	// An editor applies the preferred fix on one key, so there is one only.
	if i := slices.IndexFunc(l.actions, func(a Action) bool { return a.Preferred && a.Obstacle == "" }); len(l.actions) > 0 {
		for j := range l.actions {
			l.actions[j].Preferred = j == i
		}
	}
	for _, finding := range nearby {
		l.addOtherStyles(finding)
	}
	if d != nil {
		l.addRefactorings(d, span)
	}
	for _, finding := range nearby {
		l.addIgnores(finding)
	}
	l.addWholeFileSteps()
	return l.actions
}

// definitionNear also finds the definition whose line starts at span, or that ends before it on its line.
func definitionNear(doc *document, span Span) *syntax.Definition {
	rest := doc.File.Text[span.Start:]
	if d := doc.File.DefinitionAt(span.Start + len(rest) - len(strings.TrimLeft(rest, " \t"))); d != nil {
		return d
	}
	definitions := doc.File.Definitions
	i := sort.Search(len(definitions), func(i int) bool { return definitions[i].Start > span.Start }) - 1
	if i >= 0 && doc.mapper().LineOf(definitions[i].End) == doc.mapper().LineOf(span.Start) {
		return &definitions[i]
	}
	return nil
}

// findingsAt puts the findings that touch span before the others of d, and the serious ones first.
func findingsAt(all []Finding, span Span, d *syntax.Definition) []Finding {
	const most = 24
	wide := span
	if d != nil {
		wide = Span{Start: min(span.Start, d.Start), End: max(span.End, d.End)}
	}
	var touching, near []Finding
	end := sort.Search(len(all), func(i int) bool { return all[i].Span.Start > wide.End })
	for _, finding := range all[:end] {
		if finding.Span.Touches(span) && len(touching) < most {
			touching = append(touching, finding)
		} else if d != nil && d.Contains(finding.Span) && len(near) < most {
			near = append(near, finding)
		}
	}
	bySeverity := func(a, b Finding) int { return int(a.Severity - b.Severity) }
	slices.SortStableFunc(touching, bySeverity)
	slices.SortStableFunc(near, bySeverity)
	return append(touching, near...)
}

// actionList gathers the actions at one place.
type actionList struct {
	*document
	predictor *predictor
	// found is all the findings of the document.
	found   []Finding
	actions []Action
}

// add joins actions that do the same, as when two findings have one fix.
func (l *actionList) add(action Action) {
	if action.baseTitle == "" {
		action.baseTitle = action.Title
	}
	i := slices.IndexFunc(l.actions, func(a Action) bool { return a.Kind == action.Kind && a.Title == action.Title })
	if i < 0 {
		l.actions = append(l.actions, action)
	} else if action.request != nil || slices.Equal(action.edits, l.actions[i].edits) {
		l.actions[i].Findings = append(l.actions[i].Findings, action.Findings...)
	}
}

// perform works out an action's edits. The title it returns says exactly what will happen.
func perform(ctx context.Context, doc *document, action Action) (outcome *applied, title string, err error) {
	if action.request == nil {
		return &applied{Edits: action.edits}, action.Title, nil
	}
	outcome, err = applyRequest(ctx, doc, *action.request)
	switch {
	case err != nil:
		return nil, "", err
	case len(outcome.Edits) == 0 && len(outcome.Refusals) > 0:
		return nil, "", errors.New(outcome.Refusals[0].Reason)
	case len(outcome.Edits) == 0:
		return nil, "", errors.New("there is nothing to change")
	}
	removed := outcome.Removed
	if step := action.request.Step; step == rewrite.Inline || step == rewrite.Useless && len(removed) == 1 {
		removed = nil
	}
	title = action.baseTitle + sideEffects("adds", outcome.Added, "removes", removed)
	if len(cautions(doc, outcome.Edits)) > 0 {
		title += " (depends on a doubtful reading)"
	}
	return outcome, title, nil
}

// mostNamedInTitle keeps a title on one line of a menu.
const mostNamedInTitle = 3

// manyRules is how many added rules make a result large enough to warn of.
const manyRules = 8

func sideEffects(adds string, added int, removes string, removed []string) string {
	var effects []string
	if added >= manyRules {
		effects = append(effects, fmt.Sprintf("%s %d rules", adds, added))
	}
	if len(removed) > 0 {
		effects = append(effects, removes+" "+listed(removed, mostNamedInTitle))
	}
	if len(effects) == 0 {
		return ""
	}
	return " (" + strings.Join(effects, "; ") + ")"
}
