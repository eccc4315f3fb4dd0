// Package shadow finds the tokens that a lexer never makes, where the longest match wins and the
// earlier token wins a tie. A token is made if it is the first to match some text, since the input can end there.
package shadow

import (
	"encoding/binary"
	"slices"
	"sort"
	"unicode"

	"bnfls/engine/grammar"
)

// Lexer builds the deterministic automaton of its tokens only as far as a question needs. Most tokens
// win on the first text that is tried, so the cost is about that of their spelling.
type Lexer struct {
	nodes     []node
	isPartial []bool
	start     *state
	states    map[string]*state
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
	b := &builder{g: g, sets: map[grammar.Symbol]grammar.CharSet{}, isOpen: make([]bool, len(g.Symbols)), isGuarded: isGuarded}
	l := &Lexer{states: map[string]*state{}, steps: budget}
	b.nodes = make([]node, 0, g.Size())
	var starts []int32
	for i, s := range tokens {
		b.token, b.isPartial = int32(i), false
		starts = append(starts, b.symbol(s, b.add(node{accepts: true})))
		l.isPartial = append(l.isPartial, b.isPartial)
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
		if key = binary.LittleEndian.AppendUint32(key, uint32(at)); l.nodes[at].accepts {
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
	m := move{limit: unicode.MaxRune + 1}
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

// Shadow says why a token is never made.
type Shadow struct {
	// Takers are the earlier tokens that win its texts, in order. There are none if it is made, or may be.
	Takers []int
	// Example is a shortest text of the token, and ExampleTaker is the token that wins it.
	Example      string
	ExampleTaker int
}

// ShadowOf searches the texts of a token, the shortest first, for one that it wins.
func (l *Lexer) ShadowOf(token int) (shadow Shadow) {
	type visit struct {
		*state
		text string
	}
	if l.isPartial[token] {
		return shadow
	}
	seen := map[*state]bool{}
	for queue := []visit{{l.start, ""}}; len(queue) > 0; queue = queue[1:] {
		first := sort.Search(len(queue[0].nodes), func(i int) bool { return int(l.nodes[queue[0].nodes[i]].token) >= token })
		for _, at := range queue[0].nodes[first:] {
			if int(l.nodes[at].token) != token {
				break
			}
			for _, chars := range l.nodes[at].chars {
				for c := chars.Low; c <= chars.High; {
					m := l.move(queue[0].state, c)
					if l.steps--; l.steps < 0 || l.wins(token, m.to) {
						return Shadow{}
					}
					if !seen[m.to] {
						seen[m.to], queue = true, append(queue, visit{m.to, queue[0].text + string(c)})
						shadow.note(m.to, token, queue[len(queue)-1].text)
					}
					c = m.limit
				}
			}
		}
	}
	slices.Sort(shadow.Takers)
	return shadow
}

// wins also holds before the text is complete, once no earlier token is left.
func (l *Lexer) wins(token int, s *state) bool {
	return int(l.nodes[s.nodes[0]].token) == token || len(s.accepted) > 0 && int(s.accepted[0]) == token
}

func (s *Shadow) note(reached *state, token int, text string) {
	if !slices.Contains(reached.accepted, int32(token)) {
		return
	}
	taker := int(reached.accepted[0])
	if len(s.Takers) == 0 {
		s.Example, s.ExampleTaker = text, taker
	}
	if !slices.Contains(s.Takers, taker) {
		s.Takers = append(s.Takers, taker)
	}
}

// Matching lists the tokens that match all of text, the winner first.
func (l *Lexer) Matching(text string) []int32 {
	s := l.start
	for _, c := range text {
		s = l.move(s, c).to
	}
	return s.accepted
}
