package predict

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// BothEmpty stands in a conflict for two ways to read nothing. No piece starts with the end of the input.
const BothEmpty = ll1.End

// Conflict is some alternatives of one choice that must be rewritten together to be LL(1).
type Conflict struct {
	// Alts are indexes, in written order.
	Alts []int
	// On holds all the tokens in dispute, and Follows those that can both extend an item and follow it.
	On, Follows ll1.Set
}

// Conflicts looks at one choice, but not at the choices inside its groups. The cost is linear, unless
// many alternatives dispute many tokens.
func (f *Facts) Conflicts(alts []grammar.Alt) []Conflict {
	sets := make([]ll1.Set, 2*len(alts))
	starts, follows := sets[:len(alts)], sets[len(alts):]
	for i, a := range alts {
		rest := Summary{Nullable: true}
		for j, it := range slices.Backward(a.Items) {
			o := f.ItemAt(a.Items, j)
			follows[i] = ll1.Union(follows[i], f.BetweenRounds(it), o.Extends.Intersection(rest.First))
			rest = o.Then(rest)
		}
		if starts[i] = rest.First; rest.Nullable {
			starts[i] = ll1.Union(rest.First, ll1.SetOf(BothEmpty))
		}
	}
	disputed := ll1.Overlap(starts...)
	if disputed.IsEmpty() && ll1.Union(follows...).IsEmpty() {
		return nil
	}
	for i := range starts {
		starts[i] = starts[i].Intersection(disputed)
	}
	var conflicts []Conflict
	place := map[int]int{}
	for i, leader := range ll1.Leaders(starts) {
		if starts[i].IsEmpty() && follows[i].IsEmpty() {
			continue
		}
		if leader == i {
			place[i], conflicts = len(conflicts), append(conflicts, Conflict{})
		}
		c := &conflicts[place[leader]]
		c.Alts, c.On, c.Follows = append(c.Alts, i), ll1.Union(c.On, starts[i], follows[i]), ll1.Union(c.Follows, follows[i])
	}
	return conflicts
}

// BetweenRounds holds the tokens on which a parser cannot tell whether a round of a group has ended or begun.
func (f *Facts) BetweenRounds(it grammar.Item) ll1.Set {
	g := it.Group
	if g == nil || g.IsPlain() || g.Max == 0 {
		return ll1.Set{}
	}
	round := f.Choice(g.Alts)
	var on ll1.Set
	if g.Repeats() {
		on = round.Extends.Intersection(round.First)
	}
	if round.Nullable && g.Min != g.Max {
		on = ll1.Union(on, ll1.SetOf(BothEmpty))
	}
	return on
}

// AllConflicts lists the wanted conflicts in alts, inside groups too.
func (f *Facts) AllConflicts(alts []grammar.Alt, wanted func(c Conflict, choice []grammar.Alt) bool) (all []Conflict) {
	grammar.EachChoice(alts, func(choice []grammar.Alt) {
		for _, c := range f.Conflicts(choice) {
			if wanted(c, choice) {
				all = append(all, c)
			}
		}
	})
	return all
}
