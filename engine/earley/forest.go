package earley

import (
	"cmp"
	"iter"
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
	n := c.node(index)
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

// firstTree yields the nodes of the first tree, from the root down.
func (c *chart) firstTree(root int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		seen := map[int32]bool{}
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			n := c.node(queue[0])
			// Only an empty node can be in a tree twice.
			if n.start == n.end && seen[queue[0]] {
				continue
			}
			if n.start == n.end {
				seen[queue[0]] = true
			}
			if !yield(queue[0]) {
				return
			}
			for at := n.item; at != nothing && c.items[at].link != nothing; at = c.links[c.items[at].link].from {
				queue = append(queue, c.links[c.items[at].link].over)
			}
		}
	}
}

func (c *chart) opaqueInTree() []symbol {
	var found []symbol
	for index := range c.firstTree(c.roots[0]) {
		if s := c.nodes[index].symbol; c.plain.IsTerminal(s) && c.plain.Source.Symbols[s].Kind == grammar.Opaque {
			found = append(found, s)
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
	c := r.chart
	if len(c.roots) == 1 && c.findFork(c.roots[0]) == nil {
		return total.Set(one)
	}
	// A vertex is an item, or the complement of a node. It is on the stack twice: before its parts, and after them.
	counts, isOpen := map[int32]*big.Int{}, map[int32]bool{}
	for _, root := range c.roots {
		for stack := []int32{^root}; len(stack) > 0; {
			vertex := stack[len(stack)-1]
			switch {
			case isOpen[vertex]:
				delete(isOpen, vertex)
				counts[vertex] = c.sum(vertex, counts)
			case counts[vertex] != nil:
				stack = stack[:len(stack)-1]
			default:
				isOpen[vertex] = true
				for first, second := range c.ways(vertex) {
					if isOpen[first] || isOpen[second] {
						return nil
					}
					stack = append(stack, first, second)
				}
			}
		}
		total.Add(total, counts[^root])
	}
	return total
}

var one = big.NewInt(1)

// ways yields the two vertices of each way to make a vertex. A node has one for each way, which it gives twice.
func (c *chart) ways(vertex int32) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		if vertex < 0 {
			for at := c.node(^vertex).item; at != nothing && yield(at, at); {
				at = c.items[at].sibling
			}
			return
		}
		for at := c.items[vertex].link; at != nothing && yield(c.links[at].from, ^c.links[at].over); {
			at = c.links[at].next
		}
	}
}

// sum shares a count where it can, since nearly all are 1.
func (c *chart) sum(vertex int32, counts map[int32]*big.Int) (total *big.Int) {
	for first, second := range c.ways(vertex) {
		product := counts[first]
		if first != second && counts[second] != one {
			product = new(big.Int).Mul(product, counts[second])
		}
		if total != nil {
			product = new(big.Int).Add(total, product)
		}
		total = product
	}
	return cmp.Or(total, one)
}
