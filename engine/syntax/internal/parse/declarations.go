package parse

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

func (r *reader) isDeclarationAt(i int) bool {
	switch r.At(i) {
	case '%':
		if r.Has(i, "% start ") {
			return true
		}
		return !r.Reads.PrefixCounts && !r.Has(i, "%empty") && !r.Has(i, "%prec ") && (scan.IsLetter(r.At(i+1)) || scan.OneOf(r.At(i+1), "%{"))
	case '@':
		return r.Terminals == dialect.Quoted && scan.IsLetter(r.At(i+1))
	}
	return false
}

func (r *reader) declaration() bool {
	i := r.pos
	if end := r.AttributesEnd(i); end > i && r.Reads.Attributes {
		r.kept = append(r.kept, r.markWithNames(Declaration, end)...)
		return true
	}
	if end := r.ImportsEnd(i); end > i && r.Sign == ":" {
		r.mark(Declaration, end)
		return true
	}
	if !r.isDeclarationAt(i) {
		return false
	}
	keyword := r.Slice(i, r.Word(r.Blanks(i+1)))
	switch {
	case r.Has(i, "%%") && len(r.file.Definitions) > 0:
		r.mark(Prose, len(strings.TrimRightFunc(string(r.Source), scan.IsBlank)))
	case r.Has(i, "%{") && strings.Contains(r.Slice(i, len(r.Source)), "%}"):
		r.mark(Declaration, i+strings.Index(r.Slice(i, len(r.Source)), "%}")+2)
	case keyword == "%start" || keyword == "% start":
		r.pos = r.Blanks(r.mark(Declaration, i+len(keyword)).End)
		if name := r.nameEnd(r.pos); name > r.pos {
			r.file.Starts = append(r.file.Starts, r.emit(Name, r.table.Name(r.Slice(r.pos, name)), name))
		}
	case keyword == "%token" || keyword == "%left" || keyword == "%right" || keyword == "%nonassoc":
		for _, name := range strings.FieldsFunc(r.file.Source(r.mark(Declaration, r.codeEnd())), scan.IsBlank)[1:] {
			r.declared[name] = true
		}
	case r.Has(i, "%%"):
		r.mark(Declaration, i+2)
	case keyword == "%type":
		r.markWithNames(Declaration, r.codeEnd())
	default:
		end := r.codeEnd()
		if open := strings.IndexByte(r.Slice(i, end), '{'); open >= 0 {
			r.mark(Declaration, max(end, r.BracesEnd(i+open)))
		} else {
			r.kept = append(r.kept, r.markWithNames(Declaration, end)...)
		}
	}
	return true
}

// codeEnd returns the end of the line, less any comment.
func (r *reader) codeEnd() int {
	end := r.restOfLine()
	for _, mark := range []string{" /*", " //", " # "} {
		if at := strings.Index(r.Slice(r.pos, end), mark); at > 0 {
			end = r.BlanksBefore(r.pos + at)
		}
	}
	return end
}

func (r *reader) nameEnd(i int) int {
	if end, _ := r.AngleName(i); end > i {
		return end
	}
	if end := r.Word(i); end > i {
		return r.Primes(end)
	}
	return i
}

// markWithNames makes tokens up to end, with a Name for each rule mentioned, and returns those rules.
func (r *reader) markWithNames(kind TokenKind, end int) []grammar.Symbol {
	var mentions []grammar.Symbol
	flush := func(to int) {
		if r.pos, _ = r.Space(r.pos); r.pos < to {
			r.mark(kind, r.pos+len(strings.TrimRightFunc(r.Slice(r.pos, to), scan.IsBlank)))
		}
		r.pos = to
	}
	for i := r.pos; i < end; {
		next := r.Word(i)
		if r.Names == dialect.Angle {
			next, _ = r.AngleName(i)
		}
		isKey := kind == Declaration && r.At(r.Blanks(next)) == '='
		if next > i && next <= end && !isKey && r.isRule(r.Slice(i, next)) {
			flush(i)
			mentions = append(mentions, r.table.Name(r.Slice(i, next)))
			r.emit(Name, mentions[len(mentions)-1], next)
		} else if next == i {
			_, next = r.StringAt(i, true, scan.LineReach)
		}
		i = max(i+1, next)
	}
	flush(end)
	return mentions
}
