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
func (r *Reader) describedBody() (grammar.Alt, bool) {
	start, lines := r.Space(r.Pos)
	if start >= len(r.Source) || scan.ASCIIWord[r.Source[start]] || r.syntax.IsTerminatorAt(start) {
		return grammar.Alt{}, false
	}
	end := r.commentEnd(start)
	if comment := r.Slice(start, end); end == start || SaysEmpty(comment) || strings.Contains(comment, scan.DirectiveMark) || SaysEmpty(r.Table.Infos[r.rule.symbol].Name) {
		return grammar.Alt{}, false
	}
	// Where each alternative has a head of its own, or ε is commonly left out, the comment is about that ε.
	if r.repeatsHead(end) || dialect.IsArrow(r.Sign) && r.LineMarkAt(start) != "" {
		return grammar.Alt{}, false
	}
	saved, count := r.rule, len(r.Tokens)
	r.Pos = end
	goesOn := r.syntax.More()
	isTerminated := !goesOn && !r.rule.closed
	r.rule, r.Tokens, r.Pos = saved, r.Tokens[:count], saved.last.End
	if goesOn || !isTerminated && lines > 0 && r.Indent(start) <= r.rule.indent {
		return grammar.Alt{}, false
	}
	return r.takeDescription(start, end), true
}

// takeDescription takes the comment from start to end as an alternative.
func (r *Reader) takeDescription(start, end int) grammar.Alt {
	r.Pos = start
	r.Freeze(r.rule.symbol, "is described in a comment")
	item, _ := r.TakeProse(end)
	r.syntax.More()
	return altOf(item.Span, item)
}

// describedAlt takes an alternative that was read as nothing. If a comment stands there that opens as a
// description does, as in mark = (* any sign *) | "&" ; it reads that instead. In rules with a colon such
// a remark is about an empty alternative.
func (r *Reader) describedAlt(empty grammar.Alt) grammar.Alt {
	start := r.Blanks(empty.Span.Start)
	open, _ := r.BlockMarksAt(start)
	if open == "" || r.Sign == ":" || r.syntax != r {
		return empty
	}
	end, first := r.commentEnd(start), r.Blanks(start+len(open))
	opener := strings.ToLower(r.Slice(first, r.Letters(first)))
	// Above bars that only decorate, it is about the whole rule.
	isTitle := r.rule.last.Kind == Sign && r.LeadingBar != dialect.AsEmpty && r.StartsLine(r.Pos) && opener != "any"
	if end == start || isTitle || SaysEmpty(r.Slice(start, end)) || !slices.Contains(sentenceOpeners, opener) {
		return empty
	}
	r.Tokens, r.rule.closed = r.Tokens[:len(TokensIn(r.Tokens, Span{End: start}))], false
	return r.takeDescription(start, end)
}

// repeatsHead reports whether the definition before this one, or the one after end, has the same name.
func (r *Reader) repeatsHead(end int) bool {
	name := r.Table.Infos[r.rule.symbol].Name
	next := slices.IndexFunc(r.heads, func(h scan.Head) bool { return h.Start >= end })
	last := len(r.File.Definitions) - 1
	return last >= 0 && r.File.Definitions[last].Symbol == r.rule.symbol || next >= 0 && r.own.Plain(r.File.Source(r.heads[next].Name)) == name
}

// SaysEmpty holds for a comment or name with a word for ε in it, such as /* empty */ or /* no items */.
func SaysEmpty(text string) bool {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r == '_' || !scan.IsWordRune(r) })
	return len(words) == 0 || slices.ContainsFunc(words, func(word string) bool {
		return scan.IsEmptyWord(word) || slices.Contains([]string{"nothing", "null", "nil", "none", "no", "void", "vide", "vacio", "vacío", "vazio", "leer"}, word)
	})
}

// sentenceOpeners start a description such as "any character except a quote".
var sentenceOpeners = []string{"any", "all", "a", "an", "the", "one", "every", "anything", "everything", "sequence", "zero", "see"}

// openerInitials are the first letters of sentenceOpeners. They spare most words the search.
const openerInitials = "atoesz"

// sentenceEnd returns the end of the description in plain words at i, or i. Only where terminals are
// quoted can it be told from keywords: it opens like a sentence, and its next word is no rule or token either.
func (r *Reader) sentenceEnd(i int) int {
	if r.Terminals != dialect.Quoted || r.Names == dialect.Spaced || !scan.OneOf(scan.Lower(r.Source[i]), openerInitials) {
		return i
	}
	first := r.Letters(i)
	if first-i > len("everything") || r.At(first) != ' ' || !slices.Contains(sentenceOpeners, strings.ToLower(r.Slice(i, first))) {
		return i
	}
	opener, second := r.Slice(i, first), r.Slice(first+1, r.Word(first+1))
	isPlain := func(word string) bool {
		return len(word) > 1 && word != strings.ToUpper(word) && !r.IsRule(word) && !r.Declared[word]
	}
	if !isPlain(second) || r.IsRule(opener) || r.IsRule(r.Slice(i, r.wordEnd(i))) || opener == strings.ToUpper(opener) && len(opener) > 1 {
		return i
	}
	end, depth := first, 0
	for j := first; !r.AtLineEnd(j) && j-i < scan.LineReach; j = r.Blanks(end) {
		c := r.Source[j]
		if depth == 0 && (r.endsSequence(j) || c == ',' && r.Commas == dialect.On) || r.syntax.IsTerminatorAt(j) || r.AfterGap(j) && r.commentEnd(j) > j {
			return end
		}
		depth += scan.Nesting(c)
		_, size := r.RuneAt(j)
		end = max(j+size, r.LikelyStringEnd(j), r.Word(j))
	}
	return end
}
