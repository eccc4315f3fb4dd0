package operators

import (
	"cmp"
	"maps"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Precedence gives each level of operators a rule:
//
//	E → E + E | E * E | - E | n      E → E + P | P    P → P * U | U    U → - U | n
//
// The textbook form would lose n * not n + n where "not" is looser than both. So an operand is told
// which prefix operators may stand at its right edge and which postfix ones at its left: those that
// are tighter than the operator next to that edge. A level has a rule for each case that occurs. Every
// sentence keeps exactly the one tree that an operator-precedence parser would build.
//
// The cost is the size of the operators, times the number of loose prefix and postfix levels.
func Precedence(w *work.Grammar) {
	switch {
	case !w.Restate:
		giveLevels(w, isOpen, stratify)
	case w.KeepDirect:
		giveLevels(w, isSettled, writeInOrder)
	default:
		giveLevels(w, isSettled, stratify)
	}
}

// isOpen reports whether some operator of e has no precedence yet.
func isOpen(w *work.Grammar, e *expression) bool {
	return !w.Ordered && declared(w, e) < len(e.operators)
}

func checkStratifiable(w *work.Grammar, e *expression, levels []*level) {
	if len(slices.DeleteFunc(slices.Clone(levels), func(l *level) bool { return isInfix(l.fixity) })) > limit.UnaryLevels {
		work.Refuse("%s would pass the limit of %d levels of prefix and postfix operators", w.Spelling(e.rule), limit.UnaryLevels)
	}
}

// giveLevels finds the levels of each wanted expression in scope, and has write turn them into rules.
func giveLevels(w *work.Grammar, isWanted func(*work.Grammar, *expression) bool, write func(*work.Grammar, *expression, []*level)) {
	changed := false
	for _, e := range expressions(w) {
		if !isWanted(w, e) || !w.InScope[e.rule] && !slices.ContainsFunc(e.opened, func(s symbol) bool { return w.InScope[s] }) {
			continue
		}
		w.Attempt([]symbol{e.rule}, func() {
			symbols, order := len(w.Symbols), checkedOrder(w, e)
			write(w, e, order.levels)
			for _, opened := range e.opened {
				w.Droppable[opened] = true
			}
			if w.KeepsOpened {
				maps.DeleteFunc(w.Droppable, func(s symbol, _ bool) bool { return !w.IsAdded(s) && !w.IsStandIn(s) })
			}
			w.Trace(w.Since(symbols, e.rule), "Give %s a rule for each level of precedence.", e.rule)
			w.Notes = append(w.Notes, w.Spelling(e.rule)+" has its levels "+order.describe())
			w.Levelled[e.rule], w.InScope[e.rule], changed = true, true, true
		})
	}
	if changed {
		w.Prune()
		w.Refresh()
	}
}

func checkedOrder(w *work.Grammar, e *expression) *ordering {
	if w.Step == work.Precedence && !w.Restate && declared(w, e) > 0 {
		work.Refuse("some operators of %s have a declared precedence, which new rules would override; declare the others too", w.Spelling(e.rule))
	}
	checkExpression(w, e)
	return orderOf(w, e)
}

// operand says what may stand in a place. Each field is the loosest level of its kind that may, or
// the number of levels if none may.
type operand struct{ infix, prefix, postfix int }

type stratifier struct {
	*work.Grammar
	*expression
	levels []*level
	rules  map[operand]symbol
}

// from returns the first level at or after i that passes test.
func (s *stratifier) from(i int, test func(work.Fixity) bool) int {
	for i < len(s.levels) && !test(s.levels[i].fixity) {
		i++
	}
	return i
}

// tighter is the operand that has only the levels from i on.
func (s *stratifier) tighter(i int) operand {
	return operand{s.from(i, isInfix), s.from(i, func(f work.Fixity) bool { return f == work.Prefix }), s.from(i, func(f work.Fixity) bool { return f == work.Postfix })}
}

// split returns the levels whose operators o applies itself, and the operand that has all the rest.
func (s *stratifier) split(o operand) (own []int, rest operand) {
	none := len(s.levels)
	if rest = o; o.infix < none {
		rest.infix = s.tighter(o.infix + 1).infix
		return []int{o.infix}, rest
	}
	first := min(o.prefix, o.postfix)
	for i := first; i < none; i++ {
		if s.levels[i].fixity == s.levels[first].fixity {
			own = append(own, i)
		}
	}
	if first == o.prefix {
		rest.prefix = none
	} else {
		rest.postfix = none
	}
	return own, rest
}

// sides returns what may stand to the left and to the right of an operator of level i within o. The
// left side keeps the left edge of o, and the right side its right edge.
func (s *stratifier) sides(o operand, i int) (left, right operand) {
	left, right = s.tighter(i+1), s.tighter(i+1)
	switch s.levels[i].fixity {
	case work.InfixLeft:
		left.infix = i
	case work.InfixRight:
		right.infix = i
	}
	left.postfix, right.prefix = o.postfix, o.prefix
	return left, right
}

// needed lists the operands that the whole expression leads to, from the loosest on.
func (s *stratifier) needed() []operand {
	all := rhs.Closure([]operand{s.tighter(0)}, func(o operand, reach func(operand)) {
		need := func(next operand) {
			s.Spend(1)
			reach(next)
		}
		own, rest := s.split(o)
		need(rest)
		for _, at := range own {
			left, right := s.sides(o, at)
			if s.levels[at].fixity != work.Prefix {
				need(left)
			}
			if s.levels[at].fixity != work.Postfix {
				need(right)
			}
		}
	})
	// Within a level, the one that takes every loose operator comes first and gets the plain name.
	slices.SortStableFunc(all[1:], func(a, b operand) int {
		return cmp.Or(a.infix-b.infix, s.levelOf(a)-s.levelOf(b), a.prefix+a.postfix-b.prefix-b.postfix)
	})
	return all
}

// levelOf is the tightest level whose operators o applies itself, or the number of levels.
func (s *stratifier) levelOf(o operand) int {
	if own, _ := s.split(o); len(own) > 0 {
		return own[len(own)-1]
	}
	return len(s.levels)
}

func stratify(w *work.Grammar, e *expression, levels []*level) {
	checkStratifiable(w, e, levels)
	s := &stratifier{Grammar: w, expression: e, levels: levels}
	operands, primary := s.needed(), s.tighter(len(s.levels))
	s.rules = map[operand]symbol{operands[0]: s.rule}
	// One symbol needs no rule of its own.
	isBare := len(s.primaries) == 1 && rhs.Lone(s.primaries[0]) != grammar.None
	named := map[int]symbol{}
	for _, o := range operands[1:] {
		switch at := s.levelOf(o); {
		case o == primary && isBare:
			s.rules[o] = rhs.Lone(s.primaries[0])
		case o == primary:
			s.rules[o] = s.Define(s.DeclareNamed(s.rule, "primary"), s.primaries)
		case named[at] != 0:
			s.rules[o] = s.DeclareNamed(named[at], "closed")
		default:
			s.rules[o] = s.DeclareNamed(s.rule, s.levels[at].word)
			named[at] = s.rules[o]
		}
	}
	for _, o := range operands {
		if o == primary {
			continue
		}
		own, rest := s.split(o)
		last := alt{Items: rhs.Ref(s.rules[rest])}
		if rest == primary && isBare {
			last = s.primaries[0]
		}
		s.Set(s.rules[o], append(s.applications(o, own), last))
	}
}

// applications writes the operators of some levels between their operands.
func (s *stratifier) applications(o operand, levels []int) []alt {
	var alts []alt
	for _, at := range levels {
		left, right := s.sides(o, at)
		before, after := s.levels[at].operands(s.rules[left], s.rules[right])
		alts = append(alts, applied(s.Grammar, s.levels[at], before, after)...)
	}
	return alts
}

// applied writes the operators of a level between two operands.
func applied(w *work.Grammar, l *level, before, after []item) (alts []alt) {
	for _, op := range l.operators {
		for _, signs := range restricted(w, op.sign, l) {
			// Comments follow the first alternative that descends from theirs.
			from := op.alt
			if op.isWritten {
				from = alt{}
			}
			alts, op.isWritten = append(alts, w.Join(from, before, signs.Items, after)), true
		}
	}
	return alts
}

// operands returns what stands before and after a sign of the level, given the rules for its two sides.
func (l *level) operands(left, right symbol) (before, after []item) {
	switch l.fixity {
	case work.Prefix:
		return nil, rhs.Ref(right)
	case work.Postfix:
		return rhs.Ref(left), nil
	}
	return rhs.Ref(left), rhs.Ref(right)
}
