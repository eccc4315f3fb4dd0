package convert

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

// gbnf is what llama.cpp's parser takes.
func gbnf() *format {
	return &format{
		name: "gbnf", title: "GBNF", extension: ".gbnf", exact: true, recursion: noLeftRecursion, needsSentences: true,
		repeats: anyCounts,
		names:   naming{separator: "-", others: "-"},
		// A line end ends the rule unless a bar stands before it.
		layout: layout{sign: " ::=", bar: "|", gap: " ", empty: `""`, trailingBars: true, comment: lineComment("#")},
		finish: func(c *conversion) {
			c.startAs("root")
			for _, rule := range c.rules {
				rule.Alts, _ = c.unnestCounts(rule, rule.Alts)
			}
		},
		terminal: func(info *grammar.Info) string {
			if info.Kind == grammar.Class {
				return gbnfClass(info.Chars)
			}
			return quoteLikeC(info.Name)
		},
		repeat: func(_, atom string, low, high int) string {
			switch {
			case hasPostfix(low, high):
				return atom + postfixOperator(low, high)
			case low == high:
				return fmt.Sprintf("%s{%d}", atom, low)
			case high == grammar.Unbounded:
				return fmt.Sprintf("%s{%d,}", atom, low)
			}
			return fmt.Sprintf("%s{%d,%d}", atom, low, high)
		},
	}
}

// gbnfSizeLimit is the number of rules that llama.cpp refuses to make for one repetition.
const gbnfSizeLimit = 2000

// unnestCounts gives a rule of its own to what is repeated, where the counts around and inside it could
// multiply to the limit. size is at least the number of rules that llama.cpp makes for alts.
func (c *conversion) unnestCounts(owner *grammar.Rule, alts []alt) (result []alt, size int) {
	result = slices.Clone(alts)
	for i := range result {
		result[i].Items = slices.Clone(result[i].Items)
		for j, it := range result[i].Items {
			if it.Group == nil {
				if c.infos[it.Symbol].Kind == grammar.Nonterminal {
					size++
				}
				continue
			}
			g := *it.Group
			var inner int
			rounds := max(g.Min, g.Max, 1)
			if g.Max > gbnfSizeLimit {
				c.remark(fmt.Sprintf("llama.cpp takes the maximum %d in %s as none", g.Max, c.spell(owner.Symbol)))
				rounds = max(g.Min, 1)
			}
			if g.Alts, inner = c.unnestCounts(owner, g.Alts); rounds >= gbnfSizeLimit {
				c.remark(fmt.Sprintf("llama.cpp refuses the count %d in %s, since it takes only those below %d", rounds, c.spell(owner.Symbol), gbnfSizeLimit))
			} else if isBare := len(g.Alts) == 1 && len(g.Alts[0].Items) == 1 && g.Alts[0].Items[0].Group == nil; !isBare && (inner+1)*rounds >= gbnfSizeLimit {
				c.remark("a repeated part of " + c.spell(owner.Symbol) + " became a rule, since llama.cpp limits the product of nested counts")
				g.Alts, inner = sequence(use(c.addRule(c.infos[owner.Symbol].Name+wordBreak+"part", owner.Head, g.Alts).Symbol)), 1
			}
			result[i].Items[j].Group, size = &g, size+inner+1+max(g.Max-g.Min, 1)
		}
	}
	return result, size
}

func gbnfClass(chars grammar.CharSet) string {
	if isEveryChar(chars) {
		return "."
	}
	return bracketClass(chars, "[^", func(c rune) string {
		// llama.cpp knows no \- or \^.
		if strings.ContainsRune("-^", c) {
			return hexEscape(c)
		}
		return escape(c, "[]", hexEscape)
	})
}
