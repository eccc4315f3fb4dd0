package write

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file lays sequences and groups out over lines.

// room is the width that new text keeps to: 80 in a file that is wrapped to that, else the habitual one.
func (p *speller) room() int {
	const narrow, leastEvidence = 80, 3
	if p.knownRoom == 0 {
		p.knownRoom = p.width
		wrapped := 0
		for _, d := range p.Definitions {
			text := p.Source(d.Span)
			for line := range strings.Lines(text) {
				if scan.Width(strings.TrimRight(line, "\r\n")) > narrow {
					return p.knownRoom
				}
			}
			// It was broken for its length if it would not have fitted.
			if len(text) > narrow && len(strings.Join(strings.Fields(text), " ")) > narrow {
				wrapped++
			}
		}
		if wrapped >= leastEvidence {
			p.knownRoom = narrow
		}
	}
	return p.knownRoom
}

// canContinue reports whether a sequence may go on in the next line. Tools for plain BNF often
// read a line at a time, so it takes a terminator or EBNF to show that this file's does not.
func (p *speller) canContinue() bool {
	switch n := p.Dialect; {
	case p.notes == nil || p.keepsLines() || n.Reads.Stacked || p.stacksSigns || p.doubtfulBrackets > 0:
		return false
	case n.Writes.BarEndsLine:
		return p.openBrackets > 0
	case n.Terminator != dialect.None:
		return true
	default:
		return !p.breaksOnlyAtBars() && n.Parens != dialect.Mixed && (p.hasGroups || n.Writes.Groups)
	}
}

// breaksOnlyAtBars holds for a tool's format in which a line end, even inside brackets, ends the rule unless a bar follows.
func (p *speller) breaksOnlyAtBars() bool {
	return p.Dialect.Parser != "" && p.Dialect.Terminator == dialect.None
}

// keepsLines holds where a definition cannot be broken at all.
func (p *speller) keepsLines() bool { return p.Dialect.Writes.OneLine }

// alt writes one alternative that starts at column.
func (p *speller) alt(a grammar.Alt, column int) string {
	if len(a.Items) == 0 {
		return p.emptyAlt(a)
	}
	out, previous := &lineWriter{newline: p.newline, column: column}, ""
	canContinue := p.canContinue()
	hasNotes := canContinue && p.notes.waitFor(a)
	for i, item := range a.Items {
		gap, isWritten := "", i == 0
		if i > 0 {
			gap, isWritten = p.writtenGap(a.Items[i-1], item)
		}
		if !isWritten {
			gap = p.itemGap
		}
		var beside, above []note
		isPlainGap := i > 0 && strings.Trim(gap, " \t,") == ""
		if hasNotes && isPlainGap {
			beside, above = p.notesBetween(a, i)
		}
		if len(beside)+len(above) > 0 || p.endsInProse(previous) || canContinue && isPlainGap && p.needsOwnLine(item, column, out.column+len(gap), previous) {
			out.write(strings.TrimSpace(p.itemGap))
			out.trailingComments(beside, p.indentTo(column))
			out.commentLines(above, p.indentTo(column))
			out.line(p.indentTo(column))
			gap, isWritten = "", true
		}
		text := p.item(item, scan.Advance(out.column, gap))
		if !isWritten && gap == "" && p.wouldFuse(previous, text) {
			gap = " "
		}
		out.write(gap)
		out.write(text)
		previous = text
	}
	return out.String()
}

// notesBetween claims the comments that belong after the first i items of a, and before the next.
func (p *speller) notesBetween(a grammar.Alt, i int) (beside, above []note) {
	early, late := p.notes.takeInside(a.Items[i-1])
	return slices.Concat(p.notes.takeUpTo(a, i), early, late), p.notes.takeOpening(a.Items[i])
}

// needsOwnLine holds for an item that does not fit, or follows a broken group, where a new line gains room.
func (p *speller) needsOwnLine(item grammar.Item, altColumn, at int, previous string) bool {
	// Less than this is not worth a line.
	const leastGain = 8
	if isMadeGroup(item) && strings.ContainsAny(previous, "\r\n") {
		return true
	}
	return !p.fits && at-altColumn >= leastGain && at+p.measureItem(item) > p.room()-p.closers
}

