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
	// Any rule can be the start.
	Hides:                []codes.Code{codes.LeftRecursionDirect, codes.CommonPrefix, codes.Nullable, codes.Cycle, codes.UnusedRule, codes.EntryPoints},
	TakesDirectRecursion: true,
	OnHiddenRecursion:    ", which ANTLR rejects",
	OnIndirectRecursion:  ", which ANTLR rejects as mutually left-recursive",
}

func (antlr) Check(doc *document.Document) []Problem {
	return slices.Concat(unsupportedRecursion(doc), emptyGroups(doc), unrankedOperands(doc), unknownLiterals(doc), checkTokens(doc))
}

// Rejects knows that a parser rule may use a token that nothing defines, with a warning.
func (a antlr) Rejects(doc *document.Document, code codes.Code, about grammar.Symbol, _ syntax.Span) bool {
	switch code {
	case codes.UndefinedRule:
		return !a.isTokenName(doc.Grammar.Symbols[about].Name) || isUsedIn(doc, about, true)
	case codes.LeftRecursionIndirect, codes.LeftRecursionHidden:
		// To the parser a token is never empty, so what looks like recursion behind one is none.
		return !slices.ContainsFunc(doc.Grammar.Rules, func(rule *grammar.Rule) bool {
			return doc.Grammar.Symbols[rule.Symbol].Lexical && doc.Nullable()[rule.Symbol] && isUsedIn(doc, rule.Symbol, false)
		})
	case codes.UnproductiveRule:
		return slices.ContainsFunc(doc.Grammar.Rule(about).Alts, func(alt grammar.Alt) bool { return len(alt.Items) > 0 && alt.Items[0].Symbol == about }) &&
			!takesRecursion(doc, []grammar.Symbol{about})
	}
	return false
}

// isUsedIn reports whether a lexer rule, or else a parser rule, uses s.
func isUsedIn(doc *document.Document, s grammar.Symbol, lexer bool) bool {
	return slices.ContainsFunc(doc.Grammar.Rules, func(rule *grammar.Rule) bool {
		return doc.Grammar.Symbols[rule.Symbol].Lexical == lexer && grammar.Mentions(rule.Alts, func(used grammar.Symbol) bool { return used == s })
	})
}

func (antlr) Objection(before, after *document.Document) string {
	if countRejected(after) > countRejected(before) {
		return "the result would have left recursion or an empty repetition that ANTLR rejects"
	}
	return ""
}

// Define offers no token in a parser grammar, and no parser rule in a lexer grammar.
func (a antlr) Define(doc *document.Document, user *syntax.Definition, name string) []syntax.Fix {
	if doc.File.GrammarKind == "parser" && a.isTokenName(name) || doc.File.GrammarKind == "lexer" && !a.isTokenName(name) {
		return nil
	}
	// ANTLR has only single quotes.
	rule := doc.File.AddRule(user, name)
	rule.Text = strings.Replace(rule.Text, `"TODO"`, `'TODO'`, 1)
	return []syntax.Fix{createRule(rule, name)}
}

func (antlr) WhyNameIsFixed(doc *document.Document, rule grammar.Symbol) string {
	if doc.File.GrammarKind == "lexer" && !doc.File.DefinitionAt(doc.Grammar.Rule(rule).Head.Start).Fragment {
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
		} else if span, why := blockedRecursion(doc, rule); why != "" {
			found = append(found, Problem{Rule: rule.Symbol, Span: span, Message: why})
			continue
		}
		found = append(found, Problem{Rule: rule.Symbol, Step: rewrite.LeftRecursion, Span: rule.Head, Message: message})
	}
	return found
}

func takesRecursion(doc *document.Document, members []grammar.Symbol) bool {
	if len(members) != 1 || doc.Grammar.Symbols[members[0]].Lexical {
		return false
	}
	rule := doc.Grammar.Rule(members[0])
	_, why := blockedRecursion(doc, rule)
	return why == "" && rewrite.IsPlainlyRecursive(rule, doc.Nullable())
}

// blockedRecursion finds code that keeps ANTLR from rewriting a recursive alternative.
func blockedRecursion(doc *document.Document, rule *grammar.Rule) (at syntax.Span, why string) {
	for _, alt := range rule.Alts {
		if len(alt.Items) == 0 || alt.Items[0].Symbol != rule.Symbol || rule.Frozen == "" {
			continue
		}
		call, name := alt.Items[0].Span, doc.Spell(rule.Symbol)
		if len(doc.File.AnnotationsIn(syntax.Span{Start: alt.Span.Start, End: call.Start}, syntax.Action, syntax.Predicate)) > 0 {
			return call, "an action or predicate stands before this left recursion, so ANTLR rejects " + name + " as mutually left-recursive\nMove it behind " + name + "."
		}
		if len(doc.File.AnnotationsIn(call, syntax.Arguments)) > 0 {
			return call, "ANTLR takes no arguments in the left-recursive use of " + name
		}
	}
	return at, ""
}

// unknownLiterals finds the strings of a parser grammar for which its lexer has no token.
func unknownLiterals(doc *document.Document) (found []Problem) {
	if doc.File.GrammarKind != "parser" || !slices.ContainsFunc(doc.Grammar.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Literal }) {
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
	count := len(slices.DeleteFunc(emptyGroups(doc), func(p Problem) bool { return p.Severity == codes.Warning }))
	for _, members := range doc.LeftCorners().All {
		if !takesRecursion(doc, members) {
			count++
		}
	}
	return count
}
