package operators

import (
	"slices"
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// expression is a rule whose operators can be grouped in several ways.
type expression struct {
	rule      symbol
	operators []*operator
	primaries []alt
	// opened are the rules that hold some of the operators, as in binary → E op E.
	opened []symbol
	// loop holds the alternatives that the operators were found in, if they are written as a loop.
	loop []alt
}

// operator is an alternative that starts or ends with the rule itself.
type operator struct {
	alt alt
	// home is the rule in which it is written.
	home symbol
	// fixity is InfixLeft for every infix operator: its level has the real associativity.
	fixity    work.Fixity
	sign      *sign
	isWritten bool
}

// Real grammars nest the rules for operators and their signs two or three deep. The limits keep the
// search linear, and keep it out of rules such as identifiers.
const (
	deepestOperator = 4
	mostSignParts   = 100
)

func expressions(w *work.Grammar) []*expression {
	isOperand := markOperands(w)
	var found []*expression
	for _, rule := range w.Source.Rules {
		e := &expression{rule: rule.Symbol}
		isCandidate := w.Alts[e.rule] != nil && !w.Symbols[e.rule].Lexical && (isOperand[e.rule] || unlooped(w, e) != nil)
		if isCandidate && gather(w, e, e.rule, rhs.Set{e.rule: true}, 0) && isAmbiguous(w, e) {
			found = append(found, e)
		}
	}
	return found
}

// markOperands marks the rules that stand at an end of one of their own alternatives, or of one of a
// rule that is their alternative. It is the quick test that spares most rules a closer look.
func markOperands(w *work.Grammar) []bool {
	var units []grammar.Edge
	for _, rule := range w.Source.Rules {
		for _, a := range rule.Alts {
			eachEdge(a.Items, func(s symbol) {
				if len(a.Items) == 1 && w.Alts[s] != nil {
					units = append(units, grammar.Edge{From: s, To: rule.Symbol})
				}
			})
		}
	}
	holders, isOperand := grammar.NewGraph(len(w.Symbols), units), make([]bool, len(w.Symbols))
	for _, rule := range w.Source.Rules {
		above, isAbove := []symbol{rule.Symbol}, rhs.Set{rule.Symbol: true}
		for range deepestOperator {
			var next []symbol
			for _, s := range above {
				for _, e := range holders.From(s) {
					if !isAbove[e.To] {
						isAbove[e.To], next = true, append(next, e.To)
					}
				}
			}
			above = next
		}
		for _, a := range rule.Alts {
			eachEdge(a.Items, func(s symbol) { isOperand[s] = isOperand[s] || isAbove[s] })
		}
	}
	return isOperand
}

// eachEdge visits the symbols that items start or end with, in plain groups too.
func eachEdge(items []item, visit func(symbol)) {
	for i, it := range items {
		switch {
		case i > 0 && i < len(items)-1:
		case it.Group == nil:
			visit(it.Symbol)
		case it.Group.IsPlain():
			for _, a := range it.Group.Alts {
				eachEdge(a.Items, visit)
			}
		}
	}
}

func isAmbiguous(w *work.Grammar, e *expression) bool {
	has := func(fixity work.Fixity) bool {
		return slices.ContainsFunc(e.operators, func(op *operator) bool { return op.fixity == fixity })
	}
	// In E → E + T, T → not E, the + has a level already.
	hasLevel := func(op *operator) bool {
		return op.fixity == work.Postfix && slices.Contains(e.opened, rhs.Last(op.sign.items))
	}
	// In S → X S | S X, an X that is made of S is no sign.
	users := sync.OnceValue(func() []bool { return w.Users().Reach(e.rule) })
	isSign := func(op *operator) bool {
		return op.fixity == work.Prefix && grammar.Mentions([]alt{{Items: op.sign.items}}, func(s symbol) bool { return int(s) >= len(users()) || !users()[s] })
	}
	return has(work.InfixLeft) || has(work.Postfix) && slices.ContainsFunc(e.operators, isSign) && !slices.ContainsFunc(e.operators, hasLevel)
}

// unlooped returns E → β { + E } as E → E + E | β, also where the loop is a tail rule, and nil for any
// other rule. Alternatives that end in E may do without the loop.
func unlooped(w *work.Grammar, e *expression) []alt {
	var alts, rounds []alt
	var loop item
	for _, a := range w.Alts[e.rule] {
		end := len(a.Items) - 1
		switch {
		case end < 1 || w.Ordered:
			return nil
		case a.Items[end].Symbol == e.rule:
			alts = append(alts, a)
			continue
		case rounds == nil:
			loop, rounds = a.Items[end], roundsOf(w, a.Items[end])
		}
		if rounds == nil || !grammar.Same(loop, a.Items[end]) {
			return nil
		}
		alts = append(alts, rhs.Spliced([]alt{{Items: a.Items[:end], Span: a.Span}})...)
	}
	if !slices.ContainsFunc(rounds, func(a alt) bool { return len(a.Items) > 1 && rhs.Last(a.Items) == e.rule }) {
		return nil
	}
	for _, round := range rounds {
		alts = append(alts, alt{Items: slices.Concat(rhs.Ref(e.rule), round.Items), Span: round.Span})
	}
	if e.loop = w.Alts[e.rule]; loop.Group == nil && !slices.Contains(e.opened, loop.Symbol) {
		e.opened, e.loop = append(e.opened, loop.Symbol), slices.Concat(e.loop, w.Alts[loop.Symbol])
	}
	return alts
}

// roundsOf returns the α of { α }, or of a rule L → α L | ε or L → L α | ε. It is nil for any other item.
func roundsOf(w *work.Grammar, it item) []alt {
	if g := it.Group; g != nil && g.Min == 0 && g.Max == grammar.Unbounded {
		return rhs.Spliced(g.Alts)
	}
	if it.Group != nil || !w.Nullable[it.Symbol] {
		return nil
	}
	if bases, rounds, _, isList := polish.SplitList(it.Symbol, w.Alts[it.Symbol], w.Nullable); isList && len(rhs.WithoutEmpty(bases)) == 0 {
		return rhs.Spliced(rounds)
	}
	return nil
}

// gather adds the alternatives of home to e if an operator is among them, and reports whether one is.
func gather(w *work.Grammar, e *expression, home symbol, seen rhs.Set, depth int) bool {
	operators, primaries := len(e.operators), len(e.primaries)
	alts := w.Alts[home]
	if depth == 0 && !slices.ContainsFunc(alts, func(a alt) bool { return rhs.First(a) == home }) {
		if plain := unlooped(w, e); plain != nil {
			alts = plain
		}
	}
	// Where the order counts, only what stands first or last in the rule itself is an operand.
	if !w.Ordered {
		alts = withOperandsOutside(alts, e.rule)
	}
	for _, a := range alts {
		items, unit := a.Items, rhs.Lone(a)
		starts, ends := len(items) > 1 && items[0].Symbol == e.rule, len(items) > 1 && items[len(items)-1].Symbol == e.rule
		switch {
		case starts && ends:
			e.operators = append(e.operators, &operator{alt: a, home: home, fixity: work.InfixLeft, sign: &sign{items: items[1 : len(items)-1]}})
		case starts:
			e.operators = append(e.operators, &operator{alt: a, home: home, fixity: work.Postfix, sign: &sign{items: items[1:]}})
		case ends:
			e.operators = append(e.operators, &operator{alt: a, home: home, fixity: work.Prefix, sign: &sign{items: items[:len(items)-1]}})
		case unit != grammar.None && !w.Ordered && depth < deepestOperator && !seen[unit]:
			if seen[unit] = true; gather(w, e, unit, seen, depth+1) {
				e.opened = append(e.opened, unit)
				continue
			}
			fallthrough
		default:
			e.primaries = append(e.primaries, a)
		}
	}
	if len(e.operators) == operators {
		e.primaries = e.primaries[:primaries]
	}
	return len(e.operators) > operators
}

// withOperandsOutside multiplies out a group that hides an operand at either end, as in E ( + E | - E ).
func withOperandsOutside(alts []alt, rule symbol) []alt {
	var result []alt
	for _, a := range alts {
		items := grammar.Flatten(a.Items)
		at := -1
		for i, it := range items {
			if it.Group == nil || !it.Group.IsPlain() {
				continue
			}
			if slices.ContainsFunc(it.Group.Alts, func(inner alt) bool {
				return i == 0 && rhs.First(inner) == rule || i == len(items)-1 && rhs.Last(inner.Items) == rule
			}) {
				at = i
			}
		}
		if at < 0 {
			result = append(result, alt{Items: items, Span: a.Span, Marks: a.Marks})
			continue
		}
		for _, inner := range items[at].Group.Alts {
			result = append(result, withOperandsOutside([]alt{{Items: slices.Concat(items[:at], inner.Items, items[at+1:]), Span: a.Span}}, rule)...)
		}
	}
	return result
}

// declared counts the operators whose precedence the file declares to its parser generator.
func declared(w *work.Grammar, e *expression) (count int) {
	for _, op := range e.operators {
		if op.alt.Marks != nil && op.alt.Marks.Prec != grammar.None || grammar.Mentions([]alt{op.alt}, func(s symbol) bool { return w.Source.Precedence[s].Level > 0 }) {
			count++
		}
	}
	return count
}

func checkExpression(w *work.Grammar, e *expression) {
	name := w.Spelling(e.rule)
	w.CheckChangeable(append([]symbol{e.rule}, e.opened...))
	switch {
	case w.Nullable[e.rule]:
		work.Refuse("%s can be empty, so its operators could stand with no operand; take out its ε first", name)
	case len(e.primaries) == 0:
		work.Refuse("%s has no way out of its recursion: every alternative is an operator", name)
	case slices.ContainsFunc(e.primaries, func(a alt) bool { return rhs.Lone(a) == e.rule || slices.Contains(e.opened, rhs.Lone(a)) }):
		work.Refuse("%s reaches itself or its operators twice with nothing around them; remove that cycle or duplicate first", name)
	}
	for _, op := range e.operators {
		if op.fixity != work.InfixLeft && w.Nullable.Sequence(op.sign.items) {
			work.Refuse("an operator of %s can be empty; remove that cycle first", name)
		}
		if op.fixity == work.InfixLeft && op.home != e.rule {
			checkOnlyUsedIn(w, e, op.home)
		}
	}
}

// checkOnlyUsedIn refuses a rule that would have to stay, and so would stay ambiguous.
func checkOnlyUsedIn(w *work.Grammar, e *expression, home symbol) {
	if home == w.Start || slices.Contains(w.Source.Kept, home) {
		work.Refuse("%s is an entry point, so its operators cannot move into %s", w.Spelling(home), w.Spelling(e.rule))
	}
	for _, use := range w.Users().From(home) {
		if use.To != e.rule && !slices.Contains(e.opened, use.To) {
			work.Refuse("%s is also used in %s, so its operators cannot move into %s", w.Spelling(home), w.Spelling(use.To), w.Spelling(e.rule))
		}
	}
}
