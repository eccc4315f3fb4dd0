package tool

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// antlr stands for ANTLR 4.
type antlr struct{ noTool }

// antlrTargetName is the target of ANTLR's files, which asks for what ANTLR itself rejects and no more.
const antlrTargetName = "antlr"

var antlrTarget = Target{
	// Any rule can be the start, and predicates tell equal alternatives apart.
	Hides:                []codes.Code{codes.LeftRecursionDirect, codes.CommonPrefix, codes.Nullable, codes.Cycle, codes.DuplicateAlternative, codes.UnusedRule, codes.EntryPoints},
	TakesDirectRecursion: true,
	OnHiddenRecursion:    ", which ANTLR rejects",
	OnIndirectRecursion:  ", which ANTLR rejects as mutually left-recursive",
}

func (antlr) Check(doc *document.Document) []Problem {
	return slices.Concat(unsupportedRecursion(doc), emptyLoops(doc), unknownLiterals(doc))
}

func (antlr) Objection(before, after *document.Document) string {
	if countRejected(after) > countRejected(before) {
		return "the result would have left recursion or an empty repetition that ANTLR rejects"
	}
	return ""
}

// Define offers no token in a parser grammar, and no parser rule in a lexer grammar.
func (a antlr) Define(doc *document.Document, user *syntax.Definition, name string) []syntax.Fix {
	if isGrammarKind(doc, "parser") && a.isTokenName(name) || isGrammarKind(doc, "lexer") && !a.isTokenName(name) {
		return nil
	}
	// ANTLR has only single quotes.
	rule := doc.File.AddRule(user, name)
	rule.Text = strings.Replace(rule.Text, `"TODO"`, `'TODO'`, 1)
	return []syntax.Fix{createRule(rule, name)}
}

func (antlr) WhyNameIsFixed(doc *document.Document, rule grammar.Symbol) string {
	head := doc.Grammar.Rule(rule).Head.Start
	if isFragment := doc.File.DefinitionAt(head).Start != head; isGrammarKind(doc, "lexer") && !isFragment {
		return "parser grammars in other files use the tokens of a lexer grammar"
	}
	return ""
}

func (antlr) WhyUnambiguous() string { return "ANTLR settles this by the order of the alternatives" }

// fileNames knows that the lexer of a combined grammar X goes by the name XLexer.
func (antlr) fileNames(wanted syntax.Import) []string {
	if combined, isLexer := strings.CutSuffix(wanted.Name, "Lexer.g4"); isLexer && wanted.TokensOnly {
		return []string{wanted.Name, combined + ".g4"}
	}
	return []string{wanted.Name}
}

func (antlr) isTokenName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// isGrammarKind reports whether the grammar is of this kind: "lexer" or "parser".
func isGrammarKind(doc *document.Document, kind string) bool {
	i := slices.IndexFunc(doc.File.Tokens, func(t syntax.Token) bool { return t.Kind != syntax.Comment })
	return i >= 0 && doc.File.Source(doc.File.Tokens[i].Span) == kind
}

// unsupportedRecursion finds the direct left recursion that ANTLR does not handle. Recursion that is
// hidden, runs through other rules or has no way out has its own findings.
func unsupportedRecursion(doc *document.Document) (found []Problem) {
	corners := doc.LeftCorners()
	for _, members := range corners.All {
		rule := doc.Grammar.Rule(members[0])
		isHidden := slices.ContainsFunc(corners.Graph.From(rule.Symbol), func(e grammar.Edge) bool { return e.From == e.To && e.Hidden })
		if len(members) > 1 || isHidden || !doc.Productive()[rule.Symbol] || takesRecursion(doc, members) {
			continue
		}
		message := "ANTLR takes left recursion only where " + doc.Spell(rule.Symbol) + " stands first, outside brackets, before something that cannot be empty"
		if doc.Grammar.Symbols[rule.Symbol].Lexical {
			message = doc.Spell(rule.Symbol) + " is left-recursive, which ANTLR allows in no lexer rule"
		}
		found = append(found, Problem{Rule: rule.Symbol, Step: rewrite.LeftRecursion, Span: rule.Head, Message: message})
	}
	return found
}

func takesRecursion(doc *document.Document, members []grammar.Symbol) bool {
	return len(members) == 1 && !doc.Grammar.Symbols[members[0]].Lexical && rewrite.IsPlainlyRecursive(doc.Grammar.Rule(members[0]), doc.Nullable())
}

// emptyLoops finds the repetitions in parser rules of something that can be empty.
func emptyLoops(doc *document.Document) (found []Problem) {
	// To the parser a token is never empty, whatever its lexer rule allows.
	rules := slices.DeleteFunc(slices.Clone(doc.Grammar.Rules), func(rule *grammar.Rule) bool { return doc.Grammar.Symbols[rule.Symbol].Lexical })
	plain := grammar.Lower(grammar.New(doc.Grammar.Symbols, rules, grammar.None, nil))
	nullable, _ := plain.Nullable()
	seen := map[*grammar.Group]bool{}
	for _, helper := range plain.Helpers {
		if g := helper.Group; g.Max == grammar.Unbounded && !seen[g] && nullable.Choice(g.Alts) {
			seen[g], found = true, append(found, Problem{
				Rule: helper.Owner, Span: helper.Span, Message: doc.Quote(helper.Span) + " repeats something that can be empty, which ANTLR does not allow",
			})
		}
	}
	return found
}

// unknownLiterals finds the strings of a parser grammar for which its lexer has no token.
func unknownLiterals(doc *document.Document) (found []Problem) {
	if !isGrammarKind(doc, "parser") || !slices.ContainsFunc(doc.Grammar.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Literal }) {
		return nil
	}
	all, seen := ReadImports(doc), map[grammar.Symbol]bool{}
	if all.lacksTokens || !slices.ContainsFunc(all.Siblings, func(other Sibling) bool { return other.tokensOnly }) {
		return nil
	}
	for _, t := range doc.File.Tokens {
		if t.Kind != syntax.Literal || seen[t.Symbol] {
			continue
		}
		seen[t.Symbol] = true
		if _, _, ok := all.FindLiteral(doc.Grammar.Symbols[t.Symbol].Name); !ok {
			found = append(found, Problem{Rule: grammar.None, Span: t.Span, Message: "no lexer rule is just " + doc.Spell(t.Symbol) + ", and a parser grammar cannot add tokens"})
		}
	}
	return found
}

func countRejected(doc *document.Document) int {
	count := len(emptyLoops(doc))
	for _, members := range doc.LeftCorners().All {
		if !takesRecursion(doc, members) {
			count++
		}
	}
	return count
}
