package recursion

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// leftCorner rewrites a member A so that it starts with what its derivations bottom out in, and
// then climbs back up. A/B is "the rest of an A that has begun with a B":
//
//	A   → β A/D   for each D → β that starts with no member
//	A/B → γ A/D   for each D → B γ
//	A/A → ε
//
// A is then no longer recursive, so the next member is rewritten only if a loop is left without A.
// No nullable member may hide a member. The result is at most the component's size for each member.
func (r *Remover) leftCorner(members []symbol) {
	if cycles := loopsAmong(r.Grammar, members, r.Nullable.Alone); len(cycles) > 0 {
		for _, cycle := range cycles {
			for _, s := range breakCycle(r.Grammar, cycle, nil) {
				if !slices.Contains(cycle, s) {
					members = append(slices.Clip(members), s)
				}
			}
		}
		for _, loop := range loopsAmong(r.Grammar, members, r.Leading) {
			r.untangle(loop, work.MethodLeftCorner)
		}
		return
	}
	in, size := rhs.SetOf(members), 0
	for _, rule := range members {
		r.Set(rule, expose(r.Grammar, r.Alts[rule], in.Has, nil))
		size += grammar.Size(r.Alts[rule])
	}
	if size > smallComponent {
		shrink(r.Grammar, members, in)
	}
	r.climb(members)
}

// smallComponent is the size up to which a component is easier to read as it is than factored.
const smallComponent = 150

// shrink makes the members cheap to copy, after Moore (NAACL 2000): it factors them, and gathers
// the alternatives of each that start with no member under one rule.
func shrink(w *work.Grammar, members []symbol, in rhs.Set) {
	symbols := len(w.Symbols)
	for _, rule := range members {
		recursive, bases := rhs.Partition(w.Alts[rule], func(a alt) bool { return in[rhs.First(a)] })
		if bases = polish.Factor(w, rule, bases, grammar.None, 0); len(bases) > 2 && len(members) > 1 || len(bases) > 3 {
			bases = []alt{{Items: rhs.Ref(w.Add(grammar.Head, rule, bases))}}
		}
		if alts := append(bases, polish.Factor(w, rule, recursive, grammar.None, 0)...); len(alts) < len(w.Alts[rule]) {
			w.Set(rule, alts)
		}
	}
	w.Trace(w.Since(symbols, members...), "Factor %s and gather the alternatives that are not recursive, so that there is less to copy.", members)
}

func (r *Remover) climb(members []symbol) {
	if len(members) == 1 {
		r.eliminate(members[0])
		return
	}
	top := r.busiest(members)
	r.rewriteCorners(top, members)

	// Members that only led up to top are left unused, so their loops need no repair.
	others := rhs.Without(members, top)
	pending := rhs.SetOf(others)
	staying := slices.DeleteFunc(slices.Clone(others), r.Droppable.Has)
	needed := rhs.SetOf(rhs.Closure(staying, func(s symbol, reach func(symbol)) {
		for _, a := range r.Alts[s] {
			if pending[rhs.First(a)] {
				reach(rhs.First(a))
			}
		}
	}))
	for _, loop := range loopsAmong(r.Grammar, slices.DeleteFunc(others, func(s symbol) bool { return !needed[s] }), r.Leading) {
		r.climb(loop)
	}
}

// busiest picks, among the members that stay if there are any, the one that most members start
// with: taking it out breaks the most loops.
func (r *Remover) busiest(members []symbol) symbol {
	leads := map[symbol]int{}
	for _, rule := range members {
		seen := rhs.Set{rule: true}
		for _, a := range r.Alts[rule] {
			if s := rhs.First(a); !seen[s] {
				seen[s] = true
				leads[s]++
			}
		}
	}
	best := members[0]
	for _, s := range members {
		if !r.Droppable[s] && r.Droppable[best] || r.Droppable[s] == r.Droppable[best] && leads[s] > leads[best] {
			best = s
		}
	}
	return best
}

func (r *Remover) rewriteCorners(top symbol, members []symbol) {
	symbols := len(r.Symbols)
	corner := map[symbol]symbol{top: r.Declare(grammar.Tail, top, grammar.None)}
	for _, s := range members {
		if s != top {
			corner[s] = r.Declare(grammar.Corner, top, s)
		}
	}
	var bases []alt
	climbs := map[symbol][]alt{}
	for _, rule := range members {
		for _, a := range r.Alts[rule] {
			if rule != top && !r.Droppable[rule] {
				a.Span = grammar.Span{}
			}
			if _, ok := corner[rhs.First(a)]; ok {
				climbs[rhs.First(a)] = append(climbs[rhs.First(a)], r.Join(a, a.Items[1:], rhs.Ref(corner[rule])))
			} else {
				bases = append(bases, r.Join(a, a.Items, rhs.Ref(corner[rule])))
			}
		}
	}
	if len(bases) == 0 {
		work.Refuse("%s has no way out of its recursion: every alternative leads back to it", r.Spelling(top))
	}
	climbs[top] = append(climbs[top], alt{})
	for _, s := range members {
		r.Set(corner[s], climbs[s])
	}
	r.Set(top, bases)
	r.turnedTrees, r.climbed = true, append(r.climbed, [2]symbol{top, corner[top]})
	r.Trace(r.Since(symbols, top), "Start %s with an alternative that is not recursive, then climb back up through %s.", top, members)
}

// restyleClimbs gives the requested style to each climb that has folded down to A → β T, T → α T | ε.
func (r *Remover) restyleClimbs() {
	if r.Style == work.StyleTail || len(r.climbed) == 0 {
		return
	}
	users := r.Current().Uses().Reversed()
	for _, climb := range r.climbed {
		top, tail := climb[0], climb[1]
		if r.Alts[tail] == nil {
			continue
		}
		bases, isSimple := withoutLast(r.Alts[top], tail)
		rounds, isLoop := withoutLast(rhs.WithoutEmpty(r.Alts[tail]), tail)
		if !isSimple || !isLoop || len(users.From(tail)) > 2 {
			continue
		}
		symbols := len(r.Symbols)
		r.Attempt([]symbol{top}, func() {
			restyle(r.Grammar, top, bases, rounds)
			r.Set(tail, nil)
			r.Trace(r.Since(symbols, top), "Give %s the chosen style.", top)
		})
	}
	r.climbed = nil
}

// withoutLast reports false unless each of alts ends in last and has it nowhere else.
func withoutLast(alts []alt, last symbol) ([]alt, bool) {
	var cut []alt
	for _, a := range alts {
		if rhs.Last(a.Items) != last {
			return nil, false
		}
		cut = append(cut, alt{Items: a.Items[:len(a.Items)-1], Span: a.Span})
	}
	return cut, len(cut) > 0 && !rhs.Uses(cut, last)
}
