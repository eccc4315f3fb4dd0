package dfa

import (
	"slices"
	"sort"
)

// This file finds the tokens that a lexer never makes, where the longest match wins and the earlier
// token wins a tie. A token is made if it is the first to match some text, since the input can end there.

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
