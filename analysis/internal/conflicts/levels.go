package conflicts

import (
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// levels gives the operators of a rule with aliases a rule for each level, in a format that can hide
// those rules from its trees:
//
//	e → e + e | e * e | - e | n    becomes    e → e + e1 | e1    e1 → e1 * e2 | e2    e2 → - e2 | e3    e3 → n
//
// The sentences stay if each operand can still start with any prefix and end with any postfix. So
// the unary operators must bind tightest, but for one right-associative level between the two kinds.
func (v *version) levels(c *Cause) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		leveller, ok := v.editor.(body.Leveller)
		rule := v.Grammar.Rule(c.Rule())
		d, _ := body.DefinitionOf(v.Document, &rule.Alts[0])
		if !ok || !c.IsBetweenOperators() || d == nil || len(d.Alts) != len(rule.Alts) {
			return
		}
		byRank, ok := v.byRank(rule)
		if !ok {
			c.Obstacle = "the operators of " + v.Spell(rule.Symbol) + " cannot be given levels without changing its alternatives"
			return
		}
		ranks, names := slices.Sorted(maps.Keys(byRank)), []string{v.Grammar.Symbols[rule.Symbol].Name}
		for i := 1; len(names) < len(ranks); i++ {
			if name := names[0] + "_" + strconv.Itoa(i); !strings.Contains(v.File.Text, name) {
				names = append(names, name)
			}
		}
		var bodies [][]body.Body
		for i := range ranks {
			level, err := v.level(rule.Symbol, byRank, ranks, names, i)
			if bodies = append(bodies, level); err != nil {
				return
			}
		}
		if text, ok := leveller.WriteLevels(d, names, bodies); ok {
			yield(proposal{
				Change: lalr.Change{Mends: c.Conflicts}, title: "Give " + v.Spell(rule.Symbol) + " a rule for each level of precedence, with its aliases",
				edits: []syntax.Edit{{Span: d.Span, Text: text}}, reshapes: []symbol{rule.Symbol},
			})
		}
	}
}

// byRank sorts the alternatives of a rule. Those that are no operators have the rank tightest.
func (v *version) byRank(rule *grammar.Rule) (byRank map[int][]*grammar.Alt, ok bool) {
	byRank, prefix, postfix := map[int][]*grammar.Alt{}, rankOfSign("-", rewrite.Prefix), rankOfSign("!", rewrite.Postfix)
	for i := range rule.Alts {
		alt, rank := &rule.Alts[i], tightest
		switch n := len(alt.Items); {
		case n < 2:
		case isInfix(alt) && alt.Items[0].Symbol == rule.Symbol:
			u := v.rankOf(alt)
			rank = u.rank
			if n == 2 || !v.hasOneRank(alt) || rank >= prefix && (rank != rankOfSign("**", rewrite.InfixRight) || u.assoc != grammar.AssocRight) {
				return nil, false
			}
		case alt.Items[0].Symbol == rule.Symbol:
			rank = postfix
		case alt.Items[n-1].Symbol == rule.Symbol:
			sign := v.firstSign(alt.Items[0])
			if rank = prefix; n > 2 || sign == grammar.None || v.rankOfToken(sign, rewrite.Prefix).rank != prefix {
				return nil, false
			}
		}
		byRank[rank] = append(byRank[rank], alt)
	}
	return byRank, len(byRank) > 1 && byRank[tightest] != nil
}

// level writes the alternatives of the level numbered i, and last the way down to the next.
func (v *version) level(rule symbol, byRank map[int][]*grammar.Alt, ranks []int, names []string, i int) (bodies []body.Body, err error) {
	for _, alt := range byRank[ranks[i]] {
		b, err := v.editor.Read(rule, alt)
		if err != nil {
			return nil, err
		}
		switch last := len(b.Parts) - 1; {
		case ranks[i] == tightest:
		case !isInfix(alt) && alt.Items[0].Symbol == rule:
			b.Parts[0].Text = names[i]
		case !isInfix(alt):
			b.Parts[last].Text = names[i]
		case v.rankOf(alt).assoc == grammar.AssocLeft:
			b.Parts[0].Text, b.Parts[last].Text = names[i], names[i+1]
		case i > 0 && ranks[i-1] == rankOfSign("-", rewrite.Prefix):
			b.Parts[0].Text, b.Parts[last].Text = names[i+1], names[i-1]
		default:
			b.Parts[0].Text, b.Parts[last].Text = names[i+1], names[i]
		}
		bodies = append(bodies, b)
	}
	if ranks[i] != tightest {
		bodies = append(bodies, body.Body{Rule: grammar.None, Parts: []body.Part{{Text: names[i+1]}}})
	}
	return bodies, nil
}
