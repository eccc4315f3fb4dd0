package body

import (
	"slices"
	"sort"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Insertion is the edit that puts text at an offset.
func Insertion(at int, text string) syntax.Edit {
	return syntax.Edit{Span: syntax.Span{Start: at, End: at}, Text: text}
}

// Newline is the line end that a text uses.
func Newline(text string) string {
	if i := strings.IndexByte(text, '\n'); i > 0 && text[i-1] == '\r' {
		return "\r\n"
	}
	return "\n"
}

func lineStart(text string, at int) int { return strings.LastIndexByte(text[:at], '\n') + 1 }

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// Deletion takes out a span with the blanks before it, and its lines if they have nothing else.
func Deletion(text string, span syntax.Span) syntax.Edit {
	start := lineStart(text, span.Start)
	rest, _, hasEnd := strings.Cut(text[span.End:], "\n")
	switch {
	case !isBlank(text[start:span.Start]):
		span.Start = len(strings.TrimRight(text[:span.Start], " \t"))
	case isBlank(rest) && hasEnd:
		span = syntax.Span{Start: start, End: span.End + len(rest) + 1}
	default:
		span.End += len(rest) - len(strings.TrimLeft(rest, " \t"))
	}
	return syntax.Edit{Span: span}
}

// DeleteDefinition also takes one of the blank lines around it.
func DeleteDefinition(doc *document.Document, d *syntax.Definition) syntax.Edit {
	text := doc.File.Text
	edit, newline := Deletion(text, d.Span), Newline(text)
	if strings.HasSuffix(text[:edit.Start], newline+newline) && (edit.End == len(text) || strings.HasPrefix(text[edit.End:], newline)) {
		edit.Start -= len(newline)
	}
	return edit
}

// DefinitionOf returns the definition that has an alternative, and the place of it there.
func DefinitionOf(doc *document.Document, alt *grammar.Alt) (*syntax.Definition, int) {
	d := doc.File.DefinitionAt(alt.Span.Start)
	if d == nil {
		return nil, -1
	}
	return d, slices.IndexFunc(d.Alts, func(other grammar.Alt) bool { return other.Span == alt.Span })
}

// barBefore returns the bar before an alternative that is not the first, or the zero span.
func barBefore(doc *document.Document, d *syntax.Definition, i int) syntax.Span {
	for _, t := range doc.File.TokensIn(syntax.Span{Start: d.Alts[i-1].Span.End, End: d.Alts[i].Span.Start}) {
		if t.Kind == syntax.Bar {
			return t.Span
		}
	}
	return syntax.Span{}
}

// DeleteAlt takes out an alternative and one bar, or the definition that has no other. The comments
// around it stay.
func DeleteAlt(doc *document.Document, alt *grammar.Alt) []syntax.Edit {
	text := doc.File.Text
	d, i := DefinitionOf(doc, alt)
	switch {
	case i < 0:
		return nil
	case len(d.Alts) == 1:
		return []syntax.Edit{DeleteDefinition(doc, d)}
	}
	bar := barBefore(doc, d, max(i, 1))
	switch {
	case bar.IsZero():
		return nil
	case i > 0 && isBlank(text[bar.End:alt.Span.Start]):
		return []syntax.Edit{Deletion(text, syntax.Span{Start: bar.Start, End: alt.Span.End})}
	case i > 0:
		return []syntax.Edit{Deletion(text, bar), Deletion(text, alt.Span)}
	case alt.Span.Start == alt.Span.End && isBlank(text[alt.Span.End:bar.Start]):
		return []syntax.Edit{{Span: syntax.Span{Start: alt.Span.Start, End: bar.End}}}
	case isBlank(text[alt.Span.End:bar.Start]) && isBlank(text[bar.End:d.Alts[1].Span.Start]):
		return []syntax.Edit{{Span: syntax.Span{Start: alt.Span.Start, End: d.Alts[1].Span.Start}}}
	}
	return []syntax.Edit{{Span: alt.Span}, {Span: bar, Text: " "}}
}

// Separator is what stands between two alternatives of a definition, as it is laid out.
func Separator(doc *document.Document, d *syntax.Definition) string {
	text, newline := doc.File.Text, Newline(doc.File.Text)
	for i := 1; i < len(d.Alts); i++ {
		if between := text[d.Alts[i-1].Span.End:d.Alts[i].Span.Start]; len(strings.Fields(between)) == 1 && len(d.Alts[i].Items) > 0 && len(d.Alts[i-1].Items) > 0 {
			return between
		}
	}
	first := d.Alts[0].Span.Start
	switch start := lineStart(text, first); {
	case first > start && isBlank(text[start:first]):
		return newline + text[start:first] + "| "
	case len(d.Alts) > 1 && start == lineStart(text, d.End), !slices.ContainsFunc(doc.File.TokensIn(d.Span), isCode):
		return " | "
	}
	indent := strings.Map(func(c rune) rune {
		if c == '\t' {
			return c
		}
		return ' '
	}, text[lineStart(text, d.Sign.Start):d.Sign.Start])
	return newline + indent + "| "
}

func isCode(t syntax.Token) bool { return t.Kind == syntax.Declaration }

// InOrder sorts edits by their place, and joins deletions that overlap.
func InOrder(edits []syntax.Edit) (sorted []syntax.Edit) {
	sort.SliceStable(edits, func(i, j int) bool {
		return edits[i].Start < edits[j].Start || edits[i].Start == edits[j].Start && edits[i].End < edits[j].End
	})
	for _, edit := range edits {
		if last := len(sorted) - 1; last >= 0 && edit.Start < sorted[last].End {
			sorted[last].End, sorted[last].Text = max(edit.End, sorted[last].End), sorted[last].Text+edit.Text
		} else {
			sorted = append(sorted, edit)
		}
	}
	return sorted
}

// Compose returns the edits that do first and then second, which are about the text between.
func Compose(first []syntax.Edit, between string, second []syntax.Edit) (all []syntax.Edit) {
	// shift is how far the text between is ahead of the original, before the edits still to come.
	for shift := 0; len(first)+len(second) > 0; {
		start := len(between)
		if len(first) > 0 {
			start = first[0].Start + shift
		}
		if len(second) > 0 {
			start = min(start, second[0].Start)
		}
		end, from := start, start-shift
		var inside []syntax.Edit
		for {
			if len(first) > 0 && first[0].Start+shift <= end {
				end = max(end, first[0].Start+shift+len(first[0].Text))
				shift, first = shift+len(first[0].Text)-(first[0].End-first[0].Start), first[1:]
			} else if len(second) > 0 && second[0].Start <= end {
				inside = append(inside, syntax.Edit{Span: syntax.Span{Start: second[0].Start - start, End: second[0].End - start}, Text: second[0].Text})
				end, second = max(end, second[0].End), second[1:]
			} else {
				break
			}
		}
		all = append(all, syntax.Edit{Span: syntax.Span{Start: from, End: end - shift}, Text: syntax.ApplyEdits(between[start:end], inside)})
	}
	return all
}
