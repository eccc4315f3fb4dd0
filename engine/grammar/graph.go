package grammar

import "slices"

// Edge says that the rule From names the rule To at Span, in its alternative number Alt.
type Edge struct {
	From, To Symbol
	Alt      int32
	// Hidden marks a left corner that stands behind a nullable prefix.
	Hidden bool
	Span   Span
}

// Graph is a directed graph over symbols.
type Graph struct {
	edges []Edge
	first []int32
}

// NewGraph groups edges by their origin, keeping their order. Symbols must be below count.
func NewGraph(count int, edges []Edge) *Graph {
	g := &Graph{edges: edges, first: make([]int32, count+1)}
	sorted := true
	for i, e := range edges {
		g.first[e.From+1]++
		sorted = sorted && (i == 0 || edges[i-1].From <= e.From)
	}
	for s := range count {
		g.first[s+1] += g.first[s]
	}
	if !sorted {
		g.edges = make([]Edge, len(edges))
		next := slices.Clone(g.first)
		for _, e := range edges {
			g.edges[next[e.From]] = e
			next[e.From]++
		}
	}
	return g
}

// From returns the edges that leave s.
func (g *Graph) From(s Symbol) []Edge { return g.edges[g.first[s]:g.first[s+1]] }

// Reversed returns the graph with every edge turned around.
func (g *Graph) Reversed() *Graph {
	edges := slices.Clone(g.edges)
	for i := range edges {
		edges[i].From, edges[i].To = edges[i].To, edges[i].From
	}
	return NewGraph(len(g.first)-1, edges)
}

// Reach tells, by symbol, which ones the roots reach in zero or more steps.
func (g *Graph) Reach(roots ...Symbol) []bool {
	reached := make([]bool, len(g.first)-1)
	stack := slices.Clone(roots)
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s == None || reached[s] {
			continue
		}
		reached[s] = true
		for _, e := range g.From(s) {
			if !reached[e.To] {
				stack = append(stack, e.To)
			}
		}
	}
	return reached
}

// Components visits the strongly connected components, each after all that it reaches. The slice
// is only valid during the call. This is Tarjan's algorithm with its own stack, so that long
// chains cost no call depth.
func (g *Graph) Components(visit func(members []Symbol)) {
	const done = int32(1<<31 - 1)
	type frame struct {
		symbol      Symbol
		next, index int32
	}
	low := make([]int32, len(g.first)-1)
	var open []Symbol
	var path []frame
	enter := func(s Symbol) {
		open = append(open, s)
		low[s] = int32(len(open))
		path = append(path, frame{s, g.first[s], low[s]})
	}
	for root := range low {
		if low[root] == 0 {
			enter(Symbol(root))
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.next < g.first[top.symbol+1] {
				if to := g.edges[top.next].To; low[to] == 0 {
					enter(to)
				} else {
					low[top.symbol] = min(low[top.symbol], low[to])
					top.next++
				}
				continue
			}
			if low[top.symbol] == top.index {
				members := open[top.index-1:]
				open = open[:top.index-1]
				for _, s := range members {
					low[s] = done
				}
				visit(members)
			}
			path = path[:len(path)-1]
		}
	}
}

// Loops returns the components that hold a cycle. They and their members are in symbol order.
func (g *Graph) Loops() [][]Symbol {
	var loops [][]Symbol
	g.Components(func(members []Symbol) {
		s := members[0]
		if len(members) > 1 || slices.ContainsFunc(g.From(s), func(e Edge) bool { return e.To == s }) {
			loop := slices.Clone(members)
			slices.Sort(loop)
			loops = append(loops, loop)
		}
	})
	slices.SortFunc(loops, func(a, b []Symbol) int { return int(a[0] - b[0]) })
	return loops
}
