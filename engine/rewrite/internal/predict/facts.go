// Package predict finds where a grammar under change is not LL(1), without FOLLOW sets.
//
// Besides FIRST it keeps, for each symbol, the tokens that can extend a sentence of it that is
// already complete (Brüggemann-Klein and Wood's "follow-last"). Both belong to the symbol's language,
// so a rewrite elsewhere leaves them valid, and a FIRST/FOLLOW conflict shows in the one
// alternative that puts the token behind the symbol, which is the place to mend it.
package predict

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/rhs"
)

type symbol = grammar.Symbol

// Summary is what a parser with one token of lookahead needs to know of a piece of grammar.
type Summary struct {
	First ll1.Set
	// Extends holds the tokens on which the piece can go on where it could also end.
	Extends  ll1.Set
	Nullable bool
	// Height is above that of every symbol that the piece can start with, unless it is left-recursive.
	Height int
}

// Facts holds the summary of each symbol, and can take changes back.
type Facts struct {
	body      func(symbol) []grammar.Alt
	summaries []Summary
	users     [][]symbol
	undo      []func()
	// greedy has each loose prefix operator with its operand.
	greedy map[[2]symbol]bool
}

// heightGap sets the heights of written rules apart, so that those of added rules fit in between.
const heightGap = 1 << 10

// New takes linear time. Body gives the alternatives that a rule has at the time of asking, and nil for a token.
func New(g *grammar.Grammar, sets *ll1.Sets, nullable grammar.Nullable, body func(symbol) []grammar.Alt) *Facts {
	count := len(g.Symbols)
	f := &Facts{body: body, summaries: make([]Summary, count), users: make([][]symbol, count)}
	for s := range symbol(count) {
		f.summaries[s] = Summary{First: sets.First(s), Nullable: nullable[s] && body(s) != nil}
	}
	for _, rule := range g.Rules {
		f.noteUses(rule.Symbol)
	}
	corners, ends := g.LeftCorners(nullable), f.ends(g)
	if f.findGreedy(g, corners, ends); len(f.greedy) > 0 {
		ends = f.ends(g)
	}
	for _, loop := range corners.Loops() {
		f.extendByRounds(loop)
	}
	ends.Components(func(members []symbol) {
		parts := rhs.Map(members, func(s symbol) ll1.Set { return ll1.Union(f.summaries[s].Extends, f.Choice(body(s)).Extends) })
		f.extendAll(members, ll1.Union(parts...))
	})
	corners.Components(func(members []symbol) {
		for _, s := range members {
			if alts := body(s); alts != nil {
				f.summaries[s].Height = f.Choice(alts).Height + heightGap
			}
		}
	})
	f.undo = nil
	return f
}

// extendByRounds records that α extends A → A α. Where the loop has several rules, that can be too much for some.
func (f *Facts) extendByRounds(loop []symbol) {
	var rounds []ll1.Set
	for _, s := range loop {
		for _, a := range f.body(s) {
			if _, isMember := slices.BinarySearch(loop, rhs.First(a)); isMember {
				rounds = append(rounds, f.Sequence(a.Items[1:]).First)
			}
		}
	}
	f.extendAll(loop, ll1.Union(rounds...))
}

func (f *Facts) extendAll(rules []symbol, extends ll1.Set) {
	for _, s := range rules {
		f.summaries[s].Extends = extends
	}
}

func (f *Facts) noteUses(rule symbol) {
	grammar.EachSymbol(f.body(rule), func(it grammar.Item) {
		s, was := it.Symbol, f.users[it.Symbol]
		if f.body(s) != nil && (len(was) == 0 || was[len(was)-1] != rule) {
			f.users[s], f.undo = append(was, rule), append(f.undo, func() { f.users[s] = was })
		}
	})
}

// Users lists the rules that use s, and maybe some that did.
func (f *Facts) Users(s symbol) []symbol { return f.users[s] }

// Of is the summary of a symbol.
func (f *Facts) Of(s symbol) Summary { return f.summaries[s] }

// Item is the summary of a symbol or group.
func (f *Facts) Item(it grammar.Item) Summary {
	g := it.Group
	switch {
	case g == nil:
		return f.summaries[it.Symbol]
	case g.Max == 0:
		return Summary{Nullable: true, Height: 1}
	}
	o := f.Choice(g.Alts)
	if o.Height++; g.Min != g.Max {
		o.Extends, o.Nullable = ll1.Union(o.Extends, o.First), o.Nullable || g.Min == 0
	}
	return o
}

