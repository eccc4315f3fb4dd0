package polish

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/work"
)

// takeName gives rule the name and place of an earlier helper that is merged into it.
func takeName(w *work.Grammar, rule, earlier symbol) {
	if a, b := w.Symbols[rule].Added, w.Symbols[earlier].Added; !w.IsTextbook && a.Role == b.Role && a.Role != grammar.NonEmpty {
		*a = *b
	}
}

// NameAfterWritten ties each added rule to a written rule that is still there, at most one added
// rule away, so that no name tells of a rule that is gone or of the steps that led to it.
// It also ranks the added rules in the order that a reader meets them. It comes last, since the constructions read an added rule's parent.
func NameAfterWritten(w *work.Grammar) (rank map[symbol]int) {
	added := w.Added()
	if len(added) == 0 {
		return nil
	}
	home, queue := map[symbol]symbol{}, slices.DeleteFunc(w.Touched(), w.IsAdded)
	for _, s := range queue {
		home[s] = s
	}
	rank = make(map[symbol]int, len(added))
	for ; len(queue) > 0; queue = queue[1:] {
		grammar.EachSymbol(w.Alts[queue[0]], func(it item) {
			if !w.IsAdded(it.Symbol) {
				return
			}
			if _, known := home[it.Symbol]; !known {
				rank[it.Symbol] = len(rank)
				home[it.Symbol], queue = home[queue[0]], append(queue, it.Symbol)
			}
		})
	}
	for _, s := range added {
		a, written := w.Symbols[s].Added, w.Original(s)
		if user, isUsed := home[s]; w.Alts[written] == nil && isUsed {
			a.Parent = user
			// "A without ε" would say the wrong thing of another rule.
			if a.Role == grammar.NonEmpty {
				a.Role = grammar.Part
			}
		} else if a.Parent != written && (w.Alts[a.Parent] == nil || w.Symbols[a.Parent].Added.Parent != written) {
			if a.Parent = w.Level(a.Parent); w.Alts[a.Parent] == nil {
				a.Parent = written
			}
		}
		if a.Other != grammar.None {
			a.Other = w.Original(a.Other)
		}
	}
	return rank
}

// Order sorts the added rules of a result: each level of precedence is followed by the rules added for
// it, and those come by their rank. A rule with no rank keeps its place.
func Order(w *work.Grammar, added []*grammar.Rule, rank map[symbol]int) {
	level := func(rule *grammar.Rule) int {
		if s := w.Level(rule.Symbol); w.IsAdded(s) && w.Levelled[w.Original(s)] {
			return int(s)
		}
		return 0
	}
	place := func(rule *grammar.Rule) int {
		if level(rule) == int(rule.Symbol) {
			return -1
		}
		return rank[rule.Symbol]
	}
	slices.SortStableFunc(added, func(a, b *grammar.Rule) int { return cmp.Or(level(a)-level(b), place(a)-place(b)) })
}
