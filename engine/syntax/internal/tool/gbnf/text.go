package gbnf

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// closedAt returns the end of the string or class that opens at i, or i. llama.cpp lets either hold a
// line end, but one that would take in the next rule is a missing closer.
func (r *parser) closedAt(i int, closer byte) int {
	for j := i + 1; j < len(r.Source); j++ {
		switch c := r.Source[j]; {
		case c == closer:
			return j + 1
		case c == '\\':
			j++
		case scan.IsNewline(c):
			if _, _, isHead := r.headAt(r.Blanks(j + 1)); isHead || j-i > scan.LineReach {
				return i
			}
		}
	}
	return i
}

// character decodes the character or escape at i, which stands before limit.
func (r *parser) character(i, limit int) (c rune, end int) {
	if r.Source[i] != '\\' {
		c, size := r.RuneAt(i)
		return c, i + size
	}
	c, size := r.RuneAt(i + 1)
	if digits := [...]int{0, 2, 4, 8}[1+strings.IndexRune("xuU", c)]; digits > 0 && i+2+digits <= limit {
		if code, ok := scan.CodePoint(r.Slice(i+2, i+2+digits), 16); ok {
			return code, i + 2 + digits
		}
	}
	if at := strings.IndexRune(`trn\"[]-`, c); at >= 0 {
		return rune("\t\r\n\\\"[]-"[at]), i + 2
	}
	escape := parse.Span{Start: i, End: i + 1 + size}
	if scan.IsWordRune(c) {
		r.Fail(escape, `llama.cpp does not know the escape %s; it has \n \r \t \xHH \uHHHH and \UHHHHHHHH`, r.File.Source(escape))
	} else {
		plain := scan.Pick(c == '^', `\x5E`, string(c))
		r.Reject(escape, "llama.cpp does not know the escape `"+r.File.Source(escape)+"`", parse.Replace(escape, plain))
	}
	return c, escape.End
}

func (r *parser) text(quote byte) (grammar.Item, bool) {
	span := parse.Span{Start: r.Pos, End: r.closedAt(r.Pos, quote)}
	if span.End == span.Start {
		return r.TakeInvalid(r.RestOfLine(), "this string is never closed")
	}
	var text strings.Builder
	rejections := len(r.File.Rejections)
	for i := span.Start + 1; i < span.End-1; {
		var c rune
		c, i = r.character(i, span.End-1)
		text.WriteRune(c)
	}
	if quote != '"' {
		r.File.Rejections = r.File.Rejections[:rejections]
		written := `"` + strings.NewReplacer(`\'`, `'`, `\"`, `\"`, `"`, `\"`, `\\`, `\\`).Replace(r.Slice(span.Start+1, span.End-1)) + `"`
		r.Reject(span, "a string in GBNF has double quotes", parse.NewFix("Use double quotes", span, written))
	}
	if text.Len() == 0 {
		return r.TakeEmpty(span.End)
	}
	return r.TakeLiteral(text.String(), span.End)
}

func (r *parser) characters() (grammar.Item, bool) {
	end := r.closedAt(r.Pos, ']')
	if end == r.Pos {
		return r.TakeInvalid(r.RestOfLine(), "this character class is never closed with ]")
	}
	i, negated := r.Pos+1, r.At(r.Pos+1) == '^'
	if negated {
		i++
	}
	var ranges []grammar.CharRange
	for i < end-1 {
		var next grammar.CharRange
		next.Low, i = r.character(i, end-1)
		if next.High = next.Low; r.At(i) == '-' && i+1 < end-1 {
			next.High, i = r.character(i+1, end-1)
		}
		ranges = append(ranges, next)
	}
	chars := grammar.NewCharSet(ranges...)
	if negated && len(ranges) > 0 {
		chars = chars.Complement()
	}
	return r.TakeClass(chars, end)
}

func (r *parser) checkCount(operator parse.Span, hasItem bool) {
	switch {
	case !hasItem && !r.HasFailed():
		r.Reject(operator, "llama.cpp cannot repeat an empty string", parse.NewFix("Remove `"+r.File.Source(operator)+"`", operator, ""))
	case r.At(operator.Start) == '{' && r.At(r.Blanks(operator.Start+1)) == ',':
		r.Reject(operator, "a count in GBNF starts with a number", parse.NewFix("Start the count at 0", parse.Point(operator.Start+1), "0"))
	}
}
