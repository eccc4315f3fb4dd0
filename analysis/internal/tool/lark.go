package tool

import (
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/larklexer"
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
	unused := unusedDeclarations(doc, func(info *grammar.Info) bool { return info.Name == strings.ToUpper(info.Name) })
	return append(unused, twinTerminals(doc)...)
}

func twinTerminals(doc *document.Document) (found []Problem) {
	if doc.Settings.Target != document.TargetLALR1 || len(doc.File.Errors) > 0 {
		return nil
	}
	for _, twins := range larklexer.FindTwins(doc.File, doc.Grammar.Start) {
		loser, winner := doc.Spell(twins.Loser), doc.Spell(twins.Winner)
		p := Problem{
			Code: codes.NeverMatched, Rule: twins.Loser, Span: doc.FirstUse(twins.Loser),
			Message: loser + " never matches where " + winner + " can come too\nThey have one pattern, and Lark's lexer then always takes " + winner + ". Use one terminal for both.",
		}
		if rule := doc.Grammar.Rule(twins.Loser); rule != nil {
			p.Span = rule.Head
		}
		found = append(found, p)
	}
	return found
}

func (lark) Rejects(_ *document.Document, code codes.Code, _ grammar.Symbol, _ syntax.Span) bool {
	return code == codes.UndefinedRule
}
