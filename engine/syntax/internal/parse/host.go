package parse

import (
	"slices"
	"sort"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// MayEdit reports whether span is grammar text, and not the Markdown around it.
func (f *File) MayEdit(span Span) bool {
	return !f.IsMarkdown || f.IsLaTeX || !f.FenceOf(span).IsZero() || slices.ContainsFunc(f.Editable, func(comment Span) bool { return comment.Contains(span) })
}

// HostTokens adds to the tokens of the fences a Prose token for each stretch of the text around them.
func (f *File) HostTokens() (tokens []Token) {
	s, end := scan.Source(f.Host), 0
	fillTo := func(to int) {
		if around, ok := s.Trimmed(end, to); ok {
			tokens = append(tokens, Token{Prose, grammar.None, around})
		}
	}
	for _, t := range f.Tokens {
		if f.MayEdit(t.Span) {
			fillTo(t.Start)
			tokens, end = append(tokens, t), t.End
		}
	}
	fillTo(len(s))
	return tokens
}

// FenceOf returns the fence or formula that holds span, or zero.
func (f *File) FenceOf(span Span) Span {
	i := sort.Search(len(f.Fences), func(i int) bool { return f.Fences[i].End >= span.End })
	if i == len(f.Fences) || !f.Fences[i].Contains(span) {
		return Span{}
	}
	return f.Fences[i]
}
