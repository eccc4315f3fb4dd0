package dfa

import (
	"fmt"
	"math"
	"strconv"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// Overlap is some tokens that share a text.
type Overlap struct {
	Tokens []int32
	// Text is a shortest one: strings, and the terminals whose own texts are not known.
	Text []grammar.Info
}

// Overlaps lists each set of tokens that have a text in common which no other has. Doubted has two tokens
// that may share more, if the steps ran out or a rule nests. Without it, the list is complete.
func (l *Lexer) Overlaps() (overlaps []Overlap, doubted []int32) {
	type visit struct {
		*state
		text []grammar.CharRange
	}
	seen, listed := map[*state]bool{l.start: true}, map[string]bool{}
	for queue := []visit{{l.start, nil}}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		if len(from.nodes) == 0 {
			continue
		}
		ends := []int32{l.nodes[from.nodes[0]].token, l.nodes[from.nodes[len(from.nodes)-1]].token}
		if key := fmt.Sprint(from.accepted); len(from.accepted) > 1 && len(from.text) > 0 && !listed[key] {
			listed[key], overlaps = true, append(overlaps, Overlap{from.accepted, l.spell(from.text)})
		}
		for c := rune(0); c < math.MaxInt32 && ends[0] != ends[1]; {
			m := l.move(from.state, c)
			if l.steps < 0 {
				return overlaps, ends
			}
			if c >= firstStandIn && len(m.to.nodes) > 0 && l.symbols[c-firstStandIn].Kind == grammar.Nonterminal {
				doubted = ends
			}
			if !seen[m.to] {
				text := append(from.text[:len(from.text):len(from.text)], grammar.CharRange{Low: c, High: m.limit - 1})
				seen[m.to], queue = true, append(queue, visit{m.to, text})
			}
			c = m.limit
		}
	}
	return overlaps, doubted
}

func (l *Lexer) spell(text []grammar.CharRange) (pieces []grammar.Info) {
	for i, chars := range text {
		if chars.Low >= firstStandIn {
			pieces = append(pieces, l.symbols[chars.Low-firstStandIn])
			continue
		}
		if i == 0 || text[i-1].Low >= firstStandIn {
			pieces = append(pieces, grammar.Info{Kind: grammar.Literal})
		}
		last := &pieces[len(pieces)-1]
		last.Name += lr.Example(grammar.CharSet{chars})
		last.Spelling = strconv.Quote(last.Name)
	}
	return pieces
}
