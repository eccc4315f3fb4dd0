package operators

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// mergeClosedLevels undoes what Precedence does for a loose prefix operator, which is to give each
// tighter level a closed copy for its left operands. No LL(1) grammar has both copies and the levels.
func mergeClosedLevels(w *work.Grammar) {
	isBelow := rhs.Set{}
	for _, rule := range w.Source.Rules {
		if l, next := infixLevelOf(w, rule.Symbol); l != nil {
			isBelow[next] = true
		}
	}
	for _, rule := range w.Source.Rules {
		if !isBelow[rule.Symbol] && w.InScope[rule.Symbol] && !w.Ordered {
			mergeClosedBelow(w, rule.Symbol)
		}
	}
}

// infixLevelOf reads R → X op Y | … | N, where Y is R or N, as a level.
func infixLevelOf(w *work.Grammar, rule symbol) (l *level, next symbol) {
	alts := w.Alts[rule]
	if len(alts) < 2 || rhs.Lone(alts[len(alts)-1]) == grammar.None {
		return nil, grammar.None
	}
	l, next = &level{fixity: work.InfixLeft}, rhs.Lone(alts[len(alts)-1])
	for _, a := range alts[:len(alts)-1] {
		if right := rhs.Last(a.Items); len(a.Items) < 2 || rhs.First(a) == grammar.None || right != rule && right != next {
			return nil, grammar.None
		} else if right == rule {
			l.fixity = work.InfixRight
		}
		l.operators = append(l.operators, &operator{sign: &sign{items: a.Items[1 : len(a.Items)-1]}})
	}
	// In U → sign U | P, the sign is no operand.
	if !leadToOnePrimary(w, rhs.First(alts[0]), next) {
		return nil, grammar.None
	}
	return l, next
}

func mergeClosedBelow(w *work.Grammar, top symbol) {
	var chain []symbol
	var infixes []*level
	unary, places := top, map[symbol]int{}
	for l, next := infixLevelOf(w, unary); l != nil && places[unary] == 0; l, next = infixLevelOf(w, unary) {
		chain, infixes, places[unary] = append(chain, unary), append(infixes, l), len(chain)+1
		unary = next
	}
	alts := w.Alts[unary]
	if places[unary] = len(chain) + 1; len(chain) == 0 || len(alts) < 2 {
		return
	}
	prefixes := make([]*level, len(chain)+1)
	for _, a := range alts[:len(alts)-1] {
		at := places[rhs.Last(a.Items)] - 1
		if at < 0 || len(a.Items) < 2 {
			return
		}
		prefixes[at] = cmp.Or(prefixes[at], &level{fixity: work.Prefix})
		prefixes[at].operators = append(prefixes[at].operators, &operator{sign: &sign{items: a.Items[:len(a.Items)-1]}})
	}
	s := &stratifier{Grammar: w}
	for i, l := range append(infixes, nil) {
		s.levels = append(s.levels, slices.DeleteFunc([]*level{prefixes[i], l}, func(l *level) bool { return l == nil })...)
	}
	s.rules = map[operand]symbol{s.tighter(len(s.levels)): rhs.Lone(alts[len(alts)-1])}
	if !s.hasWritten(s.tighter(0), top) {
		return
	}
	w.Attempt(chain, func() {
		var changed []symbol
		for i, rule := range chain {
			left := rule
			if infixes[i].fixity == work.InfixRight {
				left = append(chain, unary)[i+1]
			}
			// A last level of powers is LL(1) as it is, unless a prefix operator is tighter still.
			alts := slices.Clone(w.Alts[rule])
			if rhs.First(alts[0]) == left || left == unary && prefixes[len(chain)] == nil {
				continue
			}
			for j, a := range alts[:len(alts)-1] {
				alts[j] = w.Join(a, rhs.Ref(left), a.Items[1:])
			}
			w.Set(rule, alts)
			w.InScope[rule], changed = true, append(changed, rule)
		}
		if changed == nil {
			return
		}
		for o, rule := range s.rules {
			w.Droppable[rule] = w.Droppable[rule] || places[rule] == 0 && o != s.tighter(len(s.levels))
		}
		w.Trace(changed, "Let a prefix operator stand in every operand of %s. A parser gives it the longest operand.", top)
		w.Prune()
	})
}

// leadToOnePrimary follows the last alternatives of two rules, which lead down the levels.
func leadToOnePrimary(w *work.Grammar, a, b symbol) bool {
	bottom := func(s symbol) symbol {
		for seen := (rhs.Set{}); !seen[s] && w.Alts[s] != nil && len(seen) < limit.OperatorLevels; {
			if next := rhs.Lone(w.Alts[s][len(w.Alts[s])-1]); next != grammar.None {
				seen[s], s = true, next
			} else {
				break
			}
		}
		return s
	}
	return bottom(a) == bottom(b)
}

// hasWritten reports whether rule is what stratify would write for an operand.
func (s *stratifier) hasWritten(o operand, rule symbol) bool {
	if known, ok := s.rules[o]; ok || s.Source.Rule(rule) == nil {
		return ok && known == rule
	}
	s.rules[o] = rule
	own, rest := s.split(o)
	alts := s.Alts[rule]
	for _, at := range own {
		left, right := s.sides(o, at)
		for _, op := range s.levels[at].operators {
			if len(alts) < 2 || len(alts[0].Items) < 2 {
				return false
			}
			items := alts[0].Items
			if isInfix(s.levels[at].fixity) {
				if items = items[1:]; !s.hasWritten(left, rhs.First(alts[0])) {
					return false
				}
			}
			if alts = alts[1:]; grammar.Key(items[:len(items)-1]) != grammar.Key(op.sign.items) || !s.hasWritten(right, rhs.Last(items)) {
				return false
			}
		}
	}
	return len(alts) == 1 && s.hasWritten(rest, rhs.Lone(alts[0]))
}
