package antlrlexer

import (
	"slices"
	"unicode/utf8"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
)

// simulation runs all the rules of a mode side by side, with the threads in the order of preference.
// Once a thread has reached the end of its token, the later ones of that token end too if they have
// met a lazy decision. That is all there is to ANTLR's lazy loops.
type simulation struct {
	lexer  *antlrLexer
	budget *earley.Budget
	stacks map[frame]*frame
	firsts map[string][]thread

	// These describe the step being made: its threads so far, and the first to end the latest token.
	threads []thread
	seen    map[thread]bool
	ended   thread
	isAtEnd bool
	// doubt is a piece on which it depended whether some thread lives.
	doubt symbol
}

// Fragments that use each other can double the threads and the stacks at each level. So that the limit
// on steps bounds memory too, a thread costs more the more there are, and a frame costs as much as many threads.
const usualThreads, stepsPerFrame = 4096, 32

// frame is a stack of the states to return to. Equal stacks are one value.
type frame struct {
	then  *state
	below *frame
}

type thread struct {
	at    *state
	stack *frame
	// token is an index into the lexer's rules.
	token  int
	isLazy bool
	doubt  symbol
}

func (t thread) hasEnded() bool { return len(t.at.next) == 0 }

// match has no rule if none matches.
type match struct {
	rule *tokenRule
	end  int
	// doubt is the text of a piece that decides whether this is the match, or is empty.
	doubt string
}

func newSimulation(l *antlrLexer, budget *earley.Budget) *simulation {
	return &simulation{lexer: l, budget: budget, stacks: map[frame]*frame{}, firsts: map[string][]thread{}, seen: map[thread]bool{}}
}

func (s *simulation) longestMatch(text string, at int, mode string) (m match) {
	m.end, s.doubt = at, grammar.None
	doubt := grammar.None
	for threads, isPastEnd := s.first(mode), false; len(threads) > 0 && s.budget.Steps >= 0; {
		if i := slices.IndexFunc(threads, thread.hasEnded); i >= 0 {
			m.rule, m.end, doubt = &s.lexer.rules[threads[i].token], at, threads[i].doubt
		}
		if isPastEnd {
			break
		}
		c, size := utf8.DecodeRuneInString(text[at:])
		at, isPastEnd = at+size, size == 0
		threads = s.step(threads, c, isPastEnd)
	}
	if doubt = max(doubt, s.doubt); doubt != grammar.None {
		m.doubt = s.lexer.symbols[doubt].Spelling
	}
	return m
}

func (s *simulation) first(mode string) []thread {
	if _, ok := s.firsts[mode]; !ok {
		s.begin(false)
		for i, rule := range s.lexer.rules {
			if rule.mode == mode {
				s.follow(thread{token: i, doubt: grammar.None}, s.lexer.tokens[i], 0)
			}
		}
		s.firsts[mode] = s.threads
	}
	return s.firsts[mode]
}

func (s *simulation) begin(isAtEnd bool) {
	s.threads, s.ended, s.isAtEnd = nil, thread{token: -1}, isAtEnd
	// Clearing a map costs as much as it ever held.
	if len(s.seen) > usualThreads {
		s.seen = map[thread]bool{}
	}
	clear(s.seen)
}

func (s *simulation) step(threads []thread, c rune, isAtEnd bool) []thread {
	s.begin(isAtEnd)
	s.budget.Steps -= 1 + len(threads)/16
	for _, t := range threads {
		if reads := isAtEnd && t.at.atEnd || !isAtEnd && t.at.chars.Contains(c); reads && !s.isOvertaken(t) {
			s.follow(t, t.at.next[0], 0)
		}
	}
	return s.threads
}

func (s *simulation) isOvertaken(t thread) bool {
	if !t.isLazy || t.token != s.ended.token {
		return false
	}
	s.doubt = max(s.doubt, s.ended.doubt)
	return true
}

// follow moves a thread to a state, and on to each state that reads or ends the token.
func (s *simulation) follow(t thread, to *state, depth int) {
	const deepest = 10_000 // only left recursion goes so far, which ANTLR rejects
	t.at, t.isLazy, t.doubt = to, t.isLazy || to.isLazy, max(t.doubt, to.doubt)
	s.budget.Steps -= 1 + len(s.seen)/usualThreads
	if depth > deepest {
		s.budget.Steps = -1
	}
	if s.seen[t] || s.budget.Steps < 0 {
		return
	}
	s.seen[t] = true
	switch {
	case t.hasEnded() && t.stack == nil:
		if s.threads = append(s.threads, t); s.ended.token != t.token {
			s.ended = t
		}
	case t.hasEnded():
		to, t.stack = t.stack.then, t.stack.below
		s.follow(t, to, depth+1)
	case to.call != nil:
		pushed := frame{to.next[0], t.stack}
		if s.stacks[pushed] == nil {
			s.stacks[pushed] = &pushed
			s.budget.Steps -= stepsPerFrame
		}
		t.stack = s.stacks[pushed]
		s.follow(t, to.call, depth+1)
	case to.chars != nil || to.atEnd && !s.isAtEnd:
		if !s.isOvertaken(t) {
			s.threads = append(s.threads, t)
		}
	default:
		for _, next := range to.next {
			s.follow(t, next, depth+1)
		}
	}
}
