package earley

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
)

// This file keeps the items that wait for a symbol. Where just one waits, and ends with that symbol, completing
// the symbol completes that item's rule too, and so on up a right-recursive list. As in Leo's method, such a chain
// is jumped, which keeps lists linear. Its nodes are made only if a tree needs them.

// waiters are the items of one set that wait for a symbol.
type waiters struct {
	symbol symbol
	first  int32
	// chain counts the rules that end with the symbol, and top is the item that waits in the outermost.
	chain, top int32
}

// longChain is where jumping starts to pay.
const longChain = 8

// wait adds an item, or nothing for the start, to the present set. It reports whether the symbol was awaited before.
func (c *chart) wait(s symbol, index int32) bool {
	set := c.sets[c.at]
	known, isAwaited := c.awaited[s]
	switch {
	case !isAwaited:
		known.place, set.waiting = int32(len(set.waiting)), append(set.waiting, waiters{symbol: s, first: index})
	case known.last == nothing:
		set.waiting[known.place].first = index
	default:
		c.items[known.last].sibling = index
	}
	known.last = index
	c.awaited[s] = known
	return isAwaited
}

func (c *chart) waitersAt(at int32, s symbol) waiters {
	waiting := c.sets[at].waiting
	known, isAwaited := c.awaited[s]
	place := int(known.place)
	if at != c.at {
		place, isAwaited = slices.BinarySearchFunc(waiting, s, func(w waiters, s symbol) int { return cmp.Compare(w.symbol, s) })
	}
	if !isAwaited {
		return waiters{first: nothing}
	}
	return waiting[place]
}

// finish finds the chains of the present set. The item that waits for a rule has come before those inside that rule.
func (c *chart) finish(set *itemSet) {
	for i, w := range set.waiting {
		if c.at == 0 && w.symbol == c.start || c.items[w.first].sibling != nothing {
			continue
		}
		it := c.items[w.first]
		if p := &c.plain.Productions[it.production]; int(it.dot)+1 == len(p.Body) {
			above := c.waitersAt(it.origin, p.Head)
			set.waiting[i].chain, set.waiting[i].top = above.chain+1, w.first
			if above.chain > 0 {
				set.waiting[i].top = above.top
			}
		}
	}
	set.waiting = slices.Clone(set.waiting)
	slices.SortFunc(set.waiting, func(a, b waiters) int { return cmp.Compare(a.symbol, b.symbol) })
	c.spare, set.agenda, set.items = set.items, nil, nil
}

func (c *chart) advanceAll(w waiters, over, to int32) {
	if w.chain >= longChain {
		c.advance(w.top, c.addNode(node{symbol: grammar.None, start: over, end: to, item: w.top}), to)
		return
	}
	for index := w.first; index != nothing; index = c.items[index].sibling {
		c.advance(index, over, to)
	}
}

// node returns a node of the finished chart. One that stands for a jump has no symbol, the node that it began with
// as its start, and the top of its chain as its item, until it is first asked for.
func (c *chart) node(index int32) node {
	jump := c.nodes[index]
	if jump.symbol != grammar.None {
		return jump
	}
	c.at = nothing
	for over := jump.start; ; {
		waiting := c.waitersAt(c.nodes[over].start, c.nodes[over].symbol).first
		if waiting == jump.item {
			c.nodes[index] = c.nodes[over]
			return c.nodes[index]
		}
		it := c.items[waiting]
		c.links = append(c.links, link{waiting, over, nothing})
		c.items = append(c.items, item{it.production, it.dot + 1, it.origin, int32(len(c.links) - 1), nothing})
		over = c.addNode(node{c.plain.Productions[it.production].Head, it.origin, jump.end, int32(len(c.items) - 1)})
	}
}
