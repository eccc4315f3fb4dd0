package lark

import (
	"slices"
	"strconv"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/parse"
)

// way is one production that Lark makes by multiplying out the options and groups of an alternative.
type way struct {
	// symbols is a key for the production. shape also has the placeholders that each missing [ ] leaves.
	symbols, shape string
	// children counts the symbols that stay in the tree.
	children int
}

// checkCollisions finds two ways that have the same symbols and would give different trees. Lark
// merges those that give the same.
func (r *parser) checkCollisions() {
	g := r.File.Grammar
	for _, rule := range g.Rules {
		if !g.Symbols[rule.Symbol].Lexical && r.parametersOf[rule.Symbol] == nil && r.canCollide(rule) {
			r.checkWays(rule)
		}
	}
}

func (r *parser) canCollide(rule *grammar.Rule) (can bool) {
	grammar.EachChoice(rule.Alts, func(alts []grammar.Alt) {
		for _, a := range alts {
			can = can || r.aliases[a.Span.End] != "" || slices.ContainsFunc(a.Items, func(item grammar.Item) bool { return r.placeholders[item.Group] })
		}
	})
	return can
}

func (r *parser) checkWays(rule *grammar.Rule) {
	type origin struct {
		shape string
		alt   parse.Span
	}
	seen, keepsTokens := map[string]origin{}, r.keepsTokens[r.File.Source(rule.Head)]
	for i, a := range rule.Alts {
		for _, w := range r.ways(rule.Alts[i:i+1], keepsTokens) {
			w.shape += r.aliases[a.Span.End]
			switch first, isAgain := seen[w.symbols]; {
			case !isAgain:
				seen[w.symbols] = origin{w.shape, a.Span}
			case w.symbols == "" || first.shape == w.shape:
			case first.alt == a.Span:
				r.Reject(a.Span, "two options here can match the same items, which Lark rejects where one is written `[ ]`; write `( )?` instead")
				return
			default:
				r.Reject(a.Span, "this can match the same items as "+r.Quoted(first.alt)+", which Lark rejects where a `[ ]` or an alias gives them different trees")
				return
			}
		}
	}
}

func (r *parser) ways(alts []grammar.Alt, keepsTokens bool) (all []way) {
	for _, a := range alts {
		prefixes := []way{{}}
		for _, item := range a.Items {
			prefixes = product(prefixes, r.waysOf(item, keepsTokens))
		}
		all = append(all, prefixes[:min(len(prefixes), limit.LarkOptionWays-len(all))]...)
	}
	return all
}

func product(firsts, seconds []way) []way {
	all := make([]way, min(len(firsts)*len(seconds), limit.LarkOptionWays))
	for i := range all {
		a, b := firsts[i/len(seconds)], seconds[i%len(seconds)]
		all[i] = way{a.symbols + b.symbols, a.shape + b.shape, a.children + b.children}
	}
	return all
}

func (r *parser) waysOf(item grammar.Item, keepsTokens bool) (all []way) {
	g := item.Group
	switch {
	case g == nil:
		info, key := &r.Table.Infos[item.Symbol], strconv.Itoa(int(item.Symbol))+" "
		isToken := info.Kind == grammar.Literal || strings.HasPrefix(info.Name, "_") && info.Name == strings.ToUpper(info.Name)
		if isToken && keepsTokens || !isToken && !strings.HasPrefix(info.Name, "_") {
			return []way{{key, key, 1}}
		}
		return []way{{key, key, 0}}
	case g.Repeats():
		// x* and x+ share a hidden rule.
		key := strconv.Quote(grammar.Key([]grammar.Item{grammar.GroupOf(g.Alts, max(g.Min, 1), g.Max)}))
		all = []way{{key, key, 0}}
	case g.Max > 0:
		all = r.ways(g.Alts, keepsTokens)
	}
	if g.Min > 0 {
		return all
	}
	missing := way{}
	if r.placeholders[g] {
		missing.shape = strings.Repeat("_", slices.MaxFunc(all, func(a, b way) int { return a.children - b.children }).children)
	}
	return append(all, missing)
}
