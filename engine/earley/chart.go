package earley

import (
	"context"
	"math"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/ll1"
)

// The chart is Earley's, and doubles as a shared forest. An item is a production with a dot and an
// origin; each of its links is one way to get there, from an earlier item over a node. A node is a
// symbol over a stretch of input, with the finished items that make it. Nodes advance the waiting
// items once, when they are made or first waited for, which also takes care of ε.
// The cost is at most cubic in the length of the input.

type item struct {
	production, dot, origin int32
	link                    int32 // the first, which rests only on earlier items
	sibling                 int32 // the next item of the same node, or the next that waits for the same symbol
}

type link struct{ from, over, next int32 }

type node struct {
	symbol     symbol
	start, end int32
	item       int32 // the first; none for a terminal
}

const nothing = -1

type itemKey struct{ production, dot, origin int32 }

type nodeKey struct {
	symbol symbol
	origin int32
}

type itemSet struct {
	agenda []int32
	items  map[itemKey]int32
	// waiting is sorted by symbol once the set is finished.
	waiting      []waiters
	endsSentence bool
}

type chart struct {
	*Parser
	in       input
	meter    *budget.Meter
	sets     []*itemSet
	items    []item
	links    []link
	nodes    []node
	roots    []int32
	furthest int

	// These describe the position being worked on.
	at   int32
	made map[nodeKey]int32
	// awaited has the place of each symbol in the set's waiting, and its last item.
	awaited map[symbol]struct{ place, last int32 }
	spare   map[itemKey]int32
	next    []ll1.Set
	canEnd  bool
	pruning bool
}

// pruneAll asks run to prune at every position.
const pruneAll = math.MaxInt

// run prunes at the positions before pruneBefore.
func (p *Parser) run(ctx context.Context, in input, left *Budget, pruneBefore int) (*chart, error) {
	c := &chart{Parser: p, in: in, meter: budget.New(ctx, left.Steps), sets: make([]*itemSet, in.size()+1)}
	defer func() { left.Steps -= c.meter.Spent }()
	var matches []match
	c.set(0)
	for at, set := range c.sets {
		if set == nil {
			continue
		}
		matches = in.matchesAt(at, matches[:0])
		c.enter(at, matches, at < pruneBefore)
		if at == 0 {
			c.wait(p.start, nothing)
			c.predict(p.start)
		}
		for i := 0; i < len(set.agenda); i++ {
			c.process(set.agenda[i])
			if !c.meter.Spend(1) {
				return c, c.meter.Err(ErrBudget)
			}
		}
		if root, ok := c.made[nodeKey{p.start, 0}]; ok {
			if set.endsSentence = true; c.canEnd {
				c.roots = append(c.roots, root)
			}
		}
		for _, m := range matches {
			c.scan(m)
		}
		c.finish(set)
		c.items, c.links, c.nodes = roomy(c.items), roomy(c.links), roomy(c.nodes)
	}
	return c, nil
}

// roomy doubles a list that is nearly full. append adds only a quarter, and so would copy a long one five times over.
func roomy[T any](list []T) []T {
	if cap(list)-len(list) >= len(list)/16 {
		return list
	}
	return append(make([]T, 0, 2*len(list)), list...)
}

func (c *chart) set(at int32) *itemSet {
	if c.sets[at] == nil {
		c.sets[at], c.spare = &itemSet{items: emptied(c.spare)}, nil
	}
	return c.sets[at]
}

// emptied reuses a map unless it has grown large, which would make each later use of it slow.
func emptied[K comparable, V any](used map[K]V) map[K]V {
	const large = 256
	if used == nil || len(used) > large {
		return map[K]V{}
	}
	clear(used)
	return used
}

func (c *chart) enter(at int, matches []match, prune bool) {
	c.at, c.furthest, c.canEnd = int32(at), at, c.in.canEndAt(at)
	c.pruning, c.next = prune && c.Parser.sets != nil, c.next[:0]
	c.meter.Spent += len(matches) + 1
	c.made, c.awaited = emptied(c.made), emptied(c.awaited)
	for i := 0; c.pruning && i < len(matches); i++ {
		c.next = append(c.next, c.Parser.sets.First(matches[i].terminal))
	}
}