// Then is the summary of o followed by rest.
func (o Summary) Then(rest Summary) Summary {
	both := Summary{First: o.First, Extends: rest.Extends, Nullable: o.Nullable && rest.Nullable, Height: o.Height}
	if o.Nullable {
		both.First, both.Height = ll1.Union(o.First, rest.First), max(o.Height, rest.Height+1)
	}
	if rest.Nullable {
		both.Extends = ll1.Union(o.Extends, rest.Extends)
	}
	return both
}

// Sequence is the summary of items, one after the other.
func (f *Facts) Sequence(items []grammar.Item) Summary {
	o := Summary{Nullable: true}
	for i := range slices.Backward(items) {
		o = f.ItemAt(items, i).Then(o)
	}
	return o
}

// Choice is the summary of any one of alts.
func (f *Facts) Choice(alts []grammar.Alt) Summary {
	if len(alts) == 1 {
		return f.Sequence(alts[0].Items)
	}
	var o Summary
	sets := make([]ll1.Set, 2*len(alts))
	for i, a := range alts {
		one := f.Sequence(a.Items)
		sets[i], sets[len(alts)+i] = one.First, one.Extends
		o.Nullable, o.Height = o.Nullable || one.Nullable, max(o.Height, one.Height)
	}
	if o.First = ll1.Union(sets[:len(alts)]...); o.Nullable {
		o.Extends = ll1.Union(sets...)
	} else {
		o.Extends = ll1.Union(sets[len(alts):]...)
	}
	return o
}

// EachLast visits the symbols that alts can end with.
func (f *Facts) EachLast(alts []grammar.Alt, visit func(symbol)) {
	for _, a := range alts {
		for i, it := range slices.Backward(a.Items) {
			if f.isGreedy(a.Items, i) {
				break
			}
			if it.Group == nil {
				visit(it.Symbol)
			} else {
				f.EachLast(it.Group.Alts, visit)
			}
			if !f.Item(it).Nullable {
				break
			}
		}
	}
}

// Learn takes in the rules that were added, so that there are count symbols.
func (f *Facts) Learn(count int) {
	known := len(f.summaries)
	f.undo = append(f.undo, func() { f.summaries, f.users = f.summaries[:known], f.users[:known] })
	f.summaries, f.users = append(f.summaries, make([]Summary, count-known)...), append(f.users, make([][]symbol, count-known)...)
	for s := symbol(known); int(s) < count; s++ {
		f.noteUses(s)
	}
	// Added rules mostly name later ones, so going backwards settles in a few rounds.
	for changed, round := true, 0; changed; round++ {
		changed = false
		for s := symbol(count - 1); int(s) >= known; s-- {
			was, now := f.summaries[s], f.Choice(f.body(s))
			now.Height++
			f.summaries[s] = now
			changed = changed || now.Height != was.Height && round < heightGap || now.Nullable != was.Nullable || now.First.Len() != was.First.Len() || now.Extends.Len() != was.Extends.Len()
		}
	}
}

// Changed takes in the new alternatives of a rule whose language is the same.
func (f *Facts) Changed(rule symbol) { f.noteUses(rule) }

// Extend reports whether more tokens are now seen to extend rule. Factoring a | a b brings b to light.
func (f *Facts) Extend(rule symbol) bool {
	was := f.summaries[rule].Extends
	now := ll1.Union(was, f.Choice(f.body(rule)).Extends)
	if now.Len() == was.Len() {
		return false
	}
	f.summaries[rule].Extends, f.undo = now, append(f.undo, func() { f.summaries[rule].Extends = was })
	return true
}

// OnUndo has Undo call restore, for what a caller keeps beside the facts.
func (f *Facts) OnUndo(restore func()) { f.undo = append(f.undo, restore) }

// Mark names the present state for Undo.
func (f *Facts) Mark() int { return len(f.undo) }

// Undo takes back all that was learnt since mark.
func (f *Facts) Undo(mark int) {
	for _, restore := range slices.Backward(f.undo[mark:]) {
		restore()
	}
	f.undo = f.undo[:mark]
}
