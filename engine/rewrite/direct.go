package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// directLeftRecursion treats each directly recursive rule as a component of its own.
func (w *workspace) directLeftRecursion() {
	w.repair(func(g *grammar.Grammar) [][]symbol {
		var found [][]symbol
		corners := g.LeftCorners(w.nullable)
		for _, rule := range g.Rules {
			if slices.ContainsFunc(corners.From(rule.Symbol), func(e grammar.Edge) bool { return e.To == e.From && !e.Hidden }) {
				found = append(found, []symbol{rule.Symbol})
			}
		}
		return found
	}, w.removeLeftRecursion)
}

// eliminate gives A → A α | β the requested style, and returns the rules that A now starts with
// in the place of β. A nullable α loses its ε, and an empty one goes.
// No nullable prefix that holds A may hide A. The cost is linear.
func (w *workspace) eliminate(rule symbol) (heads []symbol) {
	symbols := len(w.infos)
	exposed := w.expose(w.alts[rule], func(s symbol) bool { return s == rule }, nil)
	if !sameSlice(exposed, w.alts[rule]) {
		w.set(rule, exposed)
		w.explain([]symbol{rule}, "Bring %s to the front wherever it can come first.", rule)
	}
	var bases, rounds []alt
	for _, a := range exposed {
		if first(a) == rule {
			rounds = append(rounds, alt{Items: a.Items[1:], Span: a.Span})
		} else {
			bases = append(bases, a)
		}
	}
	if len(rounds) == 0 {
		return nil
	}
	if len(bases) == 0 {
		refuse("%s has no way out of its recursion: every alternative starts with it again", w.spelling(rule))
	}
	if rounds = w.distinct(w.nonEmpty(rounds), rule); len(rounds) == 0 {
		w.set(rule, bases)
		w.explain([]symbol{rule}, "Drop the alternative of %s that is only itself.", rule)
		return nil
	}
	heads = w.restyle(rule, bases, rounds)
	w.explain(w.since(symbols, rule), "Remove the direct left recursion of %s.", rule)
	w.turnedTrees = true
	return heads
}

func (w *workspace) restyle(rule symbol, bases, rounds []alt) (heads []symbol) {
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
		w.set(rule, w.asRepetition(bases, rounds))
	default:
		tail := w.declare(grammar.Tail, rule, grammar.None)
		w.define(tail, append(w.suffixed(rounds, ref(tail)), alt{}))
		w.set(rule, w.suffixed(bases, ref(tail)))
	}
	return nil
}

// asRepetition writes β { α }, or α+ where the two are the same.
func (w *workspace) asRepetition(bases, rounds []alt) []alt {
	if w.Forms.Plus && sameChoice(bases, rounds) {
		return []alt{{Items: group(spliced(rounds), 1, grammar.Unbounded), Span: bases[0].Span}}
	}
	loop := group(spliced(rounds), 0, grammar.Unbounded)
	if _, ok := w.grouped(bases); !ok {
		return w.suffixed(bases, loop)
	}
	return w.followedBy(bases[0], bases, loop)
}

func sameChoice(a, b []alt) bool {
	return slices.EqualFunc(a, b, func(x, y alt) bool { return grammar.Key(x.Items) == grammar.Key(y.Items) })
}
