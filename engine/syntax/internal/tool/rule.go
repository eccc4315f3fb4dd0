package tool

import (
	"fmt"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file builds definitions, choices and groups, which are alike in the tools' formats.

// OpenDefinition takes the name of a rule whose text began at start.
func (r *Reader) OpenDefinition(start int) parse.Definition {
	head := r.TakeSymbol(parse.Head, r.Table.Name(r.Text()))
	r.Rule, r.depth = head.Symbol, 0
	return parse.Definition{Symbol: head.Symbol, Span: parse.Span{Start: start}, Head: head.Span, Sign: parse.Point(head.Span.End)}
}

// Terminator takes the semicolon that ends a rule, or returns zero. After a mistake it passes on to one, or to what is next.
func (r *Reader) Terminator(isNext func() bool) parse.Span {
	if r.Problem != nil {
		r.SkipUntil(func() bool { return r.Is(";") || isNext() })
	}
	if !r.Is(";") {
		return parse.Span{}
	}
	return r.Take(parse.Terminator)
}

// CloseDefinition makes a broken definition one opaque piece, so that no finding rests on a guess about it.
func (r *Reader) CloseDefinition(d parse.Definition) {
	d.Span = r.Since(d.Start)
	if r.Problem != nil {
		body := parse.Span{Start: d.Sign.End, End: max(d.Sign.End, d.End)}
		d.Alts = []grammar.Alt{r.OnePiece(r.OpaqueInfo(d.Span), body)}
	}
	r.AddDefinition(d, r.Problem)
	r.Problem = nil
}

// OpaqueInfo describes span as one opaque piece, which mentions the names taken in it.
func (r *Reader) OpaqueInfo(span parse.Span) grammar.Info {
	text := scan.Squeeze(r.File.Source(span))
	info := grammar.Info{Kind: grammar.Opaque, Name: text, Spelling: text}
	for _, t := range parse.TokensIn(r.Tokens, span) {
		if t.Kind == parse.Name {
			info.Mentions = append(info.Mentions, t.Symbol)
		}
	}
	return info
}

// OpaqueSince makes one piece of what has been taken since start.
func (r *Reader) OpaqueSince(start int) grammar.Item {
	span := r.Since(start)
	return grammar.Item{Symbol: r.Table.Intern(r.OpaqueInfo(span)), Span: span}
}

// Choice reads alternatives with sequence, which pushes their items.
func (r *Reader) Choice(sequence func() *grammar.Marks) []grammar.Alt {
	mark := r.Alts.Len()
	for more := true; more; more = r.Problem == nil && r.Accept("|", parse.Bar) {
		first, items := r.Cursor, r.Items.Len()
		span := parse.Point(r.SpanAt(-1).End)
		start := r.SpanAt(0).Start
		marks := sequence()
		if r.Cursor > first {
			span = r.Since(start)
		} else if remark, ok := r.emptyRemark(); ok {
			span = remark
		}
		r.Alts.Push(grammar.Alt{Items: r.Items.PopFrom(items), Span: span, Marks: marks})
	}
	return r.Alts.PopFrom(mark)
}

// emptyRemark finds the /* empty */ that is all of an alternative, so that it stays with its ε.
func (r *Reader) emptyRemark() (parse.Span, bool) {
	if !r.Is("|") && !r.Is(";") || r.lexemes[r.Cursor].token != r.lexemes[r.Cursor-1].token+2 {
		return parse.Span{}, false
	}
	between := r.Tokens[r.lexemes[r.Cursor].token-1].Span
	return between, r.Has(between.Start, "/*") && parse.NamesEmpty(r.File.Source(between))
}

// Group reads from an opening bracket to closer.
func (r *Reader) Group(closer string, inside func() []grammar.Alt) grammar.Item {
	open := r.Take(parse.Open)
	if r.depth++; r.depth > limit.Nesting {
		r.ExceedNesting(open)
	}
	group := &grammar.Group{Alts: inside(), Min: 1, Max: 1}
	if r.depth--; r.Problem == nil && !r.Accept(closer, parse.Close) {
		r.Fail(open, "`%s` is never closed with `%s`", r.File.Source(open), closer)
	}
	return grammar.Item{Symbol: grammar.None, Group: group, Span: r.Since(open.Start)}
}

// Postfix takes a ?, * or + after item.
func (r *Reader) Postfix(item grammar.Item) (grammar.Item, bool) {
	switch {
	case r.Accept("?", parse.Operator):
		return r.Counted(item, 0, 1), true
	case r.Accept("*", parse.Operator):
		return r.Counted(item, 0, grammar.Unbounded), true
	case r.Accept("+", parse.Operator):
		return r.Counted(item, 1, grammar.Unbounded), true
	}
	return item, false
}

// Counted makes item repeat from low to high times.
func (r *Reader) Counted(item grammar.Item, low, high int) grammar.Item {
	return parse.Repeated(item, low, high, r.Since(item.Span.Start))
}

// Class interns the character class written at span.
func (r *Reader) Class(chars grammar.CharSet, span parse.Span) grammar.Symbol {
	text := scan.Squeeze(r.File.Source(span))
	return r.Table.Intern(grammar.Info{Kind: grammar.Class, Name: text, Spelling: text, Chars: chars})
}

// CharRange takes the three lexemes of "a".."z", whose ends must be single characters.
func (r *Reader) CharRange(low, high []rune) grammar.Item {
	span := parse.Span{Start: r.SpanAt(0).Start, End: r.SpanAt(2).End}
	kind := parse.Class
	var symbol grammar.Symbol
	if len(low) == 1 && len(high) == 1 && low[0] <= high[0] {
		symbol = r.Class(scan.CharRange(low[0], high[0]), span)
	} else {
		r.Reject(span, "a range goes from one character up to another")
		kind, symbol = parse.Opaque, r.Table.Intern(r.OpaqueInfo(span))
	}
	for range 3 {
		r.TakeSymbol(kind, symbol)
	}
	return grammar.Item{Symbol: symbol, Span: span}
}

// Quoted sets the text of span off for a message, cut short if it is long.
func (r *Reader) Quoted(span parse.Span) string {
	const longest = 60
	text := []rune(scan.Squeeze(r.Slice(span.Start, min(span.End, span.Start+4*longest))))
	if len(text) > longest {
		text = append(text[:longest], '…')
	}
	return "`" + string(text) + "`"
}

// RejectRedefinitions reports each definition of a name after the first, unless isMeant holds for it.
func (r *Reader) RejectRedefinitions(isMeant func(*parse.Definition) bool) {
	for i := range r.File.Definitions {
		if d := &r.File.Definitions[i]; r.File.Grammar.Rule(d.Symbol).Head != d.Head && !isMeant(d) {
			r.Reject(d.Head, fmt.Sprintf("`%s` is defined again, which %s does not allow", r.File.Source(d.Head), r.File.Dialect.Title))
		}
	}
}
