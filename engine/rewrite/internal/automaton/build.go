// Package automaton turns alternatives that conflict into a finite automaton over symbols, in which one
// token of lookahead picks each edge.
//
// A state is the set of what is left of each alternative. An edge reads a terminal, or a whole rule
// or group, which is written out ("opened") only where reading it whole would leave a conflict. Rules
// that recurse at their end become loops. A rule that would have to be opened inside itself without
// end makes the construction fail, with the cause.
package automaton

import (
	"encoding/binary"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/predict"
	"bnfls/engine/rewrite/internal/rhs"
)

type symbol = grammar.Symbol

// Edge reads Items, which are one item or none.
type Edge struct {
	Items []grammar.Item
	To    int
	// Span is the given alternative that a parser has settled on by taking the edge, if any.
	Span grammar.Span

	label int32 // equal for equal items, and 0 for none
}

// Automaton starts in the state Start and ends in Exit, which has no edges.
type Automaton struct {
	Edges [][]Edge
	// Opened lists the rules that were written out.
	Opened []symbol
	// Ambiguous reports that two readings of some sentence have become one.
	Ambiguous bool
}

// The states that every automaton has.
const (
	Exit  = 0
	Start = 1
)

// Most ambiguous constructions never end, so only a simple one is seen through.
const mostAmbiguousSteps = 1000

// Source is the grammar around the alternatives.
type Source struct {
	Facts *predict.Facts
	// Open returns the alternatives of a rule, and nil for a token.
	Open func(symbol) []grammar.Alt
	// IsOperand reports whether an item is the right operand of an operator, whose level must stay. It may be nil.
	IsOperand func(sign, operand grammar.Item) bool
	// Folds are read in the place of their cores, except at the start.
	Folds []Fold
	// Spend is told of the steps as they are taken.
	Spend func(steps int)
}

type builder struct {
	Source
	Automaton
	groups   map[string]int32
	suffixes map[suffixKey]int32
	numbers  map[string]int
	states   [][]thread
	isOpened map[symbol]bool
	steps    int
	failure  *Failure
}

// Build returns the smallest automaton over the items that it found, or why there is none.
func Build(source Source, alts []grammar.Alt) (*Automaton, *Failure) {
	b := &builder{
		Source: source, groups: map[string]int32{}, suffixes: map[suffixKey]int32{}, numbers: map[string]int{},
		states: [][]thread{Exit: nil}, isOpened: map[symbol]bool{},
	}
	b.Edges = [][]Edge{Exit: nil}
	threads := rhs.Map(alts, func(a grammar.Alt) thread { return thread{rest: b.prepend(a.Items, end()), origin: a.Span} })
	b.number(b.distinct(threads, map[int32]bool{}))
	for s := Start; s < len(b.states) && b.goesOn(); s++ {
		b.Edges = append(b.Edges, b.edges(b.states[s], s == Start))
	}
	if b.failure == nil {
		b.minimise()
	}
	if b.failure != nil {
		if b.Ambiguous && b.failure.Cause > Ambiguous {
			b.failure.Cause = Ambiguous
		}
		if b.failure.Cause == Nested {
			b.failure.Core = b.recurringCore()
		}
		return nil, b.failure
	}
	b.shareLastEdges()
	return &b.Automaton, nil
}

func (b *builder) spend(steps int) {
	b.Spend(steps)
	if b.steps += steps; b.steps > limit.ConflictSteps || len(b.states) > limit.ConflictStates || b.Ambiguous && b.steps > mostAmbiguousSteps {
		b.fail(Failure{Cause: TooLarge})
	}
}

// number finds or makes the state of threads.
func (b *builder) number(threads []thread) int {
	ids := rhs.Map(threads, func(t thread) int32 { return t.rest.id })
	slices.Sort(ids)
	var key []byte
	for _, id := range ids {
		key = binary.AppendUvarint(key, uint64(id))
	}
	n, ok := b.numbers[string(key)]
	if !ok {
		n, b.states = len(b.states), append(b.states, threads)
		b.numbers[string(key)] = n
	}
	return n
}

