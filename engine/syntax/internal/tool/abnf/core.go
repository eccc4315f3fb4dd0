package abnf

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

func (r parser) coreRule(word string, end int) (grammar.Item, bool) {
	switch name := strings.ToLower(word); {
	case r.Predefined[name] != "":
		chars, _ := scan.ParseClass(r.Predefined[name])
		return r.TakeTerminal(parse.Class, grammar.Info{Kind: grammar.Class, Name: strings.ToUpper(word), Chars: chars}, end)
	case name == "crlf":
		return r.TakeLiteral("\r\n", end)
	case name == "lwsp":
		return r.linearWhiteSpace(end), true
	}
	return grammar.Item{}, false
}

// linearWhiteSpace is the core rule LWSP = *(WSP / CRLF WSP). Its parts have no text of their own.
func (r parser) linearWhiteSpace(end int) grammar.Item {
	blank := r.whiteSpace()
	lineEnd := grammar.Item{Symbol: r.Table.Intern(grammar.Info{Kind: grammar.Literal, Name: "\r\n", Spelling: "CRLF"})}
	alts := []grammar.Alt{{Items: []grammar.Item{blank}}, {Items: []grammar.Item{lineEnd, blank}}}
	return grammar.Item{Symbol: grammar.None, Group: &grammar.Group{Alts: alts, Max: grammar.Unbounded}, Span: r.Take(parse.Class, end)}
}

// list is the a#b of RFC 822 and RFC 2616: that many items with commas between them, and blanks around those.
func (r parser) list(item grammar.Item, low, high int, span parse.Span) grammar.Item {
	comma := grammar.Item{Symbol: r.Table.Intern(grammar.Info{Kind: grammar.Literal, Name: ",", Spelling: `","`})}
	blanks := parse.Repeated(r.whiteSpace(), 0, grammar.Unbounded, parse.Span{})
	further := high
	if high > 0 {
		further--
	}
	rest := r.Repeat(parse.Sequence(span, blanks, comma, blanks, item), max(low-1, 0), further, span)
	r.Freeze(r.Defining(), "has a # list")
	return parse.Repeated(parse.Sequence(span, item, rest), min(low, 1), 1, span)
}

func (r parser) whiteSpace() grammar.Item {
	chars, _ := scan.ParseClass(r.Predefined["wsp"])
	return grammar.Item{Symbol: r.Table.Intern(grammar.Info{Kind: grammar.Class, Name: "WSP", Spelling: "WSP", Chars: chars})}
}
