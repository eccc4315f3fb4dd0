package tool

import (
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// lark stands for Lark, with any of its parsers.
type lark struct{ noTool }

func (lark) OnOtherParser() string {
	return `they matter only with parser="lalr"`
}

// Check passes over a file with no start rule, from which another may import anything.
func (lark) Check(doc *document.Document) []Problem {
	if doc.File.Lookup("start") == nil {
		return nil
	}
	return unusedDeclarations(doc, func(info *grammar.Info) bool { return info.Name == strings.ToUpper(info.Name) })
}

func (lark) Rejects(_ *document.Document, code codes.Code, _ grammar.Symbol, _ syntax.Span) bool {
	return code == codes.UndefinedRule
}
