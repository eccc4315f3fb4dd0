package lexical

import (
	"slices"

	"bnfls/engine/dfa"
	"bnfls/engine/grammar"
)

// Infer lists, in file order, the rules that spell out a name, a number or a string, and that some
// other kind of rule uses. There are none where the format has a lexer of its own or none at all,
// nor in a textbook grammar over single letters.
func Infer(g *grammar.Grammar) []symbol {
	onlyLetters := true
	for _, info := range g.Symbols {
		if info.Lexical {
			return nil
		}
		onlyLetters = onlyLetters && (info.Kind == grammar.Nonterminal || len(info.Name) == 1 && isLetterOrDigit(rune(info.Name[0])))
	}
	if g.Exact || onlyLetters {
		return nil
	}
	uses := g.Uses()
	shapes := shapesOf(g, uses)
	// The parser's rules are those on the way from a top down to a token.
	tops, _ := g.Tops(uses)
	queue := slices.DeleteFunc(slices.Concat(tops, g.Entries, []symbol{g.Start}), func(s symbol) bool {
		return s == grammar.None || shapes[s].isToken() || shapes[s].isChoiceOfTokens
	})
	isToken, seen, isUsed := make([]bool, len(g.Symbols)), make([]bool, len(g.Symbols)), false
	for ; len(queue) > 0; queue = queue[1:] {
		for _, e := range uses.From(queue[0]) {
			if used := shapes[e.To]; used.isToken() {
				isToken[e.To], isUsed = true, isUsed || used.repeats || used.isPattern
			} else if !seen[e.To] {
				seen[e.To], queue = true, append(queue, e.To)
			}
		}
	}
	var tokens []symbol
	for _, rule := range g.Rules {
		if isUsed && isToken[rule.Symbol] {
			tokens = append(tokens, rule.Symbol)
		}
	}
	return tokens
}

// Spelled marks the rules outside of tokens that are made of characters alone, and so may be tokens or parts of them.
func Spelled(g *grammar.Grammar, tokens []symbol) []bool {
	marks := parserRules(g, tokens)
	for s, shape := range shapesOf(g, g.Uses()) {
		marks[s] = marks[s] && !g.Exact && shape.isSpelled && shape.hasAlphabet()
	}
	return marks
}

// IsPattern holds for a rule whose alternatives are each one regular expression.
func IsPattern(g *grammar.Grammar, rule symbol) bool {
	return !slices.ContainsFunc(g.Rule(rule).Alts, func(alt grammar.Alt) bool {
		return len(alt.Items) != 1 || alt.Items[0].Group != nil || dfa.Pattern(&g.Symbols[alt.Items[0].Symbol]) == ""
	})
}
