package tool

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/analysis/internal/tool/yacc"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// bison stands for Bison and the other descendants of yacc.
type bison struct{ noTool }

func (bison) TakesRulesAsWritten(*document.Document) bool { return true }

func (bison) Editor(doc *document.Document) body.Editor { return yacc.NewEditor(doc) }

// Check finds the declared tokens that no rule or %prec names.
func (bison) Check(doc *document.Document) []Problem {
	return unusedDeclarations(doc, func(info *grammar.Info) bool { return !info.AtEnd && info.Name != "error" })
}

// Rejects knows that a name in a declaration alone gets only a warning, and so does one in %nterm.
func (bison) Rejects(doc *document.Document, code codes.Code, about grammar.Symbol, at syntax.Span) bool {
	switch code {
	case codes.UndefinedRule:
		return doc.File.DefinitionAt(at.Start) != nil || declaredIn(doc, about, "%nterm") != at && isUsedIn(doc, about, false)
	case codes.UnproductiveRule:
		return about == doc.Grammar.Start || slices.Contains(doc.Grammar.Entries, about)
	}
	return false
}

// Mutes nullable, since an LR parser has no trouble with an empty alternative as such.
func (bison) Mutes(_ *document.Document, code codes.Code) bool { return code == codes.Nullable }

// Define prefers %token, written above the line that opens the rules.
func (b bison) Define(doc *document.Document, user *syntax.Definition, name string) []syntax.Fix {
	separator := slices.IndexFunc(doc.File.Statements, func(s syntax.Statement) bool { return s.Keyword == "%%" })
	if separator < 0 {
		return b.noTool.Define(doc, user, name)
	}
	declaration := body.Insertion(doc.File.Statements[separator].Start, "%token "+name+body.Newline(doc.File.Text))
	// Single quotes hold one character, whatever the file's habit is.
	rule := doc.File.AddRule(user, name)
	rule.Text = strings.Replace(rule.Text, `'TODO'`, `"TODO"`, 1)
	return []syntax.Fix{{Title: "Declare " + grammar.SetOff(name) + " with `%token`", Edits: []syntax.Edit{declaration}}, createRule(rule, name)}
}

// IsEpilogue holds for the code after the second %%, which any file in the style of yacc can end with.
func IsEpilogue(doc *document.Document, t syntax.Token) bool {
	return t == doc.File.Tokens[len(doc.File.Tokens)-1] && strings.HasSuffix(strings.TrimSpace(doc.File.Text[:t.Start]), "%%")
}
