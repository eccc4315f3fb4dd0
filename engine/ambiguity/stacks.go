package ambiguity

import (
	"encoding/binary"
	"slices"

	"bnfls/engine/internal/budget"
	"bnfls/engine/internal/lr"
)

// word is a sequence of symbols or states, packed so that it can be a map key.
type word string

const packedSize = 4

func pack[T ~int32](values ...T) word {
	packed := make([]byte, 0, packedSize*len(values))
	for _, value := range values {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(value))
	}
	return word(packed)
}

func (w word) length() int { return len(w) / packedSize }

func (w word) at(i int) symbol {
	return symbol(binary.LittleEndian.Uint32([]byte(w[i*packedSize:][:packedSize])))
}

// stateSet names a set of states. The zero value is the empty set.
type stateSet int32

// stacks answers what can lie under a conflict on the parser's stack. It works on sets of states,
// because a state in an expression has hundreds of states before it that the search need not tell apart.
type stacks struct {
	*lr.Automaton
	*budget.Meter
	before  [][]lr.State
	members [][]lr.State
	names   map[word]stateSet
	known   map[stackQuestion]stateSet
	// reachable has every state that the table leads to.
	reachable stateSet
}

type stackQuestion struct {
	set    stateSet
	symbol symbol
	path   word
	isBack bool
}

func newStacks(a *lr.Automaton, b *budget.Meter) *stacks {
	s := &stacks{a, b, make([][]lr.State, a.StateCount()), [][]lr.State{nil}, map[word]stateSet{"": 0}, map[stackQuestion]stateSet{}, 0}
	var reachable []lr.State
	for from := range lr.State(a.StateCount()) {
		if a.IsReachable(from) && b.Ctx.Err() == nil {
			reachable = append(reachable, from)
			a.Successors(from, func(to lr.State) { s.before[to] = append(s.before[to], from) })
		}
	}
	s.reachable = s.name(reachable)
	return s
}

func (s *stacks) name(states []lr.State) stateSet {
	s.Spend(1 + len(states)/smallWork)
	slices.Sort(states)
	states = slices.Compact(states)
	key := pack(states...)
	set, ok := s.names[key]
	if !ok {
		set = stateSet(len(s.members))
		s.names[key], s.members = set, append(s.members, states)
	}
	return set
}

// back returns the states from which symbols lead into set.
func (s *stacks) back(set stateSet, symbols []symbol) stateSet {
	for i := len(symbols) - 1; i >= 0 && set != 0; i-- {
		question := stackQuestion{set: set, symbol: symbols[i], isBack: true}
		answer, ok := s.known[question]
		if !ok {
			var states []lr.State
			for _, state := range s.members[set] {
				if s.Entered(state) == symbols[i] {
					states = append(states, s.before[state]...)
				}
			}
			s.Spend(len(s.members[set]) / smallWork / 4)
			answer = s.name(states)
			s.known[question] = answer
		}
		set = answer
	}
	return set
}

// expecting returns the states of set from which path leads to a state in which rule can start.
func (s *stacks) expecting(set stateSet, path word, rule symbol) stateSet {
	question := stackQuestion{set: set, symbol: rule, path: path}
	answer, ok := s.known[question]
	if ok || set == 0 {
		return answer
	}
	var states []lr.State
	for _, from := range s.members[set] {
		state := from
		for i := range path.length() {
			state = s.Go(state, path.at(i))
		}
		if s.canStart(state, rule) {
			states = append(states, from)
		}
	}
	s.Spend(len(s.members[set]) * (1 + path.length()) / smallWork)
	answer = s.name(states)
	s.known[question] = answer
	return answer
}

func (s *stacks) canStart(state lr.State, rule symbol) bool {
	if rule == s.Accept {
		return s.Entered(state) < 0
	}
	return s.Go(state, rule) != lr.NoState
}
