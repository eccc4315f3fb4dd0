package analysis

import (
	"errors"
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

// This file turns a request into one for the engine, or says why there is to be none.

func (s *document) checkRequest(request Request) (symbol, error) {
	i := slices.IndexFunc(steps, func(info StepInfo) bool { return info.Step == request.Step })
	switch {
	case i < 0 && request.selection.IsZero():
		return grammar.None, fmt.Errorf("there is no step %q", request.Step)
	case s.File.Limit != nil:
		return grammar.None, errors.New(s.File.Limit.Message)
	case request.Rule != "":
		return s.ruleNamed(request.Rule)
	case i < 0 || steps[i].Title == "":
		return grammar.None, fmt.Errorf("the step %s needs a rule", request.Step)
	}
	return grammar.None, nil
}

// withheld says why a step is not to be tried on this file at all.
func (s *document) withheld(step rewrite.Step) string {
	switch {
	case s.File.Foreign != nil:
		return s.File.Foreign.Message
	case s.File.Notation.IsOrdered():
		return orderedChoiceReason
	case isAmbiguityRepair(step) && toolOf(s).WhyUnambiguous() != "":
		return toolOf(s).WhyUnambiguous()
	case step == rewrite.Useless && len(s.File.Errors) > 0:
		return "the file has a syntax error, and the text that cannot be read may use any rule"
	}
	return ""
}

// unwritable refuses a request for repetitions in a notation that has none.
func (s *document) unwritable(request Request) string {
	if forms := s.File.Forms(); s.asksForRepetition(request) && !forms.CanRepeat && !forms.Repeat {
		return "this notation cannot write a repetition"
	}
	return ""
}

func (s *document) asksForRepetition(request Request) bool {
	takesStyle := request.Step == rewrite.LL1 || slices.Contains(recursionSteps, request.Step)
	return request.Step == rewrite.Repetition || takesStyle && s.style(request.Style) == rewrite.StyleRepeat
}

// style is the one asked for, else the one set, else the one that suits the file.
func (s *document) style(asked rewrite.Style) rewrite.Style {
	switch {
	case asked != "":
		return asked
	case s.Settings.Style != "" && (s.Settings.Style != rewrite.StyleRepeat || s.File.Forms().CanRepeat):
		return s.Settings.Style
	case s.File.Forms().Repeat:
		return rewrite.StyleRepeat
	}
	return rewrite.StyleTail
}

func (s *document) engineRequest(request Request, rule symbol) rewrite.Request {
	forms := s.File.Forms()
	r := rewrite.Request{
		Step: request.Step, Rule: rule, Selection: request.selection, Style: s.style(request.Style), Method: request.Method,
		DropEmpty: request.DropEmpty, Explain: request.Explain, KeepStart: s.File.NeedsRootStart(), KeepDirect: s.keepsDirect(request),
		Orders: s.directives.orders,
		Forms:  rewrite.Forms{Group: forms.Group, Option: forms.Option, Plus: forms.Plus},
	}
	if r.Step == rewrite.Useless {
		r.Protected = s.protected()
	}
	r.NoEmptyRounds = s.File.RepeatsNothing(Span{End: len(s.File.Text)})
	if request.on != nil {
		r.On = *request.on
	}
	if r.Method == "" {
		r.Method = s.Settings.Method
	}
	// Asking for a repetition is asking for EBNF, even in a file that has none yet.
	if s.asksForRepetition(request) {
		r.Forms.Group = r.Forms.Group || forms.CanGroup
	}
	return r
}

var recursionSteps = []rewrite.Step{rewrite.DirectLeftRecursion, rewrite.LeftRecursion, rewrite.TopDown}
