package sentence

import (
	"context"
	"math"
	"slices"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/limit"
)

// Comparison is what a search for a difference between two languages found. It is never a proof
// that they are the same.
type Comparison struct {
	// Checked is the length up to which all sentences were the same. It is -1 if not even ε is.
	Checked int
	Differs bool
	// Sentence is in the language of the grammar number Side only. It is a shortest such sentence
	// if it is one longer than Checked.
	Sentence []string
	Side     int
}

// Compare lists both languages length by length, up to exhaustive terminals or as far as the work
// allows. It then tries the shortest sentence of each production, up to probing terminals, on the
// other grammar, which finds changes deep in a large grammar.
func Compare(ctx context.Context, a, b *grammar.Grammar, exhaustive, probing int) (Comparison, error) {
	pair := overOneAlphabet([2]*grammar.Grammar{a, b})
	plains := [2]*grammar.Plain{grammar.Lower(pair[0]), grammar.Lower(pair[1])}
	c := Comparison{Checked: -1}
	found := func(side int, sentence []symbol) {
		c.Differs, c.Side, c.Sentence = true, side, []string{}
		for _, s := range sentence {
			c.Sentence = append(c.Sentence, pair[side].Symbols[s].Name)
		}
	}
	for length := 0; length <= exhaustive; length++ {
		// A fresh search for each length builds no word that only longer sentences need.
		levels, ok := sentencesOfLength(ctx, plains, length)
		if !ok {
			break
		}
		for side, level := range levels {
			for _, w := range level {
				if _, shared := slices.BinarySearch(levels[1-side], w); !shared {
					found(side, w.symbols())
					return c, nil
				}
			}
		}
		c.Checked = length
	}
	for side := range pair {
		if sentence, ok := probe(ctx, plains[side], pair[1-side], c.Checked, probing); ok {
			found(side, sentence)
			probing = len(sentence) - 1
		}
	}
	return c, ctx.Err()
}

func sentencesOfLength(ctx context.Context, plains [2]*grammar.Plain, length int) (levels [2][]word, ok bool) {
	for side, plain := range plains {
		e := newEnumerator(plain, plain.Source.Start, math.MaxInt/2, length, budget.New(ctx, memoryBudget/4))
		for w, ok := e.next(); ok; w, ok = e.next() {
			if w.length() == length {
				levels[side] = append(levels[side], w)
			}
		}
		if !e.memory.OK() {
			return levels, false
		}
		slices.Sort(levels[side])
	}
	return levels, true
}

// probe returns the shortest of the productions' sentences that other rejects.
func probe(ctx context.Context, plain *grammar.Plain, other *grammar.Grammar, longerThan, longest int) ([]symbol, bool) {
	shortest := plain.Shortest()
	around := contexts(plain, shortest, plain.Source.Start)
	var queue grammar.Queue[int]
	for i, p := range plain.Productions {
		if length := grammar.AddLengths(around[p.Head].length, shortest.Length(p.Body...)); longerThan < length && length <= longest {
			queue.Add(length, i)
		}
	}
	parser, left := earley.New(other, other.Start), &earley.Budget{Steps: limit.ProbeSteps}
	for queue.Len() > 0 {
		_, i := queue.Take()
		form := plain.Productions[i].Body
		for step := around[plain.Productions[i].Head]; step.production >= 0; left.Steps-- {
			p := plain.Productions[step.production]
			if len(p.Body) > 1 {
				form = slices.Concat(shortest.Sentence(longest, p.Body[:step.position]...), form, shortest.Sentence(longest, p.Body[step.position+1:]...))
			}
			step = around[p.Head]
		}
		sentence := shortest.Sentence(longest, form...)
		accepted, err := parser.Accepts(ctx, sentence, left)
		if err != nil {
			break
		}
		if !accepted {
			return sentence, true
		}
	}
	return nil, false
}
