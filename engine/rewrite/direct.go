package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// removeDirect treats each directly recursive rule as a component of its own.
func removeDirect(w *workspace) {
	r := newRemover(w)
	r.repair(func(g *grammar.Grammar) [][]symbol {
		var found [][]symbol
		corners := g.LeftCorners(r.nullable)
		for _, rule := range g.Rules {
			if slices.ContainsFunc(corners.From(rule.Symbol), func(e grammar.Edge) bool { return e.To == e.From && !e.Hidden }) {
				found = append(found, []symbol{rule.Symbol})
			}
		}
		return found
	}, r.removeLeftRecursion)
}

// eliminate gives A → A α | β the requested style, and returns the rules that A now starts with
// in the place of β. A nullable α loses its ε, and an empty one goes.
// No nullable prefix that holds A may hide A. The cost is linear.
func (r *remover) eliminate(rule symbol) (heads []symbol) {
	symbols := len(r.infos)
	exposed := expose(r.workspace, r.alts[rule], func(s symbol) bool { return s == rule }, nil)
	if !sameSlice(exposed, r.alts[rule]) {
		r.set(rule, exposed)
		r.explain([]symbol{rule}, "Bring %s to the front wherever it can come first.", rule)
	}
	bases, rounds := splitRounds(rule, exposed)
	if len(rounds) == 0 {
		return nil
	}
	if len(bases) == 0 {
		refuse("%s has no way out of its recursion: every alternative starts with it again", r.spelling(rule))
	}
	if rounds = r.distinct(r.nonEmpty(rounds), rule); len(rounds) == 0 {
		r.set(rule, bases)
		r.explain([]symbol{rule}, "Drop the alternative of %s that is only itself.", rule)
		return nil
	}
	heads = restyle(r.workspace, rule, bases, rounds)
	r.explain(r.since(symbols, rule), "Remove the direct left recursion of %s.", rule)
	r.turnedTrees = true
	return heads
}

// removePlain is eliminate for a rule that IsPlainlyRecursive.
func (r *remover) removePlain(rule symbol) {
	r.checkTransparent([]symbol{rule})
	bases, rounds := splitRounds(rule, r.alts[rule])
	restyle(r.workspace, rule, bases, rounds)
}

// splitRounds returns the β and the α of A → A α | β.
func splitRounds(rule symbol, alts []alt) (bases, rounds []alt) {
	for _, a := range alts {
		if first(a) == rule {
			rounds = append(rounds, alt{Items: a.Items[1:], Span: a.Span})
		} else {
			bases = append(bases, a)
		}
	}
	return bases, rounds
}

func restyle(w *workspace, rule symbol, bases, rounds []alt) (heads []symbol) {
	oneOrMore := func(a, more []item) []alt { return []alt{{Items: a}, {Items: slices.Concat(a, more)}} }
	switch w.Style {
	case StyleNoEpsilon:
		tail := w.declare(grammar.Tail, rule, grammar.None)
		w.define(tail, append(w.suffixed(rounds, ref(tail)), rounds...))
		w.set(rule, append(w.suffixed(bases, ref(tail)), bases...))
	case StyleHeadTail:
		head := w.add(grammar.Head, rule, bases)
		many := w.declare(grammar.Rounds, rule, grammar.None)
		w.define(many, oneOrMore(ref(w.add(grammar.Round, rule, rounds)), ref(many)))
		w.set(rule, oneOrMore(ref(head), ref(many)))
		return []symbol{head}
	case StyleRepeat:
		w.set(rule, asRepetition(w, bases, rounds))
	default:
		tail := w.declare(grammar.Tail, rule, grammar.None)
		w.define(tail, append(w.suffixed(rounds, ref(tail)), alt{}))
		w.set(rule, w.suffixed(bases, ref(tail)))
	}
	return nil
}
