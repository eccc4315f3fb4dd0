package convert

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
)

// part is the characters that belong to the same sets.
type part struct {
	chars grammar.CharSet
	// owners are the indexes of those sets, in order.
	owners []int
}

// partition divides the characters of sets so that each set is a union of parts.
func partition(sets []grammar.CharSet) []part {
	var cuts []rune
	for _, set := range sets {
		for _, r := range set {
			cuts = append(cuts, r.Low, r.High+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	owners := make([][]int, len(cuts))
	for owner, set := range sets {
		for _, r := range set {
			for i, _ := slices.BinarySearch(cuts, r.Low); cuts[i] <= r.High; i++ {
				owners[i] = append(owners[i], owner)
			}
		}
	}
	var parts []part
	index := map[string]int{}
	for i, owned := range owners {
		if len(owned) == 0 {
			continue
		}
		key := fmt.Sprint(owned)
		if _, known := index[key]; !known {
			index[key], parts = len(parts), append(parts, part{owners: owned})
		}
		p := &parts[index[key]]
		p.chars = append(p.chars, grammar.CharRange{Low: cuts[i], High: cuts[i+1] - 1})
	}
	return parts
}
