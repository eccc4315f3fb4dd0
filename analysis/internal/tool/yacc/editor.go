// Package yacc edits the declarations and actions of a file for Bison or another yacc.
package yacc

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Editor is a body.Editor and a body.Declarer. It is not for concurrent use.
type Editor struct {
	*document.Document
	// tags has the <type> of each symbol that has one.
	tags map[grammar.Symbol]string
	// effects marks the rules in whose phrases an action with an effect can run, once it is needed.
	effects []bool
}

// NewEditor needs a document that was read as Bison's.
func NewEditor(doc *document.Document) *Editor {
	e := &Editor{Document: doc, tags: map[grammar.Symbol]string{}}
	for _, operand := range doc.File.OperandsOf() {
		if !operand.Type.IsZero() {
			e.tags[operand.Symbol] = doc.File.Source(operand.Type)
		}
	}
	return e
}

// statements lists those that start with one of the keywords.
func (e *Editor) statements(keywords ...string) []syntax.Statement {
	return slices.DeleteFunc(slices.Clone(e.File.Statements), func(s syntax.Statement) bool { return !slices.Contains(keywords, s.Keyword) })
}

func (e *Editor) declares(keywords ...string) bool { return len(e.statements(keywords...)) > 0 }

// CodeName is action.
func (*Editor) CodeName() string { return "action" }

// Empty is %empty only in a file that has it, since other yaccs do not.
func (e *Editor) Empty() string {
	if slices.ContainsFunc(e.File.Tokens, func(t syntax.Token) bool { return t.Kind == syntax.Empty }) {
		return "%empty"
	}
	return "/* empty */"
}

// Read takes symbols, actions and %prec. The error leaves the actions in the body.
func (e *Editor) Read(rule grammar.Symbol, alt *grammar.Alt) (b body.Body, err error) {
	b.Rule = rule
	items, end, beforeEmpty := alt.Items, alt.Span.Start, ""
	tokens := slices.DeleteFunc(slices.Clone(e.File.TokensIn(alt.Span)), func(t syntax.Token) bool { return t.Kind == syntax.Comment })
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		part := body.Part{Lead: e.File.Text[end:t.Start], Text: e.File.Source(t.Span)}
		switch {
		case len(items) > 0 && items[0].Span == t.Span:
			part.Item, items = items[0], items[1:]
			b.Parts = append(b.Parts, part)
		case part.Text[0] == '{':
			part.IsCode = true
			b.Parts = append(b.Parts, part)
		case part.Text == "%prec" && i+1 < len(tokens):
			i++
			b.Mark = body.Part{Lead: part.Lead, Text: e.File.Text[t.Start:tokens[i].End]}
		case t.Kind == syntax.Empty:
			beforeEmpty = part.Lead
		default:
			err = fmt.Errorf("%s has named references or annotations that cannot be moved", e.Production(rule, alt.Span))
		}
		end = tokens[i].End
	}
	if last := len(b.Parts) - 1; last >= 0 && b.Parts[last].IsCode {
		b.Code, b.Parts = b.Parts[last], b.Parts[:last]
	}
	return withComments(b, len(b.Parts), beforeEmpty), err
}

// withComments keeps the comments in the lead of something that is dropped. They go before the part
// at, or before whatever follows the parts. They never end the body, where a // would hide the next bar.
func withComments(b body.Body, at int, lead string) body.Body {
	if !hasComments(lead) {
		return b
	}
	b.Parts = slices.Clone(b.Parts)
	var next *body.Part
	switch {
	case at < len(b.Parts):
		next = &b.Parts[at]
	case b.Mark.Text != "":
		next = &b.Mark
	case b.Code.Text != "":
		next = &b.Code
	case len(b.Parts) > 0:
		next = &b.Parts[len(b.Parts)-1]
	default:
		b.Code = body.Part{Text: "{ }", IsCode: true}
		next = &b.Code
	}
	if hasComments(next.Lead) {
		lead += strings.TrimLeft(next.Lead, " \t")
	}
	next.Lead = lead
	return b
}

func hasComments(lead string) bool { return strings.TrimSpace(lead) != "" }

// Forget removes a %type that names nothing else.
func (e *Editor) Forget(rule grammar.Symbol) (edits []syntax.Edit) {
	for _, s := range e.statements("%type", "%nterm") {
		i := slices.IndexFunc(s.Operands, func(operand syntax.Operand) bool { return operand.Symbol == rule })
		if i < 0 {
			continue
		}
		span, tag := s.Operands[i].Span, s.Operands[i].Type
		sharesTag := func(other syntax.Operand) bool { return other.Type == tag && other != s.Operands[i] }
		if !tag.IsZero() && !slices.ContainsFunc(s.Operands, sharesTag) {
			span.Start = tag.Start
		}
		if len(s.Operands) == 1 {
			span = s.Span
			if rest := e.File.Text[span.End:]; strings.HasPrefix(strings.TrimLeft(rest, " \t"), ";") {
				span.End += strings.IndexByte(rest, ';') + 1
			}
		}
		edits = append(edits, body.Deletion(e.File.Text, span))
	}
	return edits
}
