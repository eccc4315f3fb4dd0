package lr

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
)

// multiplier lowers groups as Lark does. Equal productions of a rule are merged, and repetitions
// that are written alike share one rule:
//
//	A → α ( β | γ ) δ    A → α β δ | α γ δ
//	A → α β* δ           A → α H δ | α δ      H → β | H β
//
// The cost is exponential in the number of options of one alternative.
type multiplier struct {
	*lowering
	// named has the lexer rule that is just one string or pattern, and so the same token.
	named map[symbol]symbol
	loops map[string]symbol
	seen  map[string]bool
}

func newMultiplier(l *lowering) *multiplier {
	m := &multiplier{l, map[symbol]symbol{}, map[string]symbol{}, map[string]bool{}}
	for _, rule := range l.Written.Rules {
		alts := rule.Alts
		if l.Written.Symbols[rule.Symbol].Lexical && len(alts) == 1 && len(alts[0].Items) == 1 && alts[0].Items[0].Group == nil {
			if only := alts[0].Items[0].Symbol; l.Written.Rule(only) == nil && !l.Written.Symbols[only].Lexical {
				m.named[only] = rule.Symbol
			}
		}
	}
	return m
}

func (m *multiplier) lowerAlt() {
	for _, body := range m.ways(m.alt.Items) {
		m.addOnce(m.rule, m.alt.Span, body)
	}
}

func (m *multiplier) addOnce(head symbol, choice grammar.Span, body []piece) {
	symbols := []symbol{head}
	for _, p := range body {
		symbols = append(symbols, p.symbol)
	}
	if key := fmt.Sprint(symbols); !m.seen[key] {
		m.seen[key] = true
		m.add(head, choice, body)
	}
}

func (m *multiplier) token(s symbol) symbol {
	if name, ok := m.named[s]; ok {
		return name
	}
	return s
}

func (m *multiplier) ways(items []grammar.Item) [][]piece {
	all := [][]piece{nil}
	for _, item := range items {
		all = m.product(all, m.waysThrough(item))
	}
	return all
}

func (m *multiplier) product(firsts, seconds [][]piece) (all [][]piece) {
	// A piece is many times the size of an item, and the steps also bound the memory.
	const stepsPerPiece = 16
	for _, first := range firsts {
		for _, second := range seconds {
			if !m.Spend(stepsPerPiece * (1 + len(first) + len(second))) {
				return nil
			}
			all = append(all, slices.Concat(first, second))
		}
	}
	return all
}

func (m *multiplier) waysThrough(item grammar.Item) (all [][]piece) {
	g := item.Group
	if g == nil {
		return [][]piece{{{m.token(item.Symbol), item}}}
	}
	var round [][]piece
	for _, alt := range g.Alts {
		round = append(round, m.ways(alt.Items)...)
	}
	if g.Min == 0 {
		all = append(all, nil)
	}
	if g.Max == grammar.Unbounded {
		return append(all, []piece{added(m.loop(item, round), item.Span)})
	}
	for count, rounds := 1, [][]piece{nil}; count <= g.Max && m.OK(); count++ {
		if rounds = m.product(rounds, round); count >= g.Min {
			all = append(all, rounds...)
		}
	}
	return all
}

func (m *multiplier) loop(item grammar.Item, round [][]piece) symbol {
	key := m.writing(item)
	if known, ok := m.loops[key]; ok {
		return known
	}
	loop := m.declare(grammar.Info{})
	m.loops[key] = loop
	for _, body := range round {
		m.addOnce(loop, item.Span, body)
		m.addOnce(loop, item.Span, append([]piece{added(loop, item.Span)}, body...))
	}
	return loop
}

// writing is equal for groups whose insides are written alike. Brackets count: x* and (x)* differ.
func (m *multiplier) writing(group grammar.Item) string {
	key := fmt.Sprint(group.Span.Start == group.Group.Alts[0].Span.Start)
	for _, alt := range group.Group.Alts {
		key += "|"
		for _, item := range alt.Items {
			if g := item.Group; g == nil {
				key += fmt.Sprint(" ", m.token(item.Symbol))
			} else {
				key += fmt.Sprintf("(%s)%d,%d", m.writing(item), g.Min, g.Max)
			}
		}
	}
	return key
}
