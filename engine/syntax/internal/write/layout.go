package write

import (
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// layout is how one definition is spread over lines.
type layout struct {
	indent string
	// opening is the text from the label or head through the sign.
	opening string
	// lead follows the sign. With leadBreaks, it starts the next line instead.
	lead       string
	leadBreaks bool
	// A break between alternatives is lineEnd, a new line and lineStart; one of the two has the bar.
	lineEnd, lineStart string
	// barSpace is on either side of a bar within a line.
	barSpace string
	// ending is the terminator with the blanks before it, on a line of its own with endBreaks.
	ending    string
	endBreaks bool
	// perLine puts each alternative on a line, and repeatHead in a definition.
	perLine, repeatHead bool
	// spaced has a blank line at each break between alternatives.
	spaced bool
	// canBreak is false where the notation or the author has no continuation lines.
	canBreak bool
}

func (l *layout) signEnd() int { return scan.Advance(0, l.indent+l.opening) }

// altColumn is where an alternative that starts a line begins.
func (l *layout) altColumn() int { return scan.Width(l.lineStart) }

func (p *speller) layoutOf(d *parse.Definition) layout {
	if _, isKnown := p.layouts[d]; !isKnown {
		p.layouts[d] = p.readLayout(d)
	}
	return p.layouts[d]
}

func (p *speller) readLayout(d *parse.Definition) layout {
	s := p.source
	l := layout{opening: s.Slice(d.Start, d.Sign.End), canBreak: !p.Dialect.Writes.OneLine, barSpace: p.barGap}
	if s.StartsLine(d.Start) {
		l.indent = strings.TrimPrefix(s.GapBefore(d.Start), "\ufeff")
	}
	if p.Dialect.Reads.Stacked {
		return p.stackedLayout(l, d)
	}
	p.learnLead(&l, d)
	if !d.Terminator.IsZero() {
		l.ending, l.endBreaks = s.Slice(s.BlanksBefore(d.Terminator.Start), d.Terminator.End), s.StartsLine(d.Terminator.Start)
		if !l.endBreaks && len(l.ending) > 2 {
			l.ending = " " + p.Source(d.Terminator)
		}
	}
	for i := 1; i < len(d.Alts); i++ {
		if previous, alt := d.Alts[i-1].Span, d.Alts[i].Span; previous.Start < previous.End && alt.Start < alt.End && !p.startsOwnLine(d, i) {
			l.barSpace = scan.Pick(alt.Start-previous.End == 1, "", " ")
			break
		}
	}
	breaks := p.breaks(d)
	l.perLine = breaks == len(d.Alts)-1 && (breaks > 0 || p.perLine)
	l.repeatHead = p.repeatsHeads && len(d.Alts) == 1
	bar := p.Dialect.Bar
	switch {
	case breaks > 0:
		p.learnBreak(&l, d)
		l.spaced = true
		for i := 1; i < len(d.Alts); i++ {
			l.spaced = l.spaced && s.HasBlankLine(d.Alts[i-1].Span.End, d.Alts[i].Span.Start)
		}
	case p.model != nil && p.model != d:
		model := p.layoutOf(p.model)
		l.lineEnd, l.lineStart = model.lineEnd, model.lineStart
		if l.leadBreaks == model.leadBreaks {
			l.shiftFrom(&model)
			break
		}
		fallthrough
	default:
		column := l.firstColumn()
		if l.lineEnd != "" || p.Dialect.Writes.BarEndsLine {
			l.lineEnd, l.lineStart = " "+bar, spaces(column)
		} else if l.leadBreaks && (column < scan.Width(l.indent)+3 || strings.Contains(l.lead, "\t")) {
			l.lineStart = strings.TrimSuffix(l.lead, bar+" ") + bar + " "
		} else {
			l.lineStart = spaces(max(column-2, scan.Width(l.indent)+1)) + bar + " "
		}
	}
	if breaks == 0 && len(d.Alts) > 1 && d.End-d.Start > p.width {
		l.canBreak = false
	}
	return l
}

// stackedLayout puts each alternative on an indented line, with no bar.
func (p *speller) stackedLayout(l layout, d *parse.Definition) layout {
	s := p.source
	l.lead, l.leadBreaks, l.perLine = l.indent+"    ", true, true
	if first := d.Alts[0].Span.Start; s.StartsLine(first) && !d.Broken {
		l.lead = s.GapBefore(first)
	}
	l.lineStart = l.lead
	return l
}

func (p *speller) learnLead(l *layout, d *parse.Definition) {
	s, first := p.source, d.Alts[0].Span
	start := first.Start
	if first.Start == first.End {
		// An empty first alternative shows nothing of where text would start, but the second does. To a
		// tool that has no terminator, a line end there would end the rule.
		endsAtLineEnd := p.Dialect.Closed && p.Dialect.Terminator == dialect.None
		if l.lead = " "; !endsAtLineEnd && len(d.Alts) > 1 && p.startsOwnLine(d, 1) && s.Column(d.Alts[1].Span.Start) <= l.signEnd() {
			l.lead, l.leadBreaks = spaces(max(s.Column(d.Alts[1].Span.Start), scan.Width(l.indent)+1)), true
		}
		return
	}
	l.leadBreaks = s.BreaksBetween(d.Sign.End, start)
	from := s.BlanksBefore(start)
	for _, t := range p.TokensIn(Span{Start: d.Sign.End, End: start}) {
		if t.Kind == parse.Bar && t.End == from {
			from = s.BlanksBefore(t.Start)
		}
	}
	if l.lead = s.Slice(from, start); l.leadBreaks && !s.StartsLine(from) {
		l.lead = l.indent + "  " + strings.TrimLeft(l.lead, " \t")
	}
}

func (p *speller) learnBreak(l *layout, d *parse.Definition) {
	s := p.source
	for i := 1; i < len(d.Alts); i++ {
		previous, alt := d.Alts[i-1].Span, d.Alts[i].Span
		if !p.startsOwnLine(d, i) || l.lineStart != "" && alt.Start == alt.End {
			continue
		}
		for _, t := range p.TokensIn(Span{Start: previous.End, End: alt.Start}) {
			if t.Kind != parse.Bar {
				continue
			}
			before := s.GapBefore(t.Start)
			if s.StartsLine(t.Start) {
				after := s.Slice(t.End, s.Blanks(t.End))
				bar := scan.Pick(p.Source(t.Span) == p.Dialect.Sign, p.Dialect.Sign, p.Dialect.Bar)
				l.lineEnd, l.lineStart = "", before+bar+scan.Pick(alt.Start == alt.End, " ", after)
			} else {
				l.lineEnd, l.lineStart = blankFor(before)+p.Dialect.Bar, s.GapBefore(alt.Start)
			}
		}
		if alt.Start < alt.End {
			return
		}
	}
}

// shiftFrom moves continuation lines that hang under the sign of from to hang under this one's.
func (l *layout) shiftFrom(from *layout) {
	hanging := len(from.lineStart) - len(strings.TrimLeft(from.lineStart, " "))
	if l.leadBreaks || strings.Contains(from.lineStart, "\t") || hanging < from.signEnd()-4 {
		return
	}
	shift := func(text string) string {
		rest := strings.TrimLeft(text, " ")
		return spaces(max(len(text)-len(rest)+l.signEnd()-from.signEnd(), scan.Width(l.indent)+1)) + rest
	}
	if l.lineStart = shift(l.lineStart); l.endBreaks && !strings.Contains(l.ending, "\t") && len(l.ending) > 1 {
		l.ending = shift(l.ending)
	}
}

// layoutAfter is the layout of a new rule that follows the definition number at.
func (p *speller) layoutAfter(at int, name string) layout {
	s, d := p.source, &p.Definitions[at]
	parent := p.layoutOf(d)
	l, gap, sign := parent, s.Slice(d.Head.End, d.Sign.Start), p.Source(d.Sign)
	if sign == "=/" || d.Broken {
		sign = p.Dialect.Sign
	}
	column := s.Column(d.Sign.Start)
	if label := s.Slice(d.Start, d.Head.Start); strings.ContainsAny(label, "0123456789*-") {
		l.indent += spaces(scan.Width(label))
	}
	if comments := p.TokensIn(Span{Start: d.Head.End, End: d.Sign.Start}); len(comments) > 0 {
		gap = s.Slice(comments[len(comments)-1].End, d.Sign.Start)
	}
	aligned, flushRight := len(gap) > 1, false
	for _, i := range []int{at - 1, at + 1} {
		if i >= 0 && i < len(p.Definitions) && s.Column(p.Definitions[i].Sign.Start) == column {
			other := p.Definitions[i]
			differs := scan.Width(p.Source(other.Head)) != scan.Width(p.Source(d.Head))
			aligned = aligned || differs
			flushRight = flushRight || differs && s.Column(other.Head.End) == s.Column(d.Head.End)
		}
	}
	switch used := scan.Width(l.indent + name); {
	case strings.ContainsAny(gap, "\r\n"):
	case flushRight:
		l.indent = spaces(max(0, s.Column(d.Head.End)-scan.Width(name)))
	case strings.Contains(gap, "\t"):
		gap = strings.Repeat("\t", max(1, (column-used+scan.TabWidth-1)/scan.TabWidth))
	case aligned:
		gap = spaces(max(column-used, min(len(gap), 1)))
	}
	l.opening = name + gap + sign
	l.shiftFrom(&parent)
	if l.ending == "" && p.Dialect.Terminator != dialect.None {
		l.ending = " " + p.Dialect.Terminator
	}
	return l
}
