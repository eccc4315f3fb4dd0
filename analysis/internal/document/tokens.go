package document

import (
	"slices"
	"strings"

	"bnfls/engine/dfa"
	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
	"bnfls/engine/syntax"
)

// noTokens is the value of lexical= for a grammar that is judged by its terminals alone.
const noTokens = "none"

// tokensOf takes the setting, or else infers. A format that has a lexer, or cannot have one, needs neither.
func tokensOf(doc *Document) []grammar.Symbol {
	switch {
	case doc.hasOwnTokens():
		return nil
	case doc.GuessesTokens():
		// What only a skipped rule uses is a part of that.
		g := *doc.Grammar
		g.Rules = slices.DeleteFunc(slices.Clone(g.Rules), func(rule *grammar.Rule) bool { return slices.Contains(doc.Skipped(), rule.Symbol) })
		return lexical.Infer(&g)
	case doc.Settings.Lexical == "":
		return tokensBelow(doc, terminalsMark(doc))
	}
	return doc.rulesNamed(doc.Settings.Lexical)
}

func (doc *Document) hasOwnTokens() bool { return doc.File.DefinesEveryName() || doc.Grammar.Exact }

func (doc *Document) rulesNamed(list string) (rules []grammar.Symbol) {
	for _, name := range lexicalNames(list) {
		if rule := doc.File.Lookup(name); rule != nil && !slices.Contains(rules, rule.Symbol) {
			rules = append(rules, rule.Symbol)
		}
	}
	return rules
}

// Order lists the rules that substitution takes first.
func (doc *Document) Order() []grammar.Symbol { return doc.rulesNamed(doc.Settings.Order) }

// Skipped lists the rules that a lexer reads and drops.
func (doc *Document) Skipped() []grammar.Symbol { return doc.rulesNamed(doc.Settings.Skip) }

// DeclaresLexer reports whether a setting, @terminals or a regular expression shows that the author counts on a lexer.
func (doc *Document) DeclaresLexer() bool {
	hasPattern := slices.ContainsFunc(doc.Grammar.Symbols, func(info grammar.Info) bool { return dfa.Pattern(&info) != "" })
	return !doc.hasOwnTokens() && (hasPattern || len(doc.Skipped()) > 0 || !doc.GuessesTokens() && len(doc.Tokens()) > 0)
}

// GuessesTokens reports whether nothing declares the tokens.
func (doc *Document) GuessesTokens() bool {
	return doc.Settings.Lexical == "" && terminalsMark(doc) < 0
}

// GuessedTokens names the guess that a claim about conflicts rests on, with the comment that corrects it. It may be empty.
func (doc *Document) GuessedTokens() string {
	const mostNamed = 4
	guessed := slices.DeleteFunc(slices.Clone(doc.Tokens()), func(token grammar.Symbol) bool { return lexical.IsPattern(doc.Grammar, token) })
	if len(guessed) == 0 || !doc.GuessesTokens() {
		return ""
	}
	return "taking " + doc.ListRules(guessed, mostNamed) + " for tokens, which `bnfls: lexical=…` corrects"
}

// MayBeToken reports whether a rule is spelled from characters, though the parser is taken to read it.
func (doc *Document) MayBeToken(rule grammar.Symbol) bool { return doc.spelledRules()[rule] }

// terminalsMark returns the offset of W3C's line @terminals, or -1.
func terminalsMark(doc *Document) int {
	for _, t := range doc.File.Tokens {
		if t.Kind == syntax.Declaration && strings.HasPrefix(doc.File.Source(t.Span), "@terminals") {
			return t.Start
		}
	}
	return -1
}

// tokensBelow lists the rules after an offset that one before it uses. The others are parts of those.
func tokensBelow(doc *Document, offset int) (tokens []grammar.Symbol) {
	users := doc.Grammar.Uses().Reversed()
	isAbove := func(use grammar.Edge) bool { return doc.Grammar.Rule(use.To).Head.Start < offset }
	for _, rule := range doc.Grammar.Rules {
		if rule.Head.Start > offset && slices.ContainsFunc(users.From(rule.Symbol), isAbove) {
			tokens = append(tokens, rule.Symbol)
		}
	}
	return tokens
}

func lexicalNames(value string) (names []string) {
	for name := range strings.SplitSeq(value, ",") {
		if value != noTokens && value != "" {
			names = append(names, strings.Trim(name, "<>⟨⟩ "))
		}
	}
	return names
}

// lexicalProblem says why a value of lexical=, skip= or order= cannot be used in full, if it cannot.
func lexicalProblem(doc *Document, key, value string) string {
	for _, name := range lexicalNames(value) {
		switch {
		case key != "lexical" && key != "skip" && key != "order":
		case key != "order" && doc.hasOwnTokens():
			return "this format says itself what its tokens are, so `" + key + "` has no effect"
		case doc.File.Lookup(name) == nil:
			return "the token " + grammar.SetOff(name) + " is not a rule"
		}
	}
	return ""
}
