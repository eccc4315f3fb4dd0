package rhs

import "bnfls/engine/grammar"

// Closure lists each of from once, and then all that next leads to from them, the nearest first.
func Closure[T comparable](from []T, next func(of T, reach func(T))) (all []T) {
	seen := map[T]bool{}
	reach := func(value T) {
		if !seen[value] {
			seen[value], all = true, append(all, value)
		}
	}
	for _, value := range from {
		reach(value)
	}
	for i := 0; i < len(all); i++ {
		next(all[i], reach)
	}
	return all
}

// Reached lists those of from that pass test, and then what they lead to by way of such symbols.
func Reached(graph *grammar.Graph, from []symbol, test func(symbol) bool) []symbol {
	passed, _ := Partition(from, test)
	return Closure(passed, func(s symbol, reach func(symbol)) {
		for _, e := range graph.From(s) {
			if test(e.To) {
				reach(e.To)
			}
		}
	})
}
