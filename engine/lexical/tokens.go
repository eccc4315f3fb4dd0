package lexical

import (
	"context"
	"slices"
	"strconv"

	"bnfls/engine/dfa"
	"bnfls/engine/grammar"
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

// sharedTexts declares a terminal for each text that some of used have in common. The first count of them
// are tokens, and the rest classes and single characters.
func (b *builder) sharedTexts(used []symbol, count int) map[symbol][][]symbol {
	overlaps, doubted := dfa.New(b.written, used, func(symbol) bool { return false }).Overlaps()
	for _, i := range doubted {
		b.doubted = append(b.doubted, used[i])
	}
	shared, shapes := map[symbol][][]symbol{}, shapesOf(b.written, b.written.Uses())
	isKeyword := func(i int32) bool { return b.written.Symbols[used[i]].Kind == grammar.Literal }
	isWord := func(i int32) bool { return int(i) < count && !shapes[used[i]].isCharacter }
	for _, overlap := range overlaps {
		// A keyword is never also a word, but it is one of the characters of a rule such as letter.
		sharing := slices.DeleteFunc(slices.Clone(overlap.Tokens), isWord)
		if len(sharing) < 2 || int(sharing[0]) >= count || !slices.ContainsFunc(sharing, isKeyword) {
			sharing = slices.DeleteFunc(slices.Clone(overlap.Tokens), isKeyword)
		}
		if len(sharing) < 2 || int(sharing[0]) >= count {
			continue
		}
		text := ""
		for _, piece := range overlap.Text {
			text += piece.Name
		}
		terminal := b.declare(grammar.Info{Kind: grammar.Token, Lexical: true, Name: strconv.Quote(text), Spelling: strconv.Quote(text)}, grammar.None)
		b.examples[terminal] = overlap.Text
		for _, i := range sharing {
			shared[used[i]] = append(shared[used[i]], []symbol{terminal})
		}
	}
	return shared
}

// Doubt says which tokens may share a text that was not found, or is empty. No conflict is then no proof.
func (v *View) Doubt() string {
	if v.doubted == nil {
		return ""
	}
	spell := func(i int) string { return grammar.SetOff(v.written.Symbols[v.doubted[i]].Spelling) }
	return "it is not known whether tokens such as " + spell(0) + " and " + spell(1) + " share a text"
}

func (v *View) infosOf(terminals []symbol) (infos []grammar.Info) {
	for _, s := range terminals {
		infos = append(infos, v.written.Symbols[s])
	}
	return infos
}
