package tool

import (
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
)

// emptyGroups finds the repetitions of something that can be empty or start with EOF, and such options in parser rules.
func emptyGroups(doc *document.Document) []Problem {
	// To the parser a token is never empty, whatever its lexer rule allows.
	return append(emptyGroupsIn(doc, false), emptyGroupsIn(doc, true)...)
}

func emptyGroupsIn(doc *document.Document, isLexer bool) (found []Problem) {
	rules := slices.DeleteFunc(slices.Clone(doc.Grammar.Rules), func(rule *grammar.Rule) bool { return doc.Grammar.Symbols[rule.Symbol].Lexical != isLexer })
	plain := grammar.Lower(grammar.New(doc.Grammar.Symbols, rules, grammar.None, nil))
	nullable, _ := plain.Nullable()
	startsWithEnd, seen := startingWithEnd(plain, nullable), map[*grammar.Group]bool{}
	for i, helper := range plain.Helpers {
		g, p := helper.Group, Problem{Rule: helper.Owner, Span: helper.Span}
		switch {
		case g.IsPlain() || seen[g]:
			continue
		case g.Repeats() && nullable.Choice(g.Alts):
			p.Message = doc.Quote(helper.Span) + " repeats something that can be empty, which ANTLR does not allow"
		case g.Repeats() && startsWithEnd[len(doc.Grammar.Symbols)+i]:
			p.Message = doc.Quote(helper.Span) + " repeats something that can start with `EOF`, which ANTLR does not allow"
		case !isLexer && nullable.Choice(g.Alts):
			p.Severity, p.Message = codes.Warning, doc.Quote(helper.Span)+" is optional twice over, since what it holds can be empty already"
		default:
			continue
		}
		seen[g], found = true, append(found, p)
	}
	return found
}

func startingWithEnd(plain *grammar.Plain, nullable grammar.Nullable) []bool {
	var begins []grammar.Edge
	var ends []grammar.Symbol
	for _, p := range plain.Productions {
		for _, s := range p.Body {
			begins = append(begins, grammar.Edge{From: s, To: p.Head})
			if plain.IsTerminal(s) && plain.Source.Symbols[s].AtEnd {
				ends = append(ends, s)
			}
			if !nullable[s] {
				break
			}
		}
	}
	return grammar.NewGraph(plain.SymbolCount(), begins).Reach(ends...)
}

// unrankedOperands finds a last operand inside brackets, to which ANTLR gives no precedence, so that it
// takes in the operators of later alternatives.
func unrankedOperands(doc *document.Document) (found []Problem) {
	for _, rule := range doc.Grammar.Rules {
		isOperator := func(alt grammar.Alt) bool { return len(alt.Items) > 1 && alt.Items[0].Symbol == rule.Symbol }
		for i, alt := range rule.Alts {
			if !isOperator(alt) || !slices.ContainsFunc(rule.Alts[i+1:], isOperator) {
				continue
			}
			if last := alt.Items[len(alt.Items)-1]; last.Group != nil && endsIn(last.Group.Alts, rule.Symbol) {
				found = append(found, Problem{Severity: codes.Info, Rule: rule.Symbol, Span: last.Span, Message: "ANTLR gives no precedence to the " + doc.Spell(rule.Symbol) +
					" inside " + doc.Quote(last.Span) + "\nSo on its right side, the operators of later alternatives bind tighter than this one. Only an operand that ends its alternative, outside brackets, has a precedence."})
			}
		}
	}
	return found
}

func endsIn(alts []grammar.Alt, s grammar.Symbol) bool {
	return slices.ContainsFunc(alts, func(alt grammar.Alt) bool {
		if len(alt.Items) == 0 {
			return false
		}
		last := alt.Items[len(alt.Items)-1]
		return last.Symbol == s || last.Group != nil && endsIn(last.Group.Alts, s)
	})
}
