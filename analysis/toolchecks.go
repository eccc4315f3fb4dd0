package analysis

import (
	"slices"

	"bnfls/engine/rewrite"
)

// keepsDirect reports whether left recursion is to become direct, where the target needs no more.
// Asking for a style or a method is asking for its removal.
func (s *document) keepsDirect(request Request) bool {
	return targetOf(s).TakesDirectRecursion && request.Step == rewrite.LeftRecursion && request.Style == "" && request.Method == ""
}

// toolObjection says why the file's own tool would reject the result of a rewrite, if it would.
func (s *document) toolObjection(after *document) string {
	if !s.File.DefinesEveryName() {
		return ""
	}
	if !s.File.Forms().CanRepeat && after.File.Notation != s.File.Notation {
		return "this format has no groups, options or repetitions"
	}
	for _, rule := range s.g.Rules {
		if left, isNamed := after.File.Named(s.g.Symbols[rule.Symbol].Name); isNamed && after.g.Rule(left) == nil && !after.firstUse(left).IsZero() {
			return "a declaration names " + s.spell(rule.Symbol) + ", which would have no rule; take it out there first"
		}
	}
	if reason := s.importObjection(after); reason != "" {
		return reason
	}
	if reason := toolOf(s).Objection(s, after); reason != "" {
		return reason
	}
	if s.g.Expect != nil && s.meetsExpectation() && !after.meetsExpectation() {
		return "the result would have other conflicts than %expect declares"
	}
	return ""
}

// importObjection guards the names that this grammar shares with those it imports.
func (s *document) importObjection(after *document) string {
	for _, other := range s.readImports().siblings {
		for i, info := range other.g.Symbols {
			if shared, ok := other.File.Named(info.Name); !ok || shared != symbol(i) || !other.offers(shared) {
				continue
			}
			if (s.File.Lookup(info.Name) == nil) != (after.File.Lookup(info.Name) == nil) {
				return "it would add or remove the rule " + info.Name + ", a name that " + other.fileName + " has too"
			}
		}
	}
	return ""
}

func (s *document) rejectedByANTLR() int {
	count := len(s.emptyLoops())
	for _, members := range s.leftCorners().all {
		if !s.takesRecursion(members) {
			count++
		}
	}
	return count
}

func (s *document) meetsExpectation() bool {
	checked := newDocument(s.File, Settings{})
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
