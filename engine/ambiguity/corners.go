package ambiguity

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/internal/lr"
	"bnfls/engine/ll1"
)

// corners knows what each symbol can start with. A left corner of X is X, or the first symbol of a
// production of a left corner of X.
type corners struct {
	*lr.Grammar
	*budget.Meter
	// weight is what a symbol costs the search, and rest what the symbols after an item's dot do.
	weight, rest []int
	// uses has the items whose dot is just after a symbol, and starts those where it is the first.
	uses, starts [][]lr.Item
	// sets may be nil, and then prune nothing.
	sets   *ll1.Sets
	of     []*cornerSet
	ways   map[symbol][]int32
	shared map[[2]symbol][]symbol
}

type cornerSet struct {
	// distance is the weight of what must follow a corner to make the whole.
	distance map[symbol]int
	// terminals lists the corners that are, and skippable those worth taking as empty.
	terminals, skippable []symbol
}

// A terminal weighs much more than a move that reads nothing, so short sentences come first. The
// weight of a rule is capped: else a long one would wait for every mix of short ones.
const (
	terminalWeight = 8
	mostTerminals  = 3
)

func newCorners(g *lr.Grammar, shortest *grammar.Shortest, b *budget.Meter) *corners {
	count := g.SymbolCount()
	c := &corners{
		Grammar: g, Meter: b, weight: make([]int, count), rest: make([]int, g.ItemCount()), of: make([]*cornerSet, count),
		uses: make([][]lr.Item, count), starts: make([][]lr.Item, count), ways: map[symbol][]int32{}, shared: map[[2]symbol][]symbol{},
	}
	c.sets, _ = ll1.Analyse(g.Plain)
	for s := range symbol(count) {
		c.weight[s] = max(1, terminalWeight*min(shortest.Length(s), mostTerminals))
	}
	for s := range symbol(count) {
		for _, production := range g.Useful(s) {
			for dot, part := range slices.Backward(g.Productions[production].Body) {
				after := g.Item(production, dot+1)
				c.rest[after-1] = c.rest[after] + c.weight[part]
				if c.uses[part] = append(c.uses[part], after); dot == 0 {
					c.starts[part] = append(c.starts[part], after)
				}
			}
		}
	}
	return c
}

func (c *corners) set(whole symbol) *cornerSet {
	if c.of[whole] != nil {
		return c.of[whole]
	}
	set := &cornerSet{distance: map[symbol]int{}}
	skippable := map[symbol]bool{whole: true}
	var queue grammar.Queue[symbol]
	var order []symbol
	for queue.Add(0, whole); queue.Len() > 0; {
		distance, corner := queue.Take()
		if _, known := set.distance[corner]; known {
			continue
		}
		set.distance[corner], order = distance, append(order, corner)
		for _, production := range c.Useful(corner) {
			if body := c.Productions[production].Body; len(body) > 0 {
				queue.Add(distance+c.rest[c.Item(production, 1)], body[0])
				skippable[body[0]] = skippable[body[0]] || len(body) > 1
			}
		}
	}
	c.Spend(len(order) / 2)
	for _, corner := range order {
		if c.IsTerminal(corner) {
			set.terminals = append(set.terminals, corner)
		} else if c.Nullable[corner] && skippable[corner] {
			set.skippable = append(set.skippable, corner)
		}
	}
	c.of[whole] = set
	return set
}

// outermostShared lists the shared corners of x and y that one of them reaches through no other shared corner.
func (c *corners) outermostShared(x, y symbol) []symbol {
	key := [2]symbol{min(x, y), max(x, y)}
	found, known := c.shared[key]
	if known {
		return found
	}
	for side, whole := range key {
		other, seen := c.set(key[1-side]).distance, map[symbol]bool{whole: true}
		for queue := []symbol{whole}; len(queue) > 0; queue = queue[1:] {
			if _, isShared := other[queue[0]]; isShared {
				found = append(found, queue[0])
				continue
			}
			for _, production := range c.Useful(queue[0]) {
				if first := c.Next(c.Item(production, 0)); first != grammar.None && !seen[first] {
					seen[first], queue = true, append(queue, first)
				}
			}
		}
		c.Spend(len(seen) / 4)
	}
	slices.Sort(found)
	c.shared[key] = slices.Compact(found)
	return c.shared[key]
}

// ahead appends the sets that the next terminal must be in one of.
func (c *corners) ahead(into []ll1.Set, f *frame) []ll1.Set {
	for item := f.item; item != finished && c.Next(item) != grammar.None; item++ {
		if into = append(into, c.sets.First(c.Next(item))); !c.Nullable[c.Next(item)] {
			return into
		}
	}
	return append(into, c.sets.Follow(f.head))
}

// canAgree reports whether some terminal could come next in both frames.
func (c *corners) canAgree(x, y *frame) bool {
	// There is no FOLLOW for a terminal that was just read.
	if c.sets == nil || c.IsTerminal(y.head) {
		return true
	}
	var room [2][4]ll1.Set
	others := c.ahead(room[1][:0], y)
	return slices.ContainsFunc(c.ahead(room[0][:0], x), func(set ll1.Set) bool { return slices.ContainsFunc(others, set.Intersects) })
}

// wayTo is the least weight that a finished rule must take on, to its left and right, before it
// can read on together with an item.
func (c *corners) wayTo(rule symbol, item lr.Item) int {
	next := c.Next(item)
	if c.sets == nil || c.Nullable[next] {
		return 0
	}
	if c.ways[next] == nil {
		c.ways[next] = c.findWays(c.sets.First(next))
	}
	return int(c.ways[next][rule])
}

func (c *corners) findWays(next ll1.Set) []int32 {
	const noWay = terminalWeight * longestSentence
	ways := slices.Repeat([]int32{noWay}, c.SymbolCount())
	var queue grammar.Queue[symbol]
	offer := func(rule symbol, way int) {
		if way < int(ways[rule]) && !c.IsTerminal(rule) {
			ways[rule] = int32(way)
			queue.Add(way, rule)
		}
	}
	others := func(production int32, s symbol) int { return c.rest[c.Item(production, 0)] - c.weight[s] }
	for head := range symbol(c.SymbolCount()) {
		for _, production := range c.Useful(head) {
			canRead := false
			for _, s := range slices.Backward(c.Productions[production].Body) {
				if canRead {
					offer(s, others(production, s))
				}
				canRead = canRead && c.Nullable[s] || c.sets.First(s).Intersects(next)
			}
		}
	}
	for queue.Len() > 0 {
		way, head := queue.Take()
		for i := 0; i < len(c.Useful(head)) && way == int(ways[head]); i++ {
			production := c.Useful(head)[i]
			for _, s := range slices.Backward(c.Productions[production].Body) {
				if offer(s, way+others(production, s)); !c.Nullable[s] {
					break
				}
			}
		}
	}
	c.Spend(c.ItemCount() / 4)
	return ways
}