func (c *chart) comesNext(set ll1.Set) bool {
	for _, next := range c.next {
		if next.Intersects(set) {
			return true
		}
	}
	return false
}

// isViable reports whether the next terminal allows for the rest of a production.
func (c *chart) isViable(production, dot int32) bool {
	if !c.pruning {
		return true
	}
	p := &c.plain.Productions[production]
	for _, s := range p.Body[dot:] {
		if c.comesNext(c.Parser.sets.First(s)) {
			return true
		}
		if !c.nullable[s] {
			return false
		}
	}
	follow := c.Parser.sets.Follow(p.Head)
	return c.canEnd && follow.Has(ll1.End) || c.comesNext(follow)
}

func (c *chart) predict(rule symbol) {
	from, to := c.plain.Range(rule)
	set := c.sets[c.at]
	c.meter.Spent += (to - from) / 8
	for production := int32(from); production < int32(to); production++ {
		if c.isViable(production, 0) {
			set.agenda = append(set.agenda, int32(len(c.items)))
			c.items = append(c.items, item{production, 0, c.at, nothing, nothing})
		}
	}
}

func (c *chart) process(index int32) {
	it := c.items[index]
	p := &c.plain.Productions[it.production]
	if int(it.dot) == len(p.Body) {
		c.complete(p.Head, index)
		return
	}
	next := p.Body[it.dot]
	predicted := c.wait(next, index)
	switch {
	case c.isWildcard(next):
		c.skipOver(index, next)
	case !predicted:
		c.predict(next)
	default:
		if empty, ok := c.made[nodeKey{next, c.at}]; ok {
			c.advance(index, empty, c.at)
		}
	}
}

func (c *chart) complete(head symbol, index int32) {
	origin := c.items[index].origin
	if known, ok := c.made[nodeKey{head, origin}]; ok {
		first := &c.items[c.nodes[known].item]
		c.items[index].sibling, first.sibling = first.sibling, index
		return
	}
	made := c.addNode(node{head, origin, c.at, index})
	c.made[nodeKey{head, origin}] = made
	c.advanceAll(c.waitersAt(origin, head), made, c.at)
}

func (c *chart) addNode(n node) int32 {
	c.nodes = append(c.nodes, n)
	return int32(len(c.nodes) - 1)
}

func (c *chart) scan(m match) {
	if waiting := c.waitersAt(c.at, m.terminal); waiting.first != nothing {
		c.advanceAll(waiting, c.addNode(node{m.terminal, m.start, m.end, nothing}), m.end)
	}
}

func (c *chart) isWildcard(s symbol) bool {
	_, ok := c.in.(withWildcards)
	return ok && c.plain.IsTerminal(s) && c.plain.Source.Symbols[s].Kind == grammar.Opaque
}

// skipOver lets an opaque piece match any stretch from here, or none if it is a lookahead.
func (c *chart) skipOver(index int32, piece symbol) {
	last := int32(c.in.size())
	if c.plain.Source.Symbols[piece].Lookahead {
		last = c.at
	}
	for end := c.at; end <= last && c.meter.OK(); end++ {
		c.advance(index, c.addNode(node{piece, c.at, end, nothing}), end)
	}
}

func (c *chart) advance(index, over, to int32) {
	c.meter.Spent++
	from := c.items[index]
	key := itemKey{from.production, from.dot + 1, from.origin}
	if to == c.at && !c.isViable(key.production, key.dot) {
		return
	}
	set, added := c.set(to), int32(len(c.links))
	c.links = append(c.links, link{index, over, nothing})
	if known, ok := set.items[key]; ok {
		first := &c.links[c.items[known].link]
		c.links[added].next, first.next = first.next, added
		return
	}
	set.items[key] = int32(len(c.items))
	set.agenda = append(set.agenda, int32(len(c.items)))
	c.items = append(c.items, item{key.production, key.dot, key.origin, added, nothing})
}
