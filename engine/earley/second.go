package earley

// SecondTree returns a tree of an accepted sentence other than that of Tree, or nil if there is none.
// The two part as near the root as they can. They look alike if they differ only inside a group.
func (r *Result) SecondTree(limit int) *Tree {
	if r.chart == nil {
		return nil
	}
	if len(r.chart.roots) > 1 {
		return r.chart.trees(r.chart.roots[1], nil, &limit, nil)[0]
	}
	fork := r.chart.findFork(r.chart.roots[0])
	if fork == nil {
		return nil
	}
	return r.chart.trees(r.chart.roots[0], fork, &limit, nil)[0]
}

// detour is where a tree leaves the first one: at a node, it takes another item or else another link.
// It is taken once only, so that a tree under a cycle is finite.
type detour struct {
	node, item, link int32
	isTaken          bool
}

// findFork goes through the nodes of the first tree from the root down.
func (c *chart) findFork(root int32) *detour {
	for index := range c.firstTree(root) {
		if fork := c.forkAt(index); fork != nil {
			return fork
		}
	}
	return nil
}

func (c *chart) forkAt(index int32) *detour {
	first := c.nodes[index].item
	if first != nothing && c.items[first].sibling != nothing {
		return &detour{node: index, item: c.items[first].sibling, link: nothing}
	}
	for at := first; at != nothing && c.items[at].link != nothing; at = c.links[c.items[at].link].from {
		if c.links[c.items[at].link].next != nothing {
			return &detour{node: index, item: first, link: c.items[at].link}
		}
	}
	return nil
}

// SmallestFork returns two trees for the shortest phrase of the first tree that has several, or nils.
// Each has a root for the rule that the phrase is or is in, since a group has no node of its own.
func (r *Result) SmallestFork(limit int) (trees [2]*Tree) {
	if r.chart == nil {
		return trees
	}
	c := r.chart
	var smallest *detour
	length := func(index int32) int32 { return c.nodes[index].end - c.nodes[index].start }
	for index := range c.firstTree(c.roots[0]) {
		if fork := c.forkAt(index); fork != nil && (smallest == nil || length(index) < length(smallest.node)) {
			smallest = fork
		}
	}
	if smallest == nil {
		return trees
	}
	for side, fork := range []*detour{nil, smallest} {
		n, left := c.nodes[smallest.node], limit
		trees[side] = &Tree{c.plain.Owner(n.symbol), offset(c.in, n.start), offset(c.in, n.end), c.trees(smallest.node, fork, &left, nil)}
	}
	return trees
}
