package predictive

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// This file judges whether a result is one that the author would want.

// How many symbols resolving one conflict may add.
const (
	// mostGrowthIfSmall is for an edit that reads as a touch-up of its rule.
	mostGrowthIfSmall = 12
	// mostGrowthIfAmbiguous lets a slip such as x* x* go. Any more would bury a mistake that the author should see.
	mostGrowthIfAmbiguous = 4
)

// joinsLists reports whether a list in another written rule was opened. If that is ambiguous, as one
// name after another is where names are spelled out, the author counts on blanks to part them.
func (r *resolver) joinsLists(rule symbol, opened []symbol) bool {
	return slices.ContainsFunc(opened, func(s symbol) bool {
		return r.Original(s) != r.Original(rule) && (hasLoop(r.Alts[s]) || rhs.Uses(r.Alts[s], s))
	})
}

func hasLoop(alts []alt) bool {
	return slices.ContainsFunc(alts, func(a alt) bool {
		return slices.ContainsFunc(a.Items, func(it item) bool { return it.Group != nil && (it.Group.Repeats() || hasLoop(it.Group.Alts)) })
	})
}

// checkGrowth holds for one conflict, and for all that a transaction brings to light together.
func (r *resolver) checkGrowth(symbols int) {
	if symbols > limit.ConflictGrowth {
		work.Refuse("it would copy so much of other rules that the grammar grows by more than %d symbols", limit.ConflictGrowth)
	}
	if symbols > mostGrowthIfSmall {
		r.largeEdit()
	}
}

// leftToRule is why a run of small edits leaves a conflict.
const leftToRule = "only a large edit could resolve it"

func (r *resolver) largeEdit() {
	if r.hasLargeEdit = true; r.onlySmall {
		work.Refuse(leftToRule)
	}
}

func (r *resolver) sizeWithHelpers(written []alt, firstAdded int) int {
	size := grammar.Size(written)
	for _, helper := range r.Alts[firstAdded:] {
		size += min(len(helper), 1) + grammar.Size(helper)
	}
	return size
}

// sizeFreed is that of the opened rules that only rule and other opened ones use.
func (r *resolver) sizeFreed(rule symbol, opened []symbol) (size int, hasWritten bool) {
	isOpened := rhs.SetOf(opened)
	for s := range isOpened {
		if s != rule && !slices.ContainsFunc(r.facts.Users(s), func(user symbol) bool { return user != rule && !isOpened[user] }) {
			size += 1 + grammar.Size(r.Alts[s])
			hasWritten = hasWritten || !r.IsAdded(s) && !r.IsStandIn(s)
		}
	}
	return size, hasWritten
}

func (r *resolver) conflictsInGroups(alts []alt) (count int) {
	grammar.EachChoice(alts, func(choice []alt) {
		if !rhs.SameSlice(choice, alts) {
			count += len(r.facts.Conflicts(choice))
		}
	})
	return count
}
