package parse

import (
	"fmt"
	"sort"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// toolReader is what the parsers of Bison, ANTLR and Lark share: a cursor over lexemes, and the
// bookkeeping of one definition.
type toolReader struct {
	*builder
	lexemes  []lexeme
	at       int
	unclosed int

	// rule is being defined, and problem is its first mistake.
	rule    grammar.Symbol
	problem *Problem
	depth   int
	// labels are the names that this definition gives to its items.
	labels map[string]bool
	// inner lists the names of symbols inside Declaration tokens, in order.
	inner []Token
}

func (r *toolReader) shapeAt(ahead int) shape {
	if r.at+ahead >= len(r.lexemes) || r.file.Limit != nil {
		return endOfText
	}
	return r.lexemes[r.at+ahead].shape
}

func (r *toolReader) spanAt(ahead int) Span {
	if i := r.at + ahead; i >= 0 && i < len(r.lexemes) {
		return r.tokens[r.lexemes[i].token].Span
	}
	return Span{Start: len(r.Source), End: len(r.Source)}
}

func (r *toolReader) textAt(ahead int) string { return r.file.Source(r.spanAt(ahead)) }

func (r *toolReader) shape() shape { return r.shapeAt(0) }

func (r *toolReader) text() string { return r.textAt(0) }

func (r *toolReader) is(text string) bool { return r.shape() != endOfText && r.text() == text }

func (r *toolReader) opensLine() bool { return r.shape() == endOfText || r.lexemes[r.at].opensLine }

// since is the text from start to the end of the last lexeme taken.
func (r *toolReader) since(start int) Span { return Span{Start: start, End: r.spanAt(-1).End} }

// take gives the current lexeme its role and moves on.
func (r *toolReader) take(kind TokenKind) Span { return r.takeSymbol(kind, grammar.None).Span }

func (r *toolReader) takeSymbol(kind TokenKind, symbol grammar.Symbol) grammar.Item {
	span := r.spanAt(0)
	if r.at < len(r.lexemes) {
		r.tokens[r.lexemes[r.at].token] = Token{kind, symbol, span}
		r.at++
	}
	return grammar.Item{Symbol: symbol, Span: span}
}

func (r *toolReader) takeName() grammar.Item { return r.takeSymbol(Name, r.table.Name(r.text())) }

// accept takes the current lexeme if it has this text.
func (r *toolReader) accept(text string, kind TokenKind) bool {
	if !r.is(text) {
		return false
	}
	r.take(kind)
	return true
}

func (r *toolReader) acceptShape(found shape, kind TokenKind) bool {
	if r.shape() != found {
		return false
	}
	r.take(kind)
	return true
}

func (r *toolReader) fail(at Span, format string, args ...any) {
	if r.problem == nil {
		r.problem = &Problem{at, fmt.Sprintf(format, args...)}
	}
}

// expected reports the current lexeme, or the place after the last one if that ends its line.
func (r *toolReader) expected(what string) {
	switch {
	case r.shape() == unclosedShape:
		r.fail(r.spanAt(0), "this %s is never closed", unclosedName(r.text()))
	case r.opensLine() && r.at > 0:
		r.fail(r.spanAt(-1), "expected %s after this", what)
	default:
		r.fail(r.spanAt(0), "expected %s here", what)
	}
}

// unexpected reports the current lexeme as out of place.
func (r *toolReader) unexpected(where string) {
	if r.shape() == unclosedShape {
		r.expected("")
	}
	r.fail(r.spanAt(0), "%s does not allow this %s", r.file.Dialect.Title, where)
}

func unclosedName(text string) string {
	switch {
	case strings.HasPrefix(text, "/*"):
		return "comment"
	case scan.OneOf(text[0], `'"`):
		return "string"
	case strings.HasPrefix(text, "%{"):
		return "%{"
	}
	return text[:1]
}

// skipUntil passes over text after a mistake. Names in it still count as uses.
func (r *toolReader) skipUntil(stop func() bool) {
	for r.shape() != endOfText && !stop() {
		if r.shape() == wordShape {
			r.kept = append(r.kept, r.table.Name(r.text()))
		}
		r.take(Invalid)
	}
}

// endStatement records the mistake, if any, of something that is not a definition.
func (r *toolReader) endStatement() {
	if r.problem != nil {
		r.file.Errors = append(r.file.Errors, *r.problem)
	}
	r.problem = nil
}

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
	mark := len(r.store.altStack)
	for more := true; more; more = r.problem == nil && r.accept("|", Bar) {
		first, items := r.at, len(r.store.itemStack)
		span := Span{Start: r.spanAt(-1).End, End: r.spanAt(-1).End}
		start := r.spanAt(0).Start
		marks := sequence()
		if r.at > first {
			span = r.since(start)
		}
		r.store.altStack = append(r.store.altStack, grammar.Alt{Items: keep(&r.store.items, &r.store.itemStack, items), Span: span, Marks: marks})
	}
	return keep(&r.store.alts, &r.store.altStack, mark)
}

func (r *toolReader) push(item grammar.Item) { r.store.itemStack = append(r.store.itemStack, item) }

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
