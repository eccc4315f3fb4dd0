package lr

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
)

// lookaheads is DeRemer and Pennello's construction as one graph, in which the set of a node
// includes the sets of the nodes that it has an edge to:
//
//	a goto        what can follow it      → its target, and the gotos that it "includes"
//	a state       what can be read next   → the targets of its gotos on nullable rules
//	a reduction   its lookaheads          → the gotos that it "looks back" to
//
// The nodes are numbered in that order. Only reductions that compete with another action are nodes,
// and only the sets that they need are computed.
type lookaheads struct {
	// The Alt of an edge to a goto is the item whose part before the dot leads on from that goto's state.
	includes *grammar.Graph
	sets     []bitset
}

func (a *Automaton) stateNode(s State) symbol { return symbol(len(a.gotoTo)) + symbol(s) }

func (a *Automaton) findLookaheads(m *budget.Meter) {
	nodes := a.stateNode(State(len(a.states)))
	competes := make([]bool, len(a.Productions))
	var wanted []symbol
	for i := range a.states {
		st := &a.states[i]
		for j := 0; j < len(st.reductions) && (len(st.reductions)+len(st.shifts) > 1 || a.hasAllLookaheads); j++ {
			st.reductions[j].node, competes[st.reductions[j].production] = int32(nodes), true
			wanted, nodes = append(wanted, nodes), nodes+1
		}
	}
	if len(wanted) == 0 {
		return
	}
	links := a.relate(competes, m)
	if !m.OK() {
		return
	}
	a.includes, a.sets = graphOf(int(nodes), links), make([]bitset, nodes)
	needed := a.includes.Reach(wanted...)
	a.includes.Components(func(members []symbol) {
		if needed[members[0]] && m.OK() {
			a.solve(members, m)
		}
	})
	for i := range a.states {
		for j, r := range a.states[i].reductions {
			if r.node != 0 {
				a.states[i].reductions[j].on = a.sets[r.node]
			}
		}
	}
}

// link is an edge in under half the room. There are a hundred thousand in a large grammar.
type link struct {
	from, to symbol
	item     Item
}

// graphOf sorts the links, so that the graph needs no second copy of its edges.
func graphOf(nodes int, links []link) *grammar.Graph {
	next, edges := make([]int32, nodes+1), make([]grammar.Edge, len(links))
	for _, l := range links {
		next[l.from+1]++
	}
	for node := range nodes {
		next[node+1] += next[node]
	}
	for _, l := range links {
		edges[next[l.from]] = grammar.Edge{From: l.from, To: l.to, Alt: int32(l.item)}
		next[l.from]++
	}
	return grammar.NewGraph(nodes, edges)
}

// relate follows, from each goto, the productions of its rule that can give an edge.
func (a *Automaton) relate(competes []bool, m *budget.Meter) []link {
	relevant := make([][]int32, a.SymbolCount())
	for s, productions := range a.useful {
		for _, p := range productions {
			if body := a.Productions[p].Body; competes[p] || len(body) > 0 && !a.IsTerminal(body[len(body)-1]) {
				relevant[s] = append(relevant[s], p)
			}
		}
	}
	walks := 0
	for _, target := range a.gotoTo {
		walks += len(relevant[a.entered[target]])
	}
	// An edge is larger than an item, and is sorted and walked again later.
	const stepsPerWalk = 8
	if !m.Spend(stepsPerWalk * walks) {
		return nil
	}
	// Most walks give one edge, and some two.
	r := &relater{Automaton: a, competes: competes, links: make([]link, 0, len(a.gotoTo)+walks+walks/2), firstStep: make([]int32, a.SymbolCount())}
	for from := 0; from < len(a.states) && m.OK(); from++ {
		st, walked := &a.states[from], 0
		for i, target := range st.gotos {
			r.firstStep[a.entered[target]] = st.firstGoto + int32(i)
		}
		for i, target := range st.gotos {
			this, rule := symbol(st.firstGoto)+symbol(i), a.entered[target]
			if r.add(this, a.stateNode(target), 0); a.Nullable[rule] {
				r.add(a.stateNode(State(from)), a.stateNode(target), 0)
			}
			for _, production := range relevant[rule] {
				walked += r.walk(this, production)
			}
		}
		m.Spend(walked)
	}
	return r.links
}

type relater struct {
	*Automaton
	competes []bool
	links    []link
	// firstStep has the gotos of the state that the walks start in, by symbol. Most walks need no other.
	firstStep []int32
}

func (r *relater) add(from, to symbol, item Item) {
	r.links = append(r.links, link{from, to, item})
}

// walk goes through a production from the state of a goto, and returns its length.
func (r *relater) walk(origin symbol, production int32) int {
	at, first := r.gotoFrom[origin], r.firstItem[production]
	item := first
	for ; r.items[item].next != grammar.None; item++ {
		next := r.items[item].next
		if r.tokenOf[next] >= 0 {
			at = r.Go(at, next)
			continue
		}
		step := r.firstStep[next]
		if item != first {
			step = r.gotoIndex(at, next)
		}
		if at = r.gotoTo[step]; r.items[item+1].canEnd {
			r.add(symbol(step), origin, item)
		}
	}
	if r.competes[production] {
		if node := r.reduction(at, production).node; node != 0 {
			r.add(symbol(node), origin, item)
		}
	}
	return int(item - first)
}

func (a *Automaton) reduction(s State, production int32) *reduction {
	reductions := a.states[s].reductions
	return &reductions[slices.IndexFunc(reductions, func(r reduction) bool { return r.production == production })]
}

// solve gives the members of a component their one set. All else that they include is known. Most
// components add nothing to one set that they include, and share it.
func (a *Automaton) solve(members []symbol, m *budget.Meter) {
	// Merging this many words takes as long as one item.
	const wordsPerStep = 4
	var set bitset
	isShared := true
	own := func() {
		if isShared {
			shared := set
			set, isShared = newBitset(len(a.tokens)), false
			set.addAll(shared)
			m.Spend(len(set))
		}
	}
	for _, node := range members {
		for _, e := range a.includes.From(node) {
			if other := a.sets[e.To]; set == nil {
				set = other
			} else if other != nil && &other[0] != &set[0] {
				own()
				set.addAll(other)
				m.Spend(len(set)/wordsPerStep + 1)
			}
		}
		if s := node - a.stateNode(0); s >= 0 && int(s) < len(a.states) && len(a.states[s].shifts) > 0 {
			own()
			a.addShifts(set, State(s))
		}
	}
	for _, node := range members {
		a.sets[node] = set
	}
}

func (a *Automaton) addShifts(set bitset, s State) {
	for _, target := range a.states[s].shifts {
		set.add(a.tokenOf[a.entered[target]])
	}
}
