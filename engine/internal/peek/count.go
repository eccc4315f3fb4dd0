package peek

import (
	"slices"

	"bnfls/engine/ll1"
)

// Row stands for each sequence that takes a token from each of its sets in turn.
type Row = []ll1.Set

// Count is how many tokens tell some ways apart.
type Count struct {
	// Tokens is the least number that does, or 0 if none was shown to.
	Tokens int
	// Rows has, for each way, the shortest rows that select it. With no number, they are only those that were met.
	Rows [][]Row
	// Shared is set if no number does. Two ways can start with it, and either both can then end the input, or
	// both can repeat its tokens from Loop on for ever.
	Shared []ll1.Lookahead
	Loop   int
	// Pair has the indexes of those two ways, or of two that take all the tokens to tell apart.
	Pair [2]int
}

// First takes the first token of each set of a row.
func First(row Row) (tokens []ll1.Lookahead) {
	for _, set := range row {
		tokens = append(tokens, set.Lowest())
	}
	return tokens
}

// deepest bounds the tokens looked at. A loop is seldom longer than a few.
const deepest = 16

// Count takes the productions of the ways. It follows all that they share depth first, since ways that share
// much mostly share a loop, which ends the search. A short and shallow search comes first, for a short loop.
func (r *Reader) Count(ways []int) Count {
	const shallowDepth, shallowSteps = 3, 3000
	limit := r.Meter.Limit
	r.Meter.Limit = min(limit, r.Meter.Spent+shallowSteps)
	count := r.countTo(shallowDepth, ways)
	r.Meter.Limit = limit
	if count.Tokens == 0 && count.Shared == nil {
		return r.countTo(deepest, ways)
	}
	return count
}

func (r *Reader) countTo(depth int, ways []int) Count {
	c := &counter{Reader: r, Count: Count{Rows: make([][]Row, len(ways))}, depth: depth}
	c.explore([][]state{r.starts(ways, nil)}, nil)
	if c.Shared != nil || c.isCut {
		c.Tokens = 0
	}
	return c.Count
}

type counter struct {
	*Reader
	Count
	depth int
	isCut bool
}

// explore takes the states before and after each set of a row.
func (c *counter) explore(path [][]state, row Row) {
	states := path[len(row)]
	shared := contested(states)
	if len(row) >= c.Tokens && c.findPair(func(way int) bool { return !states[way].next.IsEmpty() }) {
		c.Tokens = len(row) + 1
	}
	for way, s := range states {
		if own := s.next.Without(shared); !own.IsEmpty() {
			c.Rows[way] = append(c.Rows[way], append(slices.Clip(row), own))
		}
	}
	if shared.Has(ll1.End) && c.findPair(func(way int) bool { return states[way].next.Has(ll1.End) }) {
		c.Shared, c.Loop = append(First(row), ll1.End), len(row)
	}
	for from := len(row) - 1; from > 0 && c.Shared == nil && !shared.IsEmpty(); from-- {
		if c.findPair(func(way int) bool { return c.loops(path[from][way], states[way], row[from:]) }) {
			c.Shared, c.Loop = First(row), from
		}
	}
	for !shared.IsEmpty() && c.Shared == nil {
		if len(row) == c.depth || !c.Meter.OK() {
			c.isCut = true
			return
		}
		moved, alike := c.readAll(states, shared.Lowest(), shared)
		shared = shared.Without(alike)
		c.explore(append(path, moved), append(row, alike))
	}
}

// findPair sets Pair to the first two ways that pass the test, if there are two.
func (c *counter) findPair(test func(way int) bool) bool {
	var passed []int
	for way := 0; way < len(c.Rows) && len(passed) < 2; way++ {
		if test(way) {
			passed = append(passed, way)
		}
	}
	if len(passed) == 2 {
		c.Pair = [2]int(passed)
	}
	return len(passed) == 2
}

// loops reports whether a way can read a row again and again. It can if the row leads one of its items back to
// itself, or back to its place without leaving its rule.
func (r *Reader) loops(before, after state, row Row) bool {
	r.Meter.Spend(len(before.items) * len(after.items) / stepsPerItem)
	for _, it := range before.items {
		i := slices.IndexFunc(after.items, func(later item) bool { return later.Place == it.Place })
		if i < 0 {
			continue
		}
		isSame := slices.Contains(after.items[i:], it)
		if !isSame {
			it.in = &frame{}
		}
		s := r.settle(it)
		for _, tokens := range row {
			s = r.read(s, tokens.Lowest())
		}
		if slices.ContainsFunc(s.items, func(later item) bool { return later == it || !isSame && later.Place == it.Place }) {
			return true
		}
	}
	return false
}
