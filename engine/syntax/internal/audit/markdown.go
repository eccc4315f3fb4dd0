package audit

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// LeftOut adds a suspect for the rules that a Markdown text has outside the fences that are read. It
// takes the code spans and lines of code there, and the lines of prose.
func LeftOut(f *parse.File, code, prose []scan.Span) {
	a, host := newAuditor(f), scan.Source(f.Host)
	s := parse.Suspect{Message: "this looks like a rule, but is left out, since it stands in no grammar fence"}
	for i, at := range slices.Concat(code, prose) {
		line := host[at.Start:min(at.End, at.Start+scan.LineReach)]
		at = scan.Span{Start: host.Blanks(at.Start), End: at.Start + len(strings.TrimRightFunc(string(line), scan.IsBlank))}
		// A colon or an equals sign is too common in prose.
		if len(f.Dialect.Sign) == 1 && (i >= len(code) || !strings.Contains(string(line), "|")) || !strings.Contains(string(line), f.Dialect.Sign) {
			continue
		}
		name := a.missingRuleIn(string(line))
		if name == grammar.None && (i >= len(code) || !a.isNewRule(line)) || slices.ContainsFunc(s.Places, at.Contains) {
			continue
		}
		if s.Places = append(s.Places, at); name != grammar.None {
			s.Rules = append(s.Rules, name)
		}
		if len(s.Places) == mostLeftOut {
			break
		}
	}
	if slices.SortFunc(s.Places, func(x, y scan.Span) int { return x.Start - y.Start }); len(s.Places) > 0 {
		a.record(s)
	}
}

const mostLeftOut = 256

// isNewRule holds for a line that defines a name that the grammar lacks, in terms of its rules.
func (a *auditor) isNewRule(line scan.Source) bool {
	h, ok := a.Names.Marks.HeadAt(line, line.Blanks(0))
	if !ok || line.In(h.Sign) != a.Dialect.Sign || h.Words > 1 || a.Lookup(line.In(h.Name)) != nil {
		return false
	}
	c := a.contentOf(line[h.Sign.End:])
	return len(c.rules) > 0 && c.words < len(c.rules)+c.strings
}

// Sketches turns each syntax error in a rule with three dots into a suspect. A document may abbreviate
// a rule in a way that its tool would not take.
func Sketches(f *parse.File) {
	s := parse.Suspect{Message: "this rule is abbreviated with `...`, so it is not read"}
	f.Errors = slices.DeleteFunc(f.Errors, func(p parse.Problem) bool {
		isSketch := scan.Source(f.Text).At(p.Start) == '.' && strings.Contains(f.Text[max(0, p.Start-2):min(len(f.Text), p.Start+3)], "...")
		if isSketch {
			s.Places = append(s.Places, p.Span)
		}
		return isSketch
	})
	if len(s.Places) > 0 && len(f.Definitions) > 0 {
		newAuditor(f).record(s)
	}
}
