package detect

import (
	"maps"
	"slices"
	"sort"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// A candidate reads a small file whole. Of a larger one it reads the first rules, and the first few
// with each sign whose meaning is in question, so that a rare sign is not missed and an edit far
// from those rules cannot change the reading.
const (
	wholeFileSize = 8 << 10
	firstRules    = 16
	rulesPerSign  = 5
	partSize      = 400
	signsInDoubt  = `"'([{|/,;.*+?!\%#`
)

// sample returns the parts of s to read, in order, and the heads in them.
func sample(s scan.Source, heads []scan.Head) ([]scan.Span, []scan.Head) {
	if len(s) <= wholeFileSize || len(heads) == 0 {
		return []scan.Span{{End: min(len(s), wholeFileSize)}}, heads
	}
	chosen := map[int]bool{}
	for i := range min(firstRules, len(heads)) {
		chosen[i] = true
	}
	for _, sign := range []byte(signsInDoubt) {
		for next, found := 0, 0; next < len(heads) && found < rulesPerSign; found++ {
			at := strings.IndexByte(s.Slice(heads[next].Sign.End, len(s)), sign)
			if at < 0 {
				break
			}
			at += heads[next].Sign.End
			next = sort.Search(len(heads), func(i int) bool { return heads[i].Start > at })
			chosen[next-1] = true
		}
	}
	var parts []scan.Span
	var sampled []scan.Head
	for _, i := range slices.Sorted(maps.Keys(chosen)) {
		end := len(s)
		if i+1 < len(heads) {
			end = heads[i+1].Start
		}
		parts, sampled = append(parts, scan.Span{Start: heads[i].Start, End: cutRule(s[:end], heads[i].Sign.End)}), append(sampled, heads[i])
	}
	return parts, sampled
}

// cutRule shortens a long rule at a bar outside brackets and strings, or at a blank line.
func cutRule(s scan.Source, body int) int {
	limit, depth := min(len(s), body+8*partSize), 0
	for i := body; i < limit; i++ {
		switch c := s[i]; {
		case c == '"' || c == '\'':
			i = max(i, s.LikelyStringEnd(i)-1)
		case c == '|' && depth <= 0 && i > body+partSize:
			return i
		default:
			depth += scan.Nesting(c)
		}
	}
	return limit
}
