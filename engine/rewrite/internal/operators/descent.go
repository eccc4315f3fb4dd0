package operators

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// ForDescent gives operators their levels in the form that a hand-written parser has. A prefix
// operator stands with the operands, and is followed by the level just tighter than itself:
//
//	E → E + E | E * E | not E | n      E → E + P | P    P → P * U | U    U → not E | n
//
// A loose prefix operator so leaves an ambiguity like that of a dangling else. A parser that always
// takes the longest operand builds the tree that an operator-precedence parser would. The cost is linear.
// It returns the rules that can have no levels.
func ForDescent(w *work.Grammar) (obstacles []work.Refusal) {
	mergeClosedLevels(w)
	isWanted := func(w *work.Grammar, e *expression) bool {
		if isSettled(w, e) || isList(w, e) {
			return isSettled(w, e)
		}
		// With no levels to lose, the rest of the step can go on, and Precedence still finds the operators afterwards.
		obstacle := work.RefusalOf(func() { checkExpression(w, e) })
		if obstacle != "" && w.InScope[e.rule] {
			obstacles = append(obstacles, work.Refusal{Rule: e.rule, Reason: obstacle})
		}
		return obstacle == ""
	}
	giveLevels(w, isWanted, descend)
	return obstacles
}

// KeepLevels is ForDescent for the operators that a tool has settled, since it can do so only while
// their rule is left-recursive. It notes the others, whose levels are best chosen first.
func KeepLevels(w *work.Grammar) {
	if w.Ordered || len(w.Source.Precedence) > 0 {
		giveLevels(w, isSettled, descend)
	}
}

// Unranked lists the rules in scope whose operators have no precedence.
func Unranked(w *work.Grammar) (rules []symbol) {
	for _, e := range expressions(w) {
		if w.InScope[e.rule] && e.loop == nil && !isSettled(w, e) && !isList(w, e) && !w.Nullable[e.rule] {
			rules = append(rules, e.rule)
		}
	}
	return rules
}

// isList holds where removing the recursion also removes the ambiguity.
func isList(w *work.Grammar, e *expression) bool {
	_, _, is := polish.AsPlainList(w, e.rule)
	return is
}

// descent writes the rules of one expression.
type descent struct {
	*work.Grammar
	// chain has the levels that are not of prefix operators, and rules has the rule of each, then that of the primaries.
	chain []*level
	rules []symbol
	// unary holds the prefix operators, and stands above the levels from tight on. With none it is rules[tight].
	unary symbol
	tight int
	tails map[int][]item
}

func descend(w *work.Grammar, e *expression, levels []*level) {
	if len(levels) > limit.OperatorLevels {
		work.Refuse("%s would pass the limit of %d levels of precedence", w.Spelling(e.rule), limit.OperatorLevels)
	}
	d := &descent{Grammar: w, tails: map[int][]item{}}
	var prefixes []*level
	var above []int
	for _, l := range levels {
		if l.fixity == work.Prefix {
			prefixes, above = append(prefixes, l), append(above, len(d.chain))
		} else {
			d.chain = append(d.chain, l)
		}
	}
	// Postfix operators and one level of powers leave no doubt where the operand of a prefix ends.
	d.tight = len(d.chain)
	for len(above) > 0 && d.tight > above[len(above)-1] && d.chain[d.tight-1].fixity != work.InfixLeft {
		if d.tight--; d.chain[d.tight].fixity == work.InfixRight {
			break
		}
	}
	end := d.declare(e, prefixes)
	// From the tightest on, so that comments stay with an operator's own level.
	for i, l := range slices.Backward(d.chain) {
		alts := applied(w, l, rhs.Ref(d.leftOperand(i)), d.afterSign(i))
		w.Set(d.rules[i], append(alts, d.unit(d.below(i), end)))
	}
	var alts []alt
	for i, l := range prefixes {
		alts = append(alts, applied(w, l, nil, rhs.Ref(d.entry(min(above[i], d.tight))))...)
	}
	if alts != nil {
		w.Set(d.unary, append(alts, d.unit(d.rules[d.tight], end)))
	}
}

// declare makes the rules from the loosest on, and returns the alternative that leads to the primaries.
func (d *descent) declare(e *expression, prefixes []*level) (end alt) {
	isFirst := true
	next := func(word string) symbol {
		if isFirst {
			isFirst = false
			return e.rule
		}
		return d.DeclareNamed(e.rule, word)
	}
	for i := 0; i <= len(d.chain); i++ {
		if i == d.tight && len(prefixes) == 1 && prefixes[0].rank != rankOfBinders {
			d.unary = next(prefixes[0].word)
		} else if i == d.tight && len(prefixes) > 0 {
			d.unary = next("unary")
		}
		if i < len(d.chain) {
			d.rules = append(d.rules, next(d.chain[i].word))
		}
	}
	// One symbol needs no rule of its own.
	if end = e.primaries[0]; len(e.primaries) > 1 || rhs.Lone(end) == grammar.None {
		end = alt{Items: rhs.Ref(d.Define(next("primary"), e.primaries))}
	}
	if d.rules = append(d.rules, rhs.Lone(end)); len(prefixes) == 0 {
		d.unary = d.rules[d.tight]
	}
	return end
}

// unit keeps the comments of a lone primary.
func (d *descent) unit(rule symbol, end alt) alt {
	if rule == rhs.Lone(end) {
		return end
	}
	return alt{Items: rhs.Ref(rule)}
}

// entry is the rule for an operand that has the levels from i on.
func (d *descent) entry(i int) symbol {
	if i == d.tight {
		return d.unary
	}
	return d.rules[i]
}

func (d *descent) below(i int) symbol { return d.entry(i + 1) }

func (d *descent) leftOperand(i int) symbol {
	if d.chain[i].fixity == work.InfixRight {
		return d.below(i)
	}
	return d.rules[i]
}

// afterSign is the right operand of an infix operator. After a postfix one, each tighter level may go on.
func (d *descent) afterSign(i int) (items []item) {
	switch d.chain[i].fixity {
	case work.InfixLeft:
		return rhs.Ref(d.below(i))
	case work.InfixRight:
		return rhs.Ref(d.entry(i))
	}
	for tighter := len(d.chain) - 1; tighter > i; tighter-- {
		items = append(items, d.tail(tighter)...)
	}
	return items
}

// tail is what a level adds to an operand that is complete.
func (d *descent) tail(i int) []item {
	if d.tails[i] == nil {
		tail, after := d.Declare(grammar.Tail, d.rules[i], grammar.None), d.afterSign(i)
		if d.tails[i] = rhs.Ref(tail); d.chain[i].fixity != work.InfixRight {
			after = append(after, d.tails[i]...)
		}
		d.Define(tail, append(rhs.Unanchored(applied(d.Grammar, d.chain[i], nil, after)), alt{}))
	}
	return d.tails[i]
}
