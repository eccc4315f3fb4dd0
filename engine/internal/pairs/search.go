package pairs

import (
	"context"
	"encoding/binary"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
)

func (s *State) key(into []byte, length int) []byte {
	into = binary.AppendVarint(binary.AppendVarint(into[:0], int64(s.Within)), int64(length))
	for _, stack := range s.Stacks {
		into = binary.AppendUvarint(into, uint64(len(stack)))
		for _, next := range stack {
			into = binary.AppendUvarint(into, uint64(next))
		}
	}
	return into
}

// begin starts a run that may take steps. end adds those that it took to Steps.
func (r *Runner) begin(steps int) (end func()) {
	r.meter = budget.New(context.Background(), steps)
	return func() { r.Steps += r.meter.Spent }
}

// Shared counts the tokens that both can read alike, up to most, and returns a state in which they
// have. isSure is false if the steps ran out first.
func (r *Runner) Shared(start *State, most, steps int) (count int, furthest *State, isSure bool) {
	// Only symbols that can be empty make the front of a stack this long.
	const longestFronts = 24
	defer r.begin(steps)()
	seen, furthest, isSure := map[string]bool{}, start, true
	var key []byte
	var visit func(s *State) bool
	visit = func(s *State) bool {
		if r.startAlike(s) && s.length+r.Shortest.Length(s.Stacks[0][0]) >= most {
			s = r.reading(s)
		}
		switch {
		case s.length >= most || r.isJoined(s):
			count, furthest, isSure = most, s, true
			return false
		case s.length > count:
			count, furthest = s.length, s
		}
		// What lies behind the first few tokens cannot matter, and without it left recursion ends.
		cut := *s
		for side := range cut.Stacks {
			cut.Stacks[side] = r.front(cut.Stacks[side], most-s.length+1)
		}
		switch key = cut.key(key, s.length); {
		case seen[string(key)] || !r.canAgree(s):
		case !r.meter.OK() || len(cut.Stacks[0])+len(cut.Stacks[1]) > longestFronts:
			isSure = false
		default:
			seen[string(key)] = true
			r.expand(s, visit)
		}
		return count < most && r.meter.OK()
	}
	visit(start)
	return count, furthest, isSure && (count == most || r.meter.OK())
}

func (r *Runner) front(stack []symbol, tokens int) []symbol {
	for i, s := range stack {
		if tokens -= r.Shortest.Length(s); tokens <= 0 {
			return stack[:i+1]
		}
	}
	return stack
}

// startAlike reports whether both can read the same rule whole.
func (r *Runner) startAlike(s *State) bool {
	a, b := s.Stacks[0], s.Stacks[1]
	return len(a) > 0 && len(b) > 0 && a[0] == b[0] && !r.plain.IsTerminal(a[0]) && (s.On.IsEmpty() || r.sets.First(a[0]).Intersects(s.On))
}

// Join looks for an input that both parsers can finish on. Without one, it returns a state in
// which they have parted, after a few tokens if it saw one, or nil.
func (r *Runner) Join(start *State, steps int) (s *State, isJoined bool) {
	// Going into a rule that both could read whole seldom helps, and can be done in countless ways.
	const insidePenalty = 3 * tokenWeight
	type node struct {
		*State
		cost     int
		isInside bool
	}
	var queue grammar.Queue[node]
	var parted *State
	var key []byte
	defer r.begin(steps - 1)() // it goes on only while a step is left
	seen := map[string]bool{}
	add := func(next *State, cost int) {
		if key = next.key(key, next.On.Len()); !seen[string(key)] && len(next.Stacks[0])+len(next.Stacks[1]) <= tallestStack {
			seen[string(key)], cost = true, cost+r.weigh(next.before)
			queue.Add(cost+r.weigh(next.Stacks[0])+r.weigh(next.Stacks[1]), node{next, cost, false})
		}
	}
	for add(start, 0); queue.Len() > 0 && r.meter.OK(); r.meter.Spend(1) {
		priority, n := queue.Take()
		switch {
		case r.isJoined(n.State):
			return n.State, true
		case !r.canAgree(n.State):
			if parted == nil || parted.length < mostTokens && n.length > parted.length {
				parted = n.State
			}
		case r.startAlike(n.State) && !n.isInside:
			add(r.reading(n.State), n.cost+tokenWeight)
			queue.Add(priority+insidePenalty, node{n.State, n.cost + insidePenalty, true})
		default:
			r.expand(n.State, func(next *State) bool {
				add(next, n.cost+tokenWeight*(next.length-n.length))
				return r.meter.OK()
			})
		}
	}
	return parted, false
}

// A token weighs more than a symbol that can be empty. A rule weighs as a few tokens at most, or a long
// one would wait for every mix of short ones.
const tokenWeight, mostTokens = 8, 3

func (r *Runner) weigh(symbols []symbol) (weight int) {
	for _, s := range symbols {
		weight += max(1, tokenWeight*min(r.Shortest.Length(s), mostTokens))
	}
	return weight
}
