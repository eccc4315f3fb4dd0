package write

import (
	"errors"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Format returns the edits that tidy the definitions touching span. It aligns the signs of
// neighbouring rules, hangs continuation lines under them and evens the blanks around bars.
// It moves no token to another line, and leaves broken rules and all text between rules alone.
func (f *Editor) Format(span Span) ([]parse.Edit, error) {
	if !f.CanFormat() {
		return nil, nil
	}
	var edits []parse.Edit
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

// CanFormat is false for files that hold more than grammar.
func (f *Editor) CanFormat() bool { return !f.Dialect.Writes.NoFormat }

func (f *Editor) areNeighbours(a, b *parse.Definition) bool {
	s := scan.Source(f.Text)
	return f.isAlignable(a) && f.isAlignable(b) && !s.HasBlankLine(a.End, b.Start) && s.Indent(a.Start) == s.Indent(b.Start)
}

func (f *Editor) isAlignable(d *parse.Definition) bool {
	s := scan.Source(f.Text)
	return !d.Broken && s.StartsLine(d.Start) && !s.BreaksBetween(d.Head.End, d.Sign.Start)
}

// widestAligned keeps one very long name from pushing a whole block to the right.
const widestAligned = 40

func (f *Editor) formatBlock(block []parse.Definition, within Span) []parse.Edit {
	s := scan.Source(f.Text)
	column := 0
	for i := range block {
		if end := s.Column(block[i].Head.End); end-s.Column(block[i].Start) <= widestAligned {
			column = max(column, end+1)
		}
	}
	var edits []parse.Edit
	for i := range block {
		if d := &block[i]; !d.Broken && d.Touches(within) {
			edits = append(edits, f.formatDefinition(d, column)...)
		}
	}
	return edits
}

func (f *Editor) formatDefinition(d *parse.Definition, signColumn int) []parse.Edit {
	s := scan.Source(f.Text)
	var edits []parse.Edit
	setGap := func(before int, gap string) {
		if span := (Span{Start: s.BlanksBefore(before), End: before}); f.Source(span) != gap {
			edits = append(edits, parse.Edit{Span: span, Text: gap})
		}
	}
	spaces := func(count int) string { return strings.Repeat(" ", max(count, 1)) }
	tokens := f.TokensIn(Span{Start: d.Sign.Start, End: d.End})
	// Where the body starts on a later line, its indent is the author's choice and not the sign's.
	hangs := f.isAlignable(d) && len(tokens) > 1 && !s.StartsLine(tokens[1].Start) && (tokens[1].Kind != parse.Comment || len(tokens) == 2)
	bodyColumn := 0
	if headEnd := s.Column(d.Head.End); hangs {
		setGap(d.Sign.Start, spaces(signColumn-headEnd))
		bodyColumn = max(signColumn, headEnd+1) + scan.Width(f.Source(d.Sign)) + 1
	}
	// In PonyGE2 grammars a blank between items is part of the text they spell.
	keepsItemGaps := f.Dialect.Names == dialect.Angle && f.Dialect.Terminals == dialect.Bare
	depth := 0
	for i := 1; i < len(tokens); i++ {
		t, previous := tokens[i], tokens[i-1]
		atBar := depth == 0 && (t.Kind == parse.Bar || previous.Kind == parse.Bar)
		switch startsLine := s.StartsLine(t.Start); {
		case startsLine && (!hangs || depth > 0 || t.Kind == parse.Comment):
		case startsLine && (t.Kind == parse.Bar || t.Kind == parse.Terminator):
			setGap(t.Start, spaces(bodyColumn-scan.Width(f.Source(t.Span))-1))
		case startsLine:
			setGap(t.Start, spaces(bodyColumn))
		case t.Kind == parse.Comment || previous.Kind == parse.Comment:
		case atBar && keepsItemGaps && f.habits().barGap == "" && previous.Kind != parse.Sign && !s.StartsLine(previous.Start):
		case atBar && (t.Kind != parse.Bar || previous.Kind != parse.Bar) || previous.Kind == parse.Sign:
			setGap(t.Start, " ")
		case previous.End < t.Start && !keepsItemGaps && t.Kind != parse.Opaque && previous.Kind != parse.Opaque:
			setGap(t.Start, " ")
		}
		switch t.Kind {
		case parse.Open:
			depth++
		case parse.Close:
			depth--
		}
	}
	for _, t := range tokens {
		if end := s.Blanks(t.End); end > t.End && s.AtLineEnd(end) {
			setGap(end, "")
		}
	}
	return edits
}
