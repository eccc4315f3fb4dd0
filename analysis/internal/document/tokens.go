package document

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
)

// noTokens is the value of lexical= for a grammar that is judged by its terminals alone.
const noTokens = "none"

// tokensOf takes the setting, or else infers. A format that has a lexer, or cannot have one, needs neither.
func tokensOf(doc *Document) (tokens []grammar.Symbol) {
	switch {
	case doc.File.DefinesEveryName() || doc.Grammar.Exact:
		return nil
	case doc.Settings.Lexical == "":
		return lexical.Infer(doc.Grammar)
	}
	for _, name := range lexicalNames(doc.Settings.Lexical) {
		if rule := doc.File.Lookup(name); rule != nil && !slices.Contains(tokens, rule.Symbol) {
			tokens = append(tokens, rule.Symbol)
		}
	}
	return tokens
}

func lexicalNames(value string) (names []string) {
	for name := range strings.SplitSeq(value, ",") {
		if value != noTokens {
			names = append(names, strings.Trim(name, "<>⟨⟩ "))
		}
	}
	return names
}

// lexicalProblem says why a value of lexical= cannot be used in full, if it cannot.
func lexicalProblem(doc *Document, value string) string {
	for _, name := range lexicalNames(value) {
		switch {
		case doc.File.DefinesEveryName() || doc.Grammar.Exact:
			return "this format says itself what its tokens are, so `lexical` has no effect"
		case doc.File.Lookup(name) == nil:
			return "the token " + grammar.SetOff(name) + " is not a rule"
		}
	}
	return ""
}
