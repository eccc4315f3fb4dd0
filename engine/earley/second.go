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
	fork := r.chart.findFork()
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
func (c *chart) findFork() *detour {
	seen := make([]bool, len(c.nodes))
	for queue := []int32{c.roots[0]}; len(queue) > 0; queue = queue[1:] {
		index := queue[0]
		at := c.nodes[index].item
		if at == nothing || seen[index] {
			continue
		}
		if seen[index] = true; c.items[at].sibling != nothing {
			return &detour{node: index, item: c.items[at].sibling, link: nothing}
		}
		for first := at; c.items[at].link != nothing; at = c.links[c.items[at].link].from {
			if c.links[c.items[at].link].next != nothing {
				return &detour{node: index, item: first, link: c.items[at].link}
			}
			queue = append(queue, c.links[c.items[at].link].over)
		}
	}
	return nil
}
