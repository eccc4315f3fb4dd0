package ambiguity

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// The search by sentences lists the shortest sentences of every symbol, and of every production up
// to each dot, shortest first. A sentence that is made twice for the same one has two trees. It needs
// no automaton, but in a large grammar it gets only a few terminals deep.

// phrase is a sentence of a symbol, or of the part of a production before the dot of item.
type phrase struct {
	word word
	// of is the place of its list. item is finished for a symbol.
	of   int
	item lr.Item
	// last is the phrase of the last symbol, and before that of the symbols up to it. A symbol's
	// phrase has only before, which is its whole production.
	before, last *phrase
}

type enumerator struct {
	*searcher
	// lists has the phrases of each symbol, and then of each item.
	lists [][]*phrase
	known map[phraseKey]*phrase
	uses  [][]lr.Item
	queue grammar.Queue[*phrase]
	most  int
}

type phraseKey struct {
	of   int
	word word
}

func (s *searcher) searchSentences() {
	// Each phrase is joined with several others, and a list of fewer than the least finds nothing.
	const stepsPerPhrase, fewest = 4, 4
	if s.Limit = s.total; s.automaton != nil {
		s.Limit = s.Spent + s.total/sentenceShare
	}
	e := &enumerator{
		searcher: s, lists: make([][]*phrase, s.SymbolCount()+s.ItemCount()), known: map[phraseKey]*phrase{},
		uses: make([][]lr.Item, s.SymbolCount()), most: max(fewest, (s.Limit-s.Spent)/stepsPerPhrase/s.ItemCount()),
	}
	for of := range symbol(s.SymbolCount()) {
		if s.IsTerminal(of) {
			e.queue.Add(1, &phrase{word: pack(of), of: int(of), item: finished})
		}
		for _, production := range s.Useful(of) {
			for dot, part := range s.Productions[production].Body {
				e.uses[part] = append(e.uses[part], s.Item(production, dot))
			}
			e.join(s.Item(production, 0), nil, nil)
		}
	}
	for e.queue.Len() > 0 && (s.automaton == nil || len(s.open) > 0) && s.Spend(1) {
		_, p := e.queue.Take()
		if first := e.known[phraseKey{p.of, p.word}]; first != nil {
			e.report(first, p)
		} else if len(e.lists[p.of]) < e.most {
			e.known[phraseKey{p.of, p.word}], e.lists[p.of] = p, append(e.lists[p.of], p)
			e.spread(p)
		}
	}
}

func (e *enumerator) listOf(item lr.Item) int { return e.SymbolCount() + int(item) }

func (e *enumerator) join(item lr.Item, before, last *phrase) {
	p := &phrase{of: e.listOf(item), item: item, before: before, last: last}
	if before != nil {
		p.word = before.word + last.word
	}
	if p.word.length() <= longestSentence {
		e.queue.Add(p.word.length(), p)
	}
}

// spread joins a new phrase with its neighbours: the later it is in its list, the fewer of them.
func (e *enumerator) spread(p *phrase) {
	firstOf := func(list []*phrase) []*phrase {
		list = list[:min(len(list), 1+e.most/len(e.lists[p.of]))]
		e.Spend(len(list))
		return list
	}
	switch {
	case p.item == finished:
		for _, item := range e.uses[p.of] {
			for _, before := range firstOf(e.lists[e.listOf(item)]) {
				e.join(item+1, before, p)
			}
		}
	case e.Next(p.item) == grammar.None:
		e.queue.Add(p.word.length(), &phrase{word: p.word, of: int(e.Head(p.item)), item: finished, before: p})
	default:
		for _, last := range firstOf(e.lists[e.Next(p.item)]) {
			e.join(p.item+1, p, last)
		}
	}
}

// derivationOf completes the phrase of an item in the simplest way. It stops once room is used up.
func (e *enumerator) derivationOf(p *phrase, room *int) *derivation {
	if *room--; p.item == finished && (p.before == nil || *room < 0) {
		return e.simplest(symbol(p.of))[0]
	}
	if p.item == finished {
		p = p.before
	}
	production := e.Production(p.item)
	children := e.simplest(e.Productions[production].Body...)
	for ; p.last != nil; p = p.before {
		children[e.Dot(p.item)-1] = e.derivationOf(p.last, room)
	}
	return e.derive(production, children)
}

func (e *enumerator) report(first, second *phrase) {
	room := 2 * largestTree
	pair := [2]*derivation{e.derivationOf(first, &room), e.derivationOf(second, &room)}
	if e.Spend((2*largestTree - room) / 4); room < 0 || pair[0].isTooLarge() || pair[1].isTooLarge() {
		return
	}
	rule := pair[0].symbol
	if e.automaton == nil {
		if !slices.ContainsFunc(e.witnesses, func(w *Witness) bool { return w.Rule == e.Owner(rule) }) {
			e.accept(pair, nil, nil)
		}
	} else if c := e.groupOf(pair); c != nil {
		e.accept(pair, e.stacks.members[e.stacks.expecting(e.stacks.reachable, "", rule)], c)
	}
}

// groupOf returns the cause of the conflict at which two derivations part, if it is still open.
func (s *searcher) groupOf(pair [2]*derivation) *group {
	x, y := pair[0].actions(nil), pair[1].actions(nil)
	for i := range min(len(x), len(y)) {
		if x[i].symbol == y[i].symbol && x[i].production == y[i].production {
			continue
		}
		if s.IsTerminal(x[i].symbol) {
			x = y
		}
		return s.open[s.Origins[x[i].production].Alt]
	}
	// One goes on where the other has ended, round a cycle.
	if len(x) < len(y) {
		x, y = y, x
	}
	return s.open[s.Origins[x[len(y)].production].Alt]
}
