package parse

import (
	"fmt"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// Term reads one item with its operators. It reports false for ε and for text that matches nothing.
func (r *Reader) Term() (grammar.Item, bool) {
	start := r.Pos
	if item, ok := r.plainName(); ok {
		return item, true
	}
	item, ok := r.Factor()
	var inside []grammar.Item
	for ok && r.Terminals == dialect.Quoted && !r.Reads.PrefixCounts {
		next := r.Blanks(r.Pos)
		isException := r.At(next) == '-' && !scan.OneOf(r.At(next+1), "->=") && !r.isLeftOperandAgain(item, next)
		isGather := r.At(r.Pos) == '.' && r.Reads.Cuts && !r.AtGap(r.Pos+1)
		if !isException && !isGather {
			break
		}
		if operand := r.Blanks(next + 1); r.AtLineEnd(operand) || r.endsSequence(operand) || r.At(operand) == ';' {
			break
		}
		r.Pos = next
		if r.Take(Operator, next+1); inside == nil {
			inside = append(inside, item)
		}
		if r.More() && !r.endsSequence(r.Pos) {
			if right, ok := r.Factor(); ok {
				inside = append(inside, right)
			}
		}
	}
	if inside != nil {
		item = r.opaqueItem(start, inside, false)
	}
	return item, ok
}

// isLeftOperandAgain spots sum - term in the rule sum. That is a minus with no quotes: no rule is itself less something.
func (r *Reader) isLeftOperandAgain(left grammar.Item, minus int) bool {
	return left.Symbol == r.rule.symbol && r.AtGap(minus+1)
}

func (r *Reader) opaqueItem(start int, inside []grammar.Item, isLookahead bool) grammar.Item {
	span := Span{Start: start, End: r.rule.last.End}
	info := r.opaque(span, []grammar.Alt{{Items: inside}})
	info.Lookahead = isLookahead
	return grammar.Item{Symbol: r.Table.Intern(info), Span: span}
}

// Factor keeps track of how nested counts multiply.
func (r *Reader) Factor() (grammar.Item, bool) {
	outer := r.rule.count
	r.rule.count = 1
	item, ok := r.operand()
	r.rule.count = max(outer, r.rule.count)
	return item, ok
}

func (r *Reader) operand() (grammar.Item, bool) {
	start := r.Pos
	if c := r.Source[start]; r.Terminals == dialect.Quoted && (scan.IsDigit(c) || c == '*' || c == '#' || c == '!' || c == '&' || c == '~') {
		if item, ok, found := r.prefixed(); found {
			return item, ok
		}
	}
	item, ok := r.Primary()
	for operators := 0; ; operators++ {
		low, high, found := r.postfix(item, ok)
		if !found {
			return item, ok
		}
		if operators+len(r.rule.closers) >= scan.MaxNesting {
			r.ExceedNesting(r.rule.last.Span)
			return item, false
		}
		if ok {
			item = r.Repeat(item, low, high, Span{Start: start, End: r.Pos})
		}
	}
}

// prefixed reads ABNF's 1*x, ISO's 3 * x, and the lookaheads !x and &x.
func (r *Reader) prefixed() (item grammar.Item, ok, found bool) {
	start := r.Pos
	low, high, end := r.prefixCount(start)
	isLookahead := scan.OneOf(r.Source[start], "!&~") && r.OpensOperand(start+1) && !r.Has(start, "~r\"")
	if isLookahead {
		end = start + 1
	}
	if end == start {
		return item, false, false
	}
	operator := r.Take(Operator, end)
	if !r.More() || r.endsSequence(r.Pos) {
		r.Fail(operator, "%s has nothing after it to repeat", r.File.Source(operator))
		return item, false, true
	}
	item, ok = r.Primary()
	if isLookahead {
		if low, high, found := r.postfix(item, ok); found && ok {
			item = r.Repeat(item, low, high, item.Span)
		}
		var inside []grammar.Item
		if ok {
			inside = append(inside, item)
		}
		return r.opaqueItem(start, inside, r.Source[start] != '~'), true, true
	}
	if span := (Span{Start: start, End: r.rule.last.End}); ok && strings.Contains(r.File.Source(operator), "#") {
		item = r.list(item, low, high, span)
	} else if ok {
		item = r.Repeat(item, low, high, span)
	}
	return item, ok, true
}

func (r *Reader) OpensOperand(i int) bool {
	return r.Letters(i) > i || scan.OneOf(r.At(i), `("'<[{.%#`)
}

func (r *Reader) prefixCount(i int) (low, high, end int) {
	digits := r.Digits(i)
	low = scan.Number(r.Slice(i, digits))
	switch {
	case r.Reads.PrefixCounts && scan.OneOf(r.At(digits), "*#"):
		end, high = r.Digits(digits+1), grammar.Unbounded
		if end > digits+1 {
			high = scan.Number(r.Slice(digits+1, end))
		}
		return low, high, end
	case r.Reads.PrefixCounts && digits > i:
		return low, low, digits
	case digits > i && r.At(r.Blanks(digits)) == '*' && r.OpensOperand(r.Blanks(r.Blanks(digits)+1)):
		return low, low, r.Blanks(digits) + 1
	}
	return 0, 0, i
}

// postfix reads one operator after an item.
func (r *Reader) postfix(item grammar.Item, isItem bool) (low, high int, found bool) {
	if r.rule.closed || r.Pos != r.rule.last.End || r.rule.last.Kind == Invalid {
		return 0, 0, false
	}
	at := r.Blanks(r.Pos)
	c, touches := r.At(at), at == r.Pos
	if touches && r.Reads.OptSuffix && r.rule.last.Kind == Literal && strings.TrimPrefix(r.Slice(at, r.Word(at)), "_") == "opt" {
		r.Take(Operator, r.Word(at))
		return 0, 1, true
	}
	if scan.ASCIIWord[c] || !isItem && r.Terminals != dialect.Quoted || r.rule.last.Kind == Literal && r.Terminals != dialect.Quoted && !r.isString(r.rule.last.Span) {
		return 0, 0, false
	}
	end := at + 1
	// Among bare terminals, a+b has no operator, but [a-z]+b does.
	last := r.rule.last.Kind
	isOperatorHere := r.Terminals == dialect.Quoted || last == Class || last == Close || r.EndsItem(end) || r.At(end) == '?'
	afterBraces := isItem && item.Group != nil && r.At(r.Pos-1) == '}' && r.Braces == dialect.AsRepeat && last == Close
	switch {
	case scan.OneOf(c, "*+?") && (r.Postfix == dialect.On || r.Postfix == dialect.Attached && touches && isOperatorHere):
		if c == '?' && !touches && r.isSpecialAfterItem(at) {
			return 0, 0, false
		}
		low, high, end = Bounds(r.Source, at)
	case c == '-' && afterBraces && touches && r.EndsItem(end):
		low, high = 1, grammar.Unbounded
	case r.Has(at, "...") && (r.Reads.Ellipsis || touches && r.Terminals == dialect.Quoted && r.EndsItem(at+3)):
		low, high, end = 1, grammar.Unbounded, at+3
	case c == '{' && r.CountEnd(at) > at && (r.Postfix == dialect.On || r.Postfix == dialect.Attached && last == Class) && (touches || r.Terminals == dialect.Quoted):
		low, high, end = Bounds(r.Source, at)
	default:
		return 0, 0, false
	}
	r.Pos = at
	r.Take(Operator, end)
	if afterBraces {
		// In {x}+, {x}- and {x}? the braces only group.
		item.Group.Min, item.Group.Max = 1, 1
	}
	return low, high, true
}

func (r *Reader) isString(span Span) bool {
	open, _ := r.QuoteAt(span.Start)
	return open > 0 && span.End-span.Start > open
}

// isSpecialAfterItem tells the ? that opens "a ? any letter ?" from the one in "a ? b ?".
func (r *Reader) isSpecialAfterItem(i int) bool {
	end := r.SpecialEnd(i)
	if end == i || r.Reads.Attributes {
		return false
	}
	first := r.Blanks(i + 1)
	return r.Word(first) > first && !r.IsRule(r.Slice(first, r.Word(first))) && (r.Sign == "=" || first == i+1 || r.shapeOf(first).words > 1)
}

func (r *Reader) Repeat(item grammar.Item, low, high int, span Span) grammar.Item {
	if high != grammar.Unbounded && high < low {
		r.Fail(span, "this repeats at least %d times but at most %d", low, high)
		high = low
	}
	if count := max(low, high); count > 1 {
		r.rule.count = min(r.rule.count*count, scan.MaxCount+1)
		if r.countSum += count; r.rule.count > scan.MaxCount {
			r.Exceed(span, fmt.Sprintf("this repeats more than %d times, counting nested repetitions, which is the limit", scan.MaxCount))
		} else if r.countSum > scan.MaxCountSum {
			r.Exceed(span, fmt.Sprintf("the counted repetitions of this file add up to more than %d, the limit", scan.MaxCountSum))
		}
	}
	group := item.Group
	if group == nil || !group.IsPlain() {
		group = &grammar.Group{Alts: []grammar.Alt{{Items: []grammar.Item{item}, Span: item.Span}}}
	}
	group.Min, group.Max = low, high
	return grammar.Item{Symbol: grammar.None, Group: group, Span: span}
}

func (r *Reader) ExceedNesting(at Span) {
	r.Exceed(at, fmt.Sprintf("groups are nested more than %d deep, the limit", scan.MaxNesting))
}

func (r *Reader) Group(closer byte, low, high int) (grammar.Item, bool) {
	item, ok := r.enclosed(r.Pos+1, closer, r.Alternatives, r.More)
	if ok {
		item.Group.Min, item.Group.Max = low, high
	}
	return item, ok
}

// enclosed reads a plain group whose opening bracket ends at opened. more moves on to what may be the closer.
func (r *Reader) enclosed(opened int, closer byte, inside func() []grammar.Alt, more func() bool) (grammar.Item, bool) {
	open := r.Take(Open, opened)
	if len(r.rule.closers) >= scan.MaxNesting {
		r.ExceedNesting(open)
		return grammar.Item{}, false
	}
	r.rule.closers = append(r.rule.closers, closer)
	group := &grammar.Group{Alts: inside(), Min: 1, Max: 1}
	if more() && r.Source[r.Pos] == closer {
		r.Take(Close, r.Pos+1)
	} else {
		r.Fail(open, "%s is never closed with %c", r.File.Source(open), closer)
	}
	r.rule.closers = r.rule.closers[:len(r.rule.closers)-1]
	return grammar.Item{Symbol: grammar.None, Group: group, Span: Span{Start: open.Start, End: r.rule.last.End}}, true
}
