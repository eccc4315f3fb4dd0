package syntax

import (
	"fmt"
	"strconv"

	"bnfls/engine/grammar"
)

// term reads one item with its operators. It reports false for ε and for text that matches nothing.
func (r *reader) term() (grammar.Item, bool) {
	start := r.pos
	item, ok := r.factor()
	var inside []grammar.Item
	for ok && r.Terminals == quoted && r.Family != familyABNF {
		next := r.blanks(r.pos)
		isException := r.at(next) == '-' && !oneOf(r.at(next+1), "->=")
		isGather := r.at(r.pos) == '.' && r.Family == familyPEG && !r.atGap(r.pos+1)
		if !isException && !isGather {
			break
		}
		if operand := r.blanks(next + 1); r.atLineEnd(operand) || r.endsSequence(operand) || r.at(operand) == ';' {
			break
		}
		r.pos = next
		if r.take(Operator, next+1); inside == nil {
			inside = append(inside, item)
		}
		if r.more() && !r.endsSequence(r.pos) {
			if right, ok := r.factor(); ok {
				inside = append(inside, right)
			}
		}
	}
	if inside != nil {
		item = r.opaqueItem(start, inside, false)
	}
	return item, ok
}

func (r *reader) opaqueItem(start int, inside []grammar.Item, isLookahead bool) grammar.Item {
	span := Span{Start: start, End: r.rule.last.End}
	info := r.opaque(span, []grammar.Alt{{Items: inside}})
	info.Lookahead = isLookahead
	return grammar.Item{Symbol: r.table.other(info), Span: span}
}

// factor keeps track of how nested counts multiply.
func (r *reader) factor() (grammar.Item, bool) {
	outer := r.rule.count
	r.rule.count = 1
	item, ok := r.operand()
	r.rule.count = max(outer, r.rule.count)
	return item, ok
}

func (r *reader) operand() (grammar.Item, bool) {
	start := r.pos
	if c := r.source[start]; r.Terminals == quoted && (isDigit(c) || c == '*' || c == '!' || c == '&' || c == '~') {
		if item, ok, found := r.prefixed(); found {
			return item, ok
		}
	}
	item, ok := r.primary()
	for operators := 0; ; operators++ {
		low, high, found := r.postfix(item, ok)
		if !found {
			return item, ok
		}
		if operators+len(r.rule.closers) >= MaxNesting {
			r.exceedNesting(r.rule.last.Span)
			return item, false
		}
		if ok {
			item = r.repeat(item, low, high, Span{Start: start, End: r.pos})
		}
	}
}

// prefixed reads ABNF's 1*x, ISO's 3 * x, and the lookaheads !x and &x.
func (r *reader) prefixed() (item grammar.Item, ok, found bool) {
	start := r.pos
	low, high, end := r.prefixCount(start)
	isLookahead := oneOf(r.source[start], "!&~") && r.Family != familyABNF && r.opensOperand(start+1)
	if isLookahead {
		end = start + 1
	}
	if end == start {
		return item, false, false
	}
	operator := r.take(Operator, end)
	if !r.more() || r.endsSequence(r.pos) {
		r.fail(operator, "%s has nothing after it to repeat", r.file.Source(operator))
		return item, false, true
	}
	item, ok = r.primary()
	if isLookahead {
		if low, high, found := r.postfix(item, ok); found && ok {
			item = r.repeat(item, low, high, item.Span)
		}
		var inside []grammar.Item
		if ok {
			inside = append(inside, item)
		}
		return r.opaqueItem(start, inside, r.source[start] != '~'), true, true
	}
	if ok {
		item = r.repeat(item, low, high, Span{Start: start, End: r.rule.last.End})
	}
	return item, ok, true
}

func (r *reader) opensOperand(i int) bool { return r.letters(i) > i || oneOf(r.at(i), `("'<[{`) }

func (r *reader) prefixCount(i int) (low, high, end int) {
	digits := r.digits(i)
	low = number(r.slice(i, digits))
	switch {
	case r.Family == familyABNF && r.at(digits) == '*':
		end, high = r.digits(digits+1), grammar.Unbounded
		if end > digits+1 {
			high = number(r.slice(digits+1, end))
		}
		return low, high, end
	case r.Family == familyABNF && digits > i:
		return low, low, digits
	case r.Sign == "=" && digits > i && r.at(r.blanks(digits)) == '*':
		return low, low, r.blanks(digits) + 1
	}
	return 0, 0, i
}

// number saturates, so that a huge count meets the limit instead of overflowing.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return min(n, MaxCount+1)
}

