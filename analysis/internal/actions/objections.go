package actions

import (
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/steps"
	"bnfls/analysis/internal/tool"
)

// toolObjection says why the file's own tool would reject the result of a rewrite, if it would.
func toolObjection(doc *document.Document, after *document.Document) string {
	if !doc.File.DefinesEveryName() {
		return ""
	}
	if !doc.File.Forms().CanRepeat && after.File.Notation != doc.File.Notation {
		return "this format has no groups, options or repetitions"
	}
	for _, rule := range doc.Grammar.Rules {
		if left, isNamed := after.File.Named(doc.Grammar.Symbols[rule.Symbol].Name); isNamed && after.Grammar.Rule(left) == nil && !after.FirstUse(left).IsZero() {
			return "a declaration names " + doc.Spell(rule.Symbol) + ", which would have no rule; take it out there first"
		}
	}
	if reason := tool.ImportObjection(doc, after); reason != "" {
		return reason
	}
	if reason := tool.Of(doc).Objection(doc, after); reason != "" {
		return reason
	}
	if doc.Grammar.Expect != nil && meetsExpectation(doc) && !meetsExpectation(after) {
		return "the result would have other conflicts than %expect declares"
	}
	return ""
}

func meetsExpectation(doc *document.Document) bool {
	checked := document.New(doc.File, document.Settings{})
	checked.Settings = document.Settings{Target: document.TargetLALR1}
	found, _ := findings.Find(checked, steps.NewPredictor(checked))
	return !slices.ContainsFunc(found, func(f findings.Finding) bool { return f.Code == codes.LRConflict })
}
