package analysis

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// This file keeps fixes and rewrites to what the file's own tool takes.

// keepsDirect reports whether left recursion is to become direct, which is all that ANTLR needs.
// Asking for a style or a method is asking for its removal.
func (s *document) keepsDirect(request Request) bool {
	return s.Settings.Target == targetANTLR && request.Step == rewrite.LeftRecursion && request.Style == "" && request.Method == ""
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
	if rule := after.collidingOptions(s); rule != grammar.None {
		return "two options of " + after.spell(rule) + " could match the same items, which Lark rejects where one is written [ ]"
	}
	switch {
	case s.File.Target() == targetANTLR && after.rejectedByANTLR() > s.rejectedByANTLR():
		return "the result would have left recursion or an empty repetition that ANTLR rejects"
	case s.g.Expect != nil && s.meetsExpectation() && !after.meetsExpectation():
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
	sections := slices.IndexFunc(l.File.Tokens, func(t syntax.Token) bool { return l.File.Source(t.Span) == "%%" })
	if sections >= 0 {
		at := l.File.Tokens[sections].Start
		newline := "\n"
		if strings.HasSuffix(l.File.Text[:at], "\r\n") {
			newline = "\r\n"
		}
		offer("Declare "+name+" with %token", Edit{Span: Span{Start: at, End: at}, Text: "%token " + name + newline})
	}
	if l.isANTLR("parser") && startsWithCapital(name) || l.isANTLR("lexer") && !startsWithCapital(name) {
		return
	}
	// In these formats the kind of quote has a meaning, so the file's habit does not decide.
	rule := l.File.AddRule(d, name)
	switch {
	case sections >= 0:
		rule.Text = strings.Replace(rule.Text, `'TODO'`, `"TODO"`, 1)
	case l.File.Target() == targetANTLR:
		rule.Text = strings.Replace(rule.Text, `"TODO"`, `'TODO'`, 1)
	}
	offer("Create the rule "+name, rule)
}
