// Package pacing chooses the findings to show between one keystroke and the next. Half-typed text
// is full of mistakes that the next key mends, so nothing new appears where the user is typing.
package pacing

import (
	"slices"
	"sort"
	"strings"
	"sync"

	"bnfls/analysis"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// View is what an editor shows for one text.
type View struct {
	Snapshot *analysis.Snapshot
	Findings []analysis.Finding
	// settled is how the text was read at the last pause.
	settled syntax.Notation
}

// Whole shows all the findings of s.
func Whole(s *analysis.Snapshot, findings []analysis.Finding) View {
	return View{s, findings, s.File.Notation}
}

// Next is the view that follows v when an edit has led to s, which has these findings.
func (v View) Next(s *analysis.Snapshot, findings []analysis.Finding) View {
	k, isTyped := keystrokeBetween(v.Snapshot.File.Text, s.File.Text)
	if !isTyped {
		return Whole(s, findings)
	}
	area := ruleAround(s, k.Span)
	typedRules, held := rulesIn(s.File, area), area
	isBroken := slices.ContainsFunc(s.File.Errors, func(p syntax.Problem) bool { return p.Touches(area) })
	// Until the rule can be read again, and in the same notation, a finding anywhere may be false.
	if isBroken || s.File.Notation != v.settled {
		held = analysis.Span{End: len(s.File.Text)}
	}
	shown := v.withoutNew(findings, held)
	if isBroken {
		shown = append(shown, v.kept(k, func(finding analysis.Finding) bool { return isHiddenByTheError(s, finding, typedRules, shown) })...)
	}
	// A key affects the typed rules, and all that lead to them.
	affected := sync.OnceValue(func() []bool { return s.File.Grammar.Uses().Reversed().Reach(typedRules...) })
	// The search waits for a pause, and meanwhile an ambiguity that the key cannot have mended must not blink.
	ambiguities := v.kept(k, func(finding analysis.Finding) bool {
		return finding.Code == analysis.Ambiguous && s.File.Lookup(finding.Rule) != nil && !affected()[s.File.Lookup(finding.Rule).Symbol]
	})
	return View{s, append(shown, ambiguities...), v.settled}
}

// AfterPause shows all findings, and keeps the ambiguities until the search has had its turn.
func (v View) AfterPause(findings []analysis.Finding) View {
	lasting := slices.DeleteFunc(slices.Clone(v.Findings), func(finding analysis.Finding) bool { return finding.Code != analysis.Ambiguous })
	return Whole(v.Snapshot, slices.Concat(findings, lasting))
}

// IsJustBegun holds while a file's first line is too short to be a rule, however long the user pauses.
func IsJustBegun(s *analysis.Snapshot) bool {
	const longestHead = 80
	text := s.File.Text
	return len(s.File.Grammar.Rules) == 0 && len(text) <= longestHead && !strings.ContainsAny(strings.TrimLeft(text, " \t\r\n"), "\r\n")
}

// ruleAround covers the lines of typed, and the definition that they belong to or follow.
func ruleAround(s *analysis.Snapshot, typed analysis.Span) (area analysis.Span) {
	lines, definitions := s.Mapper(), s.File.Definitions
	area.Start, _ = lines.Line(lines.LineOf(typed.Start))
	_, area.End = lines.Line(lines.LineOf(typed.End))
	if i := sort.Search(len(definitions), func(i int) bool { return definitions[i].Start > typed.End }) - 1; i >= 0 {
		area = analysis.Span{Start: min(area.Start, definitions[i].Start), End: max(area.End, definitions[i].End)}
	}
	return area
}

// identity leaves out the place and the message, which change as a rule is typed.
type identity struct {
	code analysis.Code
	rule string
}

// withoutNew drops the findings about area that v does not show yet.
func (v View) withoutNew(findings []analysis.Finding, area analysis.Span) []analysis.Finding {
	shown := map[identity]int{}
	for _, finding := range findings {
		if isAbout(finding, area) {
			shown[identity{finding.Code, finding.Rule}] = 0
		}
	}
	count := func(finding analysis.Finding, change int) {
		if before, matters := shown[identity{finding.Code, finding.Rule}]; matters {
			shown[identity{finding.Code, finding.Rule}] = before + change
		}
	}
	for _, finding := range v.Findings {
		count(finding, 1)
	}
	for _, finding := range findings {
		if !isAbout(finding, area) {
			count(finding, -1)
		}
	}
	return slices.DeleteFunc(slices.Clone(findings), func(finding analysis.Finding) bool {
		if !isAbout(finding, area) {
			return false
		}
		count(finding, -1)
		return shown[identity{finding.Code, finding.Rule}] < 0
	})
}

// isAbout counts an example as being about every rule, wherever its comment stands.
func isAbout(finding analysis.Finding, area analysis.Span) bool {
	return finding.Code == analysis.ExampleFailed || finding.Span.Touches(area) || slices.ContainsFunc(finding.Related, func(r analysis.Related) bool { return r.Span.Touches(area) })
}

// kept are the findings of v that pass the test and that k has not touched, at their new places.
func (v View) kept(k keystroke, test func(analysis.Finding) bool) (findings []analysis.Finding) {
	for _, finding := range v.Findings {
		if span, ok := k.moved(finding.Span); ok && test(finding) {
			finding.Span, finding.Related = span, nil
			findings = append(findings, finding)
		}
	}
	return findings
}

// isHiddenByTheError holds for a finding that is missing only because its rule has, say, an open quote.
func isHiddenByTheError(s *analysis.Snapshot, finding analysis.Finding, broken []grammar.Symbol, shown []analysis.Finding) bool {
	rule := s.File.Lookup(finding.Rule)
	if rule == nil || !slices.Contains(broken, rule.Symbol) || finding.Code == analysis.Syntax || finding.Code == analysis.Ambiguous {
		return false
	}
	return !slices.ContainsFunc(shown, func(other analysis.Finding) bool { return other.Code == finding.Code && other.Rule == finding.Rule })
}

func rulesIn(file *syntax.File, area analysis.Span) (rules []grammar.Symbol) {
	for i := range file.Definitions {
		if d := &file.Definitions[i]; d.Touches(area) {
			rules = append(rules, d.Symbol)
		}
	}
	return rules
}
