package findings

import (
	"fmt"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// findClusters reports common prefixes and duplicates, which are both alternatives that start alike.
func findClusters(f *finder) {
	for _, rule := range f.Grammar.Rules {
		grammar.EachChoice(rule.Alts, func(alts []grammar.Alt) {
			for _, c := range grammar.Clusters(alts) {
				if c.IsCommonPrefix(rule.Symbol) && Shows(f.Document, codes.CommonPrefix) && !f.Grammar.Symbols[rule.Symbol].Lexical && !f.Decided()[alts[c.Alts[0]].Span] {
					addCommonPrefix(f, rule.Symbol, alts, c)
				}
				c.Duplicates(alts, func(first, again int) {
					if isToldApart(f.Document, alts[first], alts[again]) {
						return
					}
					f.add(Finding{
						Code: codes.DuplicateAlternative, symbol: rule.Symbol, step: rewrite.Duplicates, Span: f.Visible(alts[again].Span),
						Message: f.Spell(rule.Symbol) + " already has the alternative " + f.Quote(alts[again].Span) + "\nIts sentences get a second tree.",
						Related: []Related{{alts[first].Span, "first written here"}},
					})
				})
			}
		})
	}
}

func addCommonPrefix(f *finder, rule grammar.Symbol, alts []grammar.Alt, c grammar.Cluster) {
	const mostRelated, mostItems = 8, 8
	prefixIn := func(alt int) syntax.Span {
		items := grammar.Flatten(alts[alt].Items)
		return syntax.Span{Start: items[0].Span.Start, End: items[len(c.Prefix)-1].Span.End}
	}
	var words []string
	for _, item := range c.Prefix[:min(len(c.Prefix), mostItems)] {
		words = append(words, f.Excerpt(item.Span))
	}
	if len(c.Prefix) > mostItems {
		words = append(words, "…")
	}
	finding := Finding{
		Code: codes.CommonPrefix, symbol: rule, step: rewrite.LeftFactor, Span: prefixIn(c.Alts[0]),
		Message: fmt.Sprintf("%d alternatives of %s start with %s\nA predictive parser cannot choose between them.", len(c.Alts), f.Spell(rule), grammar.SetOff(strings.Join(words, " "))),
	}
	for _, alt := range c.Alts[1:min(len(c.Alts), mostRelated)] {
		finding.Related = append(finding.Related, Related{prefixIn(alt), "the same prefix"})
	}
	f.add(finding)
}
