package grammar

import (
	"cmp"
	"encoding/binary"
	"iter"
	"slices"
)

// CharRuns is a sorted list of ranges that touch, of which some sets each have all or nothing.
type CharRuns []CharRange

// NewCharRuns cuts the characters wherever a range of one of sets starts or ends. The gaps between
// the sets are runs too.
func NewCharRuns(sets []CharSet) CharRuns {
	var cuts []rune
	for _, set := range sets {
		for _, r := range set {
			cuts = append(cuts, r.Low, r.High+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	runs := make(CharRuns, 0, len(cuts))
	for i := 1; i < len(cuts); i++ {
		runs = append(runs, CharRange{cuts[i-1], cuts[i] - 1})
	}
	return runs
}

// Index returns the index of the first run that does not end before c.
func (runs CharRuns) Index(c rune) int {
	i, _ := slices.BinarySearchFunc(runs, c, func(r CharRange, c rune) int { return cmp.Compare(r.High, c) })
	return i
}

// Of yields the indexes of the runs that make up one of the sets, in order.
func (runs CharRuns) Of(set CharSet) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, r := range set {
			for i := runs.Index(r.Low); i < len(runs) && runs[i].Low <= r.High; i++ {
				if !yield(i) {
					return
				}
			}
		}
	}
}

// CharPart is the characters that belong to exactly the same sets.
type CharPart struct {
	Chars CharSet
	// Owners are the indexes of those sets, in order.
	Owners []int
}

// Partition divides the characters of sets so that each set is a union of parts. The parts are in
// the order of their first characters.
func Partition(sets []CharSet) (parts []CharPart) {
	runs := NewCharRuns(sets)
	owners := make([][]int, len(runs))
	for owner, set := range sets {
		for i := range runs.Of(set) {
			owners[i] = append(owners[i], owner)
		}
	}
	index := map[string]int{}
	for i, run := range runs {
		if owners[i] == nil {
			continue
		}
		var key []byte
		for _, owner := range owners[i] {
			key = binary.AppendUvarint(key, uint64(owner))
		}
		if _, isKnown := index[string(key)]; !isKnown {
			index[string(key)] = len(parts)
			parts = append(parts, CharPart{Owners: owners[i]})
		}
		part := &parts[index[string(key)]]
		part.Chars = append(part.Chars, run)
	}
	return parts
}
