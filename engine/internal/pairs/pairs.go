// Package pairs runs two top-down parsers side by side on the same input, to learn whether they can both finish.
package pairs

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/internal/lr"
	"bnfls/engine/ll1"
)

type symbol = grammar.Symbol

// Runner holds what all runs on one grammar share. It is not safe for concurrent use.
type Runner struct {
	Plain    *grammar.Plain
	Sets     *ll1.Sets
	Nullable grammar.Nullable
	Shortest *grammar.Shortest
	// Uses has the places at which each symbol stands.
	Uses [][]Place
	// height is greater for a symbol than for those it can start with, unless it is left-recursive.
	height []int32
	// Loop is equal for the symbols that can start with each other.
	Loop []int32
	// meter bounds the present run.
	meter *budget.Meter
}

// Place is a position in the body of a production.
type Place struct{ Production, Dot int32 }

// New takes time close to linear.
func New(plain *grammar.Plain, sets *ll1.Sets) *Runner {
	count := plain.SymbolCount()
	r := &Runner{Plain: plain, Sets: sets, Shortest: plain.Shortest(), Uses: make([][]Place, count), height: make([]int32, count)}
	r.Loop = make([]int32, count)
	r.Nullable, _ = plain.Nullable()
	var corners []grammar.Edge
	for i, p := range plain.Productions {
		leads := true
		for dot, s := range p.Body {
			if r.Uses[s] = append(r.Uses[s], Place{int32(i), int32(dot)}); leads {
				corners = append(corners, grammar.Edge{From: p.Head, To: s})
			}
			leads = leads && r.Nullable[s]
		}
	}
	next := int32(0)
	grammar.NewGraph(count, corners).Components(func(members []symbol) {
		for _, s := range members {
			next++
			r.Loop[s] = int32(members[0])
			if !plain.IsTerminal(s) {
				r.height[s] = next
			}
		}
	})
	return r
}

// State is how far both parsers have got.
type State struct {
	// Stacks has what each must still read of Within, the next symbol first.
	Stacks [2][]symbol
	// Within is the rule that both are inside of. With None, nothing can follow.
	Within symbol
	// On, unless it is empty, has the tokens that the next one must be among.
	On ll1.Set

	from *State
	// The move that led here: read is what both have read, and before is what stands before
	// the old Within in the new one.
	read    Piece
	hasRead bool
	before  []symbol
	// length counts the terminals read.
	length int
}

// Piece is a symbol that both have read. Where they read different classes, Char is a character of both.
type Piece struct {
	Symbol symbol
	Char   string
}

// Start is the state in which two ways part inside a rule.
func Start(within symbol, ways [2][]symbol, on ll1.Set) *State {
	return &State{Stacks: ways, Within: within, On: on}
}

// Read returns what stands before the place where the two parted, and what both have read since.
func (s *State) Read() (before []symbol, after []Piece) {
	for ; s.from != nil; s = s.from {
		if before = append(before, s.before...); s.hasRead {
			after = append(after, s.read)
		}
	}
	slices.Reverse(after)
	return before, after
}

// Passed lists the symbols that the parsers have gone out to, and into, before their first token.
func (s *State) Passed() (outer, inner []symbol) {
	for ; s.from != nil; s = s.from {
		if s.length > 0 {
			continue
		}
		outer = append(outer, s.Within)
		for _, stack := range s.Stacks {
			inner = append(inner, stack[:min(1, len(stack))]...)
		}
	}
	return outer, inner
}

// CanVanish reports whether all of stack can be empty.
func (r *Runner) CanVanish(stack []symbol) bool {
	return !slices.ContainsFunc(stack, func(s symbol) bool { return !r.Nullable[s] })
}

// isJoined reports whether both parsers can finish on the same input.
func (r *Runner) isJoined(s *State) bool {
	return s.On.IsEmpty() && (slices.Equal(s.Stacks[0], s.Stacks[1]) || r.CanVanish(s.Stacks[0]) && r.CanVanish(s.Stacks[1]))
}

// AnyNext reports whether test holds for one of the sets that the next token of stack is in.
func (r *Runner) AnyNext(stack []symbol, within symbol, test func(ll1.Set) bool) bool {
	for _, s := range stack {
		if test(r.Sets.First(s)) {
			return true
		}
		if !r.Nullable[s] {
			return false
		}
	}
	return within != grammar.None && test(r.Sets.Follow(within))
}

