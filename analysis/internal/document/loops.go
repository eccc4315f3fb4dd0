package document

import (
	"slices"

	"bnfls/engine/grammar"
)

// Loops holds the components of a relation between rules that have a cycle.
type Loops struct {
	Graph *grammar.Graph
	// All has the members of each loop in file order.
	All [][]grammar.Symbol
	// Component is 1 + the loop of each symbol, or 0, and Place is its index among the members.
	Component, Place []int32
}

func loopsOf(doc *Document, graph *grammar.Graph) *Loops {
	l := &Loops{Graph: graph, All: graph.Loops(), Component: make([]int32, len(doc.Grammar.Symbols)), Place: make([]int32, len(doc.Grammar.Symbols))}
	for i, members := range l.All {
		slices.SortFunc(members, func(a, b grammar.Symbol) int { return doc.Grammar.Rule(a).Head.Start - doc.Grammar.Rule(b).Head.Start })
		for place, member := range members {
			l.Component[member], l.Place[member] = int32(i+1), int32(place)
		}
	}
	return l
}

// Members returns the loop that rule is on, or nil.
func (l *Loops) Members(rule grammar.Symbol) []grammar.Symbol {
	if l.Component[rule] == 0 {
		return nil
	}
	return l.All[l.Component[rule]-1]
}
