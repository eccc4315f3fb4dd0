// Package gate is where every edit is checked before it is handed out. The text's own checks lie in
// syntax.File, which reads the result back; those here need the whole document, or its tool.
package gate

import (
	"context"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/syntax"
)

// Purpose says how much an edit may change.
type Purpose uint8

const (
	// Correction may change the language, as a mended name or a new setting does.
	Correction Purpose = iota
	// Repair keeps the language. Its caller brings %expect up to date.
	Repair
	// Rewrite keeps the language, and the number of conflicts that the file declares.
	Rewrite
)

// Passed is edits that may be handed out, with the document that they lead to.
type Passed struct {
	*syntax.Edited
	After *document.Document
}

// Edits checks edits that were made on the text.
func Edits(ctx context.Context, doc *document.Document, edits []syntax.Edit, purpose Purpose) (*Passed, error) {
	edited, err := doc.File.Check(edits)
	if err != nil {
		return nil, err
	}
	return pass(ctx, doc, edited, purpose)
}

// Change writes a changed grammar, and checks that it reads back as that grammar too.
func Change(ctx context.Context, doc *document.Document, change syntax.Change) (*Passed, error) {
	edited, err := doc.File.Apply(change)
	if err != nil {
		return nil, err
	}
	return pass(ctx, doc, edited, Rewrite)
}

// Objection is a reason for which the file's tool would reject a result that reads well.
type Objection string

func (o Objection) Error() string { return string(o) }

func pass(ctx context.Context, doc *document.Document, edited *syntax.Edited, purpose Purpose) (*Passed, error) {
	after := document.New(edited.File, doc.Given)
	if purpose == Correction || !doc.File.DefinesEveryName() {
		return &Passed{edited, after}, nil
	}
	if reason := objection(doc, after); reason != "" {
		return nil, Objection(reason)
	}
	if purpose == Rewrite && meetsExpectation(ctx, doc) && !meetsExpectation(ctx, after) {
		return nil, Objection("the result would have other conflicts than %expect declares")
	}
	return &Passed{edited, after}, nil
}

func objection(doc, after *document.Document) string {
	if !doc.File.Forms().CanRepeat && after.File.Notation != doc.File.Notation {
		return "this format has no groups, options or repetitions"
	}
	for _, rule := range doc.Grammar.Rules {
		left, isNamed := after.File.Named(doc.Grammar.Symbols[rule.Symbol].Name)
		if isNamed && after.Grammar.Rule(left) == nil && !after.FirstUse(left).IsZero() {
			return "a declaration names " + doc.Spell(rule.Symbol) + ", which would have no rule; take it out there first"
		}
	}
	if reason := tool.ImportObjection(doc, after); reason != "" {
		return reason
	}
	return tool.Of(doc).Objection(doc, after)
}

func meetsExpectation(ctx context.Context, doc *document.Document) bool {
	if doc.Grammar.Expect == nil {
		return false
	}
	a, err := doc.Automaton(ctx)
	return err != nil || doc.Expects(a.Counts)
}
