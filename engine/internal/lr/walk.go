package lr

import (
	"math/rand/v2"
	"slices"

	"bnfls/engine/grammar"
)

// Walker makes up sentences that lead through a chosen entry of the table. Each method takes a
// number of detours: with none it is as short as it can be, and with more it is random. The
// random numbers are seeded, so every run is the same.
type Walker struct {
	*Automaton
	Inputs *Inputs
	Before [][]State
	Random *rand.Rand
	// sentences has a shortest sentence of each symbol that was asked for.
	sentences [][]symbol
}

// Walker costs one shortest-path search over the automaton.
func (a *Automaton) Walker() *Walker {
	return &Walker{a, a.Inputs(), a.Predecessors(), rand.New(rand.NewPCG(1, 1)), make([][]symbol, a.SymbolCount())}
}

// StackAt returns a stack that ends in a state that can be reached.
func (w *Walker) StackAt(s State, detours int) *Stack {
	from := w.Inputs.before[s]
	if from == NoState {
		return (*Stack)(nil).Push(s)
	}
	if detours > 0 {
		from = w.Before[s][w.Random.IntN(len(w.Before[s]))]
	}
	return w.StackAt(from, detours-1).Push(s)
}

// StackFor returns a stack at a conflict on which its token can follow a reduction, or nil. What
// lies above the depth base is why it can.
func (w *Walker) StackFor(c Conflict, production int32, detours int) (stack *Stack, base int) {
	var from State
	var rest []symbol
	if detours == 0 {
		w.Inputs.meter.Limit = w.Inputs.meter.Spent + contextSteps/10
		from, rest = w.Inputs.context(Conflict{State: c.State, Token: c.Token, Reductions: []int32{production}})
	} else {
		from, rest = w.someContext(symbol(w.reduction(c.State, production).node), w.tokenOf[c.Token], detours, map[symbol]bool{})
	}
	if from == NoState || !w.IsReachable(from) {
		return nil, 0
	}
	stack = w.StackAt(from, detours)
	base = stack.Depth
	for _, s := range rest {
		next := w.Shift(stack.State, s)
		if next == NoState {
			return nil, 0
		}
		stack = stack.Push(next)
	}
	return stack, base
}

// someContext is Inputs.context by a random way.
func (w *Walker) someContext(node symbol, token int32, detours int, seen map[symbol]bool) (State, []symbol) {
	seen[node] = true
	edges := w.includes.From(node)
	reads := int(node) < len(w.gotoTo) && w.sets[w.stateNode(w.gotoTo[node])].has(token)
	for i, first := 0, w.Random.IntN(len(edges)+1); i < len(edges) && (!reads || w.Random.IntN(detours+2) > 1); i++ {
		e := edges[(first+i)%len(edges)]
		if int(e.To) >= len(w.gotoTo) || seen[e.To] || !w.sets[e.To].has(token) {
			continue
		}
		if from, rest := w.someContext(e.To, token, max(detours-1, 0), seen); from != NoState {
			return from, append(rest, w.Productions[w.Production(Item(e.Alt))].Body[:w.Dot(Item(e.Alt))]...)
		}
	}
	if reads {
		return w.gotoFrom[node], nil
	}
	return NoState, nil
}

// Take makes a move, and then reductions until token is shifted. It returns nil if it cannot be.
func (w *Walker) Take(stack *Stack, move Move, token symbol) *Stack {
	const mostMoves = 200
	seen := map[uint64]bool{}
	var try func(*Stack, Move) *Stack
	try = func(s *Stack, move Move) *Stack {
		if s = w.Make(s, move, token); move == ShiftMove {
			return s
		}
		if seen[s.Hash] || len(seen) == mostMoves {
			return nil
		}
		seen[s.Hash] = true
		var room [4]Move
		for _, next := range w.Moves(room[:0], s.State, token) {
			if shifted := try(s, next); shifted != nil {
				return shifted
			}
		}
		return nil
	}
	return try(stack, move)
}

