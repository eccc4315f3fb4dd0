package lalr

import (
	"slices"

	"bnfls/engine/grammar"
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

func (a *Automaton) findLookaheads(m *meter) {
	nodes := a.stateNode(State(len(a.states)))
	competes := make([]bool, len(a.Productions))
	var wanted []symbol
	for i := range a.states {
		st := &a.states[i]
		for j := 0; j < len(st.reductions) && len(st.reductions)+len(st.shifts) > 1; j++ {
			st.reductions[j].node, competes[st.reductions[j].production] = int32(nodes), true
			wanted, nodes = append(wanted, nodes), nodes+1
		}
	}
	if len(wanted) == 0 {
		return
	}
	edges := a.relate(competes, m)
	if m.err != nil {
		return
	}
	a.includes, a.sets = grammar.NewGraph(int(nodes), edges), make([]bitset, nodes)
	needed := a.includes.Reach(wanted...)
	a.includes.Components(func(members []symbol) {
		if needed[members[0]] && m.err == nil {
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

// relate follows, from each goto, the productions of its rule that can give an edge.
func (a *Automaton) relate(competes []bool, m *meter) []grammar.Edge {
	relevant := make([][]int32, a.SymbolCount())
	for s, productions := range a.useful {
		for _, p := range productions {
			if body := a.Productions[p].Body; competes[p] || len(body) > 0 && !a.IsTerminal(body[len(body)-1]) {
				relevant[s] = append(relevant[s], p)
			}
		}
	}
	// An edge is larger than an item, and is sorted and walked again later.
	const stepsPerEdge = 4
	edges := make([]grammar.Edge, 0, 3*len(a.gotoTo))
	for i := 0; i < len(a.gotoTo) && m.err == nil; i++ {
		this, from, rule := symbol(i), a.gotoFrom[i], a.entered[a.gotoTo[i]]
		before, walked := len(edges), 0
		if edges = append(edges, grammar.Edge{From: this, To: a.stateNode(a.gotoTo[i])}); a.Nullable[rule] {
			edges = append(edges, grammar.Edge{From: a.stateNode(from), To: a.stateNode(a.gotoTo[i])})
		}
		for _, p := range relevant[rule] {
			at, item := from, a.firstItem[p]
			for ; a.items[item].next != grammar.None; item, walked = item+1, walked+1 {
				next := a.items[item].next
				if a.tokenOf[next] < 0 && a.items[item+1].canEnd {
					edges = append(edges, grammar.Edge{From: symbol(a.gotoIndex(at, next)), To: this, Alt: int32(item)})
				}
				at = a.Go(at, next)
			}
			if r := a.reduction(at, p); r.node != 0 {
				edges = append(edges, grammar.Edge{From: symbol(r.node), To: this, Alt: int32(item)})
			}
		}
		m.spend(walked + stepsPerEdge*(len(edges)-before))
	}
	return edges
}

func (a *Automaton) reduction(s State, production int32) *reduction {
	reductions := a.states[s].reductions
	return &reductions[slices.IndexFunc(reductions, func(r reduction) bool { return r.production == production })]
}

// solve gives the members of a component their one set. All else that they include is known.
func (a *Automaton) solve(members []symbol, m *meter) {
	set := newBitset(len(a.tokens))
	for _, node := range members {
		edges := a.includes.From(node)
		for _, e := range edges {
			set.addAll(a.sets[e.To])
		}
		// Merging this many words takes as long as one item.
		const wordsPerStep = 4
		m.spend(len(set) + len(edges)*(len(set)/wordsPerStep+1))
		if s := node - a.stateNode(0); s >= 0 && int(s) < len(a.states) {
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
