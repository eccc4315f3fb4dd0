package lr

import (
	"context"
	"encoding/binary"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/limit"
)

// State is a state of the automaton.
type State int32

// NoState stands where there is no transition.
const NoState State = -1

// Automaton is immutable once built.
type Automaton struct {
	*Grammar
	// Conflicts are those that precedence leaves, in states that can still be reached.
	Conflicts []Conflict
	// ShiftReduce and ReduceReduce count them as Bison does.
	ShiftReduce, ReduceReduce int
	// Settled says that precedence took some action out of the table.
	Settled bool

	states []state
	// entered is the symbol by which each state is entered. The first roots states have none.
	entered []symbol
	roots   int
	// stopsAtEnd says that the parser accepts without shifting the end of the input, as Lark's does.
	stopsAtEnd       bool
	hasAllLookaheads bool
	// tokens are the terminals in use, and tokenOf gives a terminal's place among them.
	tokens  []symbol
	tokenOf []int32
	// A goto is a transition on a rule. gotoFrom and gotoTo hold the two ends of each.
	gotoFrom, gotoTo []State
	lookaheads
}

type state struct {
	kernel []Item
	// shifts and gotos are the targets of the transitions, in the order of their symbols.
	shifts, gotos []State
	firstGoto     int32
	reductions    []reduction
	// refused has the tokens whose shift precedence took out, and errors those that %nonassoc forbids.
	refused, errors bitset
	reachable       bool
}

type reduction struct {
	production int32
	// node is its place in the graph of lookaheads, and on its set. Both are unset where the state has no other action.
	node int32
	on   bitset
}

// Build fails if the grammar needs more steps than the options allow, or when ctx ends.
func Build(ctx context.Context, written *grammar.Grammar, options Options) (*Automaton, error) {
	m := budget.New(ctx, options.Steps)
	a := &Automaton{Grammar: lower(written, options, m), hasAllLookaheads: options.AllLookaheads}
	phases := []func(*budget.Meter){a.buildStates, a.findLookaheads, a.applyPrecedence, a.findConflicts}
	if options.AsGenerated && written.MultipliesOut {
		phases, a.stopsAtEnd = slices.Insert(phases, 3, a.applyPriorities), true
	}
	if options.AsGenerated && written.SplitsStates {
		phases = append(phases, a.dropMergeConflicts)
	}
	for _, phase := range phases {
		if m.OK() {
			phase(m)
		}
	}
	if !m.OK() {
		return nil, m.Err(ErrTooLarge)
	}
	return a, nil
}

// Lower is the first phase of Build alone.
func Lower(ctx context.Context, written *grammar.Grammar, options Options) (*Grammar, error) {
	m := budget.New(ctx, options.Steps)
	g := lower(written, options, m)
	return g, m.Err(ErrTooLarge)
}

// StateCount is the number of states.
func (a *Automaton) StateCount() int { return len(a.states) }

// Entered returns the symbol by which a state is entered, or None for a first state.
func (a *Automaton) Entered(s State) symbol { return a.entered[s] }

// Go returns where a symbol leads from a state, whatever precedence says.
func (a *Automaton) Go(from State, on symbol) State {
	targets := a.states[from].gotos
	if a.tokenOf[on] >= 0 {
		targets = a.states[from].shifts
	}
	if i := a.search(targets, on); i >= 0 {
		return targets[i]
	}
	return NoState
}

// search is the inner loop of the lookaheads, so it is written without a callback.
func (a *Automaton) search(targets []State, on symbol) int {
	for low, high := 0, len(targets); low < high; {
		switch middle := (low + high) / 2; {
		case a.entered[targets[middle]] == on:
			return middle
		case a.entered[targets[middle]] < on:
			low = middle + 1
		default:
			high = middle
		}
	}
	return -1
}

func (a *Automaton) gotoIndex(from State, on symbol) int32 {
	return a.states[from].firstGoto + int32(a.search(a.states[from].gotos, on))
}

// builder makes the LR(0) states, in time linear in the sum of their closures.
type builder struct {
	*Automaton
	// Most kernels have one item, and are found without hashing.
	byItem   []State
	byKernel map[string]State
	key      []byte
	// These describe the state being expanded: the kernel that each symbol leads to, and which symbols have one.
	buckets [][]Item
	touched []symbol
	sorter  bitset
	targets []State
}

