package syntax

import (
	"errors"
	"strings"

	"bnfls/engine/grammar"
)

// Format returns the edits that tidy the definitions touching span. It aligns the signs of
// neighbouring rules, hangs continuation lines under them and evens the blanks around bars.
// It moves no token to another line, and leaves broken rules and all text between rules alone.
func (f *File) Format(span Span) ([]Edit, error) {
	var edits []Edit
	for from := 0; from < len(f.Definitions); {
		to := from + 1
		for to < len(f.Definitions) && f.areNeighbours(&f.Definitions[to-1], &f.Definitions[to]) {
			to++
		}
		edits = append(edits, f.formatBlock(f.Definitions[from:to], span)...)
		from = to
	}
	if len(edits) == 0 {
		return nil, nil
	}
	edited, err := f.keepsGrammar(edits, func(s grammar.Symbol) string { return f.Grammar.Symbols[s].Name })
	if err != nil {
		return nil, err
	}
	if edited.Pinned != "" {
		return nil, errors.New("the result would be read differently; add a bnfls: comment with " + edited.Pinned)
	}
	return edited.Edits, nil
}

func (f *File) areNeighbours(a, b *Definition) bool {
	s := source(f.Text)
	return f.isAlignable(a) && f.isAlignable(b) && !s.hasBlankLine(a.End, b.Start) && s.indent(a.Start) == s.indent(b.Start)
}

func (f *File) isAlignable(d *Definition) bool {
	s := source(f.Text)
	return !d.Broken && s.startsLine(d.Start) && !s.breaksBetween(d.Head.End, d.Sign.Start)
}

// widestAligned keeps one very long name from pushing a whole block to the right.
const widestAligned = 40

func (f *File) formatBlock(block []Definition, within Span) []Edit {
	s := source(f.Text)
	column := 0
	for i := range block {
		if end := s.column(block[i].Head.End); end-s.column(block[i].Start) <= widestAligned {
			column = max(column, end+1)
		}
	}
	var edits []Edit
	for i := range block {
		if d := &block[i]; !d.Broken && d.Touches(within) {
			edits = append(edits, f.formatDefinition(d, column)...)
		}
	}
	return edits
}

func (f *File) formatDefinition(d *Definition, signColumn int) []Edit {
	s := source(f.Text)
	var edits []Edit
	setGap := func(before int, gap string) {
		if span := (Span{Start: s.blanksBefore(before), End: before}); f.Source(span) != gap {
			edits = append(edits, Edit{span, gap})
		}
	}
	spaces := func(count int) string { return strings.Repeat(" ", max(count, 1)) }
	tokens := f.TokensIn(Span{Start: d.Sign.Start, End: d.End})
	// Where the body starts on a later line, its indent is the author's choice and not the sign's.
	hangs := f.isAlignable(d) && len(tokens) > 1 && !s.startsLine(tokens[1].Start) && (tokens[1].Kind != Comment || len(tokens) == 2)
	bodyColumn := 0
	if headEnd := s.column(d.Head.End); hangs {
		setGap(d.Sign.Start, spaces(signColumn-headEnd))
		bodyColumn = max(signColumn, headEnd+1) + width(f.Source(d.Sign)) + 1
	}
	// In PonyGE2 grammars a blank between items is part of the text they spell.
	keepsItemGaps := f.Notation.Names == angle && f.Notation.Terminals == bare
	depth := 0
	for i := 1; i < len(tokens); i++ {
		t, previous := tokens[i], tokens[i-1]
		atBar := depth == 0 && (t.Kind == Bar || previous.Kind == Bar)
		switch startsLine := s.startsLine(t.Start); {
		case startsLine && (!hangs || depth > 0 || t.Kind == Comment):
		case startsLine && (t.Kind == Bar || t.Kind == Terminator):
			setGap(t.Start, spaces(bodyColumn-width(f.Source(t.Span))-1))
		case startsLine:
			setGap(t.Start, spaces(bodyColumn))
		case t.Kind == Comment || previous.Kind == Comment:
		case atBar && keepsItemGaps && f.habits().barGap == "" && previous.Kind != Sign && !s.startsLine(previous.Start):
		case atBar && (t.Kind != Bar || previous.Kind != Bar) || previous.Kind == Sign:
			setGap(t.Start, " ")
		case previous.End < t.Start && !keepsItemGaps && t.Kind != Opaque && previous.Kind != Opaque:
			setGap(t.Start, " ")
		}
		switch t.Kind {
		case Open:
			depth++
		case Close:
			depth--
		}
	}
	for _, t := range tokens {
		if end := s.blanks(t.End); end > t.End && s.atLineEnd(end) {
			setGap(end, "")
		}
	}
	return edits
}
