package parse

import (
	"fmt"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// Term reads one item with its operators. It reports false for ε and for text that matches nothing.
func (r *Reader) Term() (grammar.Item, bool) {
	start := r.Pos
	if item, ok := r.plainName(); ok {
		return item, true
	}
	item, ok := r.Counted(r.operand)
	var inside []grammar.Item
	for ok && r.Terminals == dialect.Quoted {
		next := r.Blanks(r.Pos)
		isException := r.At(next) == '-' && !scan.OneOf(r.At(next+1), "->=") && !r.isLeftOperandAgain(item, next) && !r.isOwnMarkAt(next)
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
		if r.syntax.More() && !r.endsSequence(r.Pos) {
			if right, ok := r.Counted(r.operand); ok {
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
	span := r.Since(start)
	info := r.opaque(span, []grammar.Alt{{Items: inside}})
	info.Lookahead = isLookahead
	return grammar.Item{Symbol: r.Table.Intern(info), Span: span}
}

// Factor is a term that is no exception such as a - b.
func (r *Reader) Factor() (grammar.Item, bool) {
	if item, ok := r.plainName(); ok {
		return item, true
	}
	return r.Counted(r.operand)
}

// Counted reads an item that may be repeated, and keeps track of how nested counts multiply.
func (r *Reader) Counted(read func() (grammar.Item, bool)) (grammar.Item, bool) {
	outer := r.rule.count
	r.rule.count = 1
	item, ok := read()
	r.rule.count = max(outer, r.rule.count)
	return item, ok
}

func (r *Reader) operand() (grammar.Item, bool) {
	start := r.Pos
	if c := r.Source[start]; r.Terminals == dialect.Quoted && (scan.IsDigit(c) || c == '!' || c == '&' || c == '~') && !r.isOwnSymbolAt(start) {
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
		if operators+len(r.rule.closers) >= limit.Nesting {
			r.ExceedNesting(r.rule.last.Span)
			return item, false
		}
		if ok {
			item = r.Repeat(item, low, high, Span{Start: start, End: r.Pos})
		}
	}
}

// prefixed reads ISO's 3 * x, and the lookaheads !x and &x.
func (r *Reader) prefixed() (item grammar.Item, ok, found bool) {
	start, digits := r.Pos, r.Digits(r.Pos)
	if star := r.Blanks(digits); digits > start && r.At(star) == '*' && r.OpensOperand(r.Blanks(star+1)) {
		if !r.TakePrefix(star + 1) {
			return item, false, true
		}
		if item, ok = r.Primary(); ok {
			count := scan.Number(r.Slice(start, digits))
			item = r.Repeat(item, count, count, r.Since(start))
		}
		return item, ok, true
	}
	if digits > start || !r.OpensOperand(start+1) || r.Has(start, "~r\"") {
		return item, false, false
	}
	if !r.TakePrefix(start + 1) {
		return item, false, true
	}
	item, ok = r.Primary()
	if low, high, found := r.postfix(item, ok); found && ok {
		item = r.Repeat(item, low, high, item.Span)
	}
	var inside []grammar.Item
	if ok {
		inside = append(inside, item)
	}
	return r.opaqueItem(start, inside, r.Source[start] != '~'), true, true
}

// TakePrefix takes an operator that ends at end, and reports whether an operand follows it.
func (r *Reader) TakePrefix(end int) bool {
	operator := r.Take(Operator, end)
	if !r.syntax.More() || r.endsSequence(r.Pos) {
		r.Fail(operator, "`%s` has nothing after it to repeat", r.File.Source(operator))
		return false
	}
	return true
}

// OpensOperand reports whether an item can start at i.
func (r *Reader) OpensOperand(i int) bool {
	return r.Letters(i) > i || scan.OneOf(r.At(i), `("'<[{.%#`) || r.isOwnSymbolAt(i)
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
	if scan.ASCIIWord[c] || !touches && r.isOwnMarkAt(at) || !isItem && r.Terminals != dialect.Quoted || r.rule.last.Kind == Literal && r.Terminals != dialect.Quoted && !r.isString(r.rule.last.Span) {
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
		// The ? of a lazy repetition changes no sentence. After + it could also be an option, so it takes a class.
		if low, high, end = Bounds(r.Source, at); r.At(end) == '?' && (c == '*' || c == '+' && last == Class) {
			end++
		}
	case c == '-' && afterBraces && touches && r.EndsItem(end):
		low, high = 1, grammar.Unbounded
	case r.Has(at, "...") && (r.Reads.Ellipsis || touches && r.Terminals == dialect.Quoted && r.EndsItem(at+3) || isItem && r.fillsGroup(item, at+3)):
		low, high, end = 1, grammar.Unbounded, at+3
	case c == '{' && r.CountEnd(at) > at && (r.Postfix == dialect.On || r.Postfix == dialect.Attached && last == Class) && (touches || r.Terminals == dialect.Quoted):
		low, high, end = Bounds(r.Source, at)
	default:
		return 0, 0, false
	}
	r.Pos = at
	r.Take(Operator, end)
	// Among bare terminals, an option that repeats is what shows that [0-9]+ is a class.
	afterBrackets := isItem && item.Group != nil && last == Close && r.Source[item.Span.End-1] == ']' && high == grammar.Unbounded && c != '.' && r.Terminals == dialect.Quoted
	if afterBraces || afterBrackets {
		// In {x}+, {x}-, {x}? and [x]+ the brackets only group.
		item.Group.Min, item.Group.Max = 1, 1
	}
	return low, high, true
}

// fillsGroup holds for the [ x ... ] of manual pages, whose dots end at end. With more in the group,
// it is not clear what they repeat.
func (r *Reader) fillsGroup(item grammar.Item, end int) bool {
	// With names in < > and bare terminals, such dots are the mark of the SQL standards.
	if r.At(r.Blanks(end)) != ']' || r.Names == dialect.Angle && r.Terminals != dialect.Quoted {
		return false
	}
	before := TokensIn(r.Tokens, Span{End: item.Span.Start})
	return len(before) > 0 && before[len(before)-1].Kind == Open && r.Source[before[len(before)-1].Start] == '['
}

func (r *Reader) isString(span Span) bool {
	open, _ := r.QuoteAt(span.Start)
	return open > 0 && span.End-span.Start > open || r.isOwnSymbolAt(span.Start)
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

// Repeat makes item repeat from low to high times, within the limits on counts.
func (r *Reader) Repeat(item grammar.Item, low, high int, span Span) grammar.Item {
	if high != grammar.Unbounded && high < low {
		r.Fail(span, "this repeats at least %d times but at most %d", low, high)
		high = low
	}
	if count := max(low, high); count > 1 {
		r.rule.count = min(r.rule.count*count, limit.Count+1)
		if r.countSum += count; r.rule.count > limit.Count {
			r.Exceed(span, fmt.Sprintf("this repeats more than %d times, counting nested repetitions, which is the limit", limit.Count))
		} else if r.countSum > limit.CountSum {
			r.Exceed(span, fmt.Sprintf("the counted repetitions of this file add up to more than %d, the limit", limit.CountSum))
		}
	}
	return Repeated(item, low, high, span)
}

// Repeated makes item repeat from low to high times. A plain group takes the counts itself.
func Repeated(item grammar.Item, low, high int, span Span) grammar.Item {
	if item.Group == nil || !item.Group.IsPlain() {
		item.Group = &grammar.Group{Alts: []grammar.Alt{altOf(item.Span, item)}}
	}
	item.Group.Min, item.Group.Max = low, high
	return grammar.Item{Symbol: grammar.None, Group: item.Group, Span: span}
}

// Sequence makes a plain group of items.
func Sequence(span Span, items ...grammar.Item) grammar.Item {
	group := &grammar.Group{Alts: []grammar.Alt{altOf(span, items...)}, Min: 1, Max: 1}
	return grammar.Item{Symbol: grammar.None, Group: group, Span: span}
}

func altOf(span Span, items ...grammar.Item) grammar.Alt {
	return grammar.Alt{Items: items, Span: span}
}

// ExceedNesting is Exceed for the limit on nested groups.
func (b *Builder) ExceedNesting(at Span) {
	b.Exceed(at, fmt.Sprintf("groups are nested more than %d deep, the limit", limit.Nesting))
}

func (r *Reader) group(closer byte, low, high int) (grammar.Item, bool) {
	item, ok := r.Enclosed(r.Pos+1, closer, r.choice, r.syntax.More)
	if ok {
		item.Group.Min, item.Group.Max = low, high
	}
	return item, ok
}

// Enclosed reads a plain group whose opening bracket ends at opened. more moves on to what may be the closer.
func (r *Reader) Enclosed(opened int, closer byte, inside func() []grammar.Alt, more func() bool) (grammar.Item, bool) {
	open := r.Take(Open, opened)
	if len(r.rule.closers) >= limit.Nesting {
		r.ExceedNesting(open)
		return grammar.Item{}, false
	}
	r.rule.closers = append(r.rule.closers, closer)
	group := &grammar.Group{Alts: inside(), Min: 1, Max: 1}
	if more() && r.Source[r.Pos] == closer {
		r.Take(Close, r.Pos+1)
	} else {
		r.Fail(open, "`%s` is never closed with `%c`", r.File.Source(open), closer)
	}
	r.rule.closers = r.rule.closers[:len(r.rule.closers)-1]
	return grammar.Item{Symbol: grammar.None, Group: group, Span: r.Since(open.Start)}, true
}

// Bounds reads the * + ? or {m,n} at i.
func Bounds(s scan.Source, i int) (low, high, end int) {
	switch s[i] {
	case '*':
		return 0, grammar.Unbounded, i + 1
	case '+':
		return 1, grammar.Unbounded, i + 1
	case '?':
		return 0, 1, i + 1
	}
	end = s.CountEnd(i)
	least, most, hasComma := strings.Cut(s.Slice(i+1, end-1), ",")
	low = scan.Number(scan.Squeeze(least))
	switch {
	case !hasComma:
		return low, low, end
	case scan.Squeeze(most) == "":
		return low, grammar.Unbounded, end
	}
	return low, scan.Number(scan.Squeeze(most)), end
}
