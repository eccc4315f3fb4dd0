package antlr

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// antlrChar decodes the character or escape that starts text.
func antlrChar(text string) (c rune, size int) {
	if len(text) < 2 || text[0] != '\\' {
		return utf8.DecodeRuneInString(text)
	}
	if i := strings.IndexByte("nrtbf", text[1]); i >= 0 {
		return rune("\n\r\t\b\f"[i]), 2
	}
	digits, size := text[2:min(len(text), len(`\u0000`))], len(`\u0000`)
	if end := strings.IndexByte(text[:min(len(text), len(`\u{10FFFF}`))], '}'); strings.HasPrefix(text, `\u{`) && end > 0 {
		digits, size = text[len(`\u{`):end], end+1
	}
	if code, err := strconv.ParseUint(digits, 16, 32); err == nil && code <= unicode.MaxRune && text[1] == 'u' && size <= len(text) {
		return rune(code), size
	}
	c, size = utf8.DecodeRuneInString(text[1:])
	return c, size + 1
}

// antlrString decodes a quoted string. It keeps halves of surrogate pairs, which ranges are made of.
func antlrString(written string) (chars []rune) {
	for text := written[1 : len(written)-1]; text != ""; {
		c, size := antlrChar(text)
		chars, text = append(chars, c), text[size:]
	}
	return chars
}

// joinSurrogates makes one character of each pair.
func joinSurrogates(chars []rune) string {
	var units []uint16
	for _, c := range chars {
		if utf16.IsSurrogate(c) {
			units = append(units, uint16(c))
		} else {
			units = utf16.AppendRune(units, c)
		}
	}
	return string(utf16.Decode(units))
}

func (r *parser) literalOrRange() grammar.Item {
	start, value := r.SpanAt(0).Start, antlrString(r.Text())
	r.checkEscapes(`'`, "string")
	if r.TextAt(1) == ".." && r.ShapeAt(2) == tool.SingleQuoted {
		item := r.CharRange(value, antlrString(r.TextAt(2)))
		if !r.lexical {
			r.Reject(item.Span, "a range can only stand in a lexer rule")
		}
		return r.foldRange(item)
	}
	if len(value) == 0 {
		r.Reject(r.Take(parse.Empty), "ANTLR allows no empty string; an alternative with nothing in it is the empty one")
		return r.OpaqueSince(start)
	}
	info := grammar.Info{Kind: grammar.Literal, Name: joinSurrogates(value), Spelling: r.Text()}
	info.FoldCase = r.foldsCase && strings.ToLower(info.Name) != strings.ToUpper(info.Name)
	return r.TakeSymbol(parse.Literal, r.Table.Intern(info))
}

// set reads [a-z\p{L}]. It is opaque if it names a property that Go's tables lack.
func (r *parser) set() grammar.Item {
	span := r.SpanAt(0)
	r.checkEscapes(`]-`, "set")
	var ranges, written []grammar.CharRange
	for text := r.Slice(span.Start+1, span.End-1); text != ""; {
		if strings.HasPrefix(text, `\p{`) || strings.HasPrefix(text, `\P{`) {
			name, rest, _ := strings.Cut(text[len(`\p{`):], "}")
			if len(rest) > 1 && rest[0] == '-' {
				r.Reject(span, "a range cannot start at a property; the character `-` is written `\\-`")
			}
			chars := unicodeProperty(name)
			if chars == nil {
				return r.TakeSymbol(parse.Opaque, r.Table.Intern(r.OpaqueInfo(span)))
			}
			if text[1] == 'P' {
				chars = chars.Complement()
			}
			ranges, text = append(ranges, chars...), rest
			continue
		}
		low, size := antlrChar(text)
		high := low
		if text = text[size:]; len(text) > 1 && text[0] == '-' {
			high, size = antlrChar(text[1:])
			text = text[1+size:]
		}
		written = append(written, grammar.CharRange{Low: low, High: high})
	}
	// caseInsensitive leaves the properties as they are.
	chars := grammar.NewCharSet(append(ranges, r.folded(grammar.NewCharSet(written...))...)...)
	r.checkRanges(span, written)
	if len(chars) == 0 {
		if len(written) == 0 {
			r.Reject(span, "ANTLR allows no empty set")
		}
		return r.TakeSymbol(parse.Opaque, r.Table.Intern(r.OpaqueInfo(span)))
	}
	return r.TakeSymbol(parse.Class, r.class(chars, span))
}

func unicodeProperty(name string) grammar.CharSet {
	name = strings.TrimPrefix(strings.TrimPrefix(name, "General_Category="), "Script=")
	var ranges []grammar.CharRange
	add := func(low, high, stride rune) {
		if stride == 1 {
			ranges = append(ranges, grammar.CharRange{Low: low, High: high})
		}
		for c := low; c <= high && stride > 1; c += stride {
			ranges = append(ranges, grammar.CharRange{Low: c, High: c})
		}
	}
	table := cmp.Or(unicode.Categories[name], unicode.Scripts[name], unicode.Properties[name], &unicode.RangeTable{})
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return grammar.NewCharSet(ranges...)
}

// complement makes a class of ~x where x is a set of characters. A set of tokens stays opaque.
func (r *parser) complement(operand grammar.Item, start int) grammar.Item {
	if r.Problem != nil {
		return operand
	}
	r.checkNegated(operand)
	ranges, ok := r.charsOf(operand)
	chars := grammar.NewCharSet(ranges...).Complement()
	if !ok || !r.lexical || len(chars) == 0 {
		return r.OpaqueSince(start)
	}
	return grammar.Item{Symbol: r.class(chars, r.Since(start)), Span: r.Since(start)}
}

func (r *parser) charsOf(item grammar.Item) (ranges []grammar.CharRange, ok bool) {
	if item.Group == nil {
		info := &r.Table.Infos[item.Symbol]
		if c, size := utf8.DecodeRuneInString(info.Name); info.Kind == grammar.Literal && size == len(info.Name) {
			return r.folded(scan.CharRange(c, c)), true
		}
		return info.Chars, info.Kind == grammar.Class
	}
	for _, a := range item.Group.Alts {
		if len(a.Items) != 1 || !item.Group.IsPlain() {
			return nil, false
		}
		inner, ok := r.charsOf(a.Items[0])
		if !ok {
			return nil, false
		}
		ranges = append(ranges, inner...)
	}
	return ranges, true
}
