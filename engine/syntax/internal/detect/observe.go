package detect

import (
	"strings"
	"unicode/utf8"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file walks the tokens of a reading.

// place is a token of a body with its neighbours. Before the first stands a Sign, and after the last a Terminator.
type place struct {
	parse.Token
	text          string
	before, after parse.Token
}

func (p *place) touchesBefore() bool { return p.before.End == p.Start }

func (r *reading) isString(t parse.Token) bool {
	if _, end := r.rules.Marks.StringAt(r.Source, t.Start); end > t.Start {
		return t.Kind == parse.Literal
	}
	open, _ := r.QuoteAt(t.Start)
	return open > 0 && t.End-t.Start > open && !r.Reads.NoStrings
}

// isBareSign holds for punctuation that is read as a terminal.
func (r *reading) isBareSign(t parse.Token) bool {
	return t.Kind == parse.Literal && !r.isString(t) && !r.IsWordStart(t.Start) && (r.Source[t.Start] != '%' || t.End-t.Start < len("%x0"))
}

func (r *reading) endsOperand(t parse.Token) bool {
	switch t.Kind {
	case parse.Name, parse.Class, parse.Opaque, parse.Close, parse.Operator:
		return true
	}
	return t.Kind == parse.Literal && (!r.isBareSign(t) || scan.OneOf(r.Source[t.Start], ")]}"))
}

func startsOperand(t parse.Token) bool {
	return t.Kind == parse.Name || t.Kind == parse.Literal || t.Kind == parse.Class || t.Kind == parse.Open
}

func (r *reading) seeBody(body []parse.Token) {
	before := parse.Token{Kind: parse.Sign}
	for i, t := range body {
		if t.Kind == parse.Comment || t.Kind == parse.Label || t.Kind == parse.Declaration {
			continue
		}
		p := place{Token: t, text: r.file.Source(t.Span), before: before, after: parse.Token{Kind: parse.Terminator}}
		if i+1 < len(body) {
			p.after = body[i+1]
		}
		r.see(&p)
		before = t
	}
	r.flaws[unpairedBracket] += len(r.open)
	r.open = r.open[:0]
}

func (r *reading) see(p *place) {
	if c := p.text[0]; p.Kind != parse.Name && !scan.ASCIIWord[c] && !r.signs[c] && !r.isString(p.Token) {
		r.signs[c], r.first[c] = true, scan.Span{Start: p.Start, End: p.Start + 1}
	}
	isSymbol := func(t parse.Token) bool { return t.Kind == parse.Name || t.Kind == parse.Literal }
	switch {
	case !isSymbol(p.Token) || !isSymbol(p.before):
	case p.touchesBefore():
		r.tightSymbols++
	// LaTeX needs a blank after a command such as \alpha.
	case !r.StartsLine(p.Start) && (r.Terminals != dialect.Compact || r.Source[p.before.End-1] < utf8.RuneSelf):
		r.spacedSymbols++
	}
	isJuxtaposed := r.endsOperand(p.before) && p.before.Kind != parse.Operator && p.before.Kind != parse.Opaque && startsOperand(p.Token)
	r.flaws.addIf(r.Commas == dialect.On && isJuxtaposed, missingComma)
	switch p.Kind {
	case parse.Bar:
		r.seeBar(p)
	case parse.Name:
		r.seeWord(p)
	case parse.Operator:
		r.seeOperator(p)
	case parse.Class:
		r.seeClass(p)
	case parse.Open, parse.Close:
		r.seeBracket(p)
	case parse.Opaque:
		r.flaws.addIf(strings.HasPrefix(p.text, "!!") && !r.Reads.BangProse, signOfOtherKind)
	case parse.Empty, parse.Literal:
		r.usage.Empty = r.usage.Empty || p.Kind == parse.Empty
		if r.isString(p.Token) {
			r.seeString(p)
		} else if r.isBareSign(p.Token) {
			r.seeBareSign(p)
		}
	}
	r.flaws.addIf(r.Kind != dialect.ABNF && r.Sign == "=" && r.IsNumericAt(p.Start), signOfOtherKind)
}

func (r *reading) seeBar(p *place) {
	if p.text == "/" {
		r.slashes++
	} else {
		r.bars++
	}
	if p.touchesBefore() && !r.AtGap(p.End) {
		r.tightBars++
	}
	if last := len(r.open) - 1; last >= 0 && p.before.Start != r.open[last].Start {
		r.open[last].hasBar = true
	}
}

func (r *reading) seeOperator(p *place) {
	switch c := p.text[0]; {
	case scan.OneOf(c, "!&~"):
		r.lookaheads++
	case scan.IsDigit(c):
		isTight := !strings.Contains(p.text, " ") && !r.AtGap(p.End)
		r.flaws.addIf(isTight && r.Kind != dialect.ABNF && r.Commas == dialect.Off, signOfOtherKind)
	case r.Kind == dialect.ABNF, !scan.OneOf(c, "*+?"):
	case c == '*' && r.Sign == "=" && !p.touchesBefore() && !r.EndsItem(p.End):
		r.flaws[signOfOtherKind]++
	case p.touchesBefore() && (r.EndsItem(p.End) || c == '?') || !startsOperand(p.after) || p.before.Kind == parse.Close || p.before.Kind == parse.Class || c == '?':
		r.postfixes++
	default:
		r.infixes++
	}
	r.usage.Groups = r.usage.Groups || scan.OneOf(p.text[0], "*+?{")
}

func (r *reading) seeClass(p *place) {
	r.usage.Codes = r.usage.Codes || strings.Contains(p.text, "#x")
	r.usage.Classes = r.usage.Classes || p.text[0] == '[' || p.text[0] == '#' || p.text[0] == '%'
	if r.isString(p.Token) {
		r.strings++
	}
	if p.text[0] == '[' && r.QuotesTerminals() {
		content := p.text[1 : len(p.text)-1]
		isPlain := strings.Contains(strings.Trim(content, "-"), "-") || content[0] == '^' || scan.IsSetOfSigns(content)
		r.flaws.addIf(!isPlain, oddClass)
	}
}

// seeEnd looks at how a definition ends. One that the sample cut short shows nothing of that.
func (r *reading) seeEnd(d *parse.Definition, body []parse.Token, isCut bool) {
	r.usage.Numbered = r.usage.Numbered || d.Start < d.Head.Start && r.At(d.Start) == '['
	r.usage.Continued = r.usage.Continued || r.BreaksBetween(d.Start, d.End) && !strings.Contains(r.file.Source(d.Span), `\`)
	r.flaws.addIf(len(body) == 0 || len(body) == 1 && body[0].Kind == parse.Terminator, emptyBody)
	if isCut || len(body) == 0 {
		return
	}
	last := body[len(body)-1]
	c := r.Source[last.End-1]
	isSign := (c == ';' || c == '.') && !strings.HasSuffix(r.file.Source(last.Span), "..") && !r.isString(last)
	r.lastSigns[c] = r.lastSigns[c] || isSign
	switch {
	case last.Kind == parse.Terminator && c == r.Terminator[0]:
	case isSign && (r.QuotesTerminals() || last.Kind == parse.Terminator):
		r.flaws[undeclaredTerminator]++
	case isSign && r.Terminator == dialect.None:
		r.flaws[endsInBareSign]++
	case r.Terminator == dialect.None, !r.QuotesTerminals() && !r.StartsLine(d.Start):
	case !r.QuotesTerminals():
		r.flaws[missingAmongBare]++
	case r.Terminator == ";":
		r.flaws[missingSemicolon]++
	default:
		r.flaws[missingPeriod]++
	}
}

func (r *reading) seeComments() {
	for _, t := range r.file.Tokens {
		if t.Kind != parse.Comment {
			continue
		}
		text, isTrailing := r.file.Source(t.Span), !r.StartsLine(t.Start)
		isLine := r.LineMarkAt(t.Start) != "" && !strings.Contains(text, scan.DirectiveMark)
		r.usage.LineComments = r.usage.LineComments || isLine
		r.usage.TrailingComments = r.usage.TrailingComments || isTrailing
		r.flaws.addIf(isTrailing && text == ";", commentWithNoText)
	}
}
