package document

import (
	"fmt"
	"slices"

	"bnfls/engine/limit"
	"bnfls/engine/syntax"
)

// OtherReading returns the file as a doubt would have it, or nil if nobody can have meant that.
func OtherReading(doc *Document, doubt syntax.Doubt) *Document {
	if len(doc.File.Text) > limit.DoubtedFileSize {
		return nil
	}
	settings := doc.Given
	settings.Notation = With(settings.Notation, doubt.Key, doubt.Other)
	if other := Read(doc.File.Text, settings); !isWorseThan(other, doc) {
		return other
	}
	return nil
}

// isWorseThan holds for a reading that adds errors, or rules that never end.
func isWorseThan(doc *Document, other *Document) bool {
	endless := func(doc *Document) (count int) {
		for _, rule := range doc.Grammar.Rules {
			if !doc.Productive()[rule.Symbol] {
				count++
			}
		}
		return count
	}
	return len(doc.Grammar.Rules) == 0 || len(doc.File.Errors) > len(other.File.Errors) || endless(doc) > endless(other)
}

// Cautions names each doubt under which a definition that edits touch would be read differently.
func Cautions(doc *Document, edits []syntax.Edit) (notes []string) {
	for _, doubt := range doc.File.Doubts {
		other := OtherReading(doc, doubt)
		differs := func(edit syntax.Edit) bool {
			d, theirs := doc.File.DefinitionAt(edit.Start), other.File.DefinitionAt(edit.Start)
			sameKind := func(a, b syntax.Token) bool { return a.Kind == b.Kind && a.Span == b.Span }
			return d != nil && (theirs == nil || len(d.Alts) != len(theirs.Alts) || !slices.EqualFunc(doc.File.TokensIn(d.Span), other.File.TokensIn(d.Span), sameKind))
		}
		if other != nil && slices.ContainsFunc(edits, differs) {
			notes = append(notes, fmt.Sprintf("the result depends on a doubtful reading: %s; if so, add the comment `bnfls: %s=%s` and try again", doubt.Message, doubt.Key, doubt.Other))
		}
	}
	return notes
}