// distinct drops the threads that were seen before. Each is a second way to read the same sentences.
func (b *builder) distinct(threads []thread, seen map[int32]bool) []thread {
	return slices.DeleteFunc(threads, func(t thread) bool {
		again := seen[t.rest.id]
		seen[t.rest.id], b.Ambiguous = true, b.Ambiguous || again
		return again
	})
}

// edges opens what it must of a state, and then reads each first item.
func (b *builder) edges(threads []thread, isStart bool) []Edge {
	seen := map[int32]bool{}
	threads = b.distinct(threads, seen)
	heads := b.heads(threads)
	for opening := b.toOpen(heads); len(opening) > 0; opening = b.toOpen(heads) {
		var next []thread
		for _, t := range threads {
			if !opening[t.rest.label] {
				next = append(next, t)
			} else if parts, ok := b.open(t); ok {
				next = append(next, b.distinct(parts, seen)...)
			} else {
				return nil
			}
		}
		if threads, heads = next, b.heads(next); !b.goesOn() {
			return nil
		}
	}
	undecided := !hasOneOrigin(threads)
	edges := make([]Edge, len(heads))
	for i, h := range heads {
		if isStart || undecided && hasOneOrigin(h.threads) {
			edges[i].Span = h.threads[0].origin
		}
		if first := h.threads[0].rest; first.label != 0 {
			edges[i].Items, edges[i].label = []grammar.Item{first.item}, first.label
			for j, t := range h.threads {
				h.threads[j] = t.advanced()
			}
			edges[i].To = b.number(b.folded(b.distinct(h.threads, map[int32]bool{})))
		}
	}
	return edges
}

func hasOneOrigin(threads []thread) bool {
	return !slices.ContainsFunc(threads, func(t thread) bool { return t.origin != threads[0].origin })
}

// head is the threads of a state that start with the same item, or the one that has ended.
type head struct {
	threads []thread
	// starts holds the tokens that pick the head, and BothEmpty if it can read nothing.
	starts ll1.Set
	// after holds the tokens that can come after the item.
	after  ll1.Set
	height int
}

func (b *builder) heads(threads []thread) []head {
	b.spend(len(threads))
	var heads []head
	place := make(map[int32]int, len(threads))
	for _, t := range threads {
		i, ok := place[t.rest.label]
		if !ok {
			i, heads = len(heads), append(heads, head{})
			place[t.rest.label] = i
		}
		h := &heads[i]
		h.threads, h.starts, h.height = append(h.threads, t), ll1.Union(h.starts, t.rest.all.First), max(h.height, t.rest.all.Height)
		if t.rest.all.Nullable {
			h.starts = ll1.Union(h.starts, ll1.SetOf(predict.BothEmpty))
		}
		if t.rest.next != nil {
			h.after = ll1.Union(h.after, t.rest.next.all.First)
		}
	}
	return heads
}

// toOpen picks the labels of the next items to open. Of those that start alike it takes the
// highest, since they may turn out to start with the others.
func (b *builder) toOpen(heads []head) map[int32]bool {
	starts := rhs.Map(heads, func(h head) ll1.Set { return h.starts })
	var rivals []head
	disputed, highest := ll1.Overlap(starts...), 0
	for _, h := range heads {
		if h.starts.Intersects(disputed) {
			rivals, highest = append(rivals, h), max(highest, h.height)
		}
	}
	if len(rivals) > 0 && highest == 0 {
		b.failOverlap(rivals)
		return nil
	}
	opening := map[int32]bool{}
	for _, h := range rivals {
		if h.height == highest {
			opening[h.threads[0].rest.label] = true
		}
	}
	for i := 0; i < len(heads) && len(rivals) == 0; i++ {
		h, first := heads[i], heads[i].threads[0].rest
		if on := first.own.Extends.Intersection(h.after); !on.IsEmpty() || !b.Facts.BetweenRounds(first.item).IsEmpty() {
			b.checkTrailing(h, on)
			opening[first.label] = true
		}
	}
	return opening
}
