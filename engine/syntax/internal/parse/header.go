package parse

import (
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// header reads a line that lists the parts of a grammar, as courses do in G = (V, Σ, S, P).
func (r *Reader) header() bool {
	if !r.isCourseNotation() {
		return false
	}
	part, from := r.HeaderAt(r.Pos)
	if part == "" {
		return r.closesRules()
	}
	end := r.RestOfLine()
	if part == scan.RulesPart && r.At(from) == '{' {
		end, r.setOfRules = from+1, from+1
	}
	for _, word := range strings.FieldsFunc(r.Slice(from, max(from, end)), func(c rune) bool { return strings.ContainsRune("{}, \t", c) }) {
		if part == scan.TerminalsPart && !scan.IsEmptyWord(word) {
			r.Declared[word] = true
		}
	}
	first := len(r.Tokens)
	r.Pos = r.Blanks(r.Mark(Declaration, r.BlanksBefore(from)).End)
	r.markWithNames(Declaration, max(r.Pos, end))
	// The start in a tuple stands after its sets, and has no name that is usual for one of those.
	names := slices.DeleteFunc(slices.Clone(r.Tokens[first:]), func(t Token) bool {
		return t.Kind != Name || part == scan.TuplePart && (strings.Contains(r.Slice(t.End, end), "}") || strings.Contains("VNTPR", r.In(t.Span)))
	})
	if len(names) > 0 && (part == scan.StartPart || part == scan.TuplePart && r.File.Starts == nil) {
		r.File.Starts = []Span{names[0].Span}
	}
	return true
}

// closesRules takes the brace that ends the set of rules.
func (r *Reader) closesRules() bool {
	if !r.isEndOfRules(r.Pos) {
		return false
	}
	r.Mark(Declaration, r.RestOfLine())
	r.setOfRules = 0
	return true
}

// isEndOfRules holds for a brace at the end of a line that has not opened it.
func (r *Reader) isEndOfRules(i int) bool {
	return r.setOfRules > 0 && r.At(i) == '}' && r.AtLineEnd(r.Blanks(i+1)) && !strings.Contains(r.Slice(max(r.setOfRules, r.LineStart(i)), i), "{")
}

func (r *Reader) isCourseNotation() bool { return r.Writes.Primes && r.Terminals != dialect.Quoted }
