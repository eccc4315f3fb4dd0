package lsp

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"bnfls/analysis"
)

// drawnAnswer has each tree as lines of text, for an editor whose JSON decoder stops at a deep one.
type drawnAnswer struct {
	analysis.Answer
	Drawings [][]string `json:"drawings,omitempty"`
	// TraceLines has the trace as text, if it is asked for.
	TraceLines []string `json:"trace_lines,omitempty"`
}

// match tries a sentence on a rule, or on the start if that is empty.
func (r *request) match(d *document, argument commandArgument) (any, error) {
	s := d.plain()
	if err := s.Usable(); err != nil {
		return nil, err
	}
	// With a part of the file missing, the answer could be wrong.
	if problems := s.File.Errors; len(problems) > 0 {
		return nil, fmt.Errorf("line %d cannot be read: %s", s.Mapper().LineOf(problems[0].Start)+1, problems[0].Message)
	}
	matcher, err := s.Matcher(argument.Rule)
	if err != nil {
		return nil, err
	}
	m, err := matcher.Match(r.ctx, argument.Text, false)
	if err != nil {
		return nil, err
	}
	answer := drawnAnswer{Answer: m.Answer(!argument.Drawn)}
	if argument.Drawn {
		first, second := m.TwoTrees()
		for _, tree := range []*analysis.Node{first, second} {
			if tree != nil {
				answer.Drawings = append(answer.Drawings, tree.Lines())
			}
		}
	}
	if argument.Trace {
		trace, err := m.Trace()
		if err != nil {
			return nil, err
		}
		answer.TraceLines = trace.Lines()
	}
	return answer, nil
}

// keepExample returns the edit that writes a sentence as an accept or reject comment.
func (r *request) keepExample(d *document, text string, accept bool) (any, error) {
	s := d.plain()
	if err := s.Usable(); err != nil {
		return nil, err
	}
	sentence, verb := strings.TrimSpace(text), "reject "
	if accept {
		verb = "accept "
	}
	if sentence != text && s.File.Grammar.Exact {
		return nil, errors.New("a comment cannot hold the blanks around this sentence")
	}
	return r.addComment(d, verb+cmp.Or(strings.NewReplacer("\r", `\r`, "\n", `\n`).Replace(sentence), "ε"))
}
