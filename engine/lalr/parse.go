package lalr

import (
	"slices"

	"bnfls/engine/internal/budget"
	"bnfls/engine/internal/lr"
	"bnfls/engine/internal/shape"
)

// search tries every move that the table allows, and so finds a parse if there is one.
type search struct {
	*lr.Automaton
	tokens []symbol
	failed map[uint64]bool
	steps  int
	// made has the moves of the parse that was found, the last first.
	made []lr.Move
}

// parseFrom looks for a parse of tokens that starts with a move. isSure is false if it gave up.
func parseFrom(a *lr.Automaton, stack *lr.Stack, move lr.Move, tokens []symbol, m *budget.Meter) (made []lr.Move, found, isSure bool) {
	allowed := 200 + 20*(len(tokens)+stack.Depth)
	s := &search{Automaton: a, tokens: tokens, failed: map[uint64]bool{}, steps: allowed}
	found = s.try(stack, move, 0)
	m.Spend(allowed - s.steps)
	slices.Reverse(s.made)
	return s.made, found, found || s.steps > 0
}

func (s *search) try(stack *lr.Stack, move lr.Move, at int) bool {
	if s.steps--; s.steps <= 0 {
		return false
	}
	if stack = s.Make(stack, move, s.tokens[at]); move == lr.ShiftMove {
		if at++; at == len(s.tokens) {
			return true
		}
	}
	if stack.State == lr.NoState {
		return false // a rule has the end of the input in its middle, and the parser has accepted there
	}
	var room [4]lr.Move
	moves := s.Moves(room[:0], stack.State, s.tokens[at])
	if key := lr.Mix(stack.Hash, at); len(moves) > 1 {
		if s.failed[key] {
			return false
		}
		s.failed[key] = true
	}
	for _, next := range moves {
		if s.try(stack, next, at) {
			s.made = append(s.made, move)
			return true
		}
	}
	return false
}

// treeOf makes the moves of a whole parse. What was on the stack before them is taken for terminals.
func treeOf(a *lr.Automaton, stack *lr.Stack, moves []lr.Move) *shape.Tree {
	var nodes []*shape.Tree
	at := 0
	shift := func() {
		nodes = append(nodes, &shape.Tree{From: at, To: at + 1})
		at++
	}
	for range stack.Depth {
		shift()
	}
	for _, move := range moves {
		if move == lr.ShiftMove {
			shift()
			continue
		}
		p, origin := &a.Productions[move], &a.Origins[move]
		node, below := &shape.Tree{Symbol: p.Head, Alt: origin.Alt, From: at, To: at}, len(nodes)-len(p.Body)
		for i, child := range nodes[below:] {
			node.From = min(node.From, child.From)
			if child.Alt != nil && a.Owner(child.Symbol) != child.Symbol {
				node.Children = append(node.Children, child.Children...) // a group has no node
				continue
			}
			child.Symbol, child.Use = p.Body[i], origin.Items[i].Span
			node.Children = append(node.Children, child)
		}
		nodes = append(nodes[:below], node)
	}
	return nodes[0]
}

// run is what the generated parser does with a sentence.
type run struct {
	accepts, metConflict bool
	// shape has the stretches of several tokens that are reduced to a written rule.
	shape [][2]int
}

// runParser leaves the productions for which isHidden holds out of the shape.
func runParser(a *lr.Automaton, first lr.State, tokens []symbol, isHidden func(production lr.Move) bool) (r run) {
	type entry struct {
		state lr.State
		start int
	}
	stack, moves, last := append(make([]entry, 0, 32), entry{first, 0}), make([]lr.Move, 0, 4), [2]int{}
	// A parser whose conflicts are settled by default can reduce for ever.
	for at, steps := 0, 60*len(tokens); steps > 0; steps-- {
		top := stack[len(stack)-1].state
		if moves = a.Moves(moves[:0], top, tokens[at]); len(moves) == 0 {
			break
		}
		if r.metConflict = r.metConflict || len(moves) > 1; moves[0] == lr.ShiftMove {
			stack = append(stack, entry{a.Go(top, tokens[at]), at})
			if at++; at == len(tokens) {
				r.accepts = true
				break
			}
			continue
		}
		p, start := &a.Productions[moves[0]], at
		if len(p.Body) > 0 {
			start, stack = stack[len(stack)-len(p.Body)].start, stack[:len(stack)-len(p.Body)]
		}
		stack = append(stack, entry{a.Go(stack[len(stack)-1].state, p.Head), start})
		if span := [2]int{start, at}; at-start > 1 && span != last && a.Owner(p.Head) == p.Head && !isHidden(moves[0]) {
			r.shape, last = append(r.shape, span), span
		}
	}
	return r
}
