package grammar

import (
	"cmp"
	"slices"
	"unicode"
)

// CharRange is the characters Low to High, both included.
type CharRange struct{ Low, High rune }

// CharSet is a sorted list of ranges that neither overlap nor touch.
type CharSet []CharRange

// NewCharSet sorts and merges ranges, and drops the backward ones.
func NewCharSet(ranges ...CharRange) CharSet {
	sorted := slices.SortedFunc(slices.Values(ranges), func(a, b CharRange) int { return cmp.Compare(a.Low, b.Low) })
	var set CharSet
	for _, r := range sorted {
		switch last := len(set) - 1; {
		case r.Low > r.High:
		case last >= 0 && r.Low <= set[last].High+1:
			set[last].High = max(set[last].High, r.High)
		default:
			set = append(set, r)
		}
	}
	return set
}

// Contains reports whether c is in the set.
func (s CharSet) Contains(c rune) bool {
	i := CharRuns(s).Index(c)
	return i < len(s) && s[i].Low <= c
}

// Complement returns every character that is not in the set.
func (s CharSet) Complement() CharSet {
	var rest CharSet
	next := rune(0)
	for _, r := range s {
		if r.Low > next {
			rest = append(rest, CharRange{next, r.Low - 1})
		}
		next = r.High + 1
	}
	if next <= unicode.MaxRune {
		rest = append(rest, CharRange{next, unicode.MaxRune})
	}
	return rest
}
