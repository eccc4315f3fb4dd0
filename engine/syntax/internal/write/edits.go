package write

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/parse"
)

// tidyEdits sorts edits, joins those that meet, and cuts from each what it would leave as it is.
func tidyEdits(text string, edits []parse.Edit) []parse.Edit {
	slices.SortStableFunc(edits, func(a, b parse.Edit) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	var tidy []parse.Edit
	for i := 0; i < len(edits); {
		span := edits[i].Span
		var joined strings.Builder
		for ; i < len(edits) && edits[i].Start <= span.End; i++ {
			span.End = max(span.End, edits[i].End)
			joined.WriteString(edits[i].Text)
		}
		if edit := trimEdit(text, parse.Edit{Span: span, Text: joined.String()}); edit.Start < edit.End || edit.Text != "" {
			tidy = append(tidy, edit)
		}
	}
	return tidy
}

// trimEdit cuts only at blanks, so that no edit splits a character or a CRLF.
func trimEdit(text string, e parse.Edit) parse.Edit {
	old := text[e.Start:e.End]
	if old == e.Text {
		return parse.Edit{}
	}
	head, tail := 0, 0
	for i := 0; i < min(len(old), len(e.Text)) && old[i] == e.Text[i]; i++ {
		if old[i] == ' ' || old[i] == '\n' {
			head = i + 1
		}
	}
	for i := 1; i <= min(len(old), len(e.Text))-head && old[len(old)-i] == e.Text[len(e.Text)-i]; i++ {
		if old[len(old)-i] == ' ' {
			tail = i
		}
	}
	return parse.Edit{Span: Span{Start: e.Start + head, End: e.End - tail}, Text: e.Text[head : len(e.Text)-tail]}
}

// ApplyEdits returns text with edits made. They must be in order and must not overlap.
func ApplyEdits(text string, edits []parse.Edit) string {
	var out strings.Builder
	at := 0
	for _, e := range edits {
		out.WriteString(text[at:e.Start])
		out.WriteString(e.Text)
		at = e.End
	}
	out.WriteString(text[at:])
	return out.String()
}