func (a *Automaton) buildStates(m *budget.Meter) {
	count := a.SymbolCount()
	a.tokenOf = slices.Repeat([]int32{-1}, count)
	for _, info := range a.items {
		if s := info.next; s != grammar.None && a.IsTerminal(s) && a.tokenOf[s] < 0 {
			a.tokenOf[s], a.tokens = int32(len(a.tokens)), append(a.tokens, s)
		}
	}
	b := &builder{
		Automaton: a, byItem: slices.Repeat([]State{NoState}, len(a.items)), byKernel: map[string]State{},
		buckets: make([][]Item, count), sorter: newBitset(count),
	}
	// Real grammars have fewer states than items.
	a.states = make([]state, 0, len(a.items))
	for _, production := range a.useful[a.Accept] {
		b.stateOf([]Item{a.firstItem[production]}, grammar.None)
	}
	a.roots = len(a.states)
	// Making a state costs about as much as taking this many items into a closure.
	const stepsPerState = 16
	for s := 0; s < len(a.states) && m.Spend(stepsPerState+b.close(State(s))); s++ {
		if b.leave(State(s)); len(a.states) > len(a.items)+limit.LRExtraStates {
			m.Spent = m.Limit
		}
	}
}

// close sorts the items of a state's closure into buckets, and returns their number.
func (b *builder) close(s State) int {
	b.touched = b.touched[:0]
	st := &b.states[s]
	count := len(st.kernel)
	take := func(item Item) {
		info := &b.items[item]
		if info.next == grammar.None {
			st.reductions = append(st.reductions, reduction{production: info.production})
			return
		}
		if len(b.buckets[info.next]) == 0 {
			b.touched = append(b.touched, info.next)
		}
		b.buckets[info.next] = append(b.buckets[info.next], item+1)
	}
	for _, item := range st.kernel {
		take(item)
	}
	for i := 0; i < len(b.touched); i++ {
		productions := b.useful[b.touched[i]]
		count += len(productions)
		for _, production := range productions {
			take(b.firstItem[production])
		}
	}
	return count
}

// leave makes the transitions of a state out of the buckets.
func (b *builder) leave(s State) {
	b.sortTouched()
	b.targets = b.targets[:0]
	firstGoto := len(b.gotoTo)
	for _, next := range b.touched {
		if target := b.stateOf(b.buckets[next], next); b.tokenOf[next] >= 0 {
			b.targets = append(b.targets, target)
		} else {
			b.gotoFrom, b.gotoTo = append(b.gotoFrom, s), append(b.gotoTo, target)
		}
		b.buckets[next] = b.buckets[next][:0]
	}
	st := &b.states[s]
	st.shifts, st.gotos, st.firstGoto = slices.Clone(b.targets), slices.Clone(b.gotoTo[firstGoto:]), int32(firstGoto)
}

// sortTouched goes through a bit set where there are enough symbols to pay for scanning it.
func (b *builder) sortTouched() {
	if len(b.touched) < len(b.sorter) {
		slices.Sort(b.touched)
		return
	}
	for _, s := range b.touched {
		b.sorter.add(int32(s))
	}
	b.touched = b.touched[:0]
	for s := range b.sorter.shared(b.sorter) {
		b.touched = append(b.touched, symbol(s))
	}
	clear(b.sorter)
}

func (b *builder) stateOf(kernel []Item, entered symbol) State {
	made := State(len(b.states))
	if len(kernel) == 1 {
		if known := b.byItem[kernel[0]]; known != NoState {
			return known
		}
		b.byItem[kernel[0]] = made
	} else {
		slices.Sort(kernel)
		b.key = b.key[:0]
		for _, item := range kernel {
			b.key = binary.LittleEndian.AppendUint32(b.key, uint32(item))
		}
		if known, ok := b.byKernel[string(b.key)]; ok {
			return known
		}
		b.byKernel[string(b.key)] = made
	}
	b.states, b.entered = append(b.states, state{kernel: slices.Clone(kernel)}), append(b.entered, entered)
	return made
}
