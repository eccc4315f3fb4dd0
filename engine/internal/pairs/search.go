package pairs

import (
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

// startAlike reports whether both can read the same rule whole.
func (r *Runner) startAlike(s *State) bool {
	a, b := s.Stacks[0], s.Stacks[1]
	return len(a) > 0 && len(b) > 0 && a[0] == b[0] && !r.Plain.IsTerminal(a[0]) && (s.On.IsEmpty() || r.Sets.First(a[0]).Intersects(s.On))
}

// Join looks for an input that both parsers can finish on, and returns nil if it finds none.
func (r *Runner) Join(start *State, meter *budget.Meter) *State {
	// Going into a rule that both could read whole seldom helps, and can be done in countless ways.
	const insidePenalty = 3 * tokenWeight
	type node struct {
		*State
		cost     int
		isInside bool
	}
	var queue grammar.Queue[node]
	var key []byte
	r.meter = meter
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
			return n.State
		case !r.canAgree(n.State):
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
	return nil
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
