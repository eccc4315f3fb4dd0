package lalr

import (
	"context"
	"math"
	"slices"

	"bnfls/engine/internal/budget"
	"bnfls/engine/internal/lr"
)

// way is a sentence in which a move is right, with rule names for all that the move leaves open.
type way struct {
	stack *lr.Stack
	// rest starts with the token. What matters of the sentence lies above the depth from, and before end.
	rest      []symbol
	from, end int
}

// ways shows both moves on the same stack if it can, and as one phrase if that fits both.
func (c *Cause) ways(at lr.Conflict, most int) (words [2][]string) {
	moves := [2]lr.Move{lr.Move(at.Reductions[0]), lr.ShiftMove}
	if !at.Shift {
		moves[1] = lr.Move(at.Reductions[1])
	}
	var ways [2]way
	// Of two reductions, one may need more around it than the other.
	for _, production := range []int32{at.Reductions[0], at.Reductions[len(at.Reductions)-1]} {
		if ways[0].stack == nil || ways[1].stack == nil {
			stack, base := c.walker.StackFor(at, production, 0)
			for i, move := range moves {
				if found := c.wayOn(stack, base, move, at.Token); found.stack != nil {
					ways[i] = found
				}
			}
		}
	}
	switch {
	case ways[0].stack == nil || ways[1].stack == nil:
		return words
	case c.fits(ways[0], moves[1]):
		ways[1] = ways[0]
	case c.fits(ways[1], moves[0]):
		ways[0] = ways[1]
	case !slices.Equal(ways[0].rest, ways[1].rest):
		same := 0
		for same < min(len(ways[0].rest), len(ways[1].rest)) && ways[0].rest[same] == ways[1].rest[same] {
			same++
		}
		ways[0].end, ways[1].end = min(same+1, len(ways[0].rest)), min(same+1, len(ways[1].rest))
	}
	for i, w := range ways {
		if ways[0].stack == ways[1].stack {
			w.from = min(ways[0].from, ways[1].from)
		}
		before, after := c.spell(c.a.Symbols(w.stack, w.from)), c.spell(w.rest[:w.end])
		if len(before) > most {
			before = append([]string{"…"}, before[len(before)-most:]...)
		}
		if len(after) > most {
			after = append(after[:most], "…")
		}
		words[i] = slices.Concat(before, []string{"•"}, after)
	}
	return words
}

// wayOn has no stack if the move leads nowhere on this one.
func (c *Cause) wayOn(stack *lr.Stack, base int, move lr.Move, token symbol) way {
	if stack == nil || c.walker.Take(stack, move, token) == nil {
		return way{}
	}
	w := way{stack: stack, rest: []symbol{token}, from: base}
	for _, part := range c.walker.Finish(c.walker.Take(stack, move, token), 0, math.MaxInt) {
		if w.rest = append(w.rest, part.Symbols...); w.end == 0 && part.Depth <= base {
			w.from, w.end = part.Depth, len(w.rest)
		}
	}
	return w
}

// fits reports whether the shortest sentence of a way can also be read with another move.
func (c *Cause) fits(w way, move lr.Move) bool {
	tokens, isShort := c.walker.Spell(nil, w.rest, 0)
	if !isShort {
		return false
	}
	_, found, _ := parseFrom(c.a, w.stack, move, tokens, &budget.Meter{Ctx: context.Background(), Limit: math.MaxInt})
	return found
}

// spell writes an added rule, which has no name, as its shortest sentence.
func (c *Cause) spell(symbols []symbol) (words []string) {
	for _, s := range symbols {
		if spelling := c.a.Source.Symbols[s].Spelling; spelling != "" {
			words = append(words, spelling)
		} else {
			sentence, _ := c.walker.Spell(nil, []symbol{s}, 0)
			words = append(words, c.spell(sentence)...)
		}
	}
	return words
}
