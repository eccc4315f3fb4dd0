package lsp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

// match tries a sentence on a rule, or on the start if that is empty.
func (r *request) match(d *document, text, rule string) (any, error) {
	s := d.plain()
	if err := s.Usable(); err != nil {
		return nil, err
	}
	// With a part of the file missing, the answer could be wrong.
	if problems := s.File.Errors; len(problems) > 0 {
		return nil, fmt.Errorf("line %d cannot be read: %s", s.Mapper().LineOf(problems[0].Start)+1, problems[0].Message)
	}
	matcher, err := s.Matcher(rule)
	if err != nil {
		return nil, err
	}
	m, err := matcher.Match(r.ctx, text, false)
	if err != nil {
		return nil, err
	}
	return m.Answer(true), nil
}

// keepExample returns the edit that writes a sentence as an accept or reject comment.
func keepExample(d *document, text string, accept bool) (any, error) {
	s := d.plain()
	if err := s.Usable(); err != nil {
		return nil, err
	}
	sentence, directive := strings.TrimSpace(text), "reject "
	if accept {
		directive = "accept "
	}
	if directive += sentence; sentence == "" {
		directive += "ε"
	}
	isKept := func(kept syntax.Directive) bool { return kept.Text == directive }
	edits := []analysis.Edit{}
	if !slices.ContainsFunc(s.File.Directives, isKept) {
		edits = append(edits, s.File.AddDirective(directive))
	}
	after := analysis.New(syntax.ApplyEdits(d.text, edits), s.Settings)
	if !slices.ContainsFunc(after.File.Directives, isKept) || len(after.File.Errors) > len(s.File.Errors) || sentence != text && s.File.Grammar.Exact {
		return nil, errors.New("a comment of this file cannot hold this sentence")
	}
	return overrideResult{d.version, d.textEdits(edits)}, nil
}
