package grammar

import (
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"
)

// FoldCase adds the lower and the upper case of each letter. A few letters, such as the sign for
// kelvin, have an ASCII letter as their other case. As in ANTLR, they bring it in only where they
// stand alone, so a range of all that is not ASCII stays so.
func (s CharSet) FoldCase() CharSet {
	ranges, table := slices.Clone(s), unicode.CaseRanges
	for _, r := range s {
		first := sort.Search(len(table), func(i int) bool { return rune(table[i].Hi) >= r.Low })
		for i := first; i < len(table) && rune(table[i].Lo) <= r.High; i++ {
			for c := max(r.Low, rune(table[i].Lo)); c <= min(r.High, rune(table[i].Hi)); c++ {
				for _, other := range []rune{unicode.ToLower(c), unicode.ToUpper(c)} {
					entersASCII := c > unicode.MaxASCII && other <= unicode.MaxASCII
					if !s.Contains(other) && (r.Low == r.High || !entersASCII) {
						ranges = append(ranges, CharRange{other, other})
					}
				}
			}
		}
	}
	return NewCharSet(ranges...)
}

// Spellings returns what the character c of a literal matches.
func Spellings(c rune, foldCase bool) CharSet {
	if foldCase {
		return CharSet{{c, c}}.FoldCase()
	}
	return CharSet{{c, c}}
}

// AsClass returns what a class or a literal of one character matches, and nil for any other symbol.
func (info Info) AsClass() CharSet {
	c, size := utf8.DecodeRuneInString(info.Name)
	if info.Kind == Literal && size == len(info.Name) && size > 0 {
		return Spellings(c, info.FoldCase)
	}
	return info.Chars
}
