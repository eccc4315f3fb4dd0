// Package antlrlexer reads a text as a lexer that ANTLR 4 generates does: the longest match wins, and
// among equals the first rule. It follows modes and commands, and gives up where code decides.
package antlrlexer

import (
	"context"
	"slices"
	"strings"

	"bnfls/analysis/internal/tool/lexer"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

type symbol = grammar.Symbol

type antlrLexer struct {
	*network
	rules []tokenRule
	// aliases has the string of the parser that stands for a token too.
	aliases map[symbol]symbol
	// sets has the tokens that each . or ~ of the parser leaves out.
	sets map[symbol][]symbol
	// ends has EOF, if the grammar uses it.
	ends []symbol
}

// New needs a grammar that imports nothing. A start that is a lexer rule is tried on its own.
func New(f *syntax.File, start symbol) (lexer.Lexer, *grammar.Grammar) {
	l := &antlrLexer{network: newNetwork(f), rules: readTokenRules(f), aliases: map[symbol]symbol{}, sets: map[symbol][]symbol{}}
	rules := lexer.ParserRules(f.Grammar)
	if l.symbols[start].Lexical {
		l.rules, rules = []tokenRule{{symbol: start, mode: DefaultMode}}, nil
	}
	l.addStrings(rules)
	for _, rule := range rules {
		grammar.EachSymbol(rule.Alts, l.noteSet)
		rule.Alts = l.withPredicates(rule.Alts)
	}
	for _, rule := range l.rules {
		l.addToken(rule.symbol)
	}
	l.markDeclared()
	return l, lexer.OverTokens(l.symbols, rules, start)
}

// addStrings gives each string of the parser its token. Those with no lexer rule come before all rules.
func (l *antlrLexer) addStrings(rules []*grammar.Rule) {
	named := map[string]symbol{}
	for _, rule := range slices.Backward(l.file.Grammar.Rules) {
		if text, ok := Alias(l.file, rule); ok {
			named[text] = rule.Symbol
		}
	}
	var implicit []tokenRule
	seen := map[symbol]bool{}
	for _, rule := range rules {
		for _, t := range l.file.TokensIn(l.file.DefinitionAt(rule.Head.Start).Span) {
			if t.Kind != syntax.Literal || seen[t.Symbol] {
				continue
			}
			seen[t.Symbol] = true
			if token, ok := named[l.symbols[t.Symbol].Name]; ok {
				l.aliases[token] = t.Symbol
			} else {
				implicit = append(implicit, tokenRule{symbol: t.Symbol, mode: DefaultMode})
			}
		}
	}
	l.rules = append(implicit, l.rules...)
}

func (l *antlrLexer) noteSet(item grammar.Item) {
	if info := &l.symbols[item.Symbol]; info.Kind == grammar.Opaque && strings.ContainsAny(info.Name[:1], ".~") {
		info.Kind, l.sets[item.Symbol] = grammar.Token, nil
		for _, t := range l.file.TokensIn(item.Span) {
			l.sets[item.Symbol] = append(l.sets[item.Symbol], t.Symbol)
		}
	}
}

// markDeclared lets a token that only code can make, such as INDENT, stand anywhere in an undecided sentence.
func (l *antlrLexer) markDeclared() {
	isMade := map[string]bool{}
	for _, rule := range l.rules {
		for _, c := range rule.commands {
			if l.file.Source(c.Name) == "type" {
				isMade[l.file.Source(c.Value)] = true
			}
		}
	}
	for _, name := range l.file.Declared {
		switch s, ok := l.file.Named(name); {
		case !ok:
		case l.symbols[s].AtEnd:
			l.ends = append(l.ends, s)
		case l.symbols[s].Kind == grammar.Token && !isMade[name]:
			l.symbols[s].Kind, l.symbols[s].Lookahead = grammar.Opaque, true
		}
	}
}

// terminalsOf lists all that the parser can write for a token.
func (l *antlrLexer) terminalsOf(token symbol) []symbol {
	terminals := []symbol{token}
	if alias, ok := l.aliases[token]; ok {
		terminals = append(terminals, alias)
	}
	own := len(terminals)
	for set, excluded := range l.sets {
		if !slices.ContainsFunc(terminals[:own], func(s symbol) bool { return slices.Contains(excluded, s) }) {
			terminals = append(terminals, set)
		}
	}
	slices.Sort(terminals[own:])
	return terminals
}

// scanner is the state of the lexer in one text.
type scanner struct {
	*antlrLexer
	*simulation
	input *lexer.Input
	// modes has the current mode last.
	modes []string
	// These describe the token being made, which the command more leaves open.
	start            int
	token            symbol
	isHidden, isOpen bool
}

func (l *antlrLexer) Scan(ctx context.Context, text string, budget *earley.Budget) (*lexer.Input, error) {
	s := &scanner{antlrLexer: l, simulation: newSimulation(l, budget), input: &lexer.Input{}, modes: []string{DefaultMode}}
	// An empty token can change the mode. More of them in a row than there are rules go on for ever.
	for at, empties := 0, 0; ; {
		m := s.longestMatch(text, at, s.modes[len(s.modes)-1])
		if budget.Steps < 0 {
			return nil, earley.ErrBudget
		} else if err := ctx.Err(); err != nil {
			return nil, err
		}
		if m.rule == nil && m.doubt == "" && at == len(text) {
			break
		}
		if empties++; m.end > at {
			empties = 0
		}
		if stop, ok := s.take(m, at, empties > len(l.rules)); !ok {
			s.input.Add(stop, false)
			return s.input, nil
		}
		if at = m.end; at == len(text) && !s.isOpen {
			break
		}
	}
	// A parser can match EOF again and again, as where a statement and the file both end with it.
	const mostEnds = 16
	for range mostEnds * len(l.ends) {
		s.input.Add(lexer.Stuck(len(text), "", ""), true, l.ends...)
	}
	s.input.Add(lexer.Stuck(len(text), "", ""), true)
	return s.input, nil
}

// take runs the commands of a match that starts at at. Where the lexer cannot go on, it says why.
func (s *scanner) take(m match, at int, isEndless bool) (stop lexer.Stop, ok bool) {
	if !s.isOpen {
		s.start, s.isHidden = at, false
	}
	switch {
	case m.doubt != "":
		return lexer.Stuck(s.start, "", "the next token depends on "+grammar.SetOff(m.doubt)+", which bnfls does not interpret"), false
	case m.rule == nil || isEndless:
		return lexer.Stuck(at, "no lexer rule matches there", ""), false
	case m.rule.hasAction:
		return lexer.Stuck(s.start, "", "the lexer rule "+grammar.SetOff(s.symbols[m.rule.symbol].Spelling)+" has an action, which bnfls does not run"), false
	}
	s.token, s.isOpen = m.rule.symbol, false
	for _, c := range m.rule.commands {
		name := s.file.Source(c.Name)
		if name == "popMode" && len(s.modes) == 1 {
			return lexer.Stuck(at, "its popMode has no mode to return to", ""), false
		} else if !s.run(name, s.file.Source(c.Value)) {
			return lexer.Stuck(s.start, "", "bnfls cannot follow the command "+grammar.SetOff(name)+" of "+grammar.SetOff(s.symbols[m.rule.symbol].Spelling)), false
		}
	}
	if s.token != grammar.None && !s.isHidden {
		s.input.Add(lexer.Found(grammar.Span{Start: s.start, End: m.end}, &s.symbols[s.token]), false, s.terminalsOf(s.token)...)
	}
	return stop, true
}

// run is false for a command that it does not understand.
func (s *scanner) run(name, argument string) (ok bool) {
	switch name {
	case "skip", "more":
		s.token, s.isOpen = grammar.None, name == "more"
	case "type":
		s.token, ok = s.file.Named(argument)
		s.isOpen = false
		return ok && !s.symbols[s.token].AtEnd
	case "channel":
		s.isHidden = argument != "DEFAULT_TOKEN_CHANNEL" && argument != "0"
	case "popMode":
		s.modes = s.modes[:len(s.modes)-1]
	case "mode", "pushMode":
		if name == "mode" {
			s.modes = s.modes[:len(s.modes)-1]
		}
		s.modes = append(s.modes, argument)
		return slices.ContainsFunc(s.rules, func(rule tokenRule) bool { return rule.mode == argument })
	default:
		return false
	}
	return true
}
