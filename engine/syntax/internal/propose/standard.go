package propose

import (
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// What a standard notation writes is never taken for a mark of the file's own.

var (
	// standardValue is a code point of the W3C's notation, or a number or a string with a case of ABNF.
	standardValue = scan.LazyPattern(`#x[0-9A-Fa-f]|%[bdx][0-9A-F]|%[si]"`)
	// standardOpening is brackets, perhaps after ABNF's star or in ISO's other spelling, or ISO's question mark.
	standardOpening = scan.LazyPattern(`^(?:\*?[(\[{]+[:/^]?|\?)$`)
)

// isStandardTerminal holds for a value or a class. A doubled bracket opens no class that anybody means.
func (p *Page) isStandardTerminal(f field) bool {
	text := p.In(f.Span)
	return f.kind == parse.Class && !strings.HasPrefix(text, "[[") || strings.ContainsAny(text, "#%") && standardValue().MatchString(text)
}

// opensStandardGroup holds where only the author can tell a mark from the start of a group.
func (p *Page) opensStandardGroup(f field) bool { return standardOpening().MatchString(p.lead(f)) }

// couldBeGrammar holds for a remark that opens with a group, or with a sign of ABNF in a file that may be one.
// No standard defines its rules with an arrow.
func (p *Page) couldBeGrammar(r remark) bool {
	opening, sign := r.fields[0], p.read.Dialect.Sign
	isABNF := sign == "=" && (p.lead(opening) == "*" || p.lead(opening) == "/")
	isTerminal := opening.kind == parse.Literal && dialect.IsArrow(sign)
	return opening.isInRule() && !isTerminal && (isABNF || p.opensStandardGroup(opening))
}

// isRepeated holds for a word with a postfix operator.
func (p *Page) isRepeated(f field) bool {
	return strings.Trim(p.tail(f), "*+?") == "" && f.word.End < f.End
}
