package lalr

import (
	"bnfls/engine/internal/lr"
	"bnfls/engine/internal/shape"
)

// evidence is what came of making up sentences that need one move of a conflict, and parsing them
// with each other move.
type evidence struct {
	// These count, for each move, the sentences of others that it took, rejected or took too long over.
	successes, failures, doubts []int
	// differing is nil unless a sentence has two trees. For the first that does, it has the productions
	// that one tree uses more often than the other, and used has those of both.
	differing, used map[int32]bool
	// fork says where those two trees part.
	fork shape.Fork
}

func (e evidence) suffices(move int) bool {
	return e.failures[move] == 0 && e.successes[move] > e.doubts[move]
}

// mostDetours is how far from the shortest a sentence that is made up can be.
const mostDetours = 6

func (d *diagnoser) try(c lr.Conflict, trials int) evidence {
	moves := c.Moves()
	e := evidence{successes: make([]int, len(moves)), failures: make([]int, len(moves)), doubts: make([]int, len(moves))}
	for trial := 0; trial < trials && d.meter.OK(); trial++ {
		detours := min(trial, 1+trial%mostDetours)
		for own, move := range moves {
			if !d.meter.OK() {
				break
			}
			stack := d.stackFor(c, move, trial, detours)
			if stack == nil {
				continue
			}
			tokens, ok := d.Continuation(stack, move, c.Token, detours)
			if !ok {
				d.meter.Spend(lr.LongestSentence)
				continue
			}
			d.meter.Spend(len(tokens) + stack.Depth)
			d.weigh(&e, stack, moves, own, tokens)
		}
	}
	return e
}

// stackFor takes turns, for a shift, between any stack and one on which a reduction works too.
func (d *diagnoser) stackFor(c lr.Conflict, move lr.Move, trial, detours int) *lr.Stack {
	if move == lr.ShiftMove && trial%3 == 2 {
		return d.StackAt(c.State, detours)
	}
	if move == lr.ShiftMove {
		move = lr.Move(c.Reductions[trial%len(c.Reductions)])
	}
	stack, _ := d.StackFor(c, int32(move), max(detours, 1))
	return stack
}

func (d *diagnoser) weigh(e *evidence, stack *lr.Stack, moves []lr.Move, own int, tokens []symbol) {
	// Precedence may rule the sentence out.
	ours, found, _ := parseFrom(d.Automaton, stack, moves[own], tokens, d.meter)
	for other := 0; found && other < len(moves) && d.meter.OK(); other++ {
		if other == own {
			continue
		}
		switch theirs, found, isSure := parseFrom(d.Automaton, stack, moves[other], tokens, d.meter); {
		case found:
			if e.successes[other]++; e.differing == nil {
				e.compare(ours, theirs)
				e.fork = d.shapes.Between(treeOf(d.Automaton, stack, ours), treeOf(d.Automaton, stack, theirs))
			}
		case isSure:
			e.failures[other]++
		default:
			e.doubts[other]++
		}
	}
}

func (e *evidence) compare(ours, theirs []lr.Move) {
	balance := map[int32]int{}
	for _, move := range ours {
		balance[int32(move)]++
	}
	for _, move := range theirs {
		balance[int32(move)]--
	}
	delete(balance, int32(lr.ShiftMove))
	e.differing, e.used = map[int32]bool{}, map[int32]bool{}
	for production, count := range balance {
		if e.used[production] = true; count != 0 {
			e.differing[production] = true
		}
	}
}
