package document

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

var fixities = []rewrite.Fixity{rewrite.InfixLeft, rewrite.InfixRight, rewrite.Prefix, rewrite.Postfix}

// readPrecedence reads the rest of a comment such as: precedence left "+" "-" < left "*" < prefix "-".
func readPrecedence(doc *Document, at syntax.Span, complain func(syntax.Span, string, ...any)) {
	words := wordsIn(doc, at)
	isFixity := func(i int) bool {
		return i < len(words) && slices.Contains(fixities, rewrite.Fixity(doc.File.Source(words[i])))
	}
	if !isFixity(0) {
		complain(at, `write the levels from the loosest on, as in: precedence left "+" "-" < right "^" < prefix "-"`)
		return
	}
	order := []rewrite.Level{{Fixity: rewrite.Fixity(doc.File.Source(words[0]))}}
	for i := 1; i < len(words); i++ {
		word, level := doc.File.Source(words[i]), &order[len(order)-1]
		name, isKnown := signNamed(doc, word)
		switch {
		case word == "<" && isFixity(i+1):
			i++
			order = append(order, rewrite.Level{Fixity: rewrite.Fixity(doc.File.Source(words[i]))})
		case word == "<" && i+1 < len(words) && !isSign(doc, words[i+1]):
			complain(words[i+1], "a level starts with left, right, prefix or postfix")
			return
		case !isKnown:
			complain(words[i], "the grammar has no operator %s", word)
		case slices.ContainsFunc(order, func(l rewrite.Level) bool { return sameKind(l.Fixity, level.Fixity) && slices.Contains(l.Signs, name) }):
			complain(words[i], "%s has a level already", word)
		default:
			level.Signs = append(level.Signs, name)
		}
	}
	doc.Directives.Orders = append(doc.Directives.Orders, order)
}

func sameKind(a, b rewrite.Fixity) bool {
	isUnary := func(f rewrite.Fixity) bool { return f == rewrite.Prefix || f == rewrite.Postfix }
	return a == b || !isUnary(a) && !isUnary(b)
}

func isSign(doc *Document, word syntax.Span) bool {
	_, isKnown := signNamed(doc, doc.File.Source(word))
	return isKnown
}

// signNamed takes a symbol as the file spells it, in either kind of quotes, or bare.
func signNamed(doc *Document, word string) (name string, isKnown bool) {
	if name = word; len(word) > 2 && slices.Contains([]string{`""`, `''`, `<>`}, word[:1]+word[len(word)-1:]) {
		name = word[1 : len(word)-1]
	}
	for _, matches := range []func(grammar.Info) bool{
		func(info grammar.Info) bool { return info.Spelling == word },
		func(info grammar.Info) bool { return info.Name == name },
	} {
		if i := slices.IndexFunc(doc.Grammar.Symbols, matches); i >= 0 {
			return doc.Grammar.Symbols[i].Name, true
		}
	}
	return "", false
}

// wordsIn splits a span at the blanks that are not between quotes.
func wordsIn(doc *Document, span syntax.Span) []syntax.Span {
	var words []syntax.Span
	for at := span.Start; at < span.End; at++ {
		rest := doc.File.Text[at:span.End]
		if rest[0] == ' ' || rest[0] == '\t' {
			continue
		}
		length := strings.IndexAny(rest+" ", " \t")
		if closer := strings.IndexByte(rest[1:], rest[0]); (rest[0] == '"' || rest[0] == '\'') && closer > 0 {
			length = closer + len(`""`)
		}
		words = append(words, syntax.Span{Start: at, End: at + length})
		at += length - 1
	}
	return words
}
