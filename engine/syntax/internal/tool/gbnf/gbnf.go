// Package gbnf parses the grammars of llama.cpp, and records what llama.cpp would reject.
package gbnf

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// parser reads what llama.cpp reads. Where that would stop at text whose meaning is plain, this
// records a rejection and goes on.
type parser struct {
	*parse.Reader
	// loose is where the rule first went on to a line that llama.cpp does not join to it, or zero.
	loose int
	// rules counts those that llama.cpp has made so far: one for each of names, each group and each optional round.
	rules int
	names map[grammar.Symbol]bool
}

// Parse is the parse.Parser of the format.
func Parse(shared *parse.Reader) {
	r := &parser{Reader: shared, names: map[grammar.Symbol]bool{}}
	r.Use(r)
	for r.skip(); r.Pos < len(r.Source) && r.File.Limit == nil; r.skip() {
		if name, sign, ok := r.headAt(r.Pos); ok {
			r.definition(name, sign)
		} else {
			r.FailBetweenRules(r.Mark(parse.Invalid, r.RestOfLine()), "expected a rule, as in `name ::= \"text\"`")
		}
	}
}

// skip passes blanks and comments.
func (r *parser) skip() {
	for r.Pos, _ = r.Space(r.Pos); r.At(r.Pos) == '#' && r.File.Limit == nil; r.Pos, _ = r.Space(r.Pos) {
		r.Mark(parse.Comment, r.RestOfLine())
	}
}

func (r *parser) nameEnd(i int) int {
	for r.Letters(i) > i || r.At(i) == '-' {
		i = max(i+1, r.Letters(i))
	}
	return i
}

func (r *parser) headAt(i int) (name, sign parse.Span, ok bool) {
	name = parse.Span{Start: i, End: r.nameEnd(i)}
	at, _ := r.Space(name.End)
	return name, parse.Span{Start: at, End: at + len(r.Sign)}, name.End > i && r.Has(at, r.Sign)
}

func (r *parser) definition(name, sign parse.Span) {
	symbol := r.OpenDefinition(name.End)
	r.loose = 0
	r.countName(symbol)
	if r.Pos = sign.Start; r.BreaksBetween(name.End, sign.Start) {
		r.Reject(sign, "llama.cpp wants `::=` on the line of the name", parse.NewFix("Join the lines", parse.Span{Start: name.End, End: sign.Start}, " "))
	}
	r.Take(parse.Sign, sign.End)
	d := parse.Definition{Symbol: symbol, Head: name, Sign: sign, Alts: r.Alternatives()}
	d.Span = r.Since(name.Start)
	r.checkLineEnds(&d)
	r.CloseDefinition(d)
}

func (r *parser) checkLineEnds(d *parse.Definition) {
	last := r.Last()
	if r.loose > 0 {
		wrap := []parse.Edit{{Span: parse.Point(d.Sign.End), Text: " ("}, {Span: parse.Point(d.End), Text: " )"}}
		r.Reject(parse.Span{Start: r.loose, End: r.loose + max(1, r.nameEnd(r.loose)-r.loose)},
			"in GBNF a line end ends the rule, except after `::=` or `|` and inside `( )`", parse.Fix{Title: "Put the body in `( )`", Edits: wrap})
	}
	if next := r.pastComments(d.End); (last.Kind == parse.Bar || last.Kind == parse.Sign) && next < len(r.Source) {
		r.Reject(last.Span, "llama.cpp reads on past a line end after `"+r.File.Source(last.Span)+"`, so the next rule becomes part of this one",
			parse.NewFix(`Write the empty alternative as ""`, parse.Point(d.End), ` ""`))
	}
}

func (r *parser) pastComments(i int) int {
	for i, _ = r.Space(i); r.At(i) == '#'; i, _ = r.Space(i) {
		i = r.LineEnd(i)
	}
	return i
}

// More moves to the next token and reports whether it belongs to this rule.
func (r *parser) More() bool {
	next := r.pastComments(r.Pos)
	broke := r.BreaksBetween(r.Last().End, next)
	isJoined := r.Last().Kind == parse.Bar || r.Last().Kind == parse.Sign || r.Depth() > 0
	if next >= len(r.Source) || r.File.Limit != nil {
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

// BarEnd knows no bar but |.
func (r *parser) BarEnd(i int) int {
	if r.At(i) == '|' {
		return i + 1
	}
	return i
}

// Term reads an item with any number of operators after it.
func (r *parser) Term() (grammar.Item, bool) { return r.Counted(r.repeated) }

func (r *parser) repeated() (grammar.Item, bool) {
	start, before := r.Pos, r.rules
	item, ok := r.Atom()
	size := 1
	if r.At(start) == '(' {
		r.rules++
		size = r.rules - before
	}
	for depth := r.Depth(); r.More() && (scan.OneOf(r.At(r.Pos), "*+?") || r.At(r.Pos) == '{' && r.CountEnd(r.Pos) > r.Pos); depth++ {
		low, high, end := parse.Bounds(r.Source, r.Pos)
		if operator := r.Take(parse.Operator, end); depth >= limit.Nesting {
			r.ExceedNesting(operator)
		} else if r.checkCount(operator, ok); ok {
			size = r.checkSize(operator, size, low, high)
			item = r.Repeat(item, low, high, parse.Span{Start: start, End: end})
		}
	}
	return item, ok
}

// Atom reads a name, a string, a class, a group or a model's token.
func (r *parser) Atom() (grammar.Item, bool) {
	i := r.Pos
	switch c, end := r.Source[i], r.nameEnd(i); {
	case end > i:
		name := r.TakeName(end)
		r.countName(name.Symbol)
		return name, true
	case c == '"' || c == '\'':
		return r.text(c)
	case c == '[':
		return r.characters()
	case c == '.':
		return r.TakeClass(grammar.CharSet{}.Complement(), i+1)
	case c == '(':
		return r.Enclosed(i+1, ')', r.Alternatives, r.More)
	case (c == '<' || r.Has(i, "!<")) && r.Closer(i, ">") > i:
		// A model's token is whatever its vocabulary says.
		return r.TakePattern(r.Closer(i, ">"))
	case r.Has(i, r.Sign):
		return r.TakeMisplacedSign(i + len(r.Sign))
	case strings.IndexByte("*+?", c) >= 0:
		return r.TakeInvalid(i+1, "%c has nothing before it to repeat", c)
	case c == ')':
		return r.TakeInvalid(i+1, ") closes nothing")
	}
	end := r.SignsEnd(i)
	return r.TakeInvalid(end, "%s cannot be read here; quote it if it is a terminal", r.Slice(i, end))
}
