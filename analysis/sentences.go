package analysis

import (
	"context"
	"math/rand/v2"

	"bnfls/engine/sentence"
)

// Generation says which sentences to generate.
type Generation struct {
	// Start is empty for the grammar's own.
	Start string
	Count int
	// Seed asks for random sentences, at most Slack terminals longer than the shortest.
	Seed  *uint64
	Slack int
	// Tokens puts a blank between terminals even where the grammar spells out its own blanks.
	Tokens bool
}

// Generate hands each sentence to emit. It may fail after some, if the rest need too much work.
func (s *Snapshot) Generate(ctx context.Context, request Generation, emit func(string)) error {
	start, err := s.ruleNamed(request.Start)
	if err != nil {
		return err
	}
	separator := s.separator(request.Tokens)
	if request.Seed == nil {
		sentences, err := sentence.Shortest(ctx, s.plain(), start, request.Count)
		for _, terminals := range sentences {
			emit(sentence.Text(s.g, terminals, separator, nil))
		}
		return err
	}
	random := rand.New(rand.NewPCG(*request.Seed, 0))
	sampler, err := sentence.NewSampler(s.plain(), start, random)
	for i := 0; i < request.Count && err == nil; i, err = i+1, ctx.Err() {
		emit(sentence.Text(s.g, sampler.Next(request.Slack), separator, random))
	}
	return err
}

func (s *Snapshot) separator(tokens bool) string {
	if !tokens && sentence.IsCharacterLevel(s.g) {
		return ""
	}
	return " "
}

// shortestSentence shows a shortest sentence of a rule, cut short if it is long.
func (s *Snapshot) shortestSentence(rule symbol) (text string, ok bool) {
	const longest = 24
	if !s.productive()[rule] {
		return "", false
	}
	terminals := s.shortest().Sentence(longest, rule)
	if len(terminals) == 0 {
		return "ε", true
	}
	if text = sentence.Text(s.g, terminals, s.separator(false), nil); s.shortest().Length(rule) > longest {
		text += " …"
	}
	return text, true
}
