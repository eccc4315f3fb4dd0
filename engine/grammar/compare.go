package grammar

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Flatten splices the groups of items that are taken once and have one alternative.
func Flatten(items []Item) []Item {
	if !slices.ContainsFunc(items, isTransparent) {
		return items
	}
	var flat []Item
	for _, item := range items {
		if isTransparent(item) {
			flat = append(flat, Flatten(item.Group.Alts[0].Items)...)
		} else {
			flat = append(flat, item)
		}
	}
	return flat
}

func isTransparent(item Item) bool {
	return item.Group != nil && item.Group.IsPlain() && len(item.Group.Alts) == 1
}

// Key is equal for two sequences exactly when they are the same but for needless brackets.
func Key(items []Item) string { return string(appendKey(nil, items)) }

func appendKey(key []byte, items []Item) []byte {
	const groupMark, barMark, endMark, firstSymbol = 0, 1, 2, 3
	for _, item := range Flatten(items) {
		if item.Group == nil {
			key = binary.AppendUvarint(key, uint64(item.Symbol)+firstSymbol)
			continue
		}
		key = binary.AppendVarint(binary.AppendVarint(append(key, groupMark), int64(item.Group.Min)), int64(item.Group.Max))
		for _, alt := range item.Group.Alts {
			key = append(appendKey(key, alt.Items), barMark)
		}
		key = append(key, endMark)
	}
	return key
}

// Same reports whether two items are the same but for needless brackets.
func Same(a, b Item) bool {
	if a.Group == nil && b.Group == nil {
		return a.Symbol == b.Symbol
	}
	return a.Group == b.Group || Key([]Item{a}) == Key([]Item{b})
}

// SharedLength counts the items that a and b start with alike.
func SharedLength(a, b []Item) int {
	n := 0
	for n < len(a) && n < len(b) && Same(a[n], b[n]) {
		n++
	}
	return n
}

// Cluster is two or more alternatives of one choice that start with the same item, or are all ε.
type Cluster struct {
	// Alts are indexes, in written order.
	Alts []int
	// Prefix is what all of them start with.
	Prefix []Item
	// Differ is false when they are all the same alternative.
	Differ bool
}

// IsCommonPrefix reports whether the cluster is one for left factoring in the rule owner.
// Alternatives that start with the rule itself are left recursion instead.
func (c Cluster) IsCommonPrefix(owner Symbol) bool {
	return c.Differ && (c.Prefix[0].Group != nil || c.Prefix[0].Symbol != owner)
}

// Clusters finds the clusters of alts, in order of their first alternative.
func Clusters(alts []Alt) []Cluster {
	if !mayCluster(alts) {
		return nil
	}
	// Sorting by first item brings each cluster together. A group gets a number below every symbol.
	type opening struct{ item, alt int32 }
	var groups map[string]int32
	openings := make([]opening, len(alts))
	for i, alt := range alts {
		openings[i] = opening{int32(None), int32(i)}
		if items := Flatten(alt.Items); len(items) > 0 && items[0].Group == nil {
			openings[i].item = int32(items[0].Symbol)
		} else if len(items) > 0 {
			if groups == nil {
				groups = map[string]int32{}
			}
			key := Key(items[:1])
			if groups[key] == 0 {
				groups[key] = int32(None) - 1 - int32(len(groups))
			}
			openings[i].item = groups[key]
		}
	}
	slices.SortFunc(openings, func(a, b opening) int { return cmp.Or(int(a.item-b.item), int(a.alt-b.alt)) })
	var clusters []Cluster
	for from, to := 0, 0; from < len(openings); from = to {
		for to < len(openings) && openings[to].item == openings[from].item {
			to++
		}
		if to-from > 1 {
			members := make([]int, to-from)
			for i := range members {
				members[i] = int(openings[from+i].alt)
			}
			clusters = append(clusters, newCluster(alts, members))
		}
	}
	slices.SortFunc(clusters, func(a, b Cluster) int { return a.Alts[0] - b.Alts[0] })
	return clusters
}

func newCluster(alts []Alt, members []int) Cluster {
	c := Cluster{Alts: members, Prefix: Flatten(alts[members[0]].Items)}
	length := len(c.Prefix)
	for _, i := range members[1:] {
		items := Flatten(alts[i].Items)
		c.Prefix = c.Prefix[:SharedLength(c.Prefix, items)]
		c.Differ = c.Differ || len(items) != length || len(c.Prefix) < length
	}
	return c
}

// mayCluster settles the usual small choice without allocating.
func mayCluster(alts []Alt) bool {
	if len(alts) > 24 {
		return true
	}
	var firsts [24]Symbol
	for i, alt := range alts {
		firsts[i] = None
		if items := Flatten(alt.Items); len(items) > 0 {
			firsts[i] = items[0].Symbol
		}
		if slices.Contains(firsts[:i], firsts[i]) {
			return true
		}
	}
	return false
}

// Duplicates visits each alternative of the cluster that repeats an earlier one.
func (c Cluster) Duplicates(alts []Alt, visit func(first, again int)) {
	if c.Differ && len(c.Alts) == 2 {
		return
	}
	seen := make(map[string]int, len(c.Alts))
	var key []byte
	for _, i := range c.Alts {
		key = appendKey(key[:0], alts[i].Items)
		if first, ok := seen[string(key)]; ok {
			visit(first, i)
		} else {
			seen[string(key)] = i
		}
	}
}
