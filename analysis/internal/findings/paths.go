package findings

import (
	"slices"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
)

// cyclePath is a way from a rule back to itself. A long one has a gap after its first steps.
type cyclePath struct {
	first, last []grammar.Edge
	hasGap      bool
}

const shownSteps = 6

// cycleFinder finds ways round one loop through other rules. Searching from every member is
// quadratic, so in a huge loop each search is short, and falls back on the way through the first member.
type cycleFinder struct {
	*document.Loops
	rules []grammar.Symbol
	edges [][]grammar.Edge // by place, one to each other member
	// edgeBudget is how many edges one search may look at.
	edgeBudget int
	parent     []*grammar.Edge
	visited    []int32
	queue      []int32
	// toFirst and fromFirst are shortest-path trees into and out of the first member.
	toFirst, fromFirst []*grammar.Edge
}

func newCycleFinder(l *document.Loops, rules []grammar.Symbol) *cycleFinder {
	const exactWork, shortSearch = 1 << 20, 32
	w := &cycleFinder{Loops: l, rules: rules, edges: make([][]grammar.Edge, len(rules)), parent: make([]*grammar.Edge, len(rules)), visited: make([]int32, len(rules))}
	for place, rule := range rules {
		for _, e := range l.Graph.From(rule) {
			if to := l.Place[e.To]; l.Component[e.To] == l.Component[rule] && e.To != rule && w.visited[to] != int32(place+1) {
				w.visited[to] = int32(place + 1)
				w.edges[place] = append(w.edges[place], e)
				w.edgeBudget++
			}
		}
	}
	clear(w.visited)
	if w.edgeBudget*len(rules) > exactWork {
		w.edgeBudget = shortSearch
	}
	return w
}

func (w *cycleFinder) from(rule grammar.Symbol) cyclePath {
	from := w.Place[rule]
	w.queue = append(w.queue[:0], from)
	for i, effort := 0, w.edgeBudget; i < len(w.queue) && effort > 0; i++ {
		edges := w.edges[w.queue[i]]
		for j := 0; j < len(edges) && effort > 0; j, effort = j+1, effort-1 {
			to := w.Place[edges[j].To]
			if w.visited[to] == from+1 {
				continue
			}
			w.visited[to], w.parent[to], w.queue = from+1, &edges[j], append(w.queue, to)
			if to == from {
				return w.walkBack(from)
			}
		}
	}
	return w.throughFirst(from)
}

func (w *cycleFinder) walkBack(to int32) cyclePath {
	var path []*grammar.Edge
	for at := to; len(path) == 0 || at != to; at = w.Place[w.parent[at].From] {
		path = append(path, w.parent[at])
	}
	slices.Reverse(path)
	var found cyclePath
	if found.hasGap = len(path) > shownSteps+2; found.hasGap {
		path, found.last = path[:shownSteps], []grammar.Edge{*path[len(path)-1]}
	}
	for _, e := range path {
		found.first = append(found.first, *e)
	}
	return found
}

func (w *cycleFinder) throughFirst(from int32) cyclePath {
	if w.toFirst == nil {
		into := make([][]grammar.Edge, len(w.rules))
		for _, edges := range w.edges {
			for _, e := range edges {
				into[w.Place[e.To]] = append(into[w.Place[e.To]], e)
			}
		}
		w.toFirst = w.tree(into, func(e *grammar.Edge) grammar.Symbol { return e.From })
		w.fromFirst = w.tree(w.edges, func(e *grammar.Edge) grammar.Symbol { return e.To })
	}
	found := cyclePath{hasGap: true, last: []grammar.Edge{*w.fromFirst[from]}}
	for at := from; len(found.first) < shownSteps/2 && (at != 0 || len(found.first) == 0); at = w.Place[w.toFirst[at].To] {
		found.first = append(found.first, *w.toFirst[at])
	}
	return found
}

// tree searches breadth first from the first member, and records the edge by which each is found.
func (w *cycleFinder) tree(edges [][]grammar.Edge, across func(*grammar.Edge) grammar.Symbol) []*grammar.Edge {
	by := make([]*grammar.Edge, len(w.rules))
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		for i := range edges[queue[0]] {
			e := &edges[queue[0]][i]
			if next := w.Place[across(e)]; by[next] == nil {
				by[next], queue = e, append(queue, next)
			}
		}
	}
	return by
}
