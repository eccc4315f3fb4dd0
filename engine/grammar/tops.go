package grammar

// Tops returns the rules that nothing uses, in the order of the file. Of a loop of rules that nothing
// outside it uses, it takes the first. uses is the graph of Uses. paths has, by symbol, how many ways
// lead down from a rule, which is a cheap stand-in for how many rules it reaches.
func (g *Grammar) Tops(uses *Graph) (tops []Symbol, paths []float32) {
	component, count := make([]int32, len(g.Symbols)), int32(0)
	taken := make([]bool, len(g.Symbols))
	paths = make([]float32, len(g.Symbols))
	uses.Components(func(members []Symbol) {
		sum := float32(len(members))
		for _, s := range members {
			component[s] = count
		}
		for _, s := range members {
			for _, e := range uses.From(s) {
				taken[component[e.To]] = taken[component[e.To]] || component[e.To] != count
				sum += paths[e.To]
			}
		}
		for _, s := range members {
			paths[s] = sum
		}
		count++
	})
	for _, rule := range g.Rules {
		if own := component[rule.Symbol]; !taken[own] {
			taken[own], tops = true, append(tops, rule.Symbol)
		}
	}
	return tops, paths
}

// ReachableFrom is Reachable with other roots than the start and the kept rules.
func (g *Grammar) ReachableFrom(roots ...Symbol) []bool {
	other := *g
	other.Start, other.Kept = None, roots
	return other.Reachable()
}

// IsLibrary reports whether a grammar whose start misses so many rules is better seen as having
// several entry points: the start is a guess, and misses over a third of ten rules or more.
func (g *Grammar) IsLibrary(missed int) bool {
	return g.GuessedStart && len(g.Rules) >= 10 && 3*missed > len(g.Rules)
}

// DoubtsStart reports whether so many unused rules speak against a guessed start rather than against the rules.
func (g *Grammar) DoubtsStart(missed int) bool {
	return g.IsLibrary(missed) || g.GuessedStart && 2*missed > len(g.Rules)
}
