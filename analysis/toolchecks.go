package analysis

import "slices"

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

func meetsExpectation(doc *document) bool {
	checked := newDocument(doc.File, Settings{})
	checked.Settings = Settings{Target: TargetLALR1}
	found, _ := find(checked, newPredictor(checked))
	return !slices.ContainsFunc(found, func(f Finding) bool { return f.Code == LRConflict })
}
