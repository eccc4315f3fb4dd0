// Package randomgrammar makes grammars for tests. They are small, and rich in ε, cycles and hidden
// recursion. It shares no code with the product.
package randomgrammar

import "math/rand/v2"

// Grammar has the alternatives of one to four rules. The first rule is the start.
type Grammar [][][]Item

// Item is a rule, one of two terminals, or a group.
type Item struct {
	// Rule and Terminal count from 1, and are both zero for a group.
	Rule, Terminal int
	Alts           [][]Item
	// Operator is that of a group: one of ( ? * +
	Operator byte
}

// New makes a grammar whose groups have the given operators. With none, it is plain BNF and its
// start may derive nothing.
func New(r *rand.Rand, operators string) Grammar {
	g := make(Grammar, 1+r.IntN(4))
	var choice func(depth int) [][]Item
	choice = func(depth int) [][]Item {
		alts := make([][]Item, 1+r.IntN(3-min(depth, 1)))
		for i := range alts {
			for range []int{0, 1, 1, 2, 2, 2, 3}[min(depth, 1)+r.IntN(7-min(depth, 1))] {
				switch roll := r.IntN(10); {
				case roll < 2 && depth < 2 && operators != "":
					alts[i] = append(alts[i], Item{Alts: choice(depth + 1), Operator: operators[r.IntN(len(operators))]})
				case roll < 6:
					alts[i] = append(alts[i], Item{Rule: 1 + r.IntN(len(g))})
				default:
					alts[i] = append(alts[i], Item{Terminal: 1 + r.IntN(2)})
				}
			}
		}
		return alts
	}
	for i := range g {
		if g[i] = choice(0); r.IntN(3) > 0 || i == 0 && operators != "" {
			g[i] = append(g[i], []Item{{Terminal: 1 + r.IntN(2)}})
		}
	}
	return g
}
