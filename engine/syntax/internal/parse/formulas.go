package parse

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// This file turns the reading of a respelled text into one of the LaTeX that it came from.

// Move changes every span that the shared parser makes.
func (f *File) Move(to func(Span) Span) {
	// A rule with one definition shares its alternatives with that.
	isMoved := map[*Span]bool{}
	move := func(spans ...*Span) {
		for _, span := range spans {
			if !isMoved[span] && !span.IsZero() {
				isMoved[span], *span = true, to(*span)
			}
		}
	}
	moveAlts := func(alts []grammar.Alt) {
		grammar.EachChoice(alts, func(choice []grammar.Alt) {
			for i := range choice {
				move(&choice[i].Span)
				for j := range choice[i].Items {
					move(&choice[i].Items[j].Span)
				}
			}
		})
	}
	for i := range f.Definitions {
		d, rule := &f.Definitions[i], f.Grammar.Rule(f.Definitions[i].Symbol)
		move(&d.Span, &d.Head, &d.Sign, &d.Terminator, &rule.Head)
		moveAlts(d.Alts)
	}
	for _, rule := range f.Grammar.Rules {
		moveAlts(rule.Alts)
	}
	for i := range f.Tokens {
		move(&f.Tokens[i].Span)
	}
	for i := range f.Errors {
		move(&f.Errors[i].Span)
	}
	for i := range f.Doubts {
		move(&f.Doubts[i].Span)
	}
	lists := [][]Span{f.Strays, f.Starts}
	for _, suspect := range f.Suspects {
		lists = append(lists, suspect.Places)
	}
	for _, list := range lists {
		for i := range list {
			move(&list[i])
		}
	}
}

// CoverFormulas gives a token to all that lies between those of the rules: the comments, the markup
// in a formula, and each line of prose.
func (f *File) CoverFormulas(comments []Span) {
	known := slices.DeleteFunc(f.Tokens, func(t Token) bool { return f.FenceOf(t.Span).IsZero() || t.Kind == Comment && f.Text[t.Start] == '%' })
	for _, at := range comments {
		known = append(known, Token{Comment, grammar.None, at})
	}
	for _, at := range f.Fences {
		known = append(known, Token{Span: Point(at.Start)}, Token{Span: Point(at.End)})
	}
	slices.SortStableFunc(known, func(a, b Token) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	s, done := scan.Source(f.Text), 0
	f.Tokens = nil
	for _, t := range append(known, Token{Span: Point(len(s))}) {
		for done < t.Start {
			end := min(t.Start, s.NextLine(s.LineEnd(done)))
			if gap, ok := s.Trimmed(done, end); ok {
				f.Tokens = append(f.Tokens, Token{scan.Pick(f.FenceOf(gap).IsZero(), Prose, Comma), grammar.None, gap})
			}
			done = end
		}
		if done == t.Start && t.Start < t.End {
			f.Tokens, done = append(f.Tokens, t), t.End
		}
	}
}