// enclose writes a bracketed choice, an alternative to a line if it is long or has comments.
func (p *speller) enclose(open byte, alts []grammar.Alt, column int) string {
	closing, pad := string(scan.CloserOf(open)), p.padding[open]
	// A closing bracket can have an operator after it.
	closers := len(pad) + len(closing) + 1
	p.openBrackets, p.closers = p.openBrackets+1, p.closers+closers
	defer func() { p.openBrackets, p.closers = p.openBrackets-1, p.closers-closers }()
	hasNotes := slices.ContainsFunc(alts, func(a grammar.Alt) bool {
		return p.notes != nil && len(alts) > 1 && p.notes.waitFor(a) ||
			slices.ContainsFunc(a.Items, func(item grammar.Item) bool { return item.Group == nil && p.endsInProse(p.infos[item.Symbol].Spelling) })
	})
	isSureBracket := (open != '(' || p.Dialect.Parens == dialect.AsGroup) && (open != '{' || p.Dialect.Braces != dialect.Mixed)
	canBreak := p.notes != nil && (len(alts) > 1 || hasNotes) && isSureBracket && !p.Dialect.Writes.OneLine && !p.Dialect.Reads.Stacked
	didFit := p.fits
	p.fits = didFit || !hasNotes && column+p.measureItem(grammar.Item{Group: &grammar.Group{Alts: alts}}) <= p.room()-p.closers+closers
	defer func() { p.fits = didFit }()
	if canBreak && (hasNotes || !p.fits) {
		return p.stack(open, alts, column, hasNotes)
	}
	if !isSureBracket {
		p.doubtfulBrackets++
		defer func() { p.doubtfulBrackets-- }()
	}
	texts := make([]string, len(alts))
	for i, a := range alts {
		texts[i] = p.alt(a, column+1+len(pad))
	}
	body := strings.TrimSpace(strings.Join(texts, p.bar()))
	if p.Dialect.Terminals == dialect.Bare && len(alts[0].Items) > 0 && (strings.HasPrefix(body, "|") || strings.HasPrefix(body, "*") || strings.HasSuffix(body, "||")) {
		pad = " "
	}
	// [abc] would be a character class.
	if open == '[' && p.Dialect.Brackets == dialect.Mixed && pad == "" && p.Dialect.Sign != "=" && !strings.ContainsAny(body, ` "'<`) && !p.Names.IsHead(body) {
		pad = " "
	}
	return string(open) + pad + body + pad + closing
}

// stack puts each alternative of a group on a line, with its bar under the bracket. Single symbols
// with no comments fill their lines instead.
func (p *speller) stack(open byte, alts []grammar.Alt, column int, hasNotes bool) string {
	fills := !hasNotes && !slices.ContainsFunc(alts, func(a grammar.Alt) bool { return len(a.Items) != 1 || a.Items[0].Group != nil })
	indent, closing := p.indentTo(column), string(scan.CloserOf(open))
	out := &lineWriter{newline: p.newline, column: column}
	for i, a := range alts {
		text := p.alt(a, column+2)
		before, after := p.notes.take(a)
		switch {
		case i == 0:
			// They go above the line that the bracket is on.
			p.notes.release(before)
			out.write(string(open) + " ")
		case fills && out.column+len(p.bar())+scan.Width(text) <= p.room()-p.closers:
			out.write(p.bar())
		default:
			out.commentLines(before, indent)
			out.line(indent + p.Dialect.Bar + " ")
		}
		if i == len(alts)-1 && p.breaksOnlyAtBars() {
			p.notes.release(after)
			after = nil
		}
		out.write(text)
		out.trailingComments(after, indent)
	}
	if out.endsInComment || p.endsInProse(out.String()) {
		out.line(indent + closing)
	} else {
		out.write(" " + closing)
	}
	return out.String()
}

// hang starts the alternatives of d on the line under a long name, if one of them would not fit beside it.
func (p *speller) hang(d *draft) {
	const step = "    "
	column, bar := d.firstColumn(), p.Dialect.Bar
	isOneLine := d.written == nil || !p.source.BreaksBetween(d.written.Start, d.written.End)
	if column <= p.room()/3 || !isOneLine || !d.canBreak || d.repeatHead || !p.canContinue() ||
		!slices.ContainsFunc(d.alts, func(a draftAlt) bool { return column+p.measure([]grammar.Alt{a.Alt}) > p.room() }) {
		return
	}
	d.lead, d.lineStart, d.leadBreaks = d.indent+step, d.indent+step, true
	if d.lineEnd == "" {
		d.lead, d.lineStart = d.lead+"  ", d.lineStart+bar+" "
	}
}

// measure estimates the width of alts on one line.
func (p *speller) measure(alts []grammar.Alt) int {
	total := (len(alts) - 1) * len(p.bar())
	for _, a := range alts {
		total += max(len(a.Items)-1, 0) * len(p.itemGap)
		for _, item := range a.Items {
			total += p.measureItem(item)
		}
	}
	return total
}

func (p *speller) measureItem(item grammar.Item) int {
	const brackets = len("(  )*")
	if item.Group == nil {
		return scan.Width(p.spell(item.Symbol))
	}
	return p.measure(item.Group.Alts) + brackets
}
