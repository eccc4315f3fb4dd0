// Package body takes an alternative apart into symbols and code, and puts alternatives into the text
// and out of it. It is for the repairs that must keep code, which the grammar's model leaves out.
package body

import (
	"errors"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Part is an item or an action, with the blanks and comments before it.
type Part struct {
	Lead, Text string
	Item       grammar.Item
	IsCode     bool
}

// Body is an alternative of Rule.
type Body struct {
	Rule  grammar.Symbol
	Parts []Part
	// Mark and Code follow the parts: an annotation such as %prec, and the last action or the alias.
	Mark, Code Part
}

// Items lists what the grammar's model has of the body.
func (b Body) Items() (items []grammar.Item) {
	for _, part := range b.Parts {
		if !part.IsCode {
			items = append(items, part.Item)
		}
	}
	return items
}

// HasCode reports whether the body has an action or an alias.
func (b Body) HasCode() bool {
	return b.Code.Text != "" || slices.ContainsFunc(b.Parts, func(part Part) bool { return part.IsCode })
}

// Text writes the body, with empty in the place of no parts.
func (b Body) Text(empty string) string {
	var out strings.Builder
	if len(b.Parts) == 0 {
		out.WriteString(empty)
	}
	for _, part := range append(slices.Clip(b.Parts), b.Mark, b.Code) {
		if part.Text != "" && part.Lead == "" {
			part.Lead = " "
		}
		out.WriteString(part.Lead + part.Text)
	}
	return strings.TrimSpace(out.String())
}

// Editor knows the code of one document.
type Editor interface {
	// Read fails for an alternative that cannot be copied.
	Read(rule grammar.Symbol, alt *grammar.Alt) (Body, error)
	// Splice writes inner in the place of a part of outer. Code that has to run before the end of
	// outer runs as late as it can, or with isEarly just where it did.
	Splice(outer Body, at int, inner Body, isEarly bool) (Body, error)
	// Passes reports whether an alternative of one symbol hands on its value and does nothing else.
	Passes(b Body) bool
	// IsValueUsed reports whether code can see the value of a rule.
	IsValueUsed(rule grammar.Symbol) bool
	// Forget takes a rule that is removed out of the declarations.
	Forget(rule grammar.Symbol) []syntax.Edit
	// Empty is how the file writes an alternative with nothing in it.
	Empty() string
	// CodeName is what the format calls the code of an alternative.
	CodeName() string
}

// Plain is the Editor of a format in which at most an alias follows the items.
type Plain struct{ *document.Document }

// Read takes all that follows the last item as the alias.
func (p Plain) Read(rule grammar.Symbol, alt *grammar.Alt) (Body, error) {
	b, end := Body{Rule: rule}, alt.Span.Start
	for _, item := range alt.Items {
		b.Parts, end = append(b.Parts, Part{Lead: p.File.Text[end:item.Span.Start], Text: p.File.Source(item.Span), Item: item}), item.Span.End
	}
	isCode := func(t syntax.Token) bool { return t.Kind == syntax.Declaration }
	rest := p.File.TokensIn(syntax.Span{Start: end, End: alt.Span.End})
	if i := slices.IndexFunc(rest, isCode); i >= 0 {
		b.Code = Part{Text: p.File.Text[rest[i].Start:alt.Span.End], IsCode: true}
		if len(alt.Items) > 0 {
			b.Code.Lead = p.File.Text[end:rest[i].Start]
		}
	}
	if slices.ContainsFunc(p.File.TokensIn(syntax.Span{Start: alt.Span.Start, End: end}), isCode) {
		return b, errors.New(p.Production(rule, alt.Span) + " has code between its items")
	}
	return b, nil
}

// Splice refuses to drop an alias or a priority.
func (p Plain) Splice(outer Body, at int, inner Body, _ bool) (Body, error) {
	if inner.HasCode() || p.Grammar.Rule(inner.Rule).Priority != 0 {
		return outer, errors.New("the alias or priority of " + p.Spell(inner.Rule) + " would be lost")
	}
	outer.Parts = Replaced(outer.Parts, at, inner.Parts)
	return outer, nil
}

// Passes holds where there is no alias.
func (Plain) Passes(b Body) bool { return !b.HasCode() }

// IsValueUsed is false, since only actions have values.
func (Plain) IsValueUsed(grammar.Symbol) bool { return false }

// Forget has nothing to do.
func (Plain) Forget(grammar.Symbol) []syntax.Edit { return nil }

// CodeName is alias.
func (Plain) CodeName() string { return "alias" }

// Empty is the first spelling of ε in the file.
func (p Plain) Empty() string {
	if i := slices.IndexFunc(p.File.Tokens, func(t syntax.Token) bool { return t.Kind == syntax.Empty }); i >= 0 {
		return p.File.Source(p.File.Tokens[i].Span)
	}
	return ""
}

// Replaced returns parts with others in the place of one, whose blanks and comments they take over.
func Replaced(parts []Part, at int, others []Part) []Part {
	all := slices.Concat(parts[:at], others, parts[at+1:])
	if lead := parts[at].Lead; at < len(all) && (len(others) > 0 || strings.TrimSpace(lead) != "") {
		if strings.TrimSpace(all[at].Lead) != "" {
			lead += all[at].Lead
		}
		all[at].Lead = lead
	}
	return all
}
