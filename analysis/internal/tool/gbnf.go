package tool

import (
	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// gbnf stands for llama.cpp.
type gbnf struct{ noTool }

func (gbnf) Rejects(_ *document.Document, code codes.Code, _ grammar.Symbol, _ syntax.Span) bool {
	return code == codes.UndefinedRule || code == codes.LeftRecursionDirect || code == codes.LeftRecursionIndirect || code == codes.LeftRecursionHidden
}
