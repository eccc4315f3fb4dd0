package parse

import (
	"fmt"
	"sort"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// This file builds definitions, choices and groups, which are alike in the tools' formats.

// openDefinition takes the name of a rule whose text began at start.
func (r *toolReader) openDefinition(start int) Definition {
	head := r.takeSymbol(Head, r.table.Name(r.text()))
	r.rule, r.depth = head.Symbol, 0
	clear(r.labels)
	return Definition{Symbol: head.Symbol, Span: Span{Start: start}, Head: head.Span, Sign: Span{Start: head.Span.End, End: head.Span.End}}
}

// closeDefinition makes a broken definition one opaque piece, so that no finding rests on a guess about it.
func (r *toolReader) closeDefinition(d Definition) {
	d.Span = r.since(d.Start)
	if r.problem != nil {
		body := Span{Start: d.Sign.End, End: max(d.Sign.End, d.End)}
		info := r.opaqueInfo(d.Span)
		d.Broken, d.Alts = true, []grammar.Alt{{Items: []grammar.Item{{Symbol: r.table.add(info), Span: body}}, Span: body}}
		r.frozen[d.Symbol] = "has a syntax error"
	}
	r.endStatement()
	r.file.Definitions = append(r.file.Definitions, d)
}

func (r *toolReader) opaqueInfo(span Span) grammar.Info {
	text := scan.Squeeze(r.file.Source(span))
	info := grammar.Info{Kind: grammar.Opaque, Name: text, Spelling: text}
	first := sort.Search(len(r.tokens), func(i int) bool { return r.tokens[i].Start >= span.Start })
	for i := first; i < len(r.tokens) && r.tokens[i].End <= span.End; i++ {
		if r.tokens[i].Kind == Name {
			info.Mentions = append(info.Mentions, r.tokens[i].Symbol)
		}
	}
	return info
}

// opaqueSince makes one piece of what has been taken since start.
func (r *toolReader) opaqueSince(start int) grammar.Item {
	span := r.since(start)
	return grammar.Item{Symbol: r.table.other(r.opaqueInfo(span)), Span: span}
}

// choice reads alternatives with sequence, which pushes their items.
func (r *toolReader) choice(sequence func() *grammar.Marks) []grammar.Alt {
	mark := r.alts.Len()
	for more := true; more; more = r.problem == nil && r.accept("|", Bar) {
		first, items := r.at, r.items.Len()
		span := Span{Start: r.spanAt(-1).End, End: r.spanAt(-1).End}
		start := r.spanAt(0).Start
		marks := sequence()
		if r.at > first {
			span = r.since(start)
		} else if remark, ok := r.emptyRemark(); ok {
			span = remark
		}
		r.alts.Push(grammar.Alt{Items: r.items.PopFrom(items), Span: span, Marks: marks})
	}
	return r.alts.PopFrom(mark)
}

// emptyRemark finds the /* empty */ that is all of an alternative, so that it stays with its ε.
func (r *toolReader) emptyRemark() (Span, bool) {
	if !r.is("|") && !r.is(";") || r.lexemes[r.at].token != r.lexemes[r.at-1].token+2 {
		return Span{}, false
	}
	between := r.tokens[r.lexemes[r.at].token-1].Span
	return between, r.Has(between.Start, "/*") && NamesEmpty(r.file.Source(between))
}

func (r *toolReader) push(item grammar.Item) { r.items.Push(item) }

// group reads from an opening bracket to closer.
func (r *toolReader) group(closer string, inside func() []grammar.Alt) grammar.Item {
	open := r.take(Open)
	if r.depth++; r.depth > scan.MaxNesting {
		r.exceed(open, fmt.Sprintf("groups are nested more than %d deep, the limit", scan.MaxNesting))
	}
	group := &grammar.Group{Alts: inside(), Min: 1, Max: 1}
	if r.depth--; r.problem == nil && !r.accept(closer, Close) {
		r.fail(open, "%s is never closed with %s", r.file.Source(open), closer)
	}
	return grammar.Item{Symbol: grammar.None, Group: group, Span: r.since(open.Start)}
}

// postfix takes a ?, * or + after item.
func (r *toolReader) postfix(item grammar.Item) (grammar.Item, bool) {
	switch {
	case r.accept("?", Operator):
		return r.counted(item, 0, 1), true
	case r.accept("*", Operator):
		return r.counted(item, 0, grammar.Unbounded), true
	case r.accept("+", Operator):
		return r.counted(item, 1, grammar.Unbounded), true
	}
	return item, false
}

func (r *toolReader) counted(item grammar.Item, low, high int) grammar.Item {
	group := item.Group
	if group == nil || !group.IsPlain() {
		group = &grammar.Group{Alts: []grammar.Alt{{Items: []grammar.Item{item}, Span: item.Span}}}
	}
	group.Min, group.Max = low, high
	return grammar.Item{Symbol: grammar.None, Group: group, Span: r.since(item.Span.Start)}
}

func (r *toolReader) class(chars grammar.CharSet, span Span) grammar.Symbol {
	text := scan.Squeeze(r.file.Source(span))
	return r.table.other(grammar.Info{Kind: grammar.Class, Name: text, Spelling: text, Chars: chars})
}

// charRange takes the three lexemes of "a".."z", whose ends must be single characters.
func (r *toolReader) charRange(low, high []rune) grammar.Item {
	span := Span{Start: r.spanAt(0).Start, End: r.spanAt(2).End}
	kind := Class
	var symbol grammar.Symbol
	if len(low) == 1 && len(high) == 1 && low[0] <= high[0] {
		symbol = r.class(scan.CharRange(low[0], high[0]), span)
	} else {
		r.reject(span, "a range goes from one character up to another")
		kind, symbol = Opaque, r.table.other(r.opaqueInfo(span))
	}
	for range 3 {
		r.takeSymbol(kind, symbol)
	}
	return grammar.Item{Symbol: symbol, Span: span}
}

// rejectRedefinitions reports each definition of a name after the first, unless isMeant holds for it.
func (r *toolReader) rejectRedefinitions(isMeant func(*Definition) bool) {
	for i := range r.file.Definitions {
		if d := &r.file.Definitions[i]; r.file.Grammar.Rule(d.Symbol).Head != d.Head && !isMeant(d) {
			r.reject(d.Head, fmt.Sprintf("%s is defined again, which %s does not allow", r.file.Source(d.Head), r.file.Dialect.Title))
		}
	}
}
