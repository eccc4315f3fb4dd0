package steps

import (
	"errors"
	"fmt"
	"slices"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// This file turns a request into one for the engine, or says why there is to be none.

// Check returns the rule that a request names, or None for the whole file. It fails for one that makes no sense.
func Check(doc *document.Document, request Request) (grammar.Symbol, error) {
	record := rewrite.RecordOf(request.Step)
	switch {
	case record.Doc == "" && request.selection.IsZero():
		return grammar.None, fmt.Errorf("there is no step %q", request.Step)
	case doc.File.Limit != nil:
		return grammar.None, errors.New(doc.File.Limit.Message)
	case request.Rule != "":
		return doc.RuleNamed(request.Rule)
	case record.Title == "":
		return grammar.None, fmt.Errorf("the step %s needs a rule", request.Step)
	}
	return grammar.None, nil
}

// Withheld says why a step is not to be tried on this file at all.
func Withheld(doc *document.Document, step rewrite.Step) string {
	switch {
	case doc.File.Foreign != nil:
		return doc.File.Foreign.Message
	case doc.File.Notation.IsOrdered():
		return orderedChoiceReason
	case rewrite.RecordOf(step).Settles != "" && tool.Of(doc).WhyUnambiguous() != "":
		return tool.Of(doc).WhyUnambiguous()
	case step == rewrite.Useless && len(doc.File.Errors) > 0:
		return "the file has a syntax error, and the text that cannot be read may use any rule"
	}
	return ""
}

// Unwritable refuses a request for repetitions in a notation that has none.
func Unwritable(doc *document.Document, request Request) string {
	if forms := doc.File.Forms(); asksForRepetition(doc, request) && !forms.CanRepeat && !forms.Repeat {
		return "this notation cannot write a repetition"
	}
	return ""
}

func asksForRepetition(doc *document.Document, request Request) bool {
	return request.Step == rewrite.Repetition || RemovesRecursion(request.Step) && StyleFor(doc, request.Style) == rewrite.StyleRepeat
}

// StyleFor is the one asked for, else the one set, else the one that suits the file.
func StyleFor(doc *document.Document, asked rewrite.Style) rewrite.Style {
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

// EngineRequest fills in what the document and its settings add to a request.
func EngineRequest(doc *document.Document, request Request, rule grammar.Symbol) rewrite.Request {
	forms := doc.File.Forms()
	r := rewrite.Request{
		Step: request.Step, Rule: rule, Selection: request.selection, Style: StyleFor(doc, request.Style), Method: request.Method,
		DropEmpty: request.DropEmpty, Explain: request.Explain, KeepStart: doc.File.NeedsRootStart(), KeepDirect: KeepsDirect(doc, request),
		Variables: doc.Order(), Orders: doc.Directives.Orders, Ordered: tool.Of(doc).WhyUnambiguous() != "",
		Forms: rewrite.Forms{Group: forms.Group, Option: forms.Option, Plus: forms.Plus},
	}
	if record := rewrite.RecordOf(r.Step); record.Lookahead > 0 || record.Settles != "" {
		r.Tokens = doc.Tokens()
	}
	if r.Ordered && !r.KeepDirect && RemovesRecursion(r.Step) {
		r.Thawed = tool.FrozenByAssociativity(doc)
	}
	r.IsUnfinished = slices.ContainsFunc(doc.File.Definitions, func(d syntax.Definition) bool { return d.Broken || d.End == d.Sign.End })
	if r.Step == rewrite.Useless {
		r.Protected = doc.Protected()
	}
	r.NoEmptyRounds = doc.File.RepeatsNothing(syntax.Span{End: len(doc.File.Text)})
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

// RemovesRecursion holds for the steps that take a style.
func RemovesRecursion(step rewrite.Step) bool {
	return rewrite.RecordOf(step).Does(rewrite.DirectLeftRecursion)
}

// WithSelection names the items that the step extract is to take. Request is released by an alias,
// and so has no exported field for them.
func WithSelection(request Request, selection syntax.Span) *Request {
	request.selection = selection
	return &request
}

// WithConflict confines the step ll1 to the conflict on some lookaheads.
func WithConflict(request Request, on *ll1.Set) *Request {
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
	// ShowsRest lets ll1 set the target ll1 in a file that has chosen none, if it leaves conflicts. They then stay findings.
	ShowsRest bool

	selection syntax.Span
	// on confines the step ll1 to one conflict of the rule.
	on *ll1.Set
}

const orderedChoiceReason = "this grammar takes the first alternative that matches, so a rewrite could change what it accepts"

// KeepsDirect reports whether left recursion is to become direct, where the target needs no more.
// Asking for a style or a method is asking for its removal.
func KeepsDirect(doc *document.Document, request Request) bool {
	return tool.TargetOf(doc).TakesDirectRecursion && request.Step == rewrite.LeftRecursion && request.Style == "" && request.Method == ""
}
