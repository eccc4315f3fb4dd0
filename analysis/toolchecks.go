package analysis

import (
	"slices"

	"bnfls/engine/rewrite"
)

// keepsDirect reports whether left recursion is to become direct, where the target needs no more.
// Asking for a style or a method is asking for its removal.
func keepsDirect(doc *document, request Request) bool {
	return targetOf(doc).TakesDirectRecursion && request.Step == rewrite.LeftRecursion && request.Style == "" && request.Method == ""
}

// toolObjection says why the file's own tool would reject the result of a rewrite, if it would.
func toolObjection(doc *document, after *document) string {
	if !doc.File.DefinesEveryName() {
		return ""
	}
	if !doc.File.Forms().CanRepeat && after.File.Notation != doc.File.Notation {
		return "this format has no groups, options or repetitions"
	}
	for _, rule := range doc.g.Rules {
		if left, isNamed := after.File.Named(doc.g.Symbols[rule.Symbol].Name); isNamed && after.g.Rule(left) == nil && !after.firstUse(left).IsZero() {
			return "a declaration names " + doc.spell(rule.Symbol) + ", which would have no rule; take it out there first"
		}
	}
	if reason := importObjection(doc, after); reason != "" {
		return reason
	}
	if reason := toolOf(doc).Objection(doc, after); reason != "" {
		return reason
	}
	if doc.g.Expect != nil && meetsExpectation(doc) && !meetsExpectation(after) {
		return "the result would have other conflicts than %expect declares"
	}
	return ""
}

// importObjection guards the names that this grammar shares with those it imports.
func importObjection(doc *document, after *document) string {
	for _, other := range readImports(doc).siblings {
		for i, info := range other.g.Symbols {
			if shared, ok := other.File.Named(info.Name); !ok || shared != symbol(i) || !other.offers(shared) {
				continue
			}
			if (doc.File.Lookup(info.Name) == nil) != (after.File.Lookup(info.Name) == nil) {
				return "it would add or remove the rule " + info.Name + ", a name that " + other.fileName + " has too"
			}
		}
	}
	return ""
}

func countRejected(doc *document) int {
	count := len(emptyLoops(doc))
	for _, members := range doc.leftCorners().all {
		if !takesRecursion(doc, members) {
			count++
		}
	}
	return count
}

func meetsExpectation(doc *document) bool {
	checked := newDocument(doc.File, Settings{})
	checked.Settings = Settings{Target: TargetLALR1}
	found, _ := find(checked, newPredictor(checked))
	return !slices.ContainsFunc(found, func(f Finding) bool { return f.Code == LRConflict })
}

// addStrictFixes offers to define a name in a format where a `bnfls:` comment would not satisfy the tool.
func (l *actionList) addStrictFixes(finding Finding, offer func(title string, edits ...Edit)) {
	name, d := finding.Rule, l.File.DefinitionAt(finding.Span.Start)
	if _, err := l.File.CheckName(name); err != nil || d == nil || d.Broken {
		return
	}
	for _, fix := range toolOf(l.document).Define(l.document, d, name) {
		offer(fix.Title, fix.Edits...)
	}
}
