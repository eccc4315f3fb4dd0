package antlr

import (
	"slices"
	"unicode"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
)

// class keeps apart two classes that are written alike, where only one is under caseInsensitive.
func (r *parser) class(chars grammar.CharSet, span parse.Span) grammar.Symbol {
	s := r.Class(chars, span)
	if info := r.Table.Infos[s]; !slices.Equal(info.Chars, chars) {
		info.Chars = chars
		return r.Table.Add(info)
	}
	return s
}

// foldRange applies caseInsensitive to 'a'..'z'.
func (r *parser) foldRange(item grammar.Item) grammar.Item {
	if info := r.Table.Infos[item.Symbol]; r.foldsCase && info.Kind == grammar.Class {
		item.Symbol = r.class(info.Chars.FoldCase(), item.Span)
	}
	return item
}

func (r *parser) folded(chars grammar.CharSet) grammar.CharSet {
	if r.foldsCase {
		return chars.FoldCase()
	}
	return chars
}

// checkCases finds the letters that a set has in both cases, which under caseInsensitive is twice.
func (r *parser) checkCases(set parse.Span, ranges []grammar.CharRange) {
	for _, upper := range ranges {
		low, high := unicode.ToLower(upper.Low), unicode.ToLower(upper.High)
		overlaps := func(other grammar.CharRange) bool { return other.Low <= high && low <= other.High }
		if 'A' <= upper.Low && upper.High <= 'Z' && slices.ContainsFunc(ranges, overlaps) {
			r.Warn(set, r.Quoted(set)+" has letters twice, since `caseInsensitive` adds the other case itself")
			return
		}
	}
}
