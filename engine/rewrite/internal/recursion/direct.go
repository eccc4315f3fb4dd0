package recursion

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// RemoveDirect treats each directly recursive rule as a component of its own.
func RemoveDirect(w *work.Grammar) {
	r := NewRemover(w)
	r.removeLoops(func(g *grammar.Grammar) [][]symbol {
		var found [][]symbol
		corners := g.LeftCorners(r.Nullable)
		for _, rule := range g.Rules {
			if slices.ContainsFunc(corners.From(rule.Symbol), func(e grammar.Edge) bool { return e.To == e.From && !e.Hidden }) {
				found = append(found, []symbol{rule.Symbol})
			}
		}
		return found
	})
}

// eliminate gives A → A α | β the requested style, and returns the rules that A now starts with
// in the place of β. A nullable α loses its ε, and an empty one goes.
// No nullable prefix that holds A may hide A. The cost is linear.
func (r *Remover) eliminate(rule symbol) (heads []symbol) {
	symbols := len(r.Symbols)
	exposed := expose(r.Grammar, r.Alts[rule], func(s symbol) bool { return s == rule }, nil)
	r.Rewrite(rule, exposed, "Bring %s to the front wherever it can come first.")
	bases, rounds := splitRounds(rule, exposed)
	if len(rounds) == 0 {
		return nil
	}
	if len(bases) == 0 {
		work.Refuse("%s has no way out of its recursion: every alternative starts with it again", r.Spelling(rule))
	}
	if rounds = r.Distinct(r.NonEmpty(rounds), rule); len(rounds) == 0 {
		r.Rewrite(rule, bases, "Drop the alternative of %s that is only itself.")
		return nil
	}
	heads = restyle(r.Grammar, rule, bases, rounds)
	r.Trace(r.Since(symbols, rule), "Remove the direct left recursion of %s.", rule)
	r.turnedTrees = true
	r.noteTurnedSign(rounds)
	return heads
}

// RemovePlain is eliminate for a rule that IsPlainlyRecursive.
func (r *Remover) RemovePlain(rule symbol) {
	r.checkTransparent([]symbol{rule})
	bases, rounds := splitRounds(rule, r.Alts[rule])
	restyle(r.Grammar, rule, bases, rounds)
}

// splitRounds returns the β and the α of A → A α | β.
func splitRounds(rule symbol, alts []alt) (bases, rounds []alt) {
	recursive, bases := rhs.Partition(alts, func(a alt) bool { return rhs.First(a) == rule })
	return bases, rhs.Map(recursive, func(a alt) alt { return alt{Items: a.Items[1:], Span: a.Span} })
}

func restyle(w *work.Grammar, rule symbol, bases, rounds []alt) (heads []symbol) {
	oneOrMore := func(a, more []item) []alt { return []alt{{Items: a}, {Items: slices.Concat(a, more)}} }
	switch w.Style {
	case work.StyleNoEpsilon:
		tail := w.Declare(grammar.Tail, rule, grammar.None)
		w.Define(tail, append(w.Suffixed(rounds, rhs.Ref(tail)), rounds...))
		w.Set(rule, append(w.Suffixed(bases, rhs.Ref(tail)), bases...))
	case work.StyleHeadTail:
		head := w.Add(grammar.Head, rule, bases)
		many := w.Declare(grammar.Rounds, rule, grammar.None)
		w.Define(many, oneOrMore(rhs.Ref(w.Add(grammar.Round, rule, rounds)), rhs.Ref(many)))
		w.Set(rule, oneOrMore(rhs.Ref(head), rhs.Ref(many)))
		return []symbol{head}
	case work.StyleRepeat:
		w.Set(rule, polish.AsRepetition(w, bases, rounds))
	default:
		tail := w.Declare(grammar.Tail, rule, grammar.None)
		w.Define(tail, append(w.Suffixed(rounds, rhs.Ref(tail)), alt{}))
		w.Set(rule, w.Suffixed(bases, rhs.Ref(tail)))
	}
	return nil
}

// noteTurnedSign warns once, where a parser that followed the new trees would compute another value.
func (r *Remover) noteTurnedSign(rounds []alt) {
	infix := slices.DeleteFunc(slices.Clone(rounds), func(a alt) bool {
		return len(a.Items) < 2 || r.IsAdded(max(0, rhs.First(a))) || a.Items[0].Group != nil
	})
	if sign := operators.ReadFromTheLeft(r.Source, infix); !sign.Span.IsZero() && r.Style != work.StyleRepeat && r.turnedSign == "" {
		r.turnedSign = r.Spelling(sign.Symbol)
	}
}
