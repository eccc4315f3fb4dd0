package automaton

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// arrivals lists, for each state, the states with an edge to it, once for each edge.
func (a *Automaton) arrivals() [][]int {
	from := make([][]int, len(a.Edges))
	for s, edges := range a.Edges {
		for _, e := range edges {
			from[e.To] = append(from[e.To], s)
		}
	}
	return from
}

// minimise merges the states that read the same, by Moore's refinement. Starting from the distance
// to the exit keeps a long alternative from taking a round for each of its items.
func (b *builder) minimise() {
	class, reached := make([]int32, len(b.Edges)), []int{Exit}
	for from, i := b.arrivals(), 0; i < len(reached); i++ {
		for _, s := range from[reached[i]] {
			if class[s] == 0 {
				class[s], reached = class[reached[i]]+1, append(reached, s)
			}
		}
	}
	if len(reached) < len(b.Edges) {
		b.fail(Failure{Cause: Endless})
		return
	}
	for count := 0; b.failure == nil; {
		b.spend(len(b.Edges))
		numbers, next := map[string]int32{}, make([]int32, len(class))
		for s := range b.Edges {
			next[s] = intern(numbers, b.signature(s, class)) - 1
		}
		if class = next; len(numbers) == count {
			break
		}
		count = len(numbers)
	}
	// Classes are numbered in the order of their first states, so Exit and Start keep their numbers.
	var merged [][]Edge
	for s, edges := range b.Edges {
		if int(class[s]) == len(merged) {
			for i := range edges {
				edges[i].To = int(class[edges[i].To])
			}
			merged = append(merged, edges)
		}
	}
	b.Edges = merged
}

func (b *builder) signature(s int, class []int32) string {
	key := binary.AppendVarint(nil, int64(class[s]))
	for _, e := range slices.SortedFunc(slices.Values(b.Edges[s]), func(x, y Edge) int { return cmp.Compare(x.label, y.label) }) {
		key = binary.AppendVarint(binary.AppendVarint(key, int64(e.label)), int64(class[e.To]))
	}
	return string(key)
}

// shareLastEdges gives the edges into a state a state of their own to meet in, if they all read the
// same item. A closing bracket is then written once, in the alternative that has the opening one.
func (a *Automaton) shareLastEdges() {
	into := make([][]*Edge, len(a.Edges))
	for _, edges := range a.Edges {
		for i := range edges {
			into[edges[i].To] = append(into[edges[i].To], &edges[i])
		}
	}
	for s, edges := range into {
		if s <= Start || len(edges) < 2 || slices.ContainsFunc(edges, func(e *Edge) bool { return e.label != edges[0].label }) {
			continue
		}
		a.Edges = append(a.Edges, []Edge{{Items: edges[0].Items, To: s, label: edges[0].label}})
		for _, e := range edges {
			*e = Edge{To: len(a.Edges) - 1, Span: e.Span}
		}
	}
}

// Shared tells, by state, which ones can be entered in several ways.
func (a *Automaton) Shared() []bool {
	shared := make([]bool, len(a.Edges))
	for s, from := range a.arrivals() {
		shared[s] = len(from) > 1 || s == Start && len(from) > 0
	}
	return shared
}

// Joins gives, for each state, the nearest other one that all ways from it to the exit pass through:
// its immediate post-dominator, by the iteration of Cooper, Harvey and Kennedy.
func (a *Automaton) Joins() []int {
	const unknown = -1
	from, rank := a.arrivals(), make([]int, len(a.Edges))
	var order []int
	var visit func(s int)
	visit = func(s int) {
		rank[s] = unknown
		for _, earlier := range from[s] {
			if rank[earlier] == 0 {
				visit(earlier)
			}
		}
		order = append(order, s)
		rank[s] = len(order)
	}
	visit(Exit)
	join := slices.Repeat([]int{unknown}, len(a.Edges))
	join[Exit] = Exit
	meet := func(x, y int) int {
		for x != y && x != unknown {
			if rank[x] < rank[y] {
				x = join[x]
			} else {
				y = join[y]
			}
		}
		return y
	}
	for changed := true; changed; {
		changed = false
		for _, s := range slices.Backward(order[:len(order)-1]) {
			nearest := unknown
			for _, e := range a.Edges[s] {
				if join[e.To] != unknown {
					nearest = meet(nearest, e.To)
				}
			}
			changed, join[s] = changed || join[s] != nearest, nearest
		}
	}
	return join
}
