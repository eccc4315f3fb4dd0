package predict

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// A parser gives a loose prefix operator the longest operand, as in U → not E with E → U { + U }. So no
// token extends that operand once it has been read. Leaving its dangling conflict out of the facts
// lets the conflicts around it be resolved.

// ItemAt is the summary of an item in its place.
func (f *Facts) ItemAt(items []grammar.Item, i int) Summary {
	summary := f.Item(items[i])
	if f.isGreedy(items, i) {
		summary.Extends = ll1.Set{}
	}
	return summary
}

func (f *Facts) isGreedy(items []grammar.Item, i int) bool {
	return i > 0 && len(f.greedy) > 0 && f.greedy[[2]symbol{signOf(items[i-1]), items[i].Symbol}]
}

// signOf takes a choice of signs by its first.
func signOf(it grammar.Item) symbol {
	for it.Group != nil && len(it.Group.Alts[0].Items) > 0 {
		it = it.Group.Alts[0].Items[0]
	}
	return it.Symbol
}

// ends leads from each rule to what it can end with.
func (f *Facts) ends(g *grammar.Grammar) *grammar.Graph {
	var edges []grammar.Edge
	for _, rule := range g.Rules {
		f.EachLast(f.body(rule.Symbol), func(last symbol) { edges = append(edges, grammar.Edge{From: rule.Symbol, To: last}) })
	}
	return grammar.NewGraph(len(g.Symbols), edges)
}

// findGreedy looks for U → op E where E can both start and end with U.
func (f *Facts) findGreedy(g *grammar.Grammar, corners, ends *grammar.Graph) {
	f.greedy = map[[2]symbol]bool{}
	for _, loop := range ends.Loops() {
		inLoop := func(s symbol) bool { _, is := slices.BinarySearch(loop, s); return is }
		starts := map[symbol]map[symbol]bool{}
		for _, rule := range loop {
			for _, a := range f.body(rule) {
				last := len(a.Items) - 1
				if last < 1 || last > 1 && g.Rule(a.Items[0].Symbol) != nil || f.Item(a.Items[0]).Nullable {
					continue
				}
				operand := a.Items[last].Symbol
				if operand == rule || !inLoop(operand) || f.summaries[operand].Nullable {
					continue
				}
				if starts[operand] == nil {
					starts[operand] = startsWithin(corners, operand, inLoop)
				}
				if starts[operand][rule] {
					f.greedy[[2]symbol{signOf(a.Items[last-1]), operand}] = true
				}
			}
		}
	}
}

// startsWithin holds the nearest rules of a loop that one of them can start with.
func startsWithin(corners *grammar.Graph, rule symbol, inLoop func(symbol) bool) map[symbol]bool {
	const most = 100
	found := map[symbol]bool{}
	for queue := []symbol{rule}; len(queue) > 0 && len(found) < most; queue = queue[1:] {
		for _, e := range corners.From(queue[0]) {
			if !found[e.To] && inLoop(e.To) {
				found[e.To], queue = true, append(queue, e.To)
			}
		}
	}
	return found
}
