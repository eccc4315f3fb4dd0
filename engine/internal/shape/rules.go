package shape

import (
	"slices"

	"bnfls/engine/grammar"
)

type symbol = grammar.Symbol

// Rules answers questions about the shapes of one grammar. It is not safe for concurrent use.
type Rules struct {
	g        *grammar.Grammar
	nullable grammar.Nullable
	units    map[symbol][]symbol
	joins    map[[2]symbol]Nesting
	lists    map[symbol]bool
}

// New takes what is nullable in g, or in its plain form.
func New(g *grammar.Grammar, nullable grammar.Nullable) *Rules {
	return &Rules{g, nullable, map[symbol][]symbol{}, map[[2]symbol]Nesting{}, map[symbol]bool{}}
}

// isWritten is false for a symbol that an analysis has added, such as one character of a string.
func (r *Rules) isWritten(s symbol) bool { return s != grammar.None && int(s) < len(r.g.Symbols) }

func (r *Rules) alts(s symbol) []grammar.Alt {
	if !r.isWritten(s) || r.g.Rule(s) == nil {
		return nil
	}
	return r.g.Rule(s).Alts
}

func (r *Rules) canVanish(item grammar.Item) bool {
	if item.Group != nil {
		return item.Group.Min == 0
	}
	return r.alts(item.Symbol) != nil && r.nullable[item.Symbol]
}

// isOperand reports whether s can be, all alone, a phrase of the rule.
func (r *Rules) isOperand(s, rule symbol) bool {
	if r.units[s] == nil {
		reached := []symbol{s}
		for i := 0; i < len(reached); i++ {
			for _, alt := range r.alts(reached[i]) {
				items := grammar.Flatten(alt.Items)
				if len(items) == 1 && r.alts(items[0].Symbol) != nil && !slices.Contains(reached, items[0].Symbol) {
					reached = append(reached, items[0].Symbol)
				}
			}
		}
		r.units[s] = reached
	}
	return slices.Contains(r.units[s], rule)
}

// recurs reports whether an alternative is a round of its rule: it has the rule at one end, and more.
func recurs(rule symbol, alt *grammar.Alt) bool {
	items := grammar.Flatten(alt.Items)
	return len(items) > 1 && (items[0].Symbol == rule || items[len(items)-1].Symbol == rule)
}

// IsList holds for a rule that starts with itself, or ends with itself in all but two alternatives. A statement
// that can end in a statement has more.
func (r *Rules) IsList(s symbol) bool {
	is, isKnown := r.lists[s]
	if !isKnown {
		is = r.hasRounds(s)
		r.lists[s] = is
	}
	return is
}

func (r *Rules) hasRounds(s symbol) bool {
	const mostEnds = 2
	alts := r.alts(s)
	rounds := 0
	for i := range alts {
		if len(alts[i].Items) > 1 && alts[i].Items[0].Symbol == s {
			return true
		}
		if recurs(s, &alts[i]) || r.isRest(s, &alts[i]) {
			rounds++
		}
	}
	return rounds > 0 && len(alts)-rounds <= mostEnds
}

// isRest holds for the alternative of R in L → x R, R → , L | ε.
func (r *Rules) isRest(s symbol, alt *grammar.Alt) bool {
	if len(alt.Items) == 0 || !r.nullable[s] {
		return false
	}
	list := r.alts(alt.Items[len(alt.Items)-1].Symbol)
	return len(list) == 1 && len(list[0].Items) > 1 && list[0].Items[len(list[0].Items)-1].Symbol == s
}

var separators = []string{",", ";", "COMMA", "SEMI", "SEMICOLON"}

// Join says what a rule makes of two operands. It is a list if all that the rule puts between them is one
// separator, or nothing.
func (r *Rules) Join(rule, operand symbol) Nesting {
	key := [2]symbol{rule, operand}
	if r.joins[key] == Apart {
		r.joins[key] = InOperator
		signs := r.signs(rule, operand)
		if len(signs) == 1 && (len(signs[0]) == 0 || len(signs[0]) == 1 && r.isNamed(signs[0][0], separators...)) {
			r.joins[key] = InList
		}
	}
	return r.joins[key]
}

func (r *Rules) isNamed(item grammar.Item, names ...string) bool {
	return item.Group == nil && r.isWritten(item.Symbol) && slices.Contains(names, r.g.Symbols[item.Symbol].Name)
}

// signs lists the α of R → R α X, of R → α X R, and of a last group such as { α X }.
func (r *Rules) signs(rule, operand symbol) (signs [][]grammar.Item) {
	add := func(round []grammar.Item) {
		if len(round) > 0 && round[len(round)-1].Symbol == operand {
			isFiller := func(item grammar.Item) bool { return item.Group == nil && r.canVanish(item) }
			signs = append(signs, slices.DeleteFunc(slices.Clone(round[:len(round)-1]), isFiller))
		}
	}
	for _, alt := range r.alts(rule) {
		items := grammar.Flatten(alt.Items)
		if len(items) < 2 {
			continue
		}
		switch last := items[len(items)-1]; {
		case r.isOperand(items[0].Symbol, rule):
			add(items[1:])
		case last.Group != nil:
			for _, round := range last.Group.Alts {
				add(grammar.Flatten(round.Items))
			}
		case last.Symbol == rule:
			add(items[:len(items)-1])
		}
	}
	return signs
}
