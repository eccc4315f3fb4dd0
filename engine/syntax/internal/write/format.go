package write

import (
	"errors"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
)

// CanFormat is false for files that hold more than grammar.
func (f *Editor) CanFormat() bool { return !f.Dialect.Writes.NoFormat && !f.IsMarkdown && !f.IsLaTeX }

// Format returns the edits that tidy the definitions touching span. It keeps each habit that the
// file holds to, and mends what departs from one: the place of the sign, the indent of bars, and
// blanks that line nothing up. It moves no token to another line.
func (f *Editor) Format(span Span) ([]parse.Edit, error) {
	if !f.CanFormat() {
		return nil, nil
	}
	// Mending one line can show that a gap on the next lined nothing up, so it goes on until all is still.
	const mostRounds = 4
	tidied := f
	for range mostRounds {
		edits := tidied.tidy(func(i int) bool { return f.Definitions[i].Touches(span) })
		if len(edits) == 0 {
			break
		}
		tidied = NewEditor(f.read(ApplyEdits(tidied.Text, tidyEdits(tidied.Text, edits))), f.read)
		if len(tidied.Tokens) != len(f.Tokens) || len(tidied.Definitions) != len(f.Definitions) {
			return nil, errors.New("the result would be read differently; settle the notation with a `bnfls:` comment")
		}
	}
	if tidied == f {
		return nil, nil
	}
	name := func(s grammar.Symbol) string { return f.Grammar.Symbols[s].Name }
	edited, err := f.readsAs(f.gapsOf(tidied.File), f.Dialect.Notation, f.Grammar, name)
	if err != nil {
		return nil, err
	}
	if edited.Pinned != "" {
		return nil, errors.New("the result would be read differently; add the comment `bnfls: " + edited.Pinned + "`")
	}
	return edited.Edits, nil
}

func (f *Editor) tidy(isWanted func(definition int) bool) []parse.Edit {
	t := &formatter{Editor: f, gaps: f.countGaps()}
	for i, gap := range f.signGaps() {
		if d := &f.Definitions[i]; !d.Broken && isWanted(i) {
			t.definition(d, gap)
		}
	}
	return t.edits
}

// gapsOf returns the edits that give this file the blanks of other, which has the same tokens.
func (f *Editor) gapsOf(other *parse.File) (edits []parse.Edit) {
	gapAfter := func(file *parse.File, i int) Span {
		if i+1 == len(file.Tokens) {
			return Span{Start: file.Tokens[i].End, End: len(file.Text)}
		}
		return Span{Start: file.Tokens[i].End, End: file.Tokens[i+1].Start}
	}
	for i := range f.Tokens {
		if span, gap := gapAfter(f.File, i), other.Source(gapAfter(other, i)); f.Source(span) != gap {
			edits = append(edits, parse.Edit{Span: span, Text: gap})
		}
	}
	return edits
}
