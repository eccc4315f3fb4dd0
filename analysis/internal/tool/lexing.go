package tool

import (
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/antlrlexer"
	"bnfls/analysis/internal/tool/antlrtree"
	"bnfls/analysis/internal/tool/larklexer"
	"bnfls/analysis/internal/tool/lexer"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
)

// lexing is what a Tool knows of how its parsers read a text.
type lexing interface {
	// Whole returns the grammar with all that it imports, as one document. If a part is missing, it
	// says which, and returns doc.
	Whole(doc *document.Document) (whole *document.Document, missing string)
	// Lexer returns the lexer of a whole grammar, and the rules over its tokens. Both are nil if the
	// file does not say what the lexer does.
	Lexer(whole *document.Document, start grammar.Symbol) (lexer.Lexer, *grammar.Grammar)
	// OwnTree returns the tree that the tool builds for an ambiguous sentence, or nil if that is not known.
	OwnTree(overTokens *grammar.Grammar, sentence *lexer.Input) *earley.Tree
	// WhatOnlyItsLexerDoes tells of what a conversion loses besides code, or is empty.
	WhatOnlyItsLexerDoes(whole *document.Document) string
}

func (noTool) WhatOnlyItsLexerDoes(*document.Document) string { return "" }

func (noTool) Whole(doc *document.Document) (*document.Document, string) { return doc, "" }

func (noTool) Lexer(*document.Document, grammar.Symbol) (lexer.Lexer, *grammar.Grammar) {
	return nil, nil
}

func (noTool) OwnTree(*grammar.Grammar, *lexer.Input) *earley.Tree { return nil }

func (antlr) OwnTree(overTokens *grammar.Grammar, sentence *lexer.Input) *earley.Tree {
	return antlrtree.Find(overTokens, sentence.Places, limit.ANTLRTreeSteps)
}

func (antlr) Lexer(whole *document.Document, start grammar.Symbol) (lexer.Lexer, *grammar.Grammar) {
	return antlrlexer.New(whole.File, start)
}

func (antlr) WhatOnlyItsLexerDoes(whole *document.Document) string {
	const mostListed = 8
	if rules := antlrlexer.UnportableCommands(whole.File); len(rules) > 0 {
		return "modes and the commands `more` and `type` are left out, which changes the tokens of " + whole.ListRules(rules, mostListed)
	}
	return ""
}

func (lark) Lexer(whole *document.Document, start grammar.Symbol) (lexer.Lexer, *grammar.Grammar) {
	return larklexer.New(whole.File, start, whole.Settings.Target == document.TargetLALR1)
}
