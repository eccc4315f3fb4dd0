package tool

import (
	"slices"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// lark stands for Lark, with any of its parsers.
type lark struct{ noTool }

func (lark) OnOtherParser() string {
	return `they matter only with parser="lalr"`
}

func (lark) Objection(before, after *document.Document) string {
	if rule := collidingOptions(after, before); rule != grammar.None {
		return "two options of " + after.Spell(rule) + " could match the same items, which Lark rejects where one is written [ ]"
	}
	return ""
}

// collidingOptions returns a rule that a rewrite has changed since before, and that Lark may reject.
// Lark multiplies out the options of a rule. It merges equal results, but not if an option in [ ]
// left its placeholder at different places in them.
func collidingOptions(doc *document.Document, before *document.Document) grammar.Symbol {
	written := map[string]bool{}
	for _, d := range before.File.Definitions {
		written[before.File.Source(d.Span)] = true
	}
	isBracket := func(t syntax.Token) bool { return t.Kind == syntax.Open && doc.File.Source(t.Span) == "[" }
	for _, d := range doc.File.Definitions {
		if written[doc.File.Source(d.Span)] || !slices.ContainsFunc(doc.File.TokensIn(d.Span), isBracket) {
			continue
		}
		all := slices.DeleteFunc(multipliedOut(d.Alts), func(key string) bool { return key == "" })
		if slices.Sort(all); len(slices.Compact(all)) < len(all) {
			return d.Symbol
		}
	}
	return grammar.None
}

// multipliedOut has a key for each way through the options and groups of alts, up to a number that
// only a rule with a dozen options passes.
func multipliedOut(alts []grammar.Alt) (keys []string) {
	const mostWays = 1 << 12
	for _, a := range alts {
		prefixes := []string{""}
		for _, item := range a.Items {
			var ways, longer []string
			g := item.Group
			if g == nil || g.Repeats() {
				ways = []string{grammar.Key([]grammar.Item{item})}
			} else {
				ways = multipliedOut(g.Alts)
			}
			if g != nil && g.Min == 0 {
				ways = append(ways, "")
			}
			for i := range min(len(prefixes)*len(ways), mostWays) {
				longer = append(longer, prefixes[i/len(ways)]+ways[i%len(ways)])
			}
			prefixes = longer
		}
		keys = append(keys, prefixes...)
	}
	return keys
}
