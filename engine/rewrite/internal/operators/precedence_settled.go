package operators

import (
	"cmp"
	"math"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// This file is about the levels that a parser generator takes from outside the rules: from
// declarations, as Bison does, or from the order of the alternatives, as ANTLR does.

func isSettled(w *work.Grammar, e *expression) bool { return w.Ordered || declared(w, e) > 0 }

// rank orders operators, the loosest first. Equal ones share a level.
type rank struct {
	level, tie int
	fixity     work.Fixity
}

// settledRank refuses an operator that its tool does not treat as one of a level.
func settledRank(w *work.Grammar, e *expression, op *operator) rank {
	if w.Ordered {
		r := rank{fixity: op.fixity}
		if isInfix(op.fixity) && op.alt.Marks != nil && op.alt.Marks.RightAssoc {
			r.fixity = work.InfixRight
		}
		return r
	}
	// The parser compares the alternative that it could reduce with the token that it could shift.
	var reduced, shifted grammar.Precedence
	grammar.EachSymbol([]alt{op.alt}, func(it item) {
		if w.Alts[it.Symbol] == nil {
			reduced = w.Source.Precedence[it.Symbol]
		}
	})
	if marks := op.alt.Marks; marks != nil && marks.Prec != grammar.None {
		reduced = w.Source.Precedence[marks.Prec]
	}
	if len(op.sign.items) > 0 {
		shifted = w.Source.Precedence[op.sign.items[0].Symbol]
	}
	// With no declaration it shifts, and it shifts on a tie too unless the level is left-associative.
	r, own := rank{fixity: op.fixity}, reduced
	switch {
	case op.fixity == work.Prefix:
		r.tie = -1
	case op.fixity == work.Postfix:
		own, r.tie = shifted, 1
		own.Level = cmp.Or(own.Level, math.MaxInt32)
	// To leave this one operator as it is would cost all others their levels.
	case (own.Level == 0 || own != shifted) && w.Restate:
		own = cmp.Or(shifted, reduced)
		w.Notes = append(w.Notes, "the level of "+w.Spelling(e.rule)+"'s operator "+spellSign(w, op.sign)+" is a guess, since the declarations do not give it one")
	case own.Level == 0 || own != shifted:
		work.Refuse("the declarations do not give each operator of %s one level, so new rules could not keep their precedence", w.Spelling(e.rule))
	case own.Assoc == grammar.AssocNone && !w.Restate:
		work.Refuse("an operator of %s is declared non-associative, which new rules could not keep", w.Spelling(e.rule))
	}
	if r.level = own.Level; own.Assoc == grammar.AssocLeft || own.Assoc == grammar.AssocNone {
		r.tie = -r.tie
	} else if isInfix(op.fixity) {
		r.fixity = work.InfixRight
	}
	return r
}

func orderAsSettled(w *work.Grammar, e *expression, o *ordering, all []placement) {
	source := "the declared order"
	if w.Ordered {
		source = "the order of the alternatives"
	}
	ranks := map[*operator]rank{}
	for i, op := range e.operators {
		r := settledRank(w, e, op)
		if w.Ordered {
			r.level = -i
		}
		ranks[op] = r
	}
	slices.SortStableFunc(all, func(a, b placement) int {
		x, y := ranks[a.operator], ranks[b.operator]
		return cmp.Or(x.level-y.level, x.tie-y.tie)
	})
	for i, p := range all {
		if i == 0 || ranks[p.operator] != ranks[all[i-1].operator] {
			o.insert(len(o.levels), ranks[p.operator].fixity)
		}
		o.put(o.levels[len(o.levels)-1], p, source)
	}
}

// writeInOrder makes each level one alternative of the rule itself, the tightest first.
func writeInOrder(w *work.Grammar, e *expression, levels []*level) {
	var alts []alt
	for _, l := range slices.Backward(levels) {
		signs := rhs.Map(l.operators, func(op *operator) alt { return alt{Items: op.sign.items} })
		before, after := l.operands(e.rule, e.rule)
		alts = append(alts, w.Join(l.operators[0].alt, before, rhs.Repeated(rhs.Spliced(signs), 1, 1), after))
		if l.fixity == work.InfixRight {
			alts[len(alts)-1].Marks = &grammar.Marks{Prec: grammar.None, RightAssoc: true}
		}
	}
	w.Set(e.rule, append(alts, e.primaries...))
}

// LostLevels returns a rule whose operators a tool had settled, and would no longer settle in the same
// way after the changes in w. It is None if there is no such rule.
func LostLevels(w *work.Grammar) symbol {
	if !w.Ordered && len(w.Source.Precedence) == 0 {
		return grammar.None
	}
	for _, rule := range w.Thawed {
		if !w.Levelled[rule] && !w.IsUntouched(rule) {
			return rule
		}
	}
	nullable, _ := grammar.Lower(w.Source).Nullable()
	before := work.ForQuestions(w.Source, nullable, w.Request)
	for _, was := range expressions(before) {
		if !isSettled(before, was) || w.Levelled[was.rule] || w.Alts[was.rule] == nil {
			continue
		}
		now := &expression{rule: was.rule}
		gather(w, now, now.rule, rhs.Set{now.rule: true}, 0)
		// New operators may come between the old ones.
		wanted := kindsOf(before, was)
		for _, kind := range kindsOf(w, now) {
			if len(wanted) > 0 && wanted[0] == kind {
				wanted = wanted[1:]
			}
		}
		if len(wanted) > 0 {
			return was.rule
		}
	}
	return grammar.None
}

// kindsOf has for each distinct operator what its tool goes by.
func kindsOf(w *work.Grammar, e *expression) (kinds []rank) {
	seen := map[string]bool{}
	for _, op := range e.operators {
		kind := rank{fixity: op.fixity}
		if !w.Ordered {
			work.RefusalOf(func() { kind = settledRank(w, e, op) })
		}
		if key := grammar.Key(op.alt.Items); !seen[key] {
			seen[key], kinds = true, append(kinds, kind)
		}
	}
	return kinds
}
