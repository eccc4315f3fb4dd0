package analysis

import (
	"slices"
	"strings"

	"bnfls/engine/syntax"
)

// bison stands for Bison and the other descendants of yacc.
type bison struct{ noTool }

// TakesRulesAsWritten fails for a file that asks for stronger tables than those of LALR(1).
func (bison) TakesRulesAsWritten(s *document) bool { return s.File.Target() == TargetLALR1 }

// Define prefers %token, written above the line that opens the rules.
func (b bison) Define(s *document, user *syntax.Definition, name string) []syntax.Fix {
	separator := slices.IndexFunc(s.File.Tokens, func(t syntax.Token) bool { return s.File.Source(t.Span) == "%%" })
	if separator < 0 {
		return b.noTool.Define(s, user, name)
	}
	at, newline := s.File.Tokens[separator].Start, "\n"
	if strings.HasSuffix(s.File.Text[:at], "\r\n") {
		newline = "\r\n"
	}
	declaration := Edit{Span: Span{Start: at, End: at}, Text: "%token " + name + newline}
	// Single quotes hold one character, whatever the file's habit is.
	rule := s.File.AddRule(user, name)
	rule.Text = strings.Replace(rule.Text, `'TODO'`, `"TODO"`, 1)
	return []syntax.Fix{{Title: "Declare " + name + " with %token", Edits: []Edit{declaration}}, createRule(rule, name)}
}

// isEpilogue holds for the code after the second %%, which any file in the style of yacc can end with.
func isEpilogue(s *document, t syntax.Token) bool {
	return t == s.File.Tokens[len(s.File.Tokens)-1] && strings.HasSuffix(strings.TrimSpace(s.File.Text[:t.Start]), "%%")
}