// Finish returns symbols that complete a stack to a sentence, as one part for each production
// that is completed, with the depth that it leaves. It returns nil after trying most productions.
func (w *Walker) Finish(s *Stack, detours, most int) (parts []Part) {
	type place struct {
		depth int
		state State
	}
	seen := map[place]bool{}
	var finish func(s *Stack, detours int) bool
	finish = func(s *Stack, detours int) bool {
		if at := (place{s.Depth, s.State}); detours <= 0 {
			if seen[at] {
				return false
			}
			seen[at] = true
		}
		for _, item := range w.inOrderOfTrial(w.Kernel(s.State), detours) {
			if most--; most < 0 {
				return false
			}
			if w.Head(item) == w.Accept {
				parts = append(parts, Part{w.rest(item), 0})
				return true
			}
			below, left := s.Pop(w.Dot(item)), detours-min(1, len(w.Kernel(s.State))-1)
			if parts = append(parts, Part{w.rest(item), below.Depth}); finish(below.Push(w.Go(below.State, w.Head(item))), left) {
				return true
			}
			parts = parts[:len(parts)-1]
		}
		return false
	}
	finish(s, detours)
	return parts
}

// Part is the rest of a production, and the depth of the stack at which that production began.
type Part struct {
	Symbols []symbol
	Depth   int
}

func (w *Walker) rest(item Item) []symbol {
	return w.Productions[w.Production(item)].Body[w.Dot(item):]
}

func (w *Walker) inOrderOfTrial(kernel []Item, detours int) []Item {
	if len(kernel) == 1 {
		return kernel
	}
	best := 0
	if detours > 0 && w.Random.IntN(3) > 0 {
		best = w.Random.IntN(len(kernel))
	} else {
		cost := func(item Item) int {
			// An item that has read only its own rule leads back to the same stack.
			if w.Dot(item) == 1 && w.Productions[w.Production(item)].Body[0] == w.Head(item) {
				return grammar.Endless
			}
			return w.Inputs.shortest.Length(w.rest(item)...)
		}
		for i, item := range kernel {
			if cost(item) < cost(kernel[best]) {
				best = i
			}
		}
	}
	kernel = slices.Clone(kernel)
	kernel[0], kernel[best] = kernel[best], kernel[0]
	return kernel
}

// LongestSentence is where Spell gives up.
const LongestSentence = 400

// Spell appends a sentence of each symbol. It reports false if the whole gets too long.
func (w *Walker) Spell(sentence, symbols []symbol, detours int) ([]symbol, bool) {
	for _, s := range symbols {
		switch {
		case w.IsTerminal(s):
			sentence = append(sentence, s)
		case detours > 0 && w.Random.IntN(2) == 0:
			body := w.Productions[w.useful[s][w.Random.IntN(len(w.useful[s]))]].Body
			sentence, _ = w.Spell(sentence, body, detours-1)
		default:
			if w.sentences[s] == nil {
				w.sentences[s] = append([]symbol{}, w.Inputs.shortest.Sentence(LongestSentence, s)...)
			}
			sentence = append(sentence, w.sentences[s]...)
		}
		if len(sentence) >= LongestSentence {
			return sentence, false
		}
	}
	return sentence, true
}

// Continuation returns the tokens of a sentence from the conflict on, if the parser makes this move.
func (w *Walker) Continuation(stack *Stack, move Move, token symbol, detours int) (tokens []symbol, ok bool) {
	if stack = w.Take(stack, move, token); stack == nil {
		return nil, false
	}
	tokens, ok = []symbol{token}, true
	for _, part := range w.Finish(stack, detours, 2*LongestSentence) {
		if ok {
			tokens, ok = w.Spell(tokens, part.Symbols, detours/2)
		}
	}
	return tokens, ok && tokens[len(tokens)-1] == w.End
}
