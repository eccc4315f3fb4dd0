package tool

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file finds the names of symbols inside actions and declarations, so that navigation sees
// them and a rename changes them.

// NoteName records a name that is declared inside a block of code.
func (r *Reader) NoteName(name parse.Span) {
	r.inner = append(r.inner, parse.Token{Kind: parse.Name, Symbol: r.Table.Name(r.File.Source(name)), Span: name})
}

// NoteReferences looks through the actions among the lexemes since first for $name and @name,
// where name is rule or a symbol among those lexemes, and neither a label among them nor ruleLabel hides it.
// step moves through the code, and can pass over what the tool does not look into.
func (r *Reader) NoteReferences(first int, ruleLabel string, step func(int) int) {
	var named map[grammar.Symbol]bool
	for _, l := range r.lexemes[first:r.Cursor] {
		if l.shape != Code && l.shape != Bracketed || r.Tokens[l.token].Kind != parse.Declaration {
			continue
		}
		if named == nil {
			named = r.symbolsSince(first)
		}
		for code, i := r.Tokens[l.token].Span, r.Tokens[l.token].Start; i < code.End; i = step(i) {
			name := r.referenceAt(i, code.End)
			if name.IsZero() {
				continue
			}
			if s, ok := r.Table.Lookup(r.File.Source(name)); ok && named[s] && r.File.Source(name) != ruleLabel {
				r.inner = append(r.inner, parse.Token{Kind: parse.Declaration, Symbol: s, Span: name})
			}
			i = name.End - 1
		}
	}
}

// symbolsSince leaves out those whose name is that of a label too.
func (r *Reader) symbolsSince(first int) map[grammar.Symbol]bool {
	named := map[grammar.Symbol]bool{r.Rule: true}
	for _, l := range r.lexemes[first:r.Cursor] {
		named[r.Tokens[l.token].Symbol] = true
	}
	for _, label := range r.File.AnnotationsIn(r.Since(r.SpanAt(first-r.Cursor).Start), parse.ItemLabel) {
		if s, ok := r.Table.Lookup(r.File.Source(label.Name)); ok {
			delete(named, s)
		}
	}
	return named
}

// referenceAt finds the name in $name, @name, $[name] or $<type>name. The span is zero if there is none.
func (r *Reader) referenceAt(i, limit int) parse.Span {
	const longestType = 200
	if !scan.OneOf(r.Source[i], "$@") {
		return parse.Span{}
	}
	if i++; r.At(i) == '<' {
		i += strings.IndexByte(r.Slice(i, min(limit, i+longestType)), '>') + 1
	}
	signs := ""
	if r.At(i) == '[' {
		i, signs = i+1, ".-"
	}
	if end := r.WordEnd(i, signs); end > i && end < limit {
		return parse.Span{Start: i, End: end}
	}
	return parse.Span{}
}

// EachWord visits the words and strings of a block such as options { }, outside its comments.
func (r *Reader) EachWord(block parse.Span, visit func(parse.Span)) {
	for i := block.Start; i < block.End; {
		end := r.WordEnd(i, "")
		if end > i {
			visit(parse.Span{Start: i, End: end})
		} else if end = r.NextInCode(i); r.Source[i] == '\'' && end > i+2 {
			visit(parse.Span{Start: i + 1, End: end - 1})
		}
		i = end
	}
}

// SplitInnerNames cuts each token around the names that were found in it.
func (r *Reader) SplitInnerNames() {
	if len(r.inner) == 0 {
		return
	}
	slices.SortFunc(r.inner, func(a, b parse.Token) int { return a.Start - b.Start })
	tokens, inner := make([]parse.Token, 0, len(r.Tokens)+2*len(r.inner)), r.inner
	addCode := func(from, to int) {
		if code, ok := r.Trimmed(from, to); ok {
			tokens = append(tokens, parse.Token{Kind: parse.Declaration, Symbol: grammar.None, Span: code})
		}
	}
	for _, t := range r.Tokens {
		from := t.Start
		for ; len(inner) > 0 && inner[0].End <= t.End; inner = inner[1:] {
			addCode(from, inner[0].Start)
			tokens, from = append(tokens, inner[0]), inner[0].End
		}
		if from == t.Start {
			tokens = append(tokens, t)
		} else {
			addCode(from, t.End)
		}
	}
	r.Tokens = tokens
}
