package lexical

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"bnfls/engine/dfa"
	"bnfls/engine/grammar"
)

// Scanner reads the tokens of a grammar that has no lexer of its own. The longest match wins, and a keyword
// is never also a name. It is safe for concurrent use.
type Scanner struct {
	// Symbols and Rules are the parser's. A token is Lexical there, and Opaque if some of its texts are not known.
	Symbols []grammar.Info
	Rules   []*grammar.Rule

	// spelled are the terminals of the automata, which are built as they are used.
	spelled   []symbol
	automata  sync.Pool
	patterns  []pattern
	shapes    []shape
	isKeyword map[symbol]bool
}

type pattern struct {
	terminal symbol
	*regexp.Regexp
}

// NewScanner takes the tokens, those that never reach the parser, and a start that may be a token itself.
// It returns nil if the start is only a part of one.
func NewScanner(g *grammar.Grammar, tokens, skipped []symbol, start symbol) *Scanner {
	// A rule that can be empty is no token to a lexer, unless it is only ever skipped.
	nullable, _ := grammar.Lower(g).Nullable()
	tokens = slices.Concat(skipped, slices.DeleteFunc(slices.Clone(tokens), func(s symbol) bool { return nullable[s] }))
	isParsers := parserRules(g, tokens)
	if !isParsers[start] && !slices.Contains(tokens, start) {
		return nil
	}
	s := &Scanner{Symbols: slices.Clone(g.Symbols), shapes: shapesOf(g, g.Uses()), isKeyword: map[symbol]bool{}}
	texts := *g
	texts.Symbols = slices.Clone(g.Symbols)
	isAdded := slices.Clone(isParsers)
	add := func(item grammar.Item) {
		if !isAdded[item.Symbol] {
			isAdded[item.Symbol] = true
			s.add(&texts, item.Symbol)
		}
	}
	for _, rule := range g.Rules {
		if isParsers[rule.Symbol] {
			s.Rules = append(s.Rules, rule)
			grammar.EachSymbol(rule.Alts, add)
		}
	}
	for _, token := range skipped {
		s.Symbols[token].Skipped = token != start && !isAdded[token]
		add(grammar.Item{Symbol: token})
	}
	add(grammar.Item{Symbol: start})
	s.automata.New = func() any { return dfa.New(&texts, s.spelled, func(symbol) bool { return false }) }
	automaton := s.automata.Get().(*dfa.Lexer)
	for i, terminal := range s.spelled {
		if automaton.IsPartial(i) {
			s.Symbols[terminal].Kind = grammar.Opaque
		}
	}
	s.automata.Put(automaton)
	return s
}

// add leaves patterns to Go's regexp, which knows what lazy repetitions and assertions mean.
func (s *Scanner) add(g *grammar.Grammar, terminal symbol) {
	info, pieces := &s.Symbols[terminal], []symbol{terminal}
	switch rule := g.Rule(terminal); {
	case rule != nil:
		info.Kind, info.Lexical, pieces = grammar.Token, true, nil
		for i := 0; i < len(rule.Alts) && IsPattern(g, terminal); i++ {
			pieces = append(pieces, rule.Alts[i].Items[0].Symbol)
		}
	case info.Kind == grammar.Token:
		g.Symbols[terminal].Kind = grammar.Literal // a name with no rule stands for itself
	}
	if len(pieces) == 0 || dfa.Pattern(&g.Symbols[pieces[0]]) == "" {
		s.spelled, s.isKeyword[terminal] = append(s.spelled, terminal), g.Symbols[terminal].Kind == grammar.Literal
		return
	}
	info.Kind = grammar.Token
	for _, piece := range pieces {
		compiled, err := regexp.Compile(`\A` + dfa.Pattern(&g.Symbols[piece]))
		if err != nil {
			info.Kind = grammar.Opaque
			continue
		}
		s.patterns = append(s.patterns, pattern{terminal, compiled})
	}
}

// Next finds the longest start of text that is a terminal, with all that it can be. The size is 0 if there is none.
// It counts its work in steps, since a match that fails late can be tried at many places.
func (s *Scanner) Next(text string) (size int, terminals []symbol, steps int) {
	automaton := s.automata.Get().(*dfa.Lexer)
	size, tokens, steps := automaton.Longest(text)
	s.automata.Put(automaton)
	for _, token := range tokens {
		terminals = append(terminals, s.spelled[token])
	}
	var reader strings.Reader
	for _, p := range s.patterns {
		reader.Reset(text)
		found := p.FindReaderIndex(&reader)
		steps += (len(text) - reader.Len()) / charactersPerStep
		switch {
		case found == nil || found[1] == 0 || found[1] < size:
		case found[1] > size:
			size, terminals = found[1], append(terminals[:0], p.terminal)
		case !slices.Contains(terminals, p.terminal):
			terminals = append(terminals, p.terminal)
		}
	}
	isKeyword := func(t symbol) bool { return s.isKeyword[t] }
	if len(terminals) > 1 && slices.ContainsFunc(terminals, isKeyword) {
		terminals = slices.DeleteFunc(terminals, func(t symbol) bool {
			return !isKeyword(t) && s.Symbols[t].Kind != grammar.Class && !s.shapes[t].isCharacter
		})
	}
	return size, terminals, steps
}

// charactersPerStep is more than a pattern reads to find that it does not start here.
const charactersPerStep = 4
