// Package larklexer reads a text as Lark does. Each terminal is one of Python's regular expressions.
// Earley's parser, the default, tries every terminal at every place; the LALR(1) parser takes the
// first that matches, in the order of priority and width, among those that it has an action for.
package larklexer

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dlclark/regexp2/v2"

	"bnfls/analysis/internal/tool/lexer"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax"
)

type symbol = grammar.Symbol

type terminal struct {
	pattern
	symbol   symbol
	info     *grammar.Info
	compiled *regexp2.Regexp
	priority int
	// isUsed says that a rule has it, and isIgnored that %ignore does.
	isUsed, isIgnored bool
}

// vocabulary is the terminals of a file that are used or ignored.
type vocabulary struct {
	patterns
	symbols   []grammar.Info
	terminals []*terminal
	// named has the terminal that each pattern stands for where it is written out in a rule.
	named map[pattern]symbol
	// unknown has the pieces that cannot be run, and unknownIgnored the last of them that is ignored, if any.
	unknown        []symbol
	unknownIgnored string
}

// New returns the lexer for parser="lalr" or for the default. A start that is a terminal is tried on its own.
func New(f *syntax.File, start symbol, isLALR bool) (lexer.Lexer, *grammar.Grammar) {
	v := &vocabulary{patterns: patterns{f, importedPatterns(f)}, symbols: slices.Clone(f.Grammar.Symbols), named: map[pattern]symbol{}}
	if v.symbols[start].Lexical {
		v.use(start)
		return dynamic{v}, lexer.OverTokens(v.symbols, nil, start)
	}
	for s, info := range v.symbols {
		if info.Lexical && v.of(symbol(s)).isKnown() {
			v.named[v.of(symbol(s))] = symbol(s)
		}
	}
	for s, info := range f.Grammar.Symbols {
		if !info.Skipped {
			continue
		}
		if t := v.terminal(symbol(s)); t != nil {
			t.isIgnored = true
		} else {
			v.unknownIgnored = info.Spelling
		}
	}
	isReachable := f.Grammar.ReachableFrom(start)
	rules := slices.DeleteFunc(lexer.ParserRules(f.Grammar), func(rule *grammar.Rule) bool { return !isReachable[rule.Symbol] })
	for _, rule := range rules {
		rule.Alts = v.useAll(rule.Alts)
	}
	g := lexer.OverTokens(v.symbols, rules, start)
	if g.MultipliesOut = true; isLALR {
		return newContextual(v, g), g
	}
	return dynamic{v}, g
}

func (v *vocabulary) useAll(alts []grammar.Alt) []grammar.Alt {
	alts = slices.Clone(alts)
	for i := range alts {
		alts[i].Items = slices.Clone(alts[i].Items)
		for j, item := range alts[i].Items {
			if g := item.Group; g != nil {
				alts[i].Items[j].Group = &grammar.Group{Alts: v.useAll(g.Alts), Min: g.Min, Max: g.Max}
			} else if info := &v.symbols[item.Symbol]; info.Kind != grammar.Nonterminal || info.Lexical {
				alts[i].Items[j].Symbol = v.use(item.Symbol)
			}
		}
	}
	return alts
}

// use returns the terminal that a symbol in a rule stands for.
func (v *vocabulary) use(s symbol) symbol {
	if name, ok := v.named[v.of(s)]; ok && !v.symbols[s].Lexical {
		s = name
	} else if !ok && v.of(s).isKnown() {
		v.named[v.of(s)] = s
	}
	if t := v.terminal(s); t != nil {
		t.isUsed = true
	}
	return s
}

// terminal returns nil for a piece that cannot be run, and makes that opaque.
func (v *vocabulary) terminal(s symbol) *terminal {
	if i := slices.IndexFunc(v.terminals, func(t *terminal) bool { return t.symbol == s }); i >= 0 {
		return v.terminals[i]
	} else if slices.Contains(v.unknown, s) {
		return nil
	}
	t := &terminal{pattern: v.of(s), symbol: s, info: &v.symbols[s]}
	if t.compiled = compile(t.pattern); t.compiled == nil {
		// A name from %declare covers no text: other code adds such tokens, as for indentation.
		t.info.Kind, t.info.Lookahead, v.unknown = grammar.Opaque, t.info.Kind == grammar.Token, append(v.unknown, s)
		return nil
	}
	if rule := v.file.Grammar.Rule(s); rule != nil {
		t.priority = rule.Priority
	}
	t.info.Kind, v.terminals = grammar.Token, append(v.terminals, t)
	return t
}

func dependsOn(piece string) string {
	return "the answer depends on " + grammar.SetOff(piece) + ", which bnfls does not interpret"
}

// scan is one text, by characters as Python counts them.
type scan struct {
	ctx    context.Context
	budget *earley.Budget
	text   string
	chars  []rune
	// offsets has that of each character, and of the end.
	offsets []int
	// deadline bounds the time of all matches together, since the library cannot count steps.
	deadline time.Time
	err      error
}

func newScan(ctx context.Context, text string, budget *earley.Budget) *scan {
	s := &scan{ctx: ctx, budget: budget, text: text, chars: []rune(text)}
	s.deadline = time.Now().Add(limit.PatternTime + time.Duration(budget.Steps)*limit.PatternTimePerStep)
	for offset := range text {
		s.offsets = append(s.offsets, offset)
	}
	s.offsets = append(s.offsets, len(text))
	return s
}

// end returns where a terminal that starts at a character of the text ends, or at itself if it does not match.
func (s *scan) end(t *terminal, at int) int {
	if t.isString && t.flags == "" {
		if strings.HasPrefix(s.text[s.offsets[at]:], t.value) {
			return at + t.length()
		}
		return at
	}
	return s.endIn(s.chars, t, at)
}

func (s *scan) endIn(chars []rune, t *terminal, at int) int {
	const charsPerStep = 16
	if s.budget.Steps--; s.err == nil && s.budget.Steps < 0 {
		s.err = earley.ErrBudget
	}
	if s.err != nil {
		return at
	}
	found, err := t.compiled.FindRunesMatchStartingAt(chars, at)
	s.err = s.ctx.Err()
	switch {
	case err != nil:
		s.err, s.budget.Steps = fmt.Errorf("the terminal %s backtracks too much on this sentence", grammar.SetOff(t.info.Spelling)), 0
	case time.Now().After(s.deadline):
		s.err, s.budget.Steps = earley.ErrBudget, 0
	}
	if found == nil {
		return at
	}
	s.budget.Steps -= found.RuneLength / charsPerStep
	return at + found.RuneLength
}
