package syntax

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/detect"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// IsMarkdown reports whether the grammar is that of the file's Fences.
func (f *File) IsMarkdown() bool { return f.editor.IsMarkdown }

// Extensions lists the endings of the names of grammar files.
func Extensions() []string {
	extensions := []string{".bnf", ".ebnf"}
	for _, kind := range dialect.Kinds {
		extensions = append(extensions, kind.Extensions...)
	}
	return extensions
}

// IsGrammarFile holds for a name with one of Extensions, and for a Markdown file with a fence that is
// labelled as a grammar. It calls read only for Markdown.
func IsGrammarFile(name string, read func() (text string, ok bool)) bool {
	if detect.IsMarkdown(Options{FileName: name}) {
		text, ok := read()
		return ok && detect.HasLabelledFence(text)
	}
	return slices.ContainsFunc(Extensions(), func(extension string) bool { return strings.HasSuffix(strings.ToLower(name), extension) })
}

// hostTokens adds to the tokens of the fences a Prose token for each stretch of the text around them.
func hostTokens(f *parse.File) (tokens []Token) {
	s, end := scan.Source(f.Host), 0
	fillTo := func(to int) {
		if first, _ := s.Space(end); first < to {
			tokens = append(tokens, Token{Kind: Prose, Symbol: grammar.None, Span: Span{Start: first, End: len(strings.TrimRightFunc(f.Host[:to], scan.IsBlank))}})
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
