package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// This file finds the names of symbols inside actions and declarations, so that navigation sees
// them and a rename changes them.

func (r *toolReader) label(name string) {
	if r.labels == nil {
		r.labels = map[string]bool{}
	}
	r.labels[name] = true
}

// noteReferences looks through the actions among the lexemes since first for $name and @name,
// where name is rule or a symbol among those lexemes, and no label hides it.
// step moves through the code, and can pass over what the tool does not look into.
func (r *toolReader) noteReferences(first int, step func(int) int) {
	var named map[grammar.Symbol]bool
	for _, l := range r.lexemes[first:r.at] {
		if l.shape != codeShape && l.shape != bracketedShape || r.tokens[l.token].Kind != Declaration {
			continue
		}
		if named == nil {
			named = r.symbolsSince(first)
		}
		for code, i := r.tokens[l.token].Span, r.tokens[l.token].Start; i < code.End; i = step(i) {
			name := r.referenceAt(i, code.End)
			if name.IsZero() {
				continue
			}
			if s, ok := r.table.lookup(r.file.Source(name)); ok && named[s] && !r.labels[r.file.Source(name)] {
				r.inner = append(r.inner, Token{Declaration, s, name})
			}
			i = name.End - 1
		}
	}
}

func (r *toolReader) symbolsSince(first int) map[grammar.Symbol]bool {
	named := map[grammar.Symbol]bool{r.rule: true}
	for _, l := range r.lexemes[first:r.at] {
		named[r.tokens[l.token].Symbol] = true
	}
	return named
}

// referenceAt finds the name in $name, @name, $[name] or $<type>name. The span is zero if there is none.
func (r *toolReader) referenceAt(i, limit int) Span {
	const longestType = 200
	if !scan.OneOf(r.Source[i], "$@") {
		return Span{}
	}
	if i++; r.At(i) == '<' {
		i += strings.IndexByte(r.Slice(i, min(limit, i+longestType)), '>') + 1
	}
	signs := ""
	if r.At(i) == '[' {
		i, signs = i+1, ".-"
	}
	if end := r.wordEnd(i, signs); end > i && end < limit {
		return Span{Start: i, End: end}
	}
	return Span{}
}

// eachWord visits the words and strings of a block such as options { }, outside its comments.
func (r *toolReader) eachWord(block Span, visit func(Span)) {
	for i := block.Start; i < block.End; {
		end := r.wordEnd(i, "")
		if end > i {
			visit(Span{Start: i, End: end})
		} else if end = r.nextInCode(i); r.Source[i] == '\'' && end > i+2 {
			visit(Span{Start: i + 1, End: end - 1})
		}
		i = end
	}
}

// splitInnerNames cuts each token around the names that were found in it.
func (r *toolReader) splitInnerNames() {
	if len(r.inner) == 0 {
		return
	}
	slices.SortFunc(r.inner, func(a, b Token) int { return a.Start - b.Start })
	tokens, inner := make([]Token, 0, len(r.tokens)+2*len(r.inner)), r.inner
	addCode := func(from, to int) {
		if from, _ = r.Space(from); from < to {
			tokens = append(tokens, Token{Declaration, grammar.None, Span{Start: from, End: from + len(strings.TrimRightFunc(r.Slice(from, to), scan.IsBlank))}})
		}
	}
	for _, t := range r.tokens {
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
	r.tokens = tokens
}
