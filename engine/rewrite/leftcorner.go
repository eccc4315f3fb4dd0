package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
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
func (r *remover) leftCorner(members []symbol) {
	if cycles := loopsAmong(r.workspace, members, r.alone); len(cycles) > 0 {
		for _, cycle := range cycles {
			for _, s := range breakCycle(r.workspace, cycle, nil) {
				if !slices.Contains(cycle, s) {
					members = append(slices.Clip(members), s)
				}
			}
		}
		for _, loop := range loopsAmong(r.workspace, members, r.leading) {
			r.untangle(loop, MethodLeftCorner)
		}
		return
	}
	in, size := setOf(members), 0
	for _, rule := range members {
		r.set(rule, expose(r.workspace, r.alts[rule], in.has, nil))
		size += grammar.Size(r.alts[rule])
	}
	if size > smallComponent {
		shrink(r.workspace, members, in)
	}
	r.climb(members)
}

// smallComponent is the size up to which a component is easier to read as it is than factored.
const smallComponent = 150

// shrink makes the members cheap to copy, after Moore (NAACL 2000): it factors them, and gathers
// the alternatives of each that start with no member under one rule.
func shrink(w *workspace, members []symbol, in set) {
	symbols := len(w.infos)
	for _, rule := range members {
		var recursive, bases []alt
		for _, a := range w.alts[rule] {
			if in[first(a)] {
				recursive = append(recursive, a)
			} else {
				bases = append(bases, a)
			}
		}
		if bases = factor(w, rule, bases, grammar.None, 0); len(bases) > 2 && len(members) > 1 || len(bases) > 3 {
			bases = []alt{{Items: ref(w.add(grammar.Head, rule, bases))}}
		}
		if alts := append(bases, factor(w, rule, recursive, grammar.None, 0)...); len(alts) < len(w.alts[rule]) {
			w.set(rule, alts)
		}
	}
	w.explain(w.since(symbols, members...), "Factor %s and gather the alternatives that are not recursive, so that there is less to copy.", members)
}

func (r *remover) climb(members []symbol) {
	if len(members) == 1 {
		r.eliminate(members[0])
		return
	}
	stays := func(s symbol) bool { return !r.droppable[s] }
	top := busiest(r.workspace, members, stays)
	r.rewriteCorners(top, members)

	// Members that only led up to top are left unused, so their loops need no repair.
	others := without(members, top)
	pending, needed := setOf(others), set{}
	stack := slices.DeleteFunc(slices.Clone(others), r.droppable.has)
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; pending[s] && !needed[s] {
			needed[s] = true
			for _, a := range r.alts[s] {
				stack = append(stack, first(a))
			}
		}
	}
	for _, loop := range loopsAmong(r.workspace, slices.DeleteFunc(others, func(s symbol) bool { return !needed[s] }), r.leading) {
		r.climb(loop)
	}
}

// busiest picks, among the members that stay if there are any, the one that most members start
// with: taking it out breaks the most loops.
func busiest(w *workspace, members []symbol, stays func(symbol) bool) symbol {
	leads := map[symbol]int{}
	for _, rule := range members {
		seen := set{rule: true}
		for _, a := range w.alts[rule] {
			if s := first(a); !seen[s] {
				seen[s] = true
				leads[s]++
			}
		}
	}
	best := members[0]
	for _, s := range members {
		if stays(s) && !stays(best) || stays(s) == stays(best) && leads[s] > leads[best] {
			best = s
		}
	}
	return best
}

func (r *remover) rewriteCorners(top symbol, members []symbol) {
	symbols := len(r.infos)
	corner := map[symbol]symbol{top: r.declare(grammar.Tail, top, grammar.None)}
	for _, s := range members {
		if s != top {
			corner[s] = r.declare(grammar.Corner, top, s)
		}
	}
	var bases []alt
	climbs := map[symbol][]alt{}
	for _, rule := range members {
		for _, a := range r.alts[rule] {
			if rule != top && !r.droppable[rule] {
				a.Span = grammar.Span{}
			}
			if _, ok := corner[first(a)]; ok {
				climbs[first(a)] = append(climbs[first(a)], r.join(a, a.Items[1:], ref(corner[rule])))
			} else {
				bases = append(bases, r.join(a, a.Items, ref(corner[rule])))
			}
		}
	}
	if len(bases) == 0 {
		refuse("%s has no way out of its recursion: every alternative leads back to it", r.spelling(top))
	}
	climbs[top] = append(climbs[top], alt{})
	for _, s := range members {
		r.set(corner[s], climbs[s])
	}
	r.set(top, bases)
	r.turnedTrees, r.climbed = true, append(r.climbed, [2]symbol{top, corner[top]})
	r.explain(r.since(symbols, top), "Start %s with an alternative that is not recursive, then climb back up through %s.", top, members)
}

// restyleClimbs gives the requested style to each climb that has folded down to A → β T, T → α T | ε.
func (r *remover) restyleClimbs() {
	if r.Style == StyleTail || len(r.climbed) == 0 {
		return
	}
	users := r.grammar().Uses().Reversed()
	for _, climb := range r.climbed {
		top, tail := climb[0], climb[1]
		if r.alts[tail] == nil {
			continue
		}
		bases, isSimple := withoutLast(r.alts[top], tail)
		rounds, isLoop := withoutLast(withoutEmpty(r.alts[tail]), tail)
		if !isSimple || !isLoop || len(users.From(tail)) > 2 {
			continue
		}
		symbols := len(r.infos)
		r.attempt([]symbol{top}, func() {
			restyle(r.workspace, top, bases, rounds)
			r.set(tail, nil)
			r.explain(r.since(symbols, top), "Give %s the chosen style.", top)
		})
	}
	r.climbed = nil
}

// withoutLast reports false unless each of alts ends in last and has it nowhere else.
func withoutLast(alts []alt, last symbol) ([]alt, bool) {
	var cut []alt
	for _, a := range alts {
		if isEmpty(a) || a.Items[len(a.Items)-1].Symbol != last {
			return nil, false
		}
		cut = append(cut, alt{Items: a.Items[:len(a.Items)-1], Span: a.Span})
	}
	return cut, len(cut) > 0 && !mentions(cut, func(s symbol) bool { return s == last })
}
