package tool

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/dfa"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// shadowed finds the rules of one mode whose every text an earlier token takes.
func (v *vocabulary) shadowed(rules []grammar.Symbol, isDefault bool) (found []Problem) {
	const mostFixes = 16 // each builds the lexer again
	tokens := rules
	if isDefault && v.isWhole {
		tokens = slices.Concat(v.ownLiterals(), rules)
	}
	if len(tokens) < 2 {
		return nil
	}
	lexer := v.lexerOf(tokens)
	for i, s := range tokens {
		rule := v.Grammar.Rule(s)
		if rule == nil {
			found = append(found, v.takenNumber(lexer, tokens, s)...)
			continue
		}
		cast := lexer.ShadowOf(i)
		if len(cast.Takers) == 0 || v.isRetyped[s] {
			continue
		}
		p := v.describeShadow(rule, tokens, cast)
		if v.inLexer[s] && v.parserUse(rule).IsZero() {
			// It serves as a part of other tokens, and nothing is lost unless a parser elsewhere names it.
			p.Severity = codes.Hint
			p.Fixes = []syntax.Fix{{Title: "Make " + v.Spell(s) + " a fragment", Edits: []syntax.Edit{body.Insertion(rule.Head.Start, "fragment ")}}}
		}
		if len(found) < mostFixes {
			p.Fixes = append(p.Fixes, v.reorder(tokens, i, cast.Takers)...)
		}
		found = append(found, p)
	}
	return found
}

func (v *vocabulary) lexerOf(tokens []grammar.Symbol) *dfa.Lexer {
	return dfa.New(v.Grammar, tokens, func(s grammar.Symbol) bool {
		return len(v.File.AnnotationsIn(v.File.DefinitionAt(v.Grammar.Rule(s).Head.Start).Span, syntax.Predicate)) > 0
	})
}

// ownLiterals are the strings of parser rules for which ANTLR makes tokens, above all written ones.
func (v *vocabulary) ownLiterals() (literals []grammar.Symbol) {
	spelled := map[string]bool{}
	for s := range v.spelledAs {
		spelled[v.Grammar.Symbols[s].Name] = true
	}
	for s, info := range v.Grammar.Symbols {
		if info.Kind == grammar.Literal && !v.inParser[s].IsZero() && !spelled[info.Name] {
			literals = append(literals, grammar.Symbol(s))
		}
	}
	return literals
}

func (v *vocabulary) describeShadow(rule *grammar.Rule, tokens []grammar.Symbol, cast dfa.Shadow) Problem {
	const mostNamed = 3
	var names []string
	for _, taker := range cast.Takers {
		names = append(names, v.Spell(tokens[taker]))
	}
	taker, why := tokens[cast.ExampleTaker], "Of two tokens with the same text, the earlier wins."
	cause := syntax.Problem{Span: v.inParser[taker], Message: fmt.Sprintf("this takes %q", document.ClipName(cast.Example))}
	if other := v.Grammar.Rule(taker); other != nil {
		cause.Span = other.Head
	} else {
		why = "A string in a parser rule is a token of its own, above all lexer rules."
	}
	return Problem{
		Code: codes.NeverMatched, Rule: rule.Symbol, Span: rule.Head, Cause: cause,
		Message: v.Spell(rule.Symbol) + " never matches: all its text goes to " + document.Listed(names, mostNamed) + "\n" + why,
	}
}

// reorder offers to move a rule above the first that takes its text, if those then still match something.
func (v *vocabulary) reorder(tokens []grammar.Symbol, at int, takers []int) []syntax.Fix {
	first := slices.IndexFunc(takers, func(taker int) bool { return v.Grammar.Rule(tokens[taker]) != nil })
	if first < 0 {
		return nil
	}
	to := takers[first]
	lexer := v.lexerOf(slices.Concat(tokens[:to], tokens[at:at+1], tokens[to:at]))
	if slices.ContainsFunc(takers[first:], func(taker int) bool { return len(lexer.ShadowOf(taker+1).Takers) > 0 }) {
		return nil
	}
	text, definitionOf := v.File.Text, func(i int) *syntax.Definition { return v.File.DefinitionAt(v.Grammar.Rule(tokens[i]).Head.Start) }
	moved, target, gap := v.File.WithComments(definitionOf(at)), v.File.WithComments(definitionOf(to)).Start, body.Newline(text)
	if indent := text[strings.LastIndexByte(text[:target], '\n')+1 : target]; strings.TrimSpace(indent) == "" {
		gap += indent
	}
	return []syntax.Fix{{
		Title: "Move " + v.Spell(tokens[at]) + " above " + v.Spell(tokens[to]),
		Edits: []syntax.Edit{body.Insertion(target, v.File.Source(moved)+gap), body.Deletion(text, moved)},
	}}
}

// takenNumber tells of a number in a parser rule that the token for numbers loses. That a keyword is
// no name is what everyone means, so other strings pass.
func (v *vocabulary) takenNumber(lexer *dfa.Lexer, tokens []grammar.Symbol, literal grammar.Symbol) []Problem {
	text := v.Grammar.Symbols[literal].Name
	if !unicode.IsDigit(rune(text[0])) {
		return nil
	}
	for _, i := range lexer.Matching(text) {
		if rule := v.Grammar.Rule(tokens[i]); rule != nil && !v.inParser[rule.Symbol].IsZero() {
			return []Problem{{
				Code: codes.NeverMatched, Severity: codes.Info, Rule: rule.Symbol, Span: v.inParser[literal], Cause: syntax.Problem{Span: rule.Head, Message: "the rule of " + v.Spell(rule.Symbol)},
				Message: v.Spell(rule.Symbol) + " never matches " + v.Spell(literal) + ", since this string is a token of its own wherever it stands",
			}}
		}
	}
	return nil
}
