package lexical

import (
	"context"
	"slices"
	"strconv"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/pairs"
	"bnfls/engine/ll1"
	"bnfls/engine/sentence"
)

// Tokens is the view in which the parser's rules read each of tokens as one terminal. The rule of a
// token becomes an entry point, so its inside is judged apart. A keyword is never also a name.
//
// A token that can be empty, or that shares a text with another or with a class, is a frozen rule
// with a terminal for its own texts and one for each shared text.
func Tokens(g *grammar.Grammar, tokens []symbol) *View {
	b := newBuilder(g)
	if len(tokens) == 0 {
		return b.finish(nil, nil, nil)
	}
	isParsers := parserRules(g, tokens)
	used := slices.Clone(tokens)
	for _, rule := range g.Rules {
		grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
			if isParsers[rule.Symbol] && g.Symbols[item.Symbol].AsClass() != nil && !slices.Contains(used, item.Symbol) {
				used = append(used, item.Symbol)
			}
		})
	}
	b.plain, b.examples = grammar.Lower(g), map[symbol][]grammar.Info{}
	nullable, _ := b.plain.Nullable()
	shared, instead := b.sharedTexts(used, len(tokens)), map[symbol]symbol{}
	for i, s := range used {
		own := s
		if i < len(tokens) {
			own = b.declare(grammar.Info{Kind: grammar.Token, Lexical: true, Name: g.Symbols[s].Name, Spelling: g.Symbols[s].Spelling}, s)
		}
		ways := append([][]symbol{{own}}, shared[s]...)
		if nullable[s] {
			ways = append(ways, nil)
		}
		if len(ways) > 1 {
			own = b.define(s, "is a token that can be empty or shares a text with another", ways...)
		}
		instead[s] = own
	}
	return b.finish(instead, func(s symbol) bool { return isParsers[s] }, tokens)
}

// Example returns the written terminals of a short text that a terminal of the view stands for.
func (v *View) Example(ctx context.Context, s symbol) []grammar.Info {
	token := v.Written(s)
	if v.written.Rule(token) == nil {
		return v.examples[s]
	}
	// The shortest may be the empty one.
	texts, _ := sentence.Shortest(ctx, v.plain, token, 2)
	if i := slices.IndexFunc(texts, func(text []symbol) bool { return len(text) > 0 }); i >= 0 {
		return v.infosOf(texts[i])
	}
	return nil
}

// parserRules marks the rules that are not only inside of tokens.
func parserRules(g *grammar.Grammar, tokens []symbol) []bool {
	uses := g.Uses()
	isInside, isToken := uses.Reach(tokens...), make([]bool, len(g.Symbols))
	for _, s := range tokens {
		isToken[s] = true
	}
	isParsers := make([]bool, len(g.Symbols))
	var queue []symbol
	reach := func(s symbol) {
		if !isToken[s] && !isParsers[s] {
			isParsers[s], queue = true, append(queue, s)
		}
	}
	for _, rule := range g.Rules {
		if !isInside[rule.Symbol] {
			reach(rule.Symbol)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, e := range uses.From(queue[0]) {
			reach(e.To)
		}
	}
	return isParsers
}

// sharedTexts declares a terminal for each text that two of used are found to match. The first
// count of them are tokens, and the rest classes and single characters.
func (b *builder) sharedTexts(used []symbol, count int) map[symbol][][]symbol {
	const stepsPerPair, steps = 2000, 400_000
	sets, err := ll1.Analyse(b.plain)
	if err != nil {
		return nil
	}
	runner, shared, byText := pairs.New(b.plain, sets), map[symbol][][]symbol{}, map[string]symbol{}
	shapes := shapesOf(b.written, b.written.Uses())
	for i, a := range used[:count] {
		for _, other := range used[i+1:] {
			on := sets.First(a).Intersection(sets.First(other))
			isKeyword := b.written.Symbols[other].Kind == grammar.Literal && !shapes[a].isCharacter
			if runner.Steps++; on.IsEmpty() || isKeyword || runner.Steps > steps {
				continue
			}
			if joined, ok := runner.Join(pairs.Start(grammar.None, [2][]symbol{{a}, {other}}, on), stepsPerPair); ok {
				example, text := b.exampleOf(runner, joined), ""
				for i := range example {
					text += sentence.Text(&grammar.Grammar{Symbols: example}, []symbol{symbol(i)}, "", nil)
				}
				if _, isKnown := byText[text]; !isKnown {
					byText[text] = b.declare(grammar.Info{Kind: grammar.Token, Lexical: true, Name: strconv.Quote(text), Spelling: strconv.Quote(text)}, grammar.None)
					b.examples[byText[text]] = example
				}
				for _, s := range []symbol{a, other} {
					if !slices.ContainsFunc(shared[s], func(way []symbol) bool { return way[0] == byText[text] }) {
						shared[s] = append(shared[s], []symbol{byText[text]})
					}
				}
			}
		}
	}
	return shared
}

// exampleOf lists the terminals of the text that two tokens were found to share.
func (b *builder) exampleOf(runner *pairs.Runner, joined *pairs.State) (example []grammar.Info) {
	const longest = 40
	_, read := joined.Read()
	for _, s := range joined.Stacks[0] {
		read = append(read, pairs.Piece{Symbol: s})
	}
	for _, piece := range read {
		if piece.Char != "" {
			example = append(example, grammar.Info{Kind: grammar.Literal, Name: piece.Char, Spelling: strconv.Quote(piece.Char)})
			continue
		}
		example = append(example, b.infosOf(runner.Shortest.Sentence(longest, piece.Symbol))...)
	}
	return example
}

func (v *View) infosOf(terminals []symbol) (infos []grammar.Info) {
	for _, s := range terminals {
		infos = append(infos, v.written.Symbols[s])
	}
	return infos
}
