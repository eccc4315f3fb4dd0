package predictive

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/rhs"
)

// Writing out the operand after an operator lets the automaton merge the loops of two levels, and the
// precedence is gone. So the operands that have operators of their own stay as they are.

// operand is a rule, and the key of the operator that it follows.
type operand struct {
	sign string
	rule symbol
}

func (r *resolver) isOperand(sign, it item) bool {
	return it.Group == nil && r.body(it.Symbol) != nil && r.operands().found[operand{grammar.Key([]item{sign}), it.Symbol}]
}

// longestOperator is the most items that an operator has, with its blanks and inner operands.
const longestOperator = 5

// operandFinder looks for X op Y where X and Y start alike, also with op Y as an option or a round.
type operandFinder struct {
	*resolver
	found map[operand]bool
	// before has, for each rule that can be empty, what the items before its uses start with.
	before map[symbol]ll1.Set
	// levels holds the rules that have operators, and sides those that stand beside an operator.
	levels, sides rhs.Set
	// ladder holds the levels that have one kind of operand on both sides, as a level of precedence does.
	ladder rhs.Set
}

func (r *resolver) findOperands() *operandFinder {
	g, f := r.plain.Source, &operandFinder{r, map[operand]bool{}, map[symbol]ll1.Set{}, rhs.Set{}, rhs.Set{}, rhs.Set{}}
	for _, rule := range g.Rules {
		grammar.EachChoice(rule.Alts, func(alts []alt) {
			for _, a := range alts {
				if tail := rhs.Last(a.Items); len(a.Items) == 2 && g.Rule(tail) != nil && r.Nullable[tail] {
					f.before[tail] = ll1.Union(f.before[tail], f.firstOf(a.Items[0]))
				}
			}
		})
	}
	for _, rule := range g.Rules {
		f.visit(rule.Symbol, rule.Alts, f.before[rule.Symbol], rule.Symbol)
	}
	for _, rule := range g.Rules {
		for _, a := range rule.Alts {
			switch isPair := len(a.Items) == 2 && !r.Nullable[rule.Symbol]; {
			case isPair && a.Items[1].Symbol == rule.Symbol && f.sides[rule.Symbol]:
				f.found[operand{grammar.Key(a.Items[:1]), rule.Symbol}], f.levels[rule.Symbol] = true, true
			case isPair && f.levels[a.Items[1].Symbol] && r.Nullable[a.Items[1].Symbol]:
				f.levels[rule.Symbol], f.ladder[rule.Symbol] = true, f.ladder[a.Items[1].Symbol]
			}
		}
	}
	maps.DeleteFunc(f.found, func(o operand, _ bool) bool { return !f.levels[o.rule] })
	return f
}

func (f *operandFinder) firstOf(it item) ll1.Set {
	if it.Group != nil {
		return ll1.Set{}
	}
	return f.sets.First(it.Symbol)
}

// visit takes the left operand and what it starts with, if alts are an option or a round after one.
func (f *operandFinder) visit(rule symbol, alts []alt, left ll1.Set, leftOperand symbol) {
	for _, a := range alts {
		items, left, leftOperand := a.Items, left, leftOperand
		for i, it := range items {
			if g := it.Group; g != nil && g.Min == 0 && i > 0 {
				f.visit(rule, g.Alts, f.firstOf(items[i-1]), items[i-1].Symbol)
			} else if g != nil {
				f.visit(rule, g.Alts, ll1.Set{}, grammar.None)
			}
		}
		isWhole := left.IsEmpty() && len(items) > 2
		if isWhole && (f.isPunctuation(items[0]) || f.isListRound(rule, items)) {
			continue
		} else if isWhole {
			left, leftOperand, items = f.firstOf(items[0]), items[0].Symbol, items[1:]
		} else if rhs.Last(items) == rule {
			items = items[:len(items)-1]
		}
		sign := len(items) - 2
		if sign < 0 || sign >= longestOperator || !left.Intersects(f.firstOf(items[sign+1])) || f.isSeparator(items[sign]) {
			continue
		}
		right := items[sign+1].Symbol
		f.ladder[rule] = f.ladder[rule] || f.body(right) != nil && (right == leftOperand || right == rule || leftOperand == rule)
		if f.found[operand{grammar.Key(items[sign : sign+1]), right}], f.levels[rule] = true, true; isWhole {
			f.sides[a.Items[0].Symbol], f.sides[right] = true, true
		}
	}
}

// isListRound holds for items that end in their own rule, and so start as it does, but have no left
// operand: the rule can be empty, or never ends with the terminal that they start with.
func (f *operandFinder) isListRound(rule symbol, items []item) bool {
	first := items[0]
	isAlone := func(a alt) bool { return len(a.Items) == 1 && f.firstOf(a.Items[0]).Intersects(f.firstOf(first)) }
	isKeyword := first.Group == nil && f.body(first.Symbol) == nil && !slices.ContainsFunc(f.plain.Source.Rule(rule).Alts, isAlone)
	return rhs.Last(items) == rule && (f.Nullable[rule] || isKeyword)
}

func (f *operandFinder) isSeparator(it item) bool {
	return it.Group == nil && (f.Symbols[it.Symbol].Name == "," || f.Symbols[it.Symbol].Name == ";")
}

func (f *operandFinder) isPunctuation(it item) bool {
	return it.Group == nil && f.body(it.Symbol) == nil && !strings.ContainsFunc(f.Symbols[it.Symbol].Name, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r)
	})
}
