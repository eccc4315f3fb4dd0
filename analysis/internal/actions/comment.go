package actions

import (
	"context"
	"errors"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/gate"
	"bnfls/engine/syntax"
)

// AddComment is Snapshot.AddComment.
func AddComment(ctx context.Context, doc *document.Document, text string) ([]syntax.Edit, error) {
	isSame := func(other syntax.Directive) bool { return other.Text == text }
	edit, changesValue := commentEdit(doc.File, text)
	if !changesValue && slices.ContainsFunc(doc.File.Directives, isSame) {
		return nil, nil
	}
	passed, err := gate.Edits(ctx, doc, []syntax.Edit{edit}, gate.Correction)
	if err != nil {
		return nil, err
	}
	if !changesValue && !slices.ContainsFunc(passed.File.Directives, isSame) {
		return nil, errors.New("a comment of this file cannot hold this text")
	}
	return passed.Edits, nil
}

// commentEdit changes the setting that counts for the key of KEY=VALUE, or the example that says the opposite, or else adds a comment.
func commentEdit(file *syntax.File, text string) (edit syntax.Edit, changesValue bool) {
	key, value, _ := strings.Cut(text, "=")
	verb, sentence, _ := strings.Cut(text, " ")
	opposite := map[string]string{document.VerbAccept: document.VerbReject, document.VerbReject: document.VerbAccept}[verb]
	for _, directive := range slices.Backward(file.Directives) {
		if directive.Text == opposite+" "+sentence {
			return syntax.Edit{Span: directive.Span, Text: text}, true
		}
		for _, setting := range slices.Backward(directive.Settings()) {
			if setting.Key == key && setting.Value != "" {
				return syntax.Edit{Span: setting.ValueSpan, Text: value}, true
			}
		}
	}
	return file.AddDirective(text), false
}
