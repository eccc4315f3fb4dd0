package analysis

import (
	"slices"

	"bnfls/engine/grammar"
)

// loops holds the components of a relation between rules that have a cycle.
type loops struct {
	graph *grammar.Graph
	// all has the members of each loop in file order.
	all [][]symbol
	// component is 1 + the loop of each symbol, or 0, and place is its index among the members.
	component, place []int32
}

func loopsOf(doc *document, graph *grammar.Graph) *loops {
	l := &loops{graph: graph, all: graph.Loops(), component: make([]int32, len(doc.g.Symbols)), place: make([]int32, len(doc.g.Symbols))}
	for i, members := range l.all {
		slices.SortFunc(members, func(a, b symbol) int { return doc.g.Rule(a).Head.Start - doc.g.Rule(b).Head.Start })
		for place, member := range members {
			l.component[member], l.place[member] = int32(i+1), int32(place)
		}
	}
	return l
}

// members returns the loop that rule is on, or nil.
func (l *loops) members(rule symbol) []symbol {
	if l.component[rule] == 0 {
		return nil
	}
	return l.all[l.component[rule]-1]
}
