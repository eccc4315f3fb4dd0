package analysis

import (
	"slices"

	"bnfls/engine/grammar"
)

// loops holds the components of a relation between rules that have a cycle.
type loops struct {
	graph *grammar.Graph
	// all has the members of each loop in file order.
	all [][]symbol
	// of is 1 + the loop of each symbol, and place its index among the members.
	of, place []int32
}

func loopsOf(doc *document, graph *grammar.Graph) *loops {
	l := &loops{graph: graph, all: graph.Loops(), of: make([]int32, len(doc.g.Symbols)), place: make([]int32, len(doc.g.Symbols))}
	for i, members := range l.all {
		slices.SortFunc(members, func(a, b symbol) int { return doc.g.Rule(a).Head.Start - doc.g.Rule(b).Head.Start })
		for place, member := range members {
			l.of[member], l.place[member] = int32(i+1), int32(place)
		}
	}
	return l
}

// members returns the loop that rule is on, or nil.
func (l *loops) members(rule symbol) []symbol {
	if l.of[rule] == 0 {
		return nil
	}
	return l.all[l.of[rule]-1]
}

// witness is a way from a rule back to itself. A long one has a gap after its first steps.
type witness struct {
	first, last []grammar.Edge
	hasGap      bool
}

const shownSteps = 6

// witnesses finds ways round one loop through other rules. Searching from every member is
// quadratic, so in a huge loop each search is short, and falls back on the way through the first member.
type witnesses struct {
	*loops
	rules []symbol
	edges [][]grammar.Edge // by place, one to each other member
	// effort is how many edges one search may look at.
	effort  int
	came    []*grammar.Edge
	visited []int32
	queue   []int32
	// toFirst and fromFirst are shortest-path trees into and out of the first member.
	toFirst, fromFirst []*grammar.Edge
}

func (l *loops) witnesses(rules []symbol) *witnesses {
	const exactWork, shortSearch = 1 << 20, 32
	w := &witnesses{loops: l, rules: rules, edges: make([][]grammar.Edge, len(rules)), came: make([]*grammar.Edge, len(rules)), visited: make([]int32, len(rules))}
	for place, rule := range rules {
		for _, e := range l.graph.From(rule) {
			if to := l.place[e.To]; l.of[e.To] == l.of[rule] && e.To != rule && w.visited[to] != int32(place+1) {
				w.visited[to] = int32(place + 1)
				w.edges[place] = append(w.edges[place], e)
				w.effort++
			}
		}
	}
	clear(w.visited)
	if w.effort*len(rules) > exactWork {
		w.effort = shortSearch
	}
	return w
}

func (w *witnesses) from(rule symbol) witness {
	from := w.place[rule]
	w.queue = append(w.queue[:0], from)
	for i, effort := 0, w.effort; i < len(w.queue) && effort > 0; i++ {
		edges := w.edges[w.queue[i]]
		for j := 0; j < len(edges) && effort > 0; j, effort = j+1, effort-1 {
			to := w.place[edges[j].To]
			if w.visited[to] == from+1 {
				continue
			}
			w.visited[to], w.came[to], w.queue = from+1, &edges[j], append(w.queue, to)
			if to == from {
				return w.walkBack(from)
			}
		}
	}
	return w.throughFirst(from)
}

func (w *witnesses) walkBack(to int32) witness {
	var path []*grammar.Edge
	for at := to; len(path) == 0 || at != to; at = w.place[w.came[at].From] {
		path = append(path, w.came[at])
	}
	slices.Reverse(path)
	var found witness
	if found.hasGap = len(path) > shownSteps+2; found.hasGap {
		path, found.last = path[:shownSteps], []grammar.Edge{*path[len(path)-1]}
	}
	for _, e := range path {
		found.first = append(found.first, *e)
	}
	return found
}

func (w *witnesses) throughFirst(from int32) witness {
	if w.toFirst == nil {
		into := make([][]grammar.Edge, len(w.rules))
		for _, edges := range w.edges {
			for _, e := range edges {
				into[w.place[e.To]] = append(into[w.place[e.To]], e)
			}
		}
		w.toFirst = w.tree(into, func(e *grammar.Edge) symbol { return e.From })
		w.fromFirst = w.tree(w.edges, func(e *grammar.Edge) symbol { return e.To })
	}
	found := witness{hasGap: true, last: []grammar.Edge{*w.fromFirst[from]}}
	for at := from; len(found.first) < shownSteps/2 && (at != 0 || len(found.first) == 0); at = w.place[w.toFirst[at].To] {
		found.first = append(found.first, *w.toFirst[at])
	}
	return found
}

// tree searches breadth first from the first member, and records the edge by which each is found.
func (w *witnesses) tree(edges [][]grammar.Edge, across func(*grammar.Edge) symbol) []*grammar.Edge {
	by := make([]*grammar.Edge, len(w.rules))
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		for i := range edges[queue[0]] {
			e := &edges[queue[0]][i]
			if next := w.place[across(e)]; by[next] == nil {
				by[next], queue = e, append(queue, next)
			}
		}
	}
	return by
}
