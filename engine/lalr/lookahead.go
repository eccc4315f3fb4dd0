package lalr

import (
	"slices"

	"bnfls/engine/internal/lr"
)

// tokensNeeded returns the 2 or 3 tokens of lookahead that are proved to settle a conflict, or 0.
// It follows each move on the top of a stack, below which any state may lie that leads there.
func (d *diagnoser) tokensNeeded(c lr.Conflict) int {
	const most, steps = 3, 20_000
	p := &prober{Walker: d.Walker, steps: steps}
	var sides [][]*lr.Stack
	for _, move := range c.Moves() {
		sides = append(sides, p.shifted(nil, (*lr.Stack)(nil).Push(c.State), move, c.Token, map[uint64]bool{}))
	}
	needed := 1 + p.untilApart(sides, most-1)
	if d.meter.Spend(steps - p.steps); needed > most || p.steps <= 0 {
		return 0
	}
	return max(needed, 2)
}

type prober struct {
	*lr.Walker
	steps int
}

// untilApart counts the further tokens after which at most one side is left, up to most+1.
func (p *prober) untilApart(sides [][]*lr.Stack, most int) (count int) {
	if sides = slices.DeleteFunc(sides, func(side []*lr.Stack) bool { return len(side) == 0 }); len(sides) < 2 {
		return 0
	}
	if most == 0 || p.Entered(sides[0][0].State) == p.End {
		return most + 1
	}
	for _, token := range p.Tokens() {
		next := make([][]*lr.Stack, len(sides))
		for i, side := range sides {
			seen := map[uint64]bool{}
			for _, stack := range side {
				next[i] = p.goOn(next[i], stack, token, seen)
			}
		}
		if count = max(count, 1+p.untilApart(next, most-1)); count > most || p.steps <= 0 {
			break
		}
	}
	return count
}

func (p *prober) goOn(into []*lr.Stack, stack *lr.Stack, token symbol, seen map[uint64]bool) []*lr.Stack {
	// Only empty rules that are reduced for ever make the top of a stack this deep.
	const deepest = 40
	if stack.Depth > deepest {
		p.steps = 0
	}
	if p.steps--; seen[stack.Hash] || p.steps <= 0 {
		return into
	}
	seen[stack.Hash] = true
	for _, move := range p.Moves(nil, stack.State, token) {
		into = p.shifted(into, stack, move, token, seen)
	}
	return into
}

// shifted appends the stacks that have token on top after a move and any reductions.
func (p *prober) shifted(into []*lr.Stack, stack *lr.Stack, move lr.Move, token symbol, seen map[uint64]bool) []*lr.Stack {
	if move == lr.ShiftMove {
		return append(into, p.Make(stack, move, token))
	}
	production := &p.Productions[move]
	if len(production.Body) <= stack.Depth {
		return p.goOn(into, p.Make(stack, move, token), token, seen)
	}
	bottoms := statesBelow(p.Before, stack.Pop(stack.Depth).State, len(production.Body)-stack.Depth)
	p.steps -= len(bottoms) / 8
	for _, s := range bottoms {
		into = p.goOn(into, (*lr.Stack)(nil).Push(s).Push(p.Go(s, production.Head)), token, seen)
	}
	return into
}
