package antlrlexer

import (
	"slices"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// network is the recursive transition network of the lexer rules.
type network struct {
	file    *syntax.File
	symbols []grammar.Info
	// entries has the first state of each rule, and tokens that of each tokenRule.
	entries map[symbol]*state
	tokens  []*state
}

// state ends its rule if it has no next.
type state struct {
	// next is in the order of preference.
	next []*state
	// A state reads one of chars, or the end of the text, or a rule that starts at call, or nothing.
	chars grammar.CharSet
	atEnd bool
	call  *state
	// isLazy marks the decision of *?, +? or ??.
	isLazy bool
	// doubt is a piece that may not let the text pass here, or None.
	doubt symbol
}

func newNetwork(f *syntax.File) *network {
	return &network{file: f, symbols: slices.Clone(f.Grammar.Symbols), entries: map[symbol]*state{}}
}

func before(next ...*state) *state { return &state{next: next, doubt: grammar.None} }

func (n *network) predicate(at syntax.Span) symbol {
	text := document.ClipName(n.file.Source(at))
	n.symbols = append(n.symbols, grammar.Info{Kind: grammar.Opaque, Lookahead: true, Name: text, Spelling: text})
	return symbol(len(n.symbols) - 1)
}

func (n *network) addToken(s symbol) { n.tokens = append(n.tokens, n.symbol(s, before())) }

func (n *network) entry(rule *grammar.Rule) *state {
	if n.entries[rule.Symbol] == nil {
		n.entries[rule.Symbol] = before()
		n.entries[rule.Symbol].next = n.choice(n.withPredicates(rule.Alts), before())
	}
	return n.entries[rule.Symbol]
}

// choice and the methods below it build backwards, from the state that follows.
func (n *network) choice(alts []grammar.Alt, then *state) (firsts []*state) {
	for _, a := range alts {
		first := then
		for _, item := range slices.Backward(a.Items) {
			if item.Group != nil {
				first = n.group(item.Group, false, first)
			} else {
				first = n.symbol(item.Symbol, first)
			}
		}
		firsts = append(firsts, first)
	}
	return firsts
}

func (n *network) group(g *grammar.Group, isLazy bool, then *state) *state {
	body := before()
	decision := before(body, then)
	if decision.isLazy = isLazy; isLazy {
		slices.Reverse(decision.next)
	}
	if g.Repeats() {
		then = decision
	}
	if body.next = n.choice(g.Alts, then); g.Min > 0 {
		return body
	}
	return decision
}

func (n *network) symbol(s symbol, then *state) *state {
	info, first := n.symbols[s], before(then)
	switch rule := n.file.Grammar.Rule(s); {
	case rule != nil:
		first.call = n.entry(rule)
	case info.Kind == grammar.Literal:
		return literal(&info, then)
	case info.Kind == grammar.Class:
		first.chars = info.Chars
	case info.AtEnd:
		first.atEnd = true
	case info.Parts != nil:
		lazy := n.withPredicates([]grammar.Alt{{Items: info.Parts, Span: info.Parts[0].Span}})
		return n.group(lazy[0].Items[0].Group, true, then)
	case info.Lookahead:
		first.doubt = s
	default:
		// Most such pieces are sets with a property that Go's tables lack.
		first.doubt, first.chars = s, grammar.CharSet{}.Complement()
	}
	return first
}

func literal(info *grammar.Info, then *state) *state {
	for _, c := range slices.Backward([]rune(info.Name)) {
		then = before(then)
		then.chars = grammar.Spellings(c, info.FoldCase)
	}
	return then
}
