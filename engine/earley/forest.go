package earley

import (
	"math/big"
	"slices"

	"bnfls/engine/grammar"
)

// Tree is a parse tree with no node for a group. Start and End are byte offsets in the sentence.
type Tree struct {
	Symbol     symbol
	Start, End int
	Children   []*Tree
}

// Tree returns one tree of an accepted sentence, or nil. It is finite even under a cycle, and
// stops growing at limit nodes, since trees for ε can be exponential.
func (r *Result) Tree(limit int) *Tree {
	if r.chart == nil {
		return nil
	}
	return r.chart.trees(r.chart.roots[0], nil, &limit, nil)[0]
}

// trees appends the tree of a node, or for a helper the trees of its children. fork may be nil.
func (c *chart) trees(index int32, fork *detour, limit *int, into []*Tree) []*Tree {
	n := c.nodes[index]
	var over []int32
	at, avoided := n.item, int32(nothing)
	if fork != nil && fork.node == index && !fork.isTaken {
		at, avoided, fork.isTaken = fork.item, fork.link, true
	}
	for at != nothing && c.items[at].link != nothing && *limit > 0 {
		l := c.links[c.items[at].link]
		if c.items[at].link == avoided {
			l = c.links[l.next]
		}
		over, at = append(over, l.over), l.from
	}
	*limit -= len(over)
	isHelper := c.plain.Helper(n.symbol) != nil
	tree := &Tree{Symbol: n.symbol, Start: offset(c.in, n.start), End: offset(c.in, n.end)}
	for _, child := range slices.Backward(over) {
		if isHelper {
			into = c.trees(child, fork, limit, into)
		} else {
			tree.Children = c.trees(child, fork, limit, tree.Children)
		}
	}
	if isHelper {
		return into
	}
	return append(into, tree)
}

func (c *chart) opaqueInTree() []symbol {
	var found []symbol
	limit := len(c.nodes)
	for stack := c.trees(c.roots[0], nil, &limit, nil); len(stack) > 0; {
		tree := stack[len(stack)-1]
		stack = append(stack[:len(stack)-1], tree.Children...)
		if c.plain.Source.Symbols[tree.Symbol].Kind == grammar.Opaque {
			found = append(found, tree.Symbol)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// Count returns the number of trees, or nil if a cycle makes it infinite. It is zero unless the
// sentence was accepted, and leaves out trees with an opaque piece.
func (r *Result) Count() *big.Int {
	total := new(big.Int)
	if r.chart == nil {
		return total
	}
	counter := counter{chart: r.chart, items: make([]*big.Int, len(r.chart.items)), nodes: make([]*big.Int, len(r.chart.nodes))}
	for _, root := range r.chart.roots {
		total.Add(total, counter.node(root))
	}
	if counter.infinite {
		return nil
	}
	return total
}

type counter struct {
	chart        *chart
	items, nodes []*big.Int
	infinite     bool
}

var (
	one = big.NewInt(1)
	// counting marks a node whose count is being taken. Meeting it again is a cycle.
	counting = new(big.Int)
)

func (c *counter) node(index int32) *big.Int {
	first := c.chart.nodes[index].item
	switch known := c.nodes[index]; {
	case first == nothing || c.infinite:
		return one
	case known != nil:
		c.infinite = known == counting
		return known
	}
	c.nodes[index] = counting
	total := new(big.Int)
	for at := first; at != nothing; at = c.chart.items[at].sibling {
		total.Add(total, c.item(at))
	}
	c.nodes[index] = total
	return total
}

func (c *counter) item(index int32) *big.Int {
	first := c.chart.items[index].link
	if first == nothing || c.infinite {
		return one
	}
	if c.items[index] == nil {
		total, product := new(big.Int), new(big.Int)
		for at := first; at != nothing; at = c.chart.links[at].next {
			l := c.chart.links[at]
			total.Add(total, product.Mul(c.item(l.from), c.node(l.over)))
		}
		c.items[index] = total
	}
	return c.items[index]
}
