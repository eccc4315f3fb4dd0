// Package abnf parses the elements of ABNF, and records what RFC 5234 does not allow.
package abnf

import (
	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// parser reads ABNF's items, bars and comments. Where a rule ends, and how to go on after a
// mistake, is left to the shared parser.
type parser struct{ *parse.Reader }

// New is the parse.Variant of the format.
func New(shared *parse.Reader) parse.Syntax { return parser{shared} }

// Term reads an element with the count before it: 3x, 1*x, or the list 1#x.
func (r parser) Term() (grammar.Item, bool) {
	if c := r.Source[r.Pos]; (scan.IsDigit(c) || c == '*' || c == '#') && r.Terminals == dialect.Quoted {
		return r.Counted(r.repetition)
	}
	return r.Factor()
}

func (r parser) repetition() (grammar.Item, bool) {
	start, digits := r.Pos, r.Digits(r.Pos)
	low := scan.Number(r.Slice(start, digits))
	high, end := low, digits
	if scan.OneOf(r.At(digits), "*#") {
		if high, end = grammar.Unbounded, r.Digits(digits+1); end > digits+1 {
			high = scan.Number(r.Slice(digits+1, end))
		}
	}
	if !r.TakePrefix(end) {
		return grammar.Item{}, false
	}
	item, ok := r.Primary()
	if !ok {
		return item, false
	}
	if r.At(digits) == '#' {
		return r.list(item, low, high, r.Since(start)), true
	}
	return r.Repeat(item, low, high, r.Since(start)), true
}

// Atom knows the core rules, strings that match in either case, and <prose>.
func (r parser) Atom() (grammar.Item, bool) {
	i := r.Pos
	if r.IsWordStart(i) {
		return r.BareWord(r.coreRule)
	}
	if open, _ := r.QuoteAt(i); open > 0 {
		return r.QuotedString(i, true)
	}
	if open, _ := r.NameBracketsAt(i); open != "" {
		if name, _ := r.AngleName(i); r.Closer(i, ">") > i && !r.IsRule(r.Slice(i, name)) {
			return r.TakeProse(r.Closer(i, ">"))
		}
	}
	return r.Punctuation()
}

// BarEnd also takes a =/ that has no name before it.
func (r parser) BarEnd(i int) int {
	if r.Has(i, "=/") {
		return i + len("=/")
	}
	return r.Reader.BarEnd(i)
}

// IsTerminatorAt is false, since only the layout ends a rule.
func (parser) IsTerminatorAt(int) bool { return false }

// IsDeclarationAt does not take %x41 for a declaration.
func (r parser) IsDeclarationAt(i int) bool {
	return (r.At(i) != '%' || r.At(i+1) == ' ') && r.Reader.IsDeclarationAt(i)
}

// BlockMarksAt finds none: (* and /* are a bracket or a bar, and then a count.
func (parser) BlockMarksAt(int) (open, closing string) { return "", "" }

// IsLineComment holds for every semicolon, and not for the # of a list.
func (r parser) IsLineComment(i int, mark string) bool {
	isList := mark == "#" && r.IsInBody(i) && r.OpensOperand(r.Digits(i+1)) && !r.IsDirectiveAt(i+1)
	return mark == ";" || !isList && r.Reader.IsLineComment(i, mark)
}
