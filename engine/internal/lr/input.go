package lr

import (
	"context"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
)

// Inputs finds short inputs that lead to conflicts.
type Inputs struct {
	a        *Automaton
	shortest *grammar.Shortest
	// Each state has the length of a shortest input that leads to it, and the state before it on that way.
	length []int
	before []State
	meter  budget.Meter
}

// Past contextSteps, an input is the shortest to the state, whatever can follow it.
const contextSteps = 200_000

// Inputs costs one shortest-path search over the automaton.
func (a *Automaton) Inputs() *Inputs {
	in := &Inputs{a, a.Shortest(), slices.Repeat([]int{grammar.Endless}, len(a.states)), slices.Repeat([]State{NoState}, len(a.states)), budget.Meter{Ctx: context.Background(), Limit: contextSteps}}
	lengths := make([]int, len(a.states))
	var queue grammar.Queue[State]
	for s := range a.states {
		if s >= a.roots {
			lengths[s] = in.shortest.Length(a.entered[s])
			continue
		}
		in.length[s] = 0
		queue.Add(0, State(s))
	}
	for queue.Len() > 0 {
		if length, s := queue.Take(); length == in.length[s] {
			a.Successors(s, func(next State) {
				if total := grammar.AddLengths(length, lengths[next]); total < in.length[next] {
					in.length[next], in.before[next] = total, s
					queue.Add(total, next)
				}
			})
		}
	}
	return in
}

// Length is that of a shortest input that leads to a state.
func (in *Inputs) Length(s State) int { return in.length[s] }

// Before returns the end of an input, of at most limit terminals, after which the conflict's token
// can follow its first reduction. isCut says that the input is longer.
func (in *Inputs) Before(c Conflict, limit int) (terminals []symbol, isCut bool) {
	from, rest := in.context(c)
	var stack []symbol
	for ; in.before[from] != NoState; from = in.before[from] {
		stack = append(stack, in.a.entered[from])
	}
	slices.Reverse(stack)
	stack = append(stack, rest...)
	first := len(stack)
	for room := limit; first > 0 && in.shortest.Length(stack[first-1]) <= room; first-- {
		room -= in.shortest.Length(stack[first-1])
	}
	return in.shortest.Sentence(limit, stack[first:]...), first > 0
}

// context follows the token back through the graph of lookaheads to a state that reads it. It
// returns the state at which that search ended, and the symbols from there to the conflict.
func (in *Inputs) context(c Conflict) (State, []symbol) {
	type step struct {
		node   symbol
		prefix []symbol
		inner  *step
	}
	a, token := in.a, in.a.tokenOf[c.Token]
	var queue grammar.Queue[*step]
	var best *step
	shortest, seen := grammar.Endless, map[symbol]bool{}
	queue.Add(0, &step{node: symbol(a.reduction(c.State, c.Reductions[0]).node)})
	for queue.Len() > 0 && queue.Cheapest() < shortest && in.meter.OK() {
		length, at := queue.Take()
		if seen[at.node] {
			continue
		}
		seen[at.node] = true
		for _, e := range a.includes.From(at.node) {
			in.meter.Spend(1)
			switch {
			case !a.sets[e.To].has(token):
			case int(e.To) < len(a.gotoTo):
				prefix := a.Productions[a.Production(Item(e.Alt))].Body[:a.Dot(Item(e.Alt))]
				queue.Add(grammar.AddLengths(length, in.shortest.Length(prefix...)), &step{e.To, prefix, at})
			case grammar.AddLengths(length, in.length[a.gotoFrom[at.node]]) < shortest:
				best, shortest = at, length+in.length[a.gotoFrom[at.node]]
			}
		}
	}
	if best == nil {
		return c.State, nil
	}
	var rest []symbol
	for at := best; at != nil; at = at.inner {
		rest = append(rest, at.prefix...)
	}
	return a.gotoFrom[best.node], rest
}