// postfix reads one operator after an item.
func (r *reader) postfix(item grammar.Item, isItem bool) (low, high int, found bool) {
	if r.rule.closed || r.pos != r.rule.last.End || r.rule.last.Kind == Invalid {
		return 0, 0, false
	}
	at := r.blanks(r.pos)
	c, touches := r.at(at), at == r.pos
	if asciiWord[c] || !isItem && r.Terminals != quoted || r.rule.last.Kind == Literal && r.Terminals != quoted && !r.isString(r.rule.last.Span) {
		return 0, 0, false
	}
	end := at + 1
	// Among bare terminals, a+b has no operator, but [a-z]+b does.
	last := r.rule.last.Kind
	isOperatorHere := r.Terminals == quoted || last == Class || last == Close || r.endsItem(end) || r.at(end) == '?'
	afterBraces := isItem && item.Group != nil && r.at(r.pos-1) == '}' && r.Braces == asRepeat && last == Close
	switch {
	case oneOf(c, "*+?") && (r.Postfix == on || r.Postfix == attached && touches && isOperatorHere):
		if c == '?' && !touches && r.isSpecialAfterItem(at) {
			return 0, 0, false
		}
		low, high = 0, grammar.Unbounded
		switch c {
		case '+':
			low = 1
		case '?':
			high = 1
		}
	case c == '-' && afterBraces && touches && r.endsItem(end):
		low, high = 1, grammar.Unbounded
	case r.has(at, "...") && (r.Family == familySQL || touches && r.Terminals == quoted && r.endsItem(at+3)):
		low, high, end = 1, grammar.Unbounded, at+3
	case c == '{' && r.countEnd(at) > at && (r.Postfix == on && touches || r.Family == familyGBNF):
		end = r.countEnd(at)
		low, high = r.counts(at)
	default:
		return 0, 0, false
	}
	r.pos = at
	r.take(Operator, end)
	if afterBraces {
		// In {x}+, {x}- and {x}? the braces only group.
		item.Group.Min, item.Group.Max = 1, 1
	}
	return low, high, true
}

func (r *reader) isString(span Span) bool {
	open, _ := r.quoteAt(span.Start)
	return open > 0 && span.End-span.Start > open
}

// isSpecialAfterItem tells the ? that opens "a ? any letter ?" from the one in "a ? b ?".
func (r *reader) isSpecialAfterItem(i int) bool {
	end := r.specialEnd(i)
	if end == i || r.Family == familyGrammarKit || r.Family == familyGBNF {
		return false
	}
	first := r.blanks(i + 1)
	return r.word(first) > first && !r.table.isHead(r.slice(first, r.word(first))) && (r.Sign == "=" || first == i+1 || r.shapeOf(first).words > 1)
}

// countEnd returns the end of the {m}, {m,} or {m,n} at i, or i.
func (s source) countEnd(i int) int {
	end := s.blanks(s.digits(s.blanks(i + 1)))
	if s.at(end) == ',' {
		end = s.blanks(s.digits(s.blanks(end + 1)))
	}
	if s.at(end) != '}' || !isDigit(s.at(s.blanks(i+1))) && !isDigit(s.at(s.blanksBefore(end)-1)) {
		return i
	}
	return end + 1
}

func (s source) counts(i int) (low, high int) {
	first := s.blanks(i + 1)
	low = number(s.slice(first, s.digits(first)))
	comma := s.blanks(s.digits(first))
	if s.at(comma) != ',' {
		return low, low
	}
	second := s.blanks(comma + 1)
	if s.digits(second) == second {
		return low, grammar.Unbounded
	}
	return low, number(s.slice(second, s.digits(second)))
}

func (r *reader) repeat(item grammar.Item, low, high int, span Span) grammar.Item {
	if high != grammar.Unbounded && high < low {
		r.fail(span, "this repeats at least %d times but at most %d", low, high)
		high = low
	}
	if count := max(low, high); count > 1 {
		r.rule.count = min(r.rule.count*count, MaxCount+1)
		if r.countSum += count; r.rule.count > MaxCount {
			r.exceed(span, fmt.Sprintf("this repeats more than %d times, counting nested repetitions, which is the limit", MaxCount))
		} else if r.countSum > MaxCountSum {
			r.exceed(span, fmt.Sprintf("the counted repetitions of this file add up to more than %d, the limit", MaxCountSum))
		}
	}
	group := item.Group
	if group == nil || !group.IsPlain() {
		group = &grammar.Group{Alts: []grammar.Alt{{Items: []grammar.Item{item}, Span: item.Span}}}
	}
	group.Min, group.Max = low, high
	return grammar.Item{Symbol: grammar.None, Group: group, Span: span}
}

func (r *reader) exceedNesting(at Span) {
	r.exceed(at, fmt.Sprintf("groups are nested more than %d deep, the limit", MaxNesting))
}

func (r *reader) group(closer byte, low, high int) (grammar.Item, bool) {
	open := r.take(Open, r.pos+1)
	if len(r.rule.closers) >= MaxNesting {
		r.exceedNesting(open)
		return grammar.Item{}, false
	}
	r.rule.closers = append(r.rule.closers, closer)
	group := &grammar.Group{Alts: r.choice(), Min: low, Max: high}
	if r.more() && r.source[r.pos] == closer {
		r.take(Close, r.pos+1)
	} else {
		r.fail(open, "%s is never closed with %c", r.file.Source(open), closer)
	}
	r.rule.closers = r.rule.closers[:len(r.rule.closers)-1]
	return grammar.Item{Symbol: grammar.None, Group: group, Span: Span{Start: open.Start, End: r.rule.last.End}}, true
}
