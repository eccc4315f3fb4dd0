package analysis

import (
	"errors"
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
)

// This file turns a request into one for the engine, or says why there is to be none.

// checkRequest returns the rule that a request names, or None for the whole file. It fails for one that makes no sense.
func checkRequest(doc *document, request Request) (symbol, error) {
	i := slices.IndexFunc(stepTable, func(info StepInfo) bool { return info.Step == request.Step })
	switch {
	case i < 0 && request.selection.IsZero():
		return grammar.None, fmt.Errorf("there is no step %q", request.Step)
	case doc.File.Limit != nil:
		return grammar.None, errors.New(doc.File.Limit.Message)
	case request.Rule != "":
		return doc.ruleNamed(request.Rule)
	case i < 0 || stepTable[i].Title == "":
		return grammar.None, fmt.Errorf("the step %s needs a rule", request.Step)
	}
	return grammar.None, nil
}

// withheld says why a step is not to be tried on this file at all.
func withheld(doc *document, step rewrite.Step) string {
	switch {
	case doc.File.Foreign != nil:
		return doc.File.Foreign.Message
	case doc.File.Notation.IsOrdered():
		return orderedChoiceReason
	case isAmbiguityRepair(step) && toolOf(doc).WhyUnambiguous() != "":
		return toolOf(doc).WhyUnambiguous()
	case step == rewrite.Useless && len(doc.File.Errors) > 0:
		return "the file has a syntax error, and the text that cannot be read may use any rule"
	}
	return ""
}

// unwritable refuses a request for repetitions in a notation that has none.
func unwritable(doc *document, request Request) string {
	if forms := doc.File.Forms(); asksForRepetition(doc, request) && !forms.CanRepeat && !forms.Repeat {
		return "this notation cannot write a repetition"
	}
	return ""
}

func asksForRepetition(doc *document, request Request) bool {
	takesStyle := request.Step == rewrite.LL1 || slices.Contains(recursionSteps, request.Step)
	return request.Step == rewrite.Repetition || takesStyle && styleFor(doc, request.Style) == rewrite.StyleRepeat
}

// styleFor is the one asked for, else the one set, else the one that suits the file.
func styleFor(doc *document, asked rewrite.Style) rewrite.Style {
	switch {
	case asked != "":
		return asked
	case doc.Settings.Style != "" && (doc.Settings.Style != rewrite.StyleRepeat || doc.File.Forms().CanRepeat):
		return doc.Settings.Style
	case doc.File.Forms().Repeat:
		return rewrite.StyleRepeat
	}
	return rewrite.StyleTail
}

// engineRequest fills in what the document and its settings add to a request.
func engineRequest(doc *document, request Request, rule symbol) rewrite.Request {
	forms := doc.File.Forms()
	r := rewrite.Request{
		Step: request.Step, Rule: rule, Selection: request.selection, Style: styleFor(doc, request.Style), Method: request.Method,
		DropEmpty: request.DropEmpty, Explain: request.Explain, KeepStart: doc.File.NeedsRootStart(), KeepDirect: keepsDirect(doc, request),
		Orders: doc.directives.orders,
		Forms:  rewrite.Forms{Group: forms.Group, Option: forms.Option, Plus: forms.Plus},
	}
	if r.Step == rewrite.Useless {
		r.Protected = doc.protected()
	}
	r.NoEmptyRounds = doc.File.RepeatsNothing(Span{End: len(doc.File.Text)})
	if request.on != nil {
		r.On = *request.on
	}
	if r.Method == "" {
		r.Method = doc.Settings.Method
	}
	// Asking for a repetition is asking for EBNF, even in a file that has none yet.
	if asksForRepetition(doc, request) {
		r.Forms.Group = r.Forms.Group || forms.CanGroup
	}
	return r
}

// recursionSteps are the steps that remove left recursion, and so take a style.
var recursionSteps = []rewrite.Step{rewrite.DirectLeftRecursion, rewrite.LeftRecursion, rewrite.TopDown}

// withSelection names the items that the step extract is to take. Request is released by an alias,
// and so has no exported field for them.
func withSelection(request Request, selection Span) *Request {
	request.selection = selection
	return &request
}

// withConflict confines the step ll1 to the conflict on some lookaheads.
func withConflict(request Request, on *ll1.Set) *Request {
	request.on = on
	return &request
}

// Request asks for one rewrite.
type Request struct {
	Step rewrite.Step
	// Rule is empty for the whole file.
	Rule string
	// Style and Method are empty for those of the settings.
	Style     rewrite.Style
	Method    rewrite.Method
	DropEmpty bool
	Explain   bool

	selection Span
	// on confines the step ll1 to one conflict of the rule.
	on *ll1.Set
}

const orderedChoiceReason = "this grammar takes the first alternative that matches, so a rewrite could change what it accepts"

// keepsDirect reports whether left recursion is to become direct, where the target needs no more.
// Asking for a style or a method is asking for its removal.
func keepsDirect(doc *document, request Request) bool {
	return targetOf(doc).TakesDirectRecursion && request.Step == rewrite.LeftRecursion && request.Style == "" && request.Method == ""
}
