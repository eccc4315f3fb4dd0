package document

import (
	"slices"
	"strings"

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
	signNamed, placed := signNamer(doc), map[placedSign]bool{}
	isSign := func(word syntax.Span) bool {
		_, isKnown := signNamed(doc.File.Source(word))
		return isKnown
	}
	for i := 1; i < len(words); i++ {
		word, level := doc.File.Source(words[i]), &order[len(order)-1]
		name, isKnown := signNamed(word)
		sign := placedSign{name, level.Fixity}
		if sign.kind == rewrite.InfixRight {
			sign.kind = rewrite.InfixLeft
		}
		switch {
		case word == "<" && isFixity(i+1):
			i++
			order = append(order, rewrite.Level{Fixity: rewrite.Fixity(doc.File.Source(words[i]))})
		case word == "<" && i+1 < len(words) && !isSign(words[i+1]):
			complain(words[i+1], "a level starts with left, right, prefix or postfix")
			return
		case !isKnown:
			complain(words[i], "the grammar has no operator %s", word)
		case placed[sign]:
			complain(words[i], "%s has a level already", word)
		default:
			level.Signs, placed[sign] = append(level.Signs, name), true
		}
	}
	doc.Directives.Orders = append(doc.Directives.Orders, order)
}

// signNamer takes a symbol as the file spells it, in either kind of quotes, or bare. It gives its name.
func signNamer(doc *Document) func(word string) (name string, isKnown bool) {
	bySpelling, isName := map[string]string{}, map[string]bool{}
	for _, info := range slices.Backward(doc.Grammar.Symbols) {
		bySpelling[info.Spelling], isName[info.Name] = info.Name, true
	}
	return func(word string) (string, bool) {
		if name, ok := bySpelling[word]; ok {
			return name, true
		}
		if len(word) > 2 && slices.Contains([]string{`""`, `''`, `<>`}, word[:1]+word[len(word)-1:]) {
			word = word[1 : len(word)-1]
		}
		return word, isName[word]
	}
}

// placedSign is an operator that has a level. Left and right are one kind.
type placedSign struct {
	name string
	kind rewrite.Fixity
}

// wordsIn splits a span at the blanks that are not between quotes.
func wordsIn(doc *Document, span syntax.Span) []syntax.Span {
	var words []syntax.Span
	for at := span.Start; at < span.End; at++ {
		rest := doc.File.Text[at:span.End]
		if rest[0] == ' ' || rest[0] == '\t' {
			continue
		}
		length := strings.IndexAny(rest, " \t")
		if length < 0 {
			length = len(rest)
		}
		if rest[0] == '"' || rest[0] == '\'' {
			if closer := strings.IndexByte(rest[1:], rest[0]); closer > 0 {
				length = closer + len(`""`)
			}
		}
		words = append(words, syntax.Span{Start: at, End: at + length})
		at += length - 1
	}
	return words
}
