package tool

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
)

// TopRules lists one rule of each part of the grammar that no other part uses, the likeliest start first.
// Only the rules for which counts holds are looked at.
func TopRules(g *grammar.Grammar, counts func(grammar.Symbol) bool) []grammar.Symbol {
	uses := g.Uses()
	// A part has the number of its first member.
	part := make([]grammar.Symbol, len(g.Symbols))
	uses.Components(func(members []grammar.Symbol) {
		for _, s := range members {
			part[s] = members[0]
		}
	})
	isEntered := make([]bool, len(g.Symbols))
	for _, rule := range g.Rules {
		for _, e := range uses.From(rule.Symbol) {
			isEntered[part[e.To]] = isEntered[part[e.To]] || part[e.To] != part[e.From]
		}
	}
	var tops []grammar.Symbol
	for _, rule := range g.Rules {
		if s := rule.Symbol; counts(s) && !isEntered[part[s]] {
			tops, isEntered[part[s]] = append(tops, s), true
		}
	}
	if len(tops) < 2 {
		return tops
	}
	if i := slices.Index(tops, parse.GuessStart(g)); i > 0 {
		return slices.Concat(tops[i:i+1], tops[:i], tops[i+1:])
	}
	return tops
}

// SpellsOutBlanks holds where the lexer skips nothing, and no token is left to other code.
func SpellsOutBlanks(g *grammar.Grammar) bool {
	return !slices.ContainsFunc(g.Symbols, func(info grammar.Info) bool { return info.Skipped || info.Kind == grammar.Token && !info.AtEnd })
}

// DeclareEnd declares the token that stands for the end of the input.
func (r *Reader) DeclareEnd(name string) {
	r.Declared[name] = true
	if s, ok := r.Table.Lookup(name); ok {
		r.Table.Infos[s].AtEnd = true
	}
}
