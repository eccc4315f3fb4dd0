// Package lexical finds the rules that a lexer would read, and shows a grammar as its parser sees it.
package lexical

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

type symbol = grammar.Symbol

// View is a grammar as its parser sees it. It keeps the symbols and the order of the rules of the
// written grammar, and numbers its own after them.
type View struct {
	Grammar *grammar.Grammar
	written *grammar.Grammar
	// standsFor has the written symbol for each added one, or None.
	standsFor []symbol
	// plain is the written grammar lowered, and examples has each text that two tokens share.
	plain    *grammar.Plain
	examples map[symbol][]grammar.Info
	doubted  []symbol
}

// Written returns the symbol of the written grammar that s is or stands for, or None.
func (v *View) Written(s symbol) symbol {
	if added := int(s) - len(v.written.Symbols); added >= 0 && added < len(v.standsFor) {
		return v.standsFor[added]
	}
	return s
}

// builder makes a View.
type builder struct {
	View
	infos []grammar.Info
	rules []*grammar.Rule
}

func newBuilder(g *grammar.Grammar) *builder {
	return &builder{View{written: g}, slices.Clone(g.Symbols), slices.Clone(g.Rules)}
}

func (b *builder) declare(info grammar.Info, standsFor symbol) symbol {
	b.infos, b.standsFor = append(b.infos, info), append(b.standsFor, standsFor)
	return symbol(len(b.infos) - 1)
}

// define adds a rule that stands for a written symbol, and has an alternative for each sequence.
func (b *builder) define(standsFor symbol, frozen string, sequences ...[]symbol) symbol {
	written := b.infos[standsFor]
	rule := &grammar.Rule{Symbol: b.declare(grammar.Info{Name: written.Name, Spelling: written.Spelling}, standsFor), Frozen: frozen}
	for _, sequence := range sequences {
		items := make([]grammar.Item, len(sequence))
		for i, s := range sequence {
			items[i].Symbol = s
		}
		rule.Alts = append(rule.Alts, grammar.Alt{Items: items})
	}
	b.rules = append(b.rules, rule)
	return rule.Symbol
}

// finish puts what instead has in the place of each symbol, in the written rules that pass isChanged.
func (b *builder) finish(instead map[symbol]symbol, isChanged func(symbol) bool, entries []symbol) *View {
	g := b.written
	if len(instead) == 0 {
		return &View{Grammar: g, written: g}
	}
	for i, rule := range g.Rules {
		if isChanged(rule.Symbol) {
			b.rules[i] = renamed(rule, func(s symbol) symbol {
				if other, ok := instead[s]; ok {
					return other
				}
				return s
			})
		}
	}
	b.Grammar = like(g, b.infos, b.rules, g.Start)
	b.Grammar.Kept, b.Grammar.Entries = slices.Concat(g.Kept, entries), slices.Concat(g.Entries, entries)
	return &b.View
}

// like makes a grammar that says of itself all that g does.
func like(g *grammar.Grammar, infos []grammar.Info, rules []*grammar.Rule, start symbol) *grammar.Grammar {
	made := grammar.New(infos, rules, start, g.Kept)
	made.Entries, made.GuessedStart, made.Exact, made.Precedence, made.Expect = g.Entries, g.GuessedStart, g.Exact, g.Precedence, g.Expect
	return made
}

// renamed keeps every span, by which the printer knows what was written.
func renamed(rule *grammar.Rule, name func(symbol) symbol) *grammar.Rule {
	var choice func(alts []grammar.Alt) []grammar.Alt
	choice = func(alts []grammar.Alt) []grammar.Alt {
		alts = slices.Clone(alts)
		for i := range alts {
			alts[i].Items = slices.Clone(alts[i].Items)
			for j, item := range alts[i].Items {
				if g := item.Group; g == nil {
					alts[i].Items[j].Symbol = name(item.Symbol)
				} else {
					alts[i].Items[j].Group = &grammar.Group{Alts: choice(g.Alts), Min: g.Min, Max: g.Max}
				}
			}
		}
		return alts
	}
	copied := *rule
	copied.Alts = choice(rule.Alts)
	return &copied
}

// Restore takes a rewritten Grammar back to the written symbols. A rule that has not changed is the written one.
func (v *View) Restore(changed *grammar.Grammar) *grammar.Grammar {
	if v.Grammar == v.written {
		return changed
	}
	var rules []*grammar.Rule
	for _, rule := range changed.Rules {
		switch {
		case v.Written(rule.Symbol) != rule.Symbol:
		case rule == v.Grammar.Rule(rule.Symbol):
			rules = append(rules, v.written.Rule(rule.Symbol))
		default:
			rules = append(rules, renamed(rule, v.Written))
		}
	}
	return like(v.written, changed.Symbols, rules, changed.Start)
}

// Characters is the view of a grammar that has no lexer: each string is a rule that spells it.
func Characters(g *grammar.Grammar) *View {
	b, instead := newBuilder(g), map[symbol]symbol{}
	declare := func(info grammar.Info) symbol { return b.declare(info, grammar.None) }
	for s, spelled := range lr.SpellStrings(g.Symbols, declare) {
		instead[s] = b.define(s, "is a string", spelled)
	}
	return b.finish(instead, func(symbol) bool { return true }, nil)
}
