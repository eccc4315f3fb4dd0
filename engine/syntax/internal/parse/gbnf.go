package parse

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// gbnfReader reads what llama.cpp reads. Where that would stop at text whose meaning is plain, this
// records a rejection and goes on.
type gbnfReader struct {
	*reader
	// loose is where the rule first went on to a line that llama.cpp does not join to it, or zero.
	loose int
}

func parseGBNF(b *builder) {
	r := &gbnfReader{reader: &reader{builder: *b, Dialect: b.file.Dialect}}
	for r.skip(); r.pos < len(r.Source) && r.file.Limit == nil; r.skip() {
		if name, sign, ok := r.headAt(r.pos); ok {
			r.definition(name, sign)
			continue
		}
		span := Span{Start: r.pos, End: r.restOfLine()}
		if errors := r.file.Errors; len(errors) == 0 || len(r.file.Definitions) > 0 && errors[len(errors)-1].Start < r.file.Definitions[len(r.file.Definitions)-1].Start {
			r.file.Errors = append(errors, Problem{span, "expected a rule, as in name ::= \"text\""})
		}
		r.mark(Invalid, span.End)
	}
	if r.file.Limit == nil {
		r.assemble()
		r.checkGBNF()
	}
	*b = r.builder
}

// skip passes blanks and comments.
func (r *gbnfReader) skip() {
	for r.pos, _ = r.Space(r.pos); r.At(r.pos) == '#' && r.file.Limit == nil; r.pos, _ = r.Space(r.pos) {
		r.mark(Comment, r.restOfLine())
	}
}

func (r *gbnfReader) nameEnd(i int) int {
	for r.Letters(i) > i || r.At(i) == '-' {
		i = max(i+1, r.Letters(i))
	}
	return i
}

func (r *gbnfReader) headAt(i int) (name, sign Span, ok bool) {
	name = Span{Start: i, End: r.nameEnd(i)}
	at, _ := r.Space(name.End)
	return name, Span{Start: at, End: at + len(r.Sign)}, name.End > i && r.Has(at, r.Sign)
}

func (r *gbnfReader) definition(name, sign Span) {
	symbol := r.table.Name(r.file.Source(name))
	r.rule, r.loose = ruleState{symbol: symbol}, 0
	r.emit(Head, symbol, name.End)
	if r.pos = sign.Start; r.BreaksBetween(name.End, sign.Start) {
		r.reject(sign, "llama.cpp wants ::= on the line of the name", Fix{"Join the lines", []Edit{{Span{Start: name.End, End: sign.Start}, " "}}})
	}
	r.take(Sign, sign.End)
	d := Definition{Symbol: symbol, Head: name, Sign: sign, Alts: r.choice()}
	d.Span = Span{Start: name.Start, End: r.rule.last.End}
	r.checkLineEnds(&d)
	r.closeDefinition(d)
}

func (r *gbnfReader) checkLineEnds(d *Definition) {
	last := r.rule.last
	if r.loose > 0 {
		wrap := []Edit{{Span{Start: d.Sign.End, End: d.Sign.End}, " ("}, {Span{Start: d.End, End: d.End}, " )"}}
		r.reject(Span{Start: r.loose, End: r.loose + max(1, r.nameEnd(r.loose)-r.loose)},
			"in GBNF a line end ends the rule, except after ::= or | and inside ( )", Fix{"Put the body in ( )", wrap})
	}
	if next := r.pastComments(d.End); (last.Kind == Bar || last.Kind == Sign) && next < len(r.Source) {
		r.reject(last.Span, "llama.cpp reads on past a line end after "+r.file.Source(last.Span)+", so the next rule becomes part of this one",
			Fix{`Write the empty alternative as ""`, []Edit{{Span{Start: d.End, End: d.End}, ` ""`}}})
	}
}

func (r *gbnfReader) pastComments(i int) int {
	for i, _ = r.Space(i); r.At(i) == '#'; i, _ = r.Space(i) {
		i = r.LineEnd(i)
	}
	return i
}