// canAgree reports whether some token can come next for both, or both can end.
func (r *Runner) canAgree(s *State) bool {
	a, b := s.Stacks[0], s.Stacks[1]
	if !s.On.IsEmpty() {
		return r.AnyNext(a, s.Within, s.On.Intersects) && r.AnyNext(b, s.Within, s.On.Intersects)
	}
	return r.CanVanish(a) && r.CanVanish(b) || r.AnyNext(a, s.Within, func(next ll1.Set) bool { return r.AnyNext(b, s.Within, next.Intersects) })
}

func (r *Runner) reading(s *State) *State {
	top, other := s.Stacks[0][0], s.Stacks[1][0]
	read := Piece{Symbol: top}
	if top != other {
		// What is in neither complement is in both.
		infos := r.Plain.Source.Symbols
		neither := slices.Concat(infos[top].AsClass().Complement(), infos[other].AsClass().Complement())
		if both := grammar.NewCharSet(neither...).Complement(); len(both) > 0 {
			read.Char = lr.Example(both)
		}
	}
	return &State{
		Stacks: [2][]symbol{s.Stacks[0][1:], s.Stacks[1][1:]}, Within: s.Within,
		from: s, read: read, hasRead: true, length: grammar.AddLengths(s.length, r.Shortest.Length(top)),
	}
}

// expand visits the states that one move leads to, until visit returns false. Every input that both
// can read is on one of these ways. Only after reading can the two fail to agree.
func (r *Runner) expand(s *State, visit func(*State) bool) {
	a, b := s.Stacks[0], s.Stacks[1]
	switch {
	case len(a) == 0 || len(b) == 0:
		r.climb(s, visit)
	case r.Plain.IsTerminal(a[0]) && r.Plain.IsTerminal(b[0]):
		visit(r.reading(s))
	case r.height[a[0]] >= r.height[b[0]]:
		r.derive(s, 0, visit)
	default:
		r.derive(s, 1, visit)
	}
}

// tallestStack stops the endless expansion of left recursion.
const tallestStack = 64

func (r *Runner) derive(s *State, side int, visit func(*State) bool) {
	stack := s.Stacks[side]
	for _, p := range r.Plain.Of(stack[0]) {
		next := State{Stacks: s.Stacks, Within: s.Within, On: s.On, from: s, length: s.length}
		// Most productions fail on their first symbol, which needs no new stack.
		if next.Stacks[side] = p.Body; !r.CanVanish(p.Body) && !r.canAgree(&next) {
			r.meter.Spend(1)
			continue
		}
		next.Stacks[side] = slices.Concat(p.Body, stack[1:])
		if !r.offer(next, visit) {
			return
		}
	}
}

// climb puts both parsers into each production that uses the rule which one of them has finished.
func (r *Runner) climb(s *State, visit func(*State) bool) {
	if s.Within == grammar.None {
		return
	}
	for _, use := range r.Uses[s.Within] {
		p := r.Plain.Productions[use.Production]
		next := State{Stacks: s.Stacks, Within: p.Head, On: s.On, from: s, before: p.Body[:use.Dot], length: s.length}
		for side, stack := range s.Stacks {
			if len(stack) == 0 {
				next.Stacks[side] = p.Body[use.Dot+1:]
			}
		}
		r.meter.Spend(1)
		if !r.CanVanish(s.Stacks[0]) != !r.CanVanish(s.Stacks[1]) && !r.canAgree(&next) || r.Shortest.Length(p.Body...) == grammar.Endless {
			continue
		}
		for side, stack := range s.Stacks {
			next.Stacks[side] = slices.Concat(stack, p.Body[use.Dot+1:])
		}
		if !r.offer(next, visit) {
			return
		}
	}
}

// stepsPerState is how many productions can be ruled out in the time that keeping a state takes.
const stepsPerState = 8

func (r *Runner) offer(s State, visit func(*State) bool) (goesOn bool) {
	r.meter.Spend(stepsPerState)
	if !r.canAgree(&s) || r.Shortest.Length(s.Stacks[0]...) == grammar.Endless || r.Shortest.Length(s.Stacks[1]...) == grammar.Endless {
		return true
	}
	kept := s
	return visit(&kept)
}
