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
	declarations []declaration
	// tags has the <type> of each symbol that has one.
	tags map[grammar.Symbol]string
	// effects marks the rules in whose phrases an action with an effect can run, once it is needed.
	effects []bool
}

// declaration is a % word and the tokens after it, without comments.
type declaration struct {
	name   string
	tokens []syntax.Token
}

// NewEditor reads the declarations.
func NewEditor(doc *document.Document) *Editor {
	e := &Editor{Document: doc, tags: map[grammar.Symbol]string{}}
	tag, isOpen := "", false
	for _, t := range doc.File.Tokens {
		text := doc.File.Source(t.Span)
		switch d := doc.File.DefinitionAt(t.Start); {
		case t.Kind == syntax.Comment:
		case d != nil && t.Start < d.End || text == ";":
			isOpen = false
		case text[0] == '%':
			e.declarations, tag, isOpen = append(e.declarations, declaration{text, []syntax.Token{t}}), "", true
		case isOpen:
			last := &e.declarations[len(e.declarations)-1]
			if last.tokens = append(last.tokens, t); text[0] == '<' {
				tag = text
			} else if t.Symbol != grammar.None && tag != "" && last.name != "%destructor" && last.name != "%printer" {
				e.tags[t.Symbol] = tag
			}
		}
	}
	return e
}

func (e *Editor) declares(names ...string) bool {
	return slices.ContainsFunc(e.declarations, func(d declaration) bool { return slices.Contains(names, d.name) })
}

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
	items, end := alt.Items, alt.Span.Start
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
		case t.Kind != syntax.Empty:
			err = fmt.Errorf("%s has named references or annotations that cannot be moved", e.Production(rule, alt.Span))
		}
		end = tokens[i].End
	}
	if last := len(b.Parts) - 1; last >= 0 && b.Parts[last].IsCode {
		b.Code, b.Parts = b.Parts[last], b.Parts[:last]
	}
	return b, err
}

// Forget removes a %type that names nothing else.
func (e *Editor) Forget(rule grammar.Symbol) (edits []syntax.Edit) {
	for _, d := range e.declarations {
		i := slices.IndexFunc(d.tokens, func(t syntax.Token) bool { return t.Symbol == rule })
		if i < 0 || d.name != "%type" && d.name != "%nterm" {
			continue
		}
		span, isLast := d.tokens[i].Span, i+1 == len(d.tokens) || e.File.Text[d.tokens[i+1].Start] == '<'
		if isLast && e.File.Text[d.tokens[i-1].Start] == '<' {
			i--
			span.Start = d.tokens[i].Start
		}
		if i == 1 && span.End == d.tokens[len(d.tokens)-1].End {
			span.Start = d.tokens[0].Start
			if rest := e.File.Text[span.End:]; strings.HasPrefix(strings.TrimLeft(rest, " \t"), ";") {
				span.End += strings.IndexByte(rest, ';') + 1
			}
		}
		edits = append(edits, body.Deletion(e.File.Text, span))
	}
	return edits
}
