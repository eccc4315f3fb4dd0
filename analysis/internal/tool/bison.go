package tool

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/analysis/internal/tool/yacc"
	"bnfls/engine/syntax"
)

// bison stands for Bison and the other descendants of yacc.
type bison struct{ noTool }

func (bison) TakesRulesAsWritten(*document.Document) bool { return true }

func (bison) Editor(doc *document.Document) body.Editor { return yacc.NewEditor(doc) }

// Define prefers %token, written above the line that opens the rules.
func (b bison) Define(doc *document.Document, user *syntax.Definition, name string) []syntax.Fix {
	separator := slices.IndexFunc(doc.File.Tokens, func(t syntax.Token) bool { return doc.File.Source(t.Span) == "%%" })
	if separator < 0 {
		return b.noTool.Define(doc, user, name)
	}
	at, newline := doc.File.Tokens[separator].Start, "\n"
	if strings.HasSuffix(doc.File.Text[:at], "\r\n") {
		newline = "\r\n"
	}
	declaration := syntax.Edit{Span: syntax.Span{Start: at, End: at}, Text: "%token " + name + newline}
	// Single quotes hold one character, whatever the file's habit is.
	rule := doc.File.AddRule(user, name)
	rule.Text = strings.Replace(rule.Text, `'TODO'`, `"TODO"`, 1)
	return []syntax.Fix{{Title: "Declare " + name + " with %token", Edits: []syntax.Edit{declaration}}, createRule(rule, name)}
}

// IsEpilogue holds for the code after the second %%, which any file in the style of yacc can end with.
func IsEpilogue(doc *document.Document, t syntax.Token) bool {
	return t == doc.File.Tokens[len(doc.File.Tokens)-1] && strings.HasSuffix(strings.TrimSpace(doc.File.Text[:t.Start]), "%%")
}
