package write

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// draft is a definition about to be written.
type draft struct {
	layout
	family grammar.Symbol
	// written is the definition that it replaces, or nil for a new rule.
	written *parse.Definition
	alts    []draftAlt
}

type draftAlt struct {
	grammar.Alt
	text       string
	startsLine bool
	// afterBlankLine holds where it comes from one that opens a paragraph of its definition.
	afterBlankLine bool
	// number is 1 + its place in the written definition if it is copied from there.
	number        int
	before, after []note
}

func newDraft(l layout, family grammar.Symbol, written *parse.Definition, alts []grammar.Alt) *draft {
	d := &draft{layout: l, family: family, written: written}
	for _, a := range alts {
		d.alts = append(d.alts, draftAlt{Alt: a})
	}
	return d
}

// spellAlts writes the text of each alternative. One that has not changed is copied whole.
func (p *speller) spellAlts(d *draft) {
	p.family, p.barSpace = d.family, d.barSpace
	p.closers = len(strings.TrimSpace(d.ending)) + 1
	p.stacksSigns = strings.TrimSpace(d.lineStart) == p.Dialect.Sign
	p.hang(d)
	p.tabs = d.lineStart[:len(d.lineStart)-len(strings.TrimLeft(d.lineStart, "\t"))]
	index := map[Span]int{}
	if d.written != nil {
		for i, a := range d.written.Alts {
			index[a.Span] = i
		}
	}
	for i := range d.alts {
		a := &d.alts[i]
		at, isOwn := index[a.Span]
		delete(index, a.Span)
		a.startsLine = isOwn && at > 0 && p.startsOwnLine(d.written, at)
		a.afterBlankLine = a.startsLine && p.source.HasBlankLine(d.written.Alts[at-1].Span.End, a.Span.Start)
		isCopy := false
		if isOwn && isSame(d.written.Alts[at], a.Alt) {
			if a.text, isCopy = p.copyOf(a.Span); isCopy {
				a.number = at + 1
			}
		}
		if !isCopy {
			column := d.altColumn()
			if i == 0 {
				column = d.firstColumn()
			}
			a.text = p.alt(a.Alt, column)
			a.startsLine = a.startsLine || strings.ContainsAny(a.text, "\r\n")
		}
		if i > 0 && d.alts[i-1].number == 0 && strings.ContainsAny(d.alts[i-1].text, "\r\n") {
			a.startsLine = true
		}
	}
	// A leading bar may be read as decoration, so an alternative written as nothing goes last.
	if d.alts[0].text == "" && len(d.alts) > 1 && p.Dialect.LeadingBar != dialect.AsEmpty &&
		(d.written == nil || len(d.written.Alts) == 1 || d.written.Alts[0].Span.Start < d.written.Alts[0].Span.End) {
		if d.alts = append(d.alts[1:], d.alts[0]); d.alts[0].text == "" {
			d.alts[0].text = p.visibleEmpty()
		}
	}
}

func (l *layout) firstColumn() int {
	if l.leadBreaks {
		return scan.Width(l.lead)
	}
	return scan.Advance(l.signEnd(), l.lead)
}

func isSame(a, b grammar.Alt) bool { return a.Span == b.Span && slices.Equal(a.Items, b.Items) }

func (p *speller) attachNotes(d *draft) {
	for i := range d.alts {
		a := &d.alts[i]
		// A comment would break the line, so it goes above the rule.
		if a.before, a.after = p.notes.take(a.Alt); p.keepsLines() && !d.repeatHead && len(d.alts) > 1 {
			before, after := a.before, a.after
			a.before, a.after = nil, nil
			d.alts[0].before = slices.Concat(d.alts[0].before, before, after)
		}
	}
	// A new alternative with a comment gets a line to itself, so that it is plain which one is meant.
	for i := 0; i < len(d.alts) && !p.keepsLines(); i++ {
		if a := &d.alts[i]; a.number == 0 && len(a.before)+len(a.after) > 0 {
			a.startsLine = true
			d.alts[min(i+1, len(d.alts)-1)].startsLine = true
		}
	}
}

// render lays the draft out. Comments that have no other place go above it.
func (p *speller) render(d *draft) string {
	out := &lineWriter{newline: p.newline, column: scan.Width(d.indent)}
	p.barSpace = d.barSpace
	header := p.notes.claim(p.notes.header[d.written])
	above := p.notes.claim(p.notes.all[d.written])
	if !d.leadBreaks {
		above, d.alts[0].before = append(above, d.alts[0].before...), nil
	}
	for _, c := range above {
		out.write(c.text)
		out.line(d.indent)
	}
	for i, a := range d.alts {
		if i == 0 || d.repeatHead {
			p.open(out, d, a, header)
			header = nil
		}
		if out.write(a.text); a.text == "" && len(a.after) == 0 && p.Dialect.Writes.Empty == dialect.EmptyRemarked && !p.emptyIsKnown {
			out.write("/* empty */")
		}
		switch {
		case i == len(d.alts)-1:
			p.end(out, d, a)
		case d.repeatHead:
			p.end(out, d, a)
			out.commentLines(d.alts[i+1].before, d.indent)
			out.line(d.indent)
		default:
			p.separate(out, d, a, d.alts[i+1])
		}
	}
	out.trim()
	return out.String()
}

func (p *speller) open(out *lineWriter, d *draft, first draftAlt, header []note) {
	out.write(d.opening)
	if !d.leadBreaks {
		out.write(d.lead)
		return
	}
	out.trailingComments(header, d.indent)
	out.commentLines(first.before, indentOf(d.lead))
	out.line(d.lead)
}

func (p *speller) end(out *lineWriter, d *draft, last draftAlt) {
	if d.endBreaks {
		out.trailingComments(last.after, d.indent)
		out.line(d.ending)
		return
	}
	if d.ending != "" {
		out.trim()
		out.write(scan.Pick(last.text == "" || d.ending == "." && p.Dialect.Terminals != dialect.Quoted, " "+strings.TrimSpace(d.ending), d.ending))
	}
	out.trailingComments(last.after, d.indent)
}

func (p *speller) separate(out *lineWriter, d *draft, a, next draftAlt) {
	// Neighbours that have not changed keep what is between them, to the last blank.
	if between := (Span{Start: a.Span.End, End: next.Span.Start}); a.number > 0 && next.number == a.number+1 &&
		len(a.after)+len(next.before) == 0 && len(p.TokensIn(between)) == 1 && next.text != "" {
		out.write(p.Source(between))
		return
	}
	tooWide := d.canBreak && out.column+len(p.bar())+scan.Width(next.text)+len(d.ending) > p.room()
	if a.text == "" {
		out.trim()
	}
	if !d.perLine && !next.startsLine && !tooWide && len(a.after)+len(next.before) == 0 && !p.endsInProse(a.text) {
		out.write(p.bar())
		return
	}
	out.write(d.lineEnd)
	indent := indentOf(d.lineStart)
	out.trailingComments(a.after, indent)
	if d.spaced || next.afterBlankLine {
		out.line("")
	}
	out.commentLines(next.before, indent)
	out.line(d.lineStart)
}

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }
