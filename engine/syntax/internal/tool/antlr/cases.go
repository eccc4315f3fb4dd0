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
		item.Symbol = r.class(withBothCases(info.Chars), item.Span)
	}
	return item
}

func (r *parser) folded(chars grammar.CharSet) grammar.CharSet {
	if r.foldsCase {
		return withBothCases(chars)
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

// withBothCases adds the other case of each letter. Signs such as that for kelvin bring in no ASCII letter.
func withBothCases(chars grammar.CharSet) grammar.CharSet {
	ranges := slices.Clone(chars)
	for _, written := range chars {
		for _, cased := range unicode.CaseRanges {
			for c := max(written.Low, rune(cased.Lo)); c <= min(written.High, rune(cased.Hi)); c++ {
				for _, other := range []rune{unicode.ToLower(c), unicode.ToUpper(c)} {
					if (other > unicode.MaxASCII) == (c > unicode.MaxASCII) && !chars.Contains(other) {
						ranges = append(ranges, grammar.CharRange{Low: other, High: other})
					}
				}
			}
		}
	}
	return grammar.NewCharSet(ranges...)
}
