// Package actions lists the changes on offer at a place in a document, and carries them out as text edits.
package actions

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/gate"
	"bnfls/analysis/internal/steps"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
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
	Findings []findings.Finding
	// Obstacle says why the action would be refused. Such an action is only for showing.
	Obstacle string

	request *steps.Request
	edits   []syntax.Edit
	// baseTitle is the title without its forecast.
	baseTitle string
}

// List lists what can be done at span in a usable document, whose findings are found. With the
// cursor anywhere in a definition, the fixes of the whole definition are offered.
func List(doc *document.Document, p *rewrite.Predictor, found []findings.Finding, span syntax.Span) []Action {
	l := &actionList{Document: doc, predictor: p, found: found}
	d := definitionNear(doc, span)
	nearby := findingsAt(found, span, d)
	// The repair of a conflict is a smaller edit than the rewrite of the ambiguity behind it.
	for _, isRepair := range []bool{true, false} {
		for _, finding := range nearby {
			if hasRepair(finding) == isRepair {
				l.addFixes(finding)
			}
		}
	}
	slices.SortStableFunc(l.actions, func(a, b Action) int { return strings.Compare(a.Kind, b.Kind) }) // quick fixes come first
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
func definitionNear(doc *document.Document, span syntax.Span) *syntax.Definition {
	rest := doc.File.Text[span.Start:]
	if d := doc.File.DefinitionAt(span.Start + len(rest) - len(strings.TrimLeft(rest, " \t"))); d != nil {
		return d
	}
	definitions := doc.File.Definitions
	i := sort.Search(len(definitions), func(i int) bool { return definitions[i].Start > span.Start }) - 1
	if i >= 0 && doc.Mapper().LineOf(definitions[i].End) == doc.Mapper().LineOf(span.Start) {
		return &definitions[i]
	}
	return nil
}

// findingsAt puts the findings that touch span before the others of d, and the serious ones first.
func findingsAt(all []findings.Finding, span syntax.Span, d *syntax.Definition) []findings.Finding {
	const most = 24
	wide := span
	if d != nil {
		wide = syntax.Span{Start: min(span.Start, d.Start), End: max(span.End, d.End)}
	}
	var touching, near []findings.Finding
	end := sort.Search(len(all), func(i int) bool { return all[i].Span.Start > wide.End })
	for _, finding := range all[:end] {
		if finding.Span.Touches(span) && len(touching) < most {
			touching = append(touching, finding)
		} else if d != nil && d.Contains(finding.Span) && len(near) < most {
			near = append(near, finding)
		}
	}
	bySeverity := func(a, b findings.Finding) int { return int(a.Severity - b.Severity) }
	slices.SortStableFunc(touching, bySeverity)
	slices.SortStableFunc(near, bySeverity)
	return append(touching, near...)
}

// actionList gathers the actions at one place.
type actionList struct {
	*document.Document
	predictor *rewrite.Predictor
	// found is all the findings of the document.
	found   []findings.Finding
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

// Perform works out an action's edits. The title it returns says exactly what will happen.
func Perform(ctx context.Context, doc *document.Document, action Action) (outcome *Outcome, title string, err error) {
	if action.request == nil {
		passed, err := gate.Edits(ctx, doc, action.edits, gate.Correction)
		if err != nil {
			return nil, "", err
		}
		return &Outcome{Edits: passed.Edits, After: passed.After}, action.Title, nil
	}
	outcome, err = Rewrite(ctx, doc, *action.request)
	switch {
	case err != nil:
		return nil, "", err
	case len(outcome.Edits) == 0 && len(outcome.Refusals) > 0:
		return nil, "", errors.New(outcome.Refusals[0].Reason)
	case len(outcome.Edits) == 0:
		return nil, "", errors.New("there is nothing to change")
	}
	var removed []string
	for _, name := range outcome.Removed {
		removed = append(removed, grammar.SetOff(name))
	}
	if step := action.request.Step; step == rewrite.Inline || step == rewrite.Useless && len(removed) == 1 {
		removed = nil
	}
	title = action.baseTitle + sideEffects("adds", outcome.Added, "removes", removed)
	if steps.KeepsDirect(doc, *action.request) {
		if note := tool.Of(doc).OnGeneratedCode(doc, outcome.After); note != "" {
			title += " (" + note + ")"
		}
	}
	if len(document.Cautions(doc, outcome.Edits)) > 0 {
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
		effects = append(effects, removes+" "+document.Listed(removed, mostNamedInTitle))
	}
	if len(effects) == 0 {
		return ""
	}
	return " (" + strings.Join(effects, "; ") + ")"
}
