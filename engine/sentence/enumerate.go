// Package sentence lists, samples and compares the sentences of grammars.
package sentence

import (
	"encoding/binary"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
)

type symbol = grammar.Symbol

// word is a sequence of terminals, packed so that it can be a map key.
type word string

const symbolSize = 4

func pack(s symbol) word { return word(binary.BigEndian.AppendUint32(nil, uint32(s))) }

func (w word) length() int { return len(w) / symbolSize }

func (w word) symbols() []symbol {
	symbols := make([]symbol, w.length())
	for i := range symbols {
		symbols[i] = symbol(binary.BigEndian.Uint32([]byte(w[i*symbolSize:][:symbolSize])))
	}
	return symbols
}

// enumerator yields the distinct sentences of a grammar from the shortest up. It is Knuth's
// best-first search over productions cut into pairs, ordered by the length of the shortest whole
// sentence that a word can be part of. Each node takes a word once, so cycles and ambiguity end.
type enumerator struct {
	start int32
	nodes []pairNode
	queue grammar.Queue[candidate]
	// most is how many words a node needs, and longest the longest sentence wanted.
	most, longest int
	// memory counts the bytes of words. Making a known word again costs a little too.
	memory *budget.Meter
}

// pairNode is a symbol, or a stretch of a production.
type pairNode struct {
	// context is the fewest terminals that a sentence has around this node.
	context int
	uses    []use
	words   []word
	seen    map[word]bool
}

// use says that a node's words, joined with those of other if there is one, are words of parent.
type use struct {
	parent, other int32
	isLeft        bool
}

type candidate struct {
	node int32
	word word
}

func newEnumerator(plain *grammar.Plain, start symbol, most, longest int, memory *budget.Meter) *enumerator {
	shortest := plain.Shortest()
	e := &enumerator{start: int32(start), nodes: make([]pairNode, plain.SymbolCount()), most: most, longest: longest, memory: memory}
	for s, around := range contexts(plain, shortest, start) {
		e.nodes[s].context = around.length
	}
	for _, p := range plain.Productions {
		whole := grammar.AddLengths(e.nodes[p.Head].context, shortest.Length(p.Body...))
		switch {
		case whole > longest:
		case len(p.Body) == 0:
			e.offer(int32(p.Head), "", "")
		default:
			node := e.pair(p.Body, whole, shortest)
			e.nodes[node].uses = append(e.nodes[node].uses, use{int32(p.Head), -1, true})
		}
	}
	for s := range plain.SymbolCount() {
		if plain.IsTerminal(symbol(s)) {
			e.offer(int32(s), pack(symbol(s)), "")
		}
	}
	return e
}

// pair halves body until only symbols are left. whole is the shortest sentence that uses body.
func (e *enumerator) pair(body []symbol, whole int, shortest *grammar.Shortest) int32 {
	if len(body) == 1 {
		return int32(body[0])
	}
	left, right := e.pair(body[:len(body)/2], whole, shortest), e.pair(body[len(body)/2:], whole, shortest)
	node := int32(len(e.nodes))
	e.nodes = append(e.nodes, pairNode{context: whole - shortest.Length(body...)})
	e.nodes[left].uses = append(e.nodes[left].uses, use{node, right, true})
	e.nodes[right].uses = append(e.nodes[right].uses, use{node, left, false})
	return node
}

// offer reports false if the word is too long to matter.
func (e *enumerator) offer(node int32, left, right word) bool {
	const overhead = 64
	n := &e.nodes[node]
	whole := grammar.AddLengths(n.context, left.length()+right.length())
	if whole > e.longest || len(n.words) >= e.most {
		return false
	}
	joined := left + right
	e.memory.Spend(overhead / 8)
	if !n.seen[joined] {
		e.memory.Spend(len(joined) + overhead)
		e.queue.Add(whole, candidate{node, joined})
	}
	return true
}

// next returns the next sentence. There is none once the sentences or the memory have run out.
func (e *enumerator) next() (sentence word, ok bool) {
	for e.queue.Len() > 0 && e.memory.OK() {
		_, c := e.queue.Take()
		n := &e.nodes[c.node]
		if n.seen[c.word] || len(n.words) >= e.most {
			continue
		}
		if n.seen == nil {
			n.seen = map[word]bool{}
		}
		n.words, n.seen[c.word] = append(n.words, c.word), true
		for _, u := range n.uses {
			e.combine(c.word, len(n.words), u)
		}
		if c.node == e.start {
			return c.word, true
		}
	}
	return "", false
}

// combine pairs the word of the given rank with the other side's. The pair of the i-th and j-th
// words has i+j-2 distinct ones no longer than it, so it is needed only if that is fewer than most.
func (e *enumerator) combine(w word, rank int, u use) {
	if u.other < 0 {
		e.offer(u.parent, w, "")
		return
	}
	for i, other := range e.nodes[u.other].words {
		left, right := w, other
		if !u.isLeft {
			left, right = other, w
		}
		if rank+i > e.most || !e.memory.OK() || !e.offer(u.parent, left, right) {
			return
		}
	}
}

// surroundings is the last step of the way from the start to a symbol with the fewest terminals around it.
type surroundings struct {
	length               int
	production, position int
}

func contexts(plain *grammar.Plain, shortest *grammar.Shortest, start symbol) []surroundings {
	around := make([]surroundings, plain.SymbolCount())
	for s := range around {
		around[s].length = grammar.Endless
	}
	var queue grammar.Queue[symbol]
	around[start] = surroundings{production: -1}
	for queue.Add(0, start); queue.Len() > 0; {
		length, head := queue.Take()
		from, to := plain.Range(head)
		for i := from; i < to && length == around[head].length; i++ {
			body := plain.Productions[i].Body
			whole := grammar.AddLengths(length, shortest.Length(body...))
			for j := 0; j < len(body) && whole < grammar.Endless-1; j++ {
				if rest := whole - shortest.Length(body[j]); rest < around[body[j]].length {
					around[body[j]] = surroundings{rest, i, j}
					queue.Add(rest, body[j])
				}
			}
		}
	}
	return around
}
