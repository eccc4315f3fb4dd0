package ll1

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestUnionAndOverlapCountMembers(t *testing.T) {
	const lookaheads = 300
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		sets, holders := make([]Set, r.IntN(4)), make([]int, lookaheads)
		for i := range sets {
			for _, step := range r.Perm(6)[:r.IntN(4)] {
				sets[i] = Union(sets[i], SetOf(Lookahead(50*step)))
				holders[50*step]++
			}
		}
		for least, got := range map[int]Set{1: Union(sets...), 2: Overlap(sets...)} {
			var want []Lookahead
			for l, count := range holders {
				if count >= least {
					want = append(want, Lookahead(l))
				}
			}
			if !slices.Equal(slices.Collect(got.All()), want) || got.IsEmpty() != (want == nil) {
				t.Fatalf("%v are in at least %d of %v, not %v", want, least, sets, got)
			}
		}
	}
}
