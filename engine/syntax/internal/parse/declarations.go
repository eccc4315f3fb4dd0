package parse

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// IsDeclarationAt holds for a line such as %token or @skip.
func (r *Reader) IsDeclarationAt(i int) bool {
	if r.isOwnSymbolAt(i) {
		return false
	}
	switch r.At(i) {
	case '%':
		if r.Has(i, "% start ") {
			return true
		}
		return !r.Has(i, "%empty") && !r.Has(i, "%prec ") && (scan.IsLetter(r.At(i+1)) || scan.OneOf(r.At(i+1), "%{"))
	case '@':
		return r.Terminals == dialect.Quoted && scan.IsLetter(r.At(i+1))
	}
	return false
}

func (r *Reader) declaration() bool {
	i := r.Pos
	if end := r.AttributesEnd(i); end > i && r.Reads.Attributes {
		r.Kept = append(r.Kept, r.markWithNames(Declaration, end)...)
		return true
	}
	if end := r.ImportsEnd(i); end > i && r.Sign == ":" {
		r.Mark(Declaration, end)
		return true
	}
	if !r.syntax.IsDeclarationAt(i) {
		return false
	}
	keyword := r.Slice(i, r.Word(r.Blanks(i+1)))
	switch {
	case r.Has(i, "%%") && len(r.File.Definitions) > 0:
		r.Mark(Prose, len(strings.TrimRightFunc(string(r.Source), scan.IsBlank)))
	case r.Has(i, "%{") && strings.Contains(r.Slice(i, len(r.Source)), "%}"):
		r.Mark(Declaration, i+strings.Index(r.Slice(i, len(r.Source)), "%}")+2)
	case keyword == "%start" || keyword == "% start":
		r.Pos = r.Blanks(r.Mark(Declaration, i+len(keyword)).End)
		if name := r.nameEnd(r.Pos); name > r.Pos {
			r.File.Starts = append(r.File.Starts, r.Emit(Name, r.Table.Name(r.Slice(r.Pos, name)), name))
		}
	case keyword == "%token" || keyword == "%left" || keyword == "%right" || keyword == "%nonassoc":
		for _, name := range strings.FieldsFunc(r.File.Source(r.Mark(Declaration, r.codeEnd())), scan.IsBlank)[1:] {
			r.Declared[name] = true
		}
	case r.Has(i, "%%"):
		r.Mark(Declaration, i+2)
	case keyword == "%type":
		r.markWithNames(Declaration, r.codeEnd())
	default:
		end := r.codeEnd()
		if open := strings.IndexByte(r.Slice(i, end), '{'); open >= 0 {
			r.Mark(Declaration, max(end, r.BracesEnd(i+open)))
		} else {
			r.Kept = append(r.Kept, r.markWithNames(Declaration, end)...)
		}
	}
	return true
}

// codeEnd returns the end of the line, less any comment.
func (r *Reader) codeEnd() int {
	end := r.RestOfLine()
	for _, mark := range []string{" /*", " //", " # "} {
		if at := strings.Index(r.Slice(r.Pos, end), mark); at > 0 {
			end = r.BlanksBefore(r.Pos + at)
		}
	}
	return end
}

func (r *Reader) nameEnd(i int) int {
	if end, _ := r.AngleName(i); end > i {
		return end
	}
	if end := r.Word(i); end > i {
		return r.Primes(end)
	}
	return i
}

// markWithNames makes tokens up to end, with a Name for each rule mentioned, and returns those rules.
func (r *Reader) markWithNames(kind TokenKind, end int) []grammar.Symbol {
	var mentions []grammar.Symbol
	flush := func(to int) {
		if r.Pos, _ = r.Space(r.Pos); r.Pos < to {
			r.Mark(kind, r.Pos+len(strings.TrimRightFunc(r.Slice(r.Pos, to), scan.IsBlank)))
		}
		r.Pos = to
	}
	for i := r.Pos; i < end; {
		next := r.Word(i)
		if r.Names == dialect.Angle {
			next, _ = r.AngleName(i)
		}
		isKey := kind == Declaration && r.At(r.Blanks(next)) == '='
		if next > i && next <= end && !isKey && r.IsRule(r.Slice(i, next)) {
			flush(i)
			mentions = append(mentions, r.Table.Name(r.Slice(i, next)))
			r.Emit(Name, mentions[len(mentions)-1], next)
		} else if next == i {
			next = r.StringEnd(i)
		}
		i = max(i+1, next)
	}
	flush(end)
	return mentions
}
