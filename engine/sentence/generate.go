package sentence

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/budget"
	"bnfls/engine/limit"
)

// memoryBudget bounds the words that one enumeration makes, in bytes.
const memoryBudget = 192 << 20

// errIncomplete comes with the sentences that were found before the work allowed ran out.
var errIncomplete = errors.New("more sentences would take more work than the limit allows")

// ErrNoSentence reports an empty language.
var ErrNoSentence = errors.New("the start derives no sentence")

func checkLanguage(shortest *grammar.Shortest, start symbol) error {
	switch length := shortest.Length(start); {
	case length == grammar.Endless:
		return ErrNoSentence
	case length > limit.GeneratedTerminals:
		return fmt.Errorf("the shortest sentence has more than %d terminals, the limit", limit.GeneratedTerminals)
	}
	return nil
}

// Shortest returns the count shortest distinct sentences of start, or all if there are fewer.
func Shortest(ctx context.Context, plain *grammar.Plain, start symbol, count int) ([][]symbol, error) {
	if err := checkLanguage(plain.Shortest(), start); err != nil {
		return nil, err
	}
	e := newEnumerator(plain, start, count, limit.GeneratedTerminals, budget.New(ctx, memoryBudget))
	var sentences [][]symbol
	for len(sentences) < count {
		w, ok := e.next()
		if !ok && !e.memory.OK() {
			return sentences, errors.Join(errIncomplete, ctx.Err())
		}
		if !ok {
			break
		}
		sentences = append(sentences, w.symbols())
	}
	return sentences, nil
}

// Sampler draws random sentences.
type Sampler struct {
	plain    *grammar.Plain
	shortest *grammar.Shortest
	start    symbol
	random   *rand.Rand
}

// NewSampler fails if start has no sentence within the limit.
func NewSampler(plain *grammar.Plain, start symbol, random *rand.Rand) (*Sampler, error) {
	s := &Sampler{plain, plain.Shortest(), start, random}
	return s, checkLanguage(s.shortest, start)
}

// Next derives a sentence with at most slack terminals more than the shortest. Past a number of
// steps it takes the shortest way out of every rule, so it ends on cyclic grammars too.
func (s *Sampler) Next(slack int) []symbol {
	var sentence []symbol
	steps := 50 * (slack + s.shortest.Length(s.start) + 10)
	for stack := []symbol{s.start}; len(stack) > 0; steps-- {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.plain.IsTerminal(next) || steps < 0 {
			sentence = append(sentence, s.shortest.Sentence(limit.GeneratedTerminals, next)...)
			continue
		}
		var chosen []symbol
		fitting := 0
		for _, p := range s.plain.Of(next) {
			if s.shortest.Length(p.Body...)-s.shortest.Length(next) <= slack {
				if fitting++; s.random.IntN(fitting) == 0 {
					chosen = p.Body
				}
			}
		}
		slack -= s.shortest.Length(chosen...) - s.shortest.Length(next)
		for _, part := range slices.Backward(chosen) {
			stack = append(stack, part)
		}
	}
	return sentence
}

// IsCharacterLevel reports whether g spells out characters and blanks itself, so that its
// terminals are best written with nothing between them.
func IsCharacterLevel(g *grammar.Grammar) bool {
	return g.Exact || slices.ContainsFunc(g.Symbols, func(info grammar.Info) bool {
		return info.Kind == grammar.Literal && strings.TrimSpace(info.Name) == "" || info.Chars.Contains(' ')
	})
}

// Text writes a sentence. A class gives a visible member if it has one: a random one if random is set.
func Text(g *grammar.Grammar, sentence []symbol, separator string, random *rand.Rand) string {
	texts := make([]string, 0, len(sentence))
	for _, s := range sentence {
		if info := g.Symbols[s]; info.Kind == grammar.Class {
			texts = append(texts, string(example(info.Chars, random)))
		} else if !info.AtEnd {
			texts = append(texts, info.Name)
		}
	}
	return strings.Join(texts, separator)
}

func example(chars grammar.CharSet, random *rand.Rand) rune {
	var members []rune
	for _, r := range []grammar.CharRange{{Low: 'a', High: 'z'}, {Low: '0', High: 'Z'}, {Low: '!', High: '~'}, {Low: ' ', High: ' '}} {
		for c := r.Low; c <= r.High; c++ {
			if chars.Contains(c) {
				members = append(members, c)
			}
		}
	}
	for _, r := range chars {
		for c := r.Low; len(members) == 0 && c <= min(r.High, r.Low+256); c++ {
			if unicode.IsGraphic(c) {
				members = append(members, c)
			}
		}
	}
	switch {
	case len(members) == 0:
		return chars[0].Low
	case random == nil:
		return members[0]
	}
	return members[random.IntN(len(members))]
}
