package write

import (
	"strings"
	"unicode/utf8"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// slot is a kind of place between two tokens of a line.
type slot uint8

const (
	noSlot slot = iota
	afterSign
	beforeBar
	afterBar
	afterLeadingBar
	betweenItems
	slotCount
)

func (f *Editor) slotBetween(a, b parse.Token) slot {
	isLoose := func(t parse.Token) bool {
		return t.Kind == parse.Comment || t.Kind == parse.Opaque || t.Kind == parse.Declaration || t.Kind == parse.Label
	}
	switch s := f.source; {
	case isLoose(a), isLoose(b), s.BreaksBetween(a.End, b.Start), b.Kind == parse.Terminator, a.Kind == parse.Bar && b.Kind == parse.Bar:
		return noSlot
	case a.Kind == parse.Sign:
		return afterSign
	case a.Kind == parse.Open || b.Kind == parse.Close:
		return noSlot
	case a.Kind == parse.Bar && s.StartsLine(a.Start):
		return afterLeadingBar
	case a.Kind == parse.Bar:
		return afterBar
	case b.Kind == parse.Bar:
		return beforeBar
	case a.End == b.Start, f.Dialect.HasAngleNames() && f.Dialect.Terminals == dialect.Bare:
		// In PonyGE2 grammars a blank between items is part of the text they spell.
		return noSlot
	}
	return betweenItems
}

func (f *Editor) bodyOf(d *parse.Definition) []parse.Token {
	return f.TokensIn(Span{Start: d.Sign.Start, End: d.End})
}

// countGaps finds the file's habits for each slot. Inside brackets, bars have habits of their own and do not vote.
func (f *Editor) countGaps() (ballots [slotCount]ballot) {
	for i := range f.Definitions {
		eachGap(f.bodyOf(&f.Definitions[i]), func(a, b parse.Token, depth int) {
			if at := f.slotBetween(a, b); at != noSlot && depth == 0 {
				ballots[at].vote(f.Text[a.End:b.Start])
			}
		})
	}
	return ballots
}

func eachGap(tokens []parse.Token, visit func(a, b parse.Token, depth int)) {
	for i, depth := 1, 0; i < len(tokens); i++ {
		switch tokens[i-1].Kind {
		case parse.Open:
			depth++
		case parse.Close:
			depth--
		}
		visit(tokens[i-1], tokens[i], depth)
	}
}

type formatter struct {
	*Editor
	gaps  [slotCount]ballot
	edits []parse.Edit
	// shift is how far the edits so far have moved the rest of the line to the right.
	shift int
}

func (t *formatter) setGap(before int, gap string) {
	if old := t.source.GapBefore(before); old != gap {
		t.edits = append(t.edits, parse.Edit{Span: Span{Start: before - len(old), End: before}, Text: gap})
		t.shift += len(gap) - len(old)
	}
}

func spaces(count int) string { return strings.Repeat(" ", max(count, 0)) }

func (t *formatter) definition(d *parse.Definition, signGap string) {
	if t.shift = 0; t.isAlignable(d) {
		t.setGap(d.Sign.Start, signGap)
	}
	tokens := t.bodyOf(d)
	hang, barIndent := t.shift, t.usualBarIndent(tokens)
	eachGap(tokens, func(a, b parse.Token, depth int) {
		gap, at := t.source.GapBefore(b.Start), t.slotBetween(a, b)
		switch {
		case t.source.StartsLine(b.Start):
			if t.shift = 0; b.Kind == parse.Bar && depth == 0 {
				gap = barIndent
			}
			// What hangs under the sign moves with it.
			if hang != 0 && !strings.Contains(gap, "\t") && len(gap) >= t.source.Column(d.Sign.Start) && b.Kind != parse.Comment {
				gap = spaces(max(len(gap)+hang, 1))
			}
			t.setGap(b.Start, gap)
		case strings.Contains(gap, "\t"):
		case len(gap) > 1 && (b.Kind == parse.Comment || t.linesUp(b.Start)):
			if t.shift > 0 || b.Kind == parse.Comment {
				t.setGap(b.Start, spaces(max(len(gap)-t.shift, 1)))
			}
		case t.gaps[at].isCommon(gap):
		case at == noSlot, gap == "" && depth > 0:
		default:
			if usual := t.gaps[at].habitOr(" "); usual != "" && !strings.Contains(usual, "\t") && (gap != " " || len(usual) == 1) {
				t.setGap(b.Start, usual)
			}
		}
	})
	for _, token := range tokens {
		if end := t.source.Blanks(token.End); end > token.End && t.source.AtLineEnd(end) {
			t.setGap(end, "")
		}
	}
}

// usualBarIndent is the indent of most of the bars that start a line of a definition.
func (t *formatter) usualBarIndent(tokens []parse.Token) string {
	var indents ballot
	eachGap(tokens, func(_, b parse.Token, depth int) {
		if b.Kind == parse.Bar && depth == 0 && t.source.StartsLine(b.Start) {
			indents.vote(t.source.GapBefore(b.Start))
		}
	})
	return indents.winner
}

// linesUp reports whether something starts in the column of at on one of the nearest lines.
func (t *formatter) linesUp(at int) bool {
	const nearest = 3
	from := max(0, at-nearest*scan.LineReach)
	before := strings.Split(t.source.Slice(from, at), "\n")
	after := strings.SplitN(t.source.Slice(at, min(len(t.source), at+nearest*scan.LineReach)), "\n", nearest+2)
	column := t.source.Column(at)
	for _, line := range append(before[max(0, len(before)-1-nearest):len(before)-1], after[1:min(len(after), nearest+1)]...) {
		for i := 1; i < len(line) && i <= utf8.UTFMax*column; i++ {
			if scan.OneOf(line[i-1], " \t") && !scan.OneOf(line[i], " \t\r") && scan.Width(line[:i]) == column {
				return true
			}
		}
	}
	return false
}
