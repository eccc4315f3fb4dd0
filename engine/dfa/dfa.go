// Package dfa builds the automaton of some tokens, to compare their texts and to match them.
package dfa

import (
	"encoding/binary"
	"math"
	"slices"
	"sort"
	"unicode/utf8"

	"bnfls/engine/grammar"
)

// Lexer builds the deterministic automaton of its tokens only as far as a question needs. Most tokens
// win on the first text that is tried, so the cost is about that of their spelling.
type Lexer struct {
	symbols   []grammar.Info
	nodes     []node
	isPartial []bool
	// isLoose marks the tokens with a pattern that may match less than its automaton does.
	isLoose []bool
	start   *state
	states  map[string]*state
	// visited has, for each node, the number of the last closure that took it.
	visited []int32
	closure int32
	steps   int
}

// state has its nodes in order, and so by token.
type state struct {
	nodes []int32
	// accepted has the tokens that end here, the winner first.
	accepted []int32
	moves    map[rune]move
}

// move is what each character below limit leads to, from the one that it was asked for.
type move struct {
	to    *state
	limit rune
}

// New takes the rules and literals that are tokens, in their order. A guarded rule has a predicate.
func New(g *grammar.Grammar, tokens []grammar.Symbol, isGuarded func(rule grammar.Symbol) bool) *Lexer {
	const budget = 2_000_000
	b := &builder{g: g, sets: map[grammar.Symbol]grammar.CharSet{}, isGuarded: isGuarded}
	l := &Lexer{symbols: g.Symbols, states: map[string]*state{}, steps: budget}
	b.nodes = make([]node, 0, g.Size())
	var starts []int32
	for i, s := range tokens {
		b.token, b.isPartial, b.isLoose = int32(i), false, false
		starts = append(starts, b.symbol(s, b.add(node{accepts: true})))
		l.isPartial, l.isLoose = append(l.isPartial, b.isPartial || b.isLoose), append(l.isLoose, b.isLoose)
	}
	l.nodes, l.visited = b.nodes, make([]int32, len(b.nodes))
	l.start = l.stateOf(starts)
	return l
}

func (l *Lexer) stateOf(pending []int32) *state {
	s := &state{}
	for l.closure++; len(pending) > 0; l.steps-- {
		at := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; at == nowhere || l.visited[at] == l.closure {
			continue
		}
		if l.visited[at] = l.closure; l.nodes[at].chars != nil || l.nodes[at].accepts {
			s.nodes = append(s.nodes, at)
		} else {
			pending = append(pending, l.nodes[at].next, l.nodes[at].other)
		}
	}
	slices.Sort(s.nodes)
	key := make([]byte, 0, 4*len(s.nodes))
	for _, at := range s.nodes {
		key = binary.LittleEndian.AppendUint32(key, uint32(at))
		if l.nodes[at].accepts {
			s.accepted = append(s.accepted, l.nodes[at].token)
		}
	}
	if known := l.states[string(key)]; known != nil {
		return known
	}
	l.states[string(key)] = s
	return s
}

func (l *Lexer) move(from *state, c rune) move {
	if m, ok := from.moves[c]; ok {
		return m
	}
	m := move{limit: math.MaxInt32}
	var targets []int32
	for _, at := range from.nodes {
		chars := l.nodes[at].chars
		switch i := sort.Search(len(chars), func(i int) bool { return chars[i].High >= c }); {
		case i == len(chars):
		case chars[i].Low > c:
			m.limit = min(m.limit, chars[i].Low)
		default:
			m.limit, targets = min(m.limit, chars[i].High+1), append(targets, l.nodes[at].next)
		}
	}
	if l.steps -= len(from.nodes); from.moves == nil {
		from.moves = map[rune]move{}
	}
	m.to = l.stateOf(targets)
	from.moves[c] = m
	return m
}

// Matching lists the tokens that match all of text, the winner first.
func (l *Lexer) Matching(text string) []int32 {
	s := l.start
	for _, c := range text {
		s = l.move(s, c).to
	}
	return s.accepted
}

// IsPartial reports whether a token has texts that Longest does not find.
func (l *Lexer) IsPartial(token int) bool { return l.isPartial[token] }

// Longest finds the longest start of text that is a token, with all the tokens that it is. It counts its work in steps.
func (l *Lexer) Longest(text string) (size int, tokens []int32, steps int) {
	isLoose := func(token int32) bool { return l.isLoose[token] }
	s, before := l.start, l.steps
	for at := 0; at < len(text) && len(s.nodes) > 0; l.steps-- {
		c, width := utf8.DecodeRuneInString(text[at:])
		s, at = l.move(s, c).to, at+width
		accepted := s.accepted
		if slices.ContainsFunc(accepted, isLoose) {
			accepted = slices.DeleteFunc(slices.Clone(accepted), isLoose)
		}
		if len(accepted) > 0 {
			size, tokens = at, accepted
		}
	}
	return size, tokens, before - l.steps
}
