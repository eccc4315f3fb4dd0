package parse

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// This file reads the marks that a file has of its own. They go before every usual meaning of the same signs.

// HeadAt is that of Source, with the file's own marks.
func (r *Reader) HeadAt(i int) (scan.Head, bool) { return r.own.HeadAt(r.Source, i) }

// AngleName is that of Source, with the file's own marks.
func (r *Reader) AngleName(i int) (end int, padded bool) { return r.own.Name(r.Source, i) }

func (r *Reader) isOwnSymbolAt(i int) bool { return r.own != nil && r.own.SymbolEnd(r.Source, i) > i }

// ownSymbol reads the name or the terminal for which isOwnSymbolAt holds.
func (r *Reader) ownSymbol() (grammar.Item, bool) {
	content, quoted := r.own.StringAt(r.Source, r.Pos)
	end := r.own.NameEnd(r.Source, r.Pos)
	written := r.Slice(r.Pos, end)
	switch {
	case quoted > r.Pos && !r.IsRule(written):
		return r.TakeLiteral(r.File.Source(content), quoted)
	case r.meansEmpty(written, end):
		return r.TakeEmpty(end)
	}
	return r.TakeName(end), true
}

func (r *Reader) ownBarEnd(i int) int {
	if r.own == nil || r.own.SymbolEnd(r.Source, i) > i {
		return i
	}
	return r.MarkEnd(i, r.own.Bar)
}

// directiveEnd returns the end of the `bnfls:` comment at i, or i. It is a comment whatever its mark.
func (r *Reader) directiveEnd(i int) int {
	at, ok := slices.BinarySearchFunc(r.File.Directives, i, func(d scan.Directive, i int) int { return d.Comment.Start - i })
	if !ok {
		return i
	}
	return r.BlanksBefore(min(r.File.Directives[at].Comment.End, len(r.Source)))
}

// isOwnMarkAt holds where a symbol, a bar or a comment starts with what could be taken for an operator.
func (r *Reader) isOwnMarkAt(i int) bool {
	return r.own != nil && (r.isOwnSymbolAt(i) || r.ownBarEnd(i) > i || r.own.CommentEnd(r.Source, i) > i)
}
