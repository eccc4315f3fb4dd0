package tool

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
)

// This file fills the records of annotations and statements.

// Annotate records what has been taken since start. The result holds until the next call.
func (r *Reader) Annotate(kind parse.AnnotationKind, start int) *parse.Annotation {
	f := r.File
	f.Annotations = append(withRoom(f.Annotations), parse.Annotation{Kind: kind, Symbol: grammar.None, Span: r.Since(start)})
	return &f.Annotations[len(f.Annotations)-1]
}

// AddOperand adds to the statement that is being read.
func (r *Reader) AddOperand(operand parse.Operand) { r.operands = append(r.operands, operand) }

// AddStatement records what has been taken since the start of keyword.
func (r *Reader) AddStatement(keyword parse.Span) {
	r.File.Statements = append(withRoom(r.File.Statements), parse.Statement{Keyword: r.File.Source(keyword), Span: r.Since(keyword.Start), Operands: r.operands})
	r.operands = nil
}

// withRoom doubles a full list. append grows a long one by a quarter, and so copies it more often.
func withRoom[T any](list []T) []T {
	if len(list) < cap(list) {
		return list
	}
	return slices.Grow(list, len(list)+1)
}
