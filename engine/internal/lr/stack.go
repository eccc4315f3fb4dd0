package lr

import "slices"

// Stack is a parser's stack. It is never changed, so parses that part ways share what lies below.
type Stack struct {
	State State
	Below *Stack
	Depth int
	// Hash is equal for equal stacks.
	Hash uint64
}

// Push also works on the empty stack, which is nil.
func (s *Stack) Push(state State) *Stack {
	if s == nil {
		return &Stack{State: state, Hash: Mix(0, int(state))}
	}
	return &Stack{state, s, s.Depth + 1, Mix(s.Hash, int(state))}
}

// Pop takes states off the top.
func (s *Stack) Pop(count int) *Stack {
	for range count {
		s = s.Below
	}
	return s
}

// Mix adds a number to a hash.
func Mix(hash uint64, value int) uint64 {
	hash = (hash + uint64(value) + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

// Make returns the stack after a move that the table allows on token.
func (a *Automaton) Make(s *Stack, move Move, token symbol) *Stack {
	if move == ShiftMove {
		return s.Push(a.Go(s.State, token))
	}
	p := &a.Productions[move]
	s = s.Pop(len(p.Body))
	return s.Push(a.Go(s.State, p.Head))
}

// Symbols lists what a stack has read above a depth.
func (a *Automaton) Symbols(s *Stack, above int) (symbols []symbol) {
	for ; s.Depth > above; s = s.Below {
		symbols = append(symbols, a.entered[s.State])
	}
	slices.Reverse(symbols)
	return symbols
}
