package analysis

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// targetANTLR asks for what ANTLR itself rejects, and no more.
const targetANTLR = "antlr"

// hiddenByFormat reports whether the default target of a format leaves out findings of code.
// For ANTLR any rule can be the start, and predicates tell equal alternatives apart.
func (s *Settings) hiddenByFormat(code Code) bool {
	return s.Target == targetANTLR && slices.Contains([]Code{LeftRecursionDirect, CommonPrefix, Nullable, Cycle, DuplicateAlternative, UnusedRule, EntryPoints}, code)
}

// isANTLR reports whether the file is an ANTLR grammar of this kind: "lexer" or "parser".
func (s *document) isANTLR(kind string) bool {
	i := slices.IndexFunc(s.File.Tokens, func(t syntax.Token) bool { return t.Kind != syntax.Comment })
	return s.File.Target() == targetANTLR && i >= 0 && s.File.Source(s.File.Tokens[i].Span) == kind
}

// findForTool reports what only the file's own parser generator cares about.
func (f *finder) findForTool() {
	if f.File.Target() != targetANTLR {
		return
	}
	for _, finding := range slices.Concat(f.unplainRecursion(), f.emptyLoops()) {
		f.add(finding)
	}
	f.findUnknownLiterals()
}

// unplainRecursion finds the direct left recursion that ANTLR does not handle. Recursion that is
// hidden, runs through other rules or has no way out has its own findings.
func (s *document) unplainRecursion() (found []Finding) {
	corners := s.leftCorners()
	for _, members := range corners.all {
		rule := s.g.Rule(members[0])
		isHidden := slices.ContainsFunc(corners.graph.From(rule.Symbol), func(e grammar.Edge) bool { return isSelfEdge(e) && e.Hidden })
		if len(members) > 1 || isHidden || !s.productive()[rule.Symbol] || s.takesRecursion(members) {
			continue
		}
		message := "ANTLR takes left recursion only where " + s.spell(rule.Symbol) + " stands first, outside brackets, before something that cannot be empty"
		if s.g.Symbols[rule.Symbol].Lexical {
			message = s.spell(rule.Symbol) + " is left-recursive, which ANTLR allows in no lexer rule"
		}
		found = append(found, Finding{Code: Format, symbol: rule.Symbol, step: rewrite.LeftRecursion, Span: rule.Head, Message: message})
	}
	return found
}

func (s *document) takesRecursion(members []symbol) bool {
	return len(members) == 1 && !s.g.Symbols[members[0]].Lexical && rewrite.IsPlainlyRecursive(s.g.Rule(members[0]), s.nullable())
}

// emptyLoops finds the repetitions in parser rules of something that can be empty.
func (s *document) emptyLoops() (found []Finding) {
	// To the parser a token is never empty, whatever its lexer rule allows.
	rules := slices.DeleteFunc(slices.Clone(s.g.Rules), func(rule *grammar.Rule) bool { return s.g.Symbols[rule.Symbol].Lexical })
	plain := grammar.Lower(grammar.New(s.g.Symbols, rules, grammar.None, nil))
	nullable, _ := plain.Nullable()
	seen := map[*grammar.Group]bool{}
	for _, helper := range plain.Helpers {
		if g := helper.Group; g.Max == grammar.Unbounded && !seen[g] && nullable.Choice(g.Alts) {
			seen[g], found = true, append(found, Finding{
				Code: Format, symbol: helper.Owner, Span: helper.Span, Message: s.Quote(helper.Span) + " repeats something that can be empty, which ANTLR does not allow",
			})
		}
	}
	return found
}

// findUnknownLiterals reports the strings of a parser grammar for which its lexer has no token.
func (f *finder) findUnknownLiterals() {
	if !f.isANTLR("parser") || !slices.ContainsFunc(f.g.Symbols, func(info grammar.Info) bool { return info.Kind == grammar.Literal }) {
		return
	}
	all, seen := f.readImports(), map[symbol]bool{}
	if all.lacksTokens || !slices.ContainsFunc(all.siblings, func(other sibling) bool { return other.tokensOnly }) {
		return
	}
	for _, t := range f.File.Tokens {
		if t.Kind != syntax.Literal || seen[t.Symbol] {
			continue
		}
		seen[t.Symbol] = true
		if _, _, ok := all.findLiteral(f.g.Symbols[t.Symbol].Name); !ok {
			f.add(Finding{Code: Format, symbol: grammar.None, Span: t.Span, Message: "no lexer rule is just " + f.spell(t.Symbol) + ", and a parser grammar cannot add tokens"})
		}
	}
}
