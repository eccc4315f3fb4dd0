package ambiguity

import (
	"slices"
	"strings"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

func isSame(x, y *derivation) bool {
	return x == y || x.symbol == y.symbol && x.production == y.production && slices.EqualFunc(x.children, y.children, isSame)
}

// innermost goes down for as long as both derivations divide the sentence in the same way. It
// returns where they part, and the last written rule on the way there, if there is one.
func (s *searcher) innermost(pair [2]*derivation) (fork, rule [2]*derivation) {
	for {
		if s.Owner(pair[0].symbol) == pair[0].symbol {
			rule = pair
		}
		x, y := pair[0].children, pair[1].children
		if pair[0].production != pair[1].production {
			return pair, rule
		}
		i := 0
		for isSame(x[i], y[i]) {
			i++
		}
		if x[i].length != y[i].length {
			return pair, rule
		}
		pair = [2]*derivation{x[i], y[i]}
	}
}

// witness returns nil if the sentence is not one to show.
func (s *searcher) witness(pair [2]*derivation) *Witness {
	fork, rule := s.innermost(pair)
	if rule[0] == nil {
		rule = [2]*derivation{s.inOwner(fork[0]), s.inOwner(fork[1])}
	}
	// Under Accept, the two derivations are of different entry points.
	if rule[0] == nil || rule[1] == nil || rule[0].isTooLarge() || rule[1].isTooLarge() {
		return nil
	}
	w := &Witness{Rule: rule[0].symbol}
	var letters []symbol
	for side, d := range rule {
		f := &flattener{searcher: s, w: w}
		w.Trees[side], w.Forks[side] = f.trees(d, grammar.Item{}, nil)[0], s.Origins[fork[side].production].Choice
		letters = f.letters
	}
	for i, terminals := range w.terminals {
		info := s.Written.Symbols[terminals[0]]
		if len(terminals) > 1 {
			info = s.Source.Symbols[letters[i]]
		}
		w.Sentence = append(w.Sentence, info)
	}
	if w.openEnd = findOpenEnd(w.Trees); s.restsOnGuess(w) {
		return nil
	}
	if x, y := firstBranching(w.Trees[0]), firstBranching(w.Trees[1]); s.remedy != nil && !w.IsDuplicate() {
		w.Remedy = s.remedy(w.Rule, x.Alt, y.Alt)
	}
	return w
}

// restsOnGuess reports whether a witness holds only if an opaque piece means what it may not. A lookahead
// may rule out a tree, and two remarks such as "see below" need not stand for the same text.
func (s *searcher) restsOnGuess(w *Witness) (rests bool) {
	uses := map[int]grammar.Span{}
	for _, tree := range w.Trees {
		tree.Walk(func(t *Tree) {
			info := &s.Written.Symbols[t.Symbol]
			if info.Kind != grammar.Opaque {
				return
			}
			other, isSecond := uses[t.From]
			isProse := len(strings.Fields(info.Name)) > 2
			uses[t.From], rests = t.Use, rests || info.Lookahead || isProse && isSecond && other != t.Use
		})
	}
	return rests
}

// inOwner puts the derivation of a part of a rule into one of the whole rule.
func (s *searcher) inOwner(d *derivation) *derivation {
	owner := s.Owner(d.symbol)
	if owner == grammar.None {
		return nil
	}
	if _, known := s.entrances[d.symbol]; !known {
		s.findEntrances(owner)
	}
	for d.symbol != owner {
		item, ok := s.entrances[d.symbol]
		// A large count is a chain of thousands of parts.
		if !ok || d.isTooLarge() {
			return nil
		}
		s.Spend(1)
		children := s.simplest(s.Productions[s.Production(item)].Body...)
		children[s.Dot(item)] = d
		d = s.derive(s.Production(item), children)
	}
	return d
}

// findEntrances gives each part of a rule the item that leads into it on a shortest way from the rule.
func (s *searcher) findEntrances(rule symbol) {
	if s.entrances == nil {
		s.entrances = map[symbol]lr.Item{}
	}
	var queue grammar.Queue[lr.Item]
	enter := func(part symbol, around int) {
		for _, production := range s.Useful(part) {
			body := s.Productions[production].Body
			for dot, next := range body {
				if next != rule && s.Owner(next) == rule {
					queue.Add(around+s.shortest.Length(body...)-s.shortest.Length(next), s.Item(production, dot))
				}
			}
		}
	}
	for enter(rule, 0); queue.Len() > 0; {
		around, item := queue.Take()
		if _, known := s.entrances[s.Next(item)]; !known {
			s.entrances[s.Next(item)] = item
			enter(s.Next(item), around)
		}
	}
}

// flattener turns a derivation into a tree of the written grammar.
type flattener struct {
	*searcher
	w       *Witness
	letters []symbol
}

// trees appends the tree of d, or those of its children if lowering made it.
func (f *flattener) trees(d *derivation, written grammar.Item, into []*Tree) []*Tree {
	at := len(f.letters)
	if f.IsTerminal(d.symbol) {
		if f.letters = append(f.letters, d.symbol); at == len(f.w.terminals) {
			f.w.terminals = append(f.w.terminals, nil)
		}
		if !slices.Contains(f.w.terminals[at], written.Symbol) {
			f.w.terminals[at] = append(f.w.terminals[at], written.Symbol)
		}
		return append(into, &Tree{Symbol: written.Symbol, Use: written.Span, From: at, To: at + 1})
	}
	origin, isWritten := &f.Origins[d.production], f.Owner(d.symbol) == d.symbol
	children := into
	if isWritten {
		children = nil
	}
	for i, child := range d.children {
		children = f.trees(child, origin.Items[i], children)
	}
	if !isWritten {
		return children
	}
	return append(into, &Tree{Symbol: d.symbol, Alt: origin.Alt, Use: written.Span, From: at, To: len(f.letters), Children: children})
}

// isConfirmed asks the Earley parser, which shares neither the lowering nor the automaton.
func (s *searcher) isConfirmed(w *Witness) bool {
	const parserSteps = 1_000_000
	steps := &earley.Budget{Steps: parserSteps}
	isAmbiguous, _ := s.parser().IsAmbiguous(s.Ctx, w.Rule, w.terminals, steps)
	s.Spend((parserSteps - steps.Steps) / 4)
	return isAmbiguous
}

// firstBranching looks through rules that only name another, as for an operator with a rule of its own.
func firstBranching(t *Tree) *Tree {
	for len(t.Children) == 1 && t.Children[0].Alt != nil {
		t = t.Children[0]
	}
	return t
}