// more moves to the next token and reports whether it belongs to this rule.
func (r *gbnfReader) more() bool {
	next := r.pastComments(r.pos)
	broke := r.BreaksBetween(r.rule.last.End, next)
	isJoined := r.rule.last.Kind == Bar || r.rule.last.Kind == Sign || len(r.rule.closers) > 0
	if next >= len(r.Source) || r.file.Limit != nil {
		return false
	}
	if _, _, isHead := r.headAt(next); broke && (isHead || !isJoined && r.Indent(next) == 0 && r.IsWordStart(next)) {
		return false
	}
	if broke && !isJoined && r.loose == 0 {
		r.loose = next
	}
	r.skip()
	return true
}

func (r *gbnfReader) choice() []grammar.Alt {
	mark := r.alts.Len()
	for {
		errors := r.rule.errors
		alt := r.sequence()
		if len(r.rule.closers) == 0 && r.rule.errors > errors {
			alt = r.unreadable(alt.Span, []grammar.Alt{alt})
		}
		if r.alts.Push(alt); !r.more() || r.At(r.pos) != '|' {
			return r.alts.PopFrom(mark)
		}
		r.take(Bar, r.pos+1)
	}
}

func (r *gbnfReader) sequence() grammar.Alt {
	mark := r.items.Len()
	span := Span{Start: r.rule.last.End, End: r.rule.last.End}
	for started := false; r.more() && r.At(r.pos) != '|' && (r.At(r.pos) != ')' || len(r.rule.closers) == 0); started = true {
		if !started {
			span.Start = r.pos
		}
		if item, ok := r.term(); ok {
			r.items.Push(item)
		}
		span.End = r.rule.last.End
	}
	return grammar.Alt{Items: r.items.PopFrom(mark), Span: span}
}

func (r *gbnfReader) term() (grammar.Item, bool) {
	start, outer := r.pos, r.rule.count
	r.rule.count = 1
	item, ok := r.primary()
	for depth := len(r.rule.closers); r.more() && (scan.OneOf(r.At(r.pos), "*+?") || r.At(r.pos) == '{' && r.CountEnd(r.pos) > r.pos); depth++ {
		low, high, end := bounds(r.Source, r.pos)
		if operator := r.take(Operator, end); depth >= scan.MaxNesting {
			r.exceedNesting(operator)
		} else if r.checkCount(operator, max(low, high), ok); ok {
			item = r.repeat(item, low, high, Span{Start: start, End: end})
		}
	}
	r.rule.count = max(outer, r.rule.count)
	return item, ok
}

// bounds reads the * + ? or {m,n} at i.
func bounds(s scan.Source, i int) (low, high, end int) {
	switch s[i] {
	case '*':
		return 0, grammar.Unbounded, i + 1
	case '+':
		return 1, grammar.Unbounded, i + 1
	case '?':
		return 0, 1, i + 1
	}
	low, high = s.Counts(i)
	return low, high, s.CountEnd(i)
}

func (r *gbnfReader) primary() (grammar.Item, bool) {
	i := r.pos
	switch c, end := r.Source[i], r.nameEnd(i); {
	case end > i:
		symbol := r.table.Name(r.Slice(i, end))
		return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}, true
	case c == '"' || c == '\'':
		return r.text(c)
	case c == '[':
		return r.characters()
	case c == '.':
		return r.class(grammar.CharSet{}.Complement(), i+1)
	case c == '(':
		return r.enclosed(i+1, ')', r.choice, r.more)
	case (c == '<' || r.Has(i, "!<")) && r.Closer(i, ">") > i:
		// A model's token is whatever its vocabulary says.
		return r.pattern(r.Closer(i, ">"))
	case r.Has(i, r.Sign):
		return r.misplacedSign(i + len(r.Sign))
	case strings.IndexByte("*+?", c) >= 0:
		return r.invalid(i+1, "%c has nothing before it to repeat", c)
	case c == ')':
		return r.invalid(i+1, ") closes nothing")
	}
	end := r.SignsEnd(i)
	return r.invalid(end, "%s cannot be read here; quote it if it is a terminal", r.Slice(i, end))
}
