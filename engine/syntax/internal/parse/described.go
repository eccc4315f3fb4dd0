package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file reads what an author has described in words instead of rules.

// describedBody reads a body that is nothing but a comment, as in name = (* any run of letters *) ;
// Such a rule is described in words; it is not empty.
func (r *reader) describedBody() (grammar.Alt, bool) {
	start, lines := r.Space(r.pos)
	if start >= len(r.Source) || scan.ASCIIWord[r.Source[start]] || r.isTerminatorAt(start) {
		return grammar.Alt{}, false
	}
	end := r.commentEnd(start)
	if comment := r.Slice(start, end); end == start || saysEmpty(comment) || strings.Contains(comment, scan.DirectiveMark) || saysEmpty(r.table.Infos[r.rule.symbol].Name) {
		return grammar.Alt{}, false
	}
	// Where each alternative has a head of its own, or ε is commonly left out, the comment is about that ε.
	if r.repeatsHead(end) || dialect.IsArrow(r.Sign) && r.LineMarkAt(start) != "" {
		return grammar.Alt{}, false
	}
	saved, count := r.rule, len(r.tokens)
	r.pos = end
	goesOn := r.more()
	isTerminated := !goesOn && !r.rule.closed
	r.rule, r.tokens, r.pos = saved, r.tokens[:count], saved.last.End
	if goesOn || !isTerminated && lines > 0 && r.Indent(start) <= r.rule.indent {
		return grammar.Alt{}, false
	}
	r.pos = start
	r.freeze(r.rule.symbol, "is described in a comment")
	item, _ := r.prose(end)
	r.more()
	return grammar.Alt{Items: []grammar.Item{item}, Span: item.Span}, true
}

// repeatsHead reports whether the definition before this one, or the one after end, has the same name.
func (r *reader) repeatsHead(end int) bool {
	name := r.table.Infos[r.rule.symbol].Name
	next := slices.IndexFunc(r.heads, func(h scan.Head) bool { return h.Start >= end })
	last := len(r.file.Definitions) - 1
	return last >= 0 && r.file.Definitions[last].Symbol == r.rule.symbol || next >= 0 && scan.PlainName(r.file.Source(r.heads[next].Name)) == name
}

// saysEmpty holds for a comment or name with a word for ε in it, such as /* empty */ or /* no items */.
func saysEmpty(text string) bool {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r == '_' || !scan.IsWordRune(r) })
	return len(words) == 0 || slices.ContainsFunc(words, func(word string) bool {
		return scan.IsEmptyWord(word) || slices.Contains([]string{"nothing", "null", "nil", "none", "no", "void", "vide", "vacio", "vacío", "vazio", "leer"}, word)
	})
}

// sentenceOpeners start a description such as "any character except a quote".
var sentenceOpeners = []string{"any", "all", "a", "an", "the", "one", "every", "anything", "everything", "sequence", "zero", "see"}

// sentenceEnd returns the end of the description in plain words at i, or i. Only where terminals are
// quoted can it be told from keywords: it opens like a sentence, and its next word is no rule or token either.
func (r *reader) sentenceEnd(i int) int {
	if r.Terminals != dialect.Quoted || r.Reads.PrefixCounts || r.Names == dialect.Spaced || !scan.OneOf(r.Source[i]|0x20, "atoesz") {
		return i
	}
	first := r.Letters(i)
	if first-i > len("everything") || r.At(first) != ' ' || !slices.Contains(sentenceOpeners, strings.ToLower(r.Slice(i, first))) {
		return i
	}
	opener, second := r.Slice(i, first), r.Slice(first+1, r.Word(first+1))
	isPlain := func(word string) bool {
		return len(word) > 1 && word != strings.ToUpper(word) && !r.isRule(word) && !r.declared[word]
	}
	if !isPlain(second) || r.isRule(opener) || r.isRule(r.Slice(i, r.wordEnd(i))) || opener == strings.ToUpper(opener) && len(opener) > 1 {
		return i
	}
	end, depth := first, 0
	for j := first; !r.AtLineEnd(j) && j-i < scan.LineReach; j = r.Blanks(end) {
		switch c := r.Source[j]; {
		case depth == 0 && (r.endsSequence(j) || c == ',' && r.Commas == dialect.On), r.isTerminatorAt(j), r.AfterGap(j) && r.commentEnd(j) > j:
			return end
		case scan.OneOf(c, "([{"):
			depth++
		case scan.OneOf(c, ")]}"):
			depth--
		}
		_, size := r.RuneAt(j)
		_, quoted := r.StringAt(j, !r.IsLoneBackslash(j), scan.LineReach)
		end = max(j+size, quoted, r.Word(j))
	}
	return end
}
