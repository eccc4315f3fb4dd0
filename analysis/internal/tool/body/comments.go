package body

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func commentsIn(doc *document.Document, span syntax.Span) (found []syntax.Span) {
	for _, t := range doc.File.TokensIn(span) {
		if t.Kind == syntax.Comment {
			found = append(found, t.Span)
		}
	}
	return found
}

// CommentsAround lists the comments before and after an alternative, up to the bars on each side.
func CommentsAround(doc *document.Document, alt *grammar.Alt) []syntax.Span {
	d, i := DefinitionOf(doc, alt)
	if i < 0 {
		return nil
	}
	before, after := syntax.Span{Start: d.Sign.End, End: alt.Span.Start}, syntax.Span{Start: alt.Span.End, End: d.End}
	if i > 0 {
		before.Start = max(d.Alts[i-1].Span.End, barBefore(doc, d, i).End)
	}
	if i+1 < len(d.Alts) {
		after.End = max(after.Start, barBefore(doc, d, i+1).Start)
	}
	return append(commentsIn(doc, before), commentsIn(doc, after)...)
}

// WithComment puts a comment after text. One that runs to the end of its line gets a line end, unless next has one.
func WithComment(text, comment, next, newline string) string {
	if !strings.HasSuffix(text, "\n") {
		text += " "
	}
	if strings.HasPrefix(comment, "/*") || strings.HasPrefix(strings.TrimLeft(next, " \t"), newline) {
		return text + comment
	}
	return text + comment + newline
}

// KeepingComments leaves in its place each comment that the edits take out and do not write elsewhere.
func KeepingComments(doc *document.Document, edits []syntax.Edit) []syntax.Edit {
	text, newline, written := doc.File.Text, Newline(doc.File.Text), ""
	for _, edit := range edits {
		written += edit.Text
	}
	edits = slices.Clone(edits)
	for i, edit := range edits {
		for _, span := range commentsIn(doc, edit.Span) {
			comment := doc.File.Source(span)
			switch {
			case strings.Contains(written, comment):
				written = strings.Replace(written, comment, "", 1)
			case strings.HasSuffix(text[:edit.End], "\n") && edit.Text == "":
				// Whole lines go, perhaps with the blank one above them.
				if edits[i].Text == "" && strings.HasPrefix(text[edit.Start:], newline) {
					edits[i].Text = newline
				}
				edits[i].Text += comment + newline
			default:
				edits[i].Text = WithComment(edits[i].Text, comment, text[edit.End:], newline)
			}
		}
	}
	return edits
}
