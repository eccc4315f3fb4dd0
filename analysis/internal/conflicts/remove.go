package conflicts

import (
	"iter"
	"slices"
	"strings"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
)

// Covered lists the alternatives that add no sentence.
func (c *Cause) Covered() (all []lalr.Action) {
	for _, conflict := range c.Conflicts {
		for _, covered := range conflict.Covered {
			if !slices.Contains(all, covered) {
				all = append(all, covered)
			}
		}
	}
	return all
}

// removals take out a covered alternative, first one that the parser does not use.
func (v *version) removals(c *Cause) iter.Seq[proposal] {
	var idle, inUse []proposal
	for _, covered := range c.Covered() {
		b, err := v.editor.Read(covered.Rule, covered.Alt)
		production := v.Production(covered.Rule, covered.Alt.Span)
		p := proposal{
			Change: lalr.Change{Mends: c.Conflicts}, title: "Remove " + production + ", which adds no sentence",
			edits: body.DeleteAlt(v.Document, covered.Alt), counts: map[string]int{v.altKey(covered.Rule, covered.Alt.Items): -1},
		}
		if b.HasCode() {
			p.title += ", and its " + v.editor.CodeName()
		}
		switch {
		case err != nil:
			c.Obstacle = err.Error()
		case !v.Uses(covered.Alt):
			idle = append(idle, p)
		default:
			// The trees of its input change. No action may notice that.
			p.needs = v.wayToTwin(b, covered.Alt, covered.Rule, nil)
			if p.needs == nil {
				p.reshapes = v.coveringRules(covered)
			}
			inUse = append(inUse, p)
		}
	}
	return slices.Values(append(idle, inUse...))
}

// wayToTwin lists, by altKey, alternatives that lead from a rule to another with the items and the code of b, and
// that only hand its value on. It is nil if there are none.
func (v *version) wayToTwin(b body.Body, alt *grammar.Alt, rule symbol, seen []symbol) []string {
	squeezed := func(b body.Body) string { return strings.Join(strings.Fields(b.Text("")), " ") }
	for _, other := range altsOf(v.Grammar.Rule(rule)) {
		twin, err := v.editor.Read(rule, other)
		switch {
		case err != nil || other == alt || slices.Contains(seen, rule):
		case squeezed(twin) == squeezed(b):
			return []string{v.altKey(rule, other.Items)}
		case len(other.Items) == 1 && v.Grammar.Rule(other.Items[0].Symbol) != nil && v.editor.Passes(twin):
			if rest := v.wayToTwin(b, alt, other.Items[0].Symbol, append(seen, rule)); rest != nil {
				return append(rest, v.altKey(rule, other.Items))
			}
		}
	}
	return nil
}

// coveringRules lists all that can take the place of an alternative: its rule, and what that leads to without going into its items.
func (v *version) coveringRules(covered lalr.Action) []symbol {
	rules := []symbol{covered.Rule}
	for i := 0; i < len(rules); i++ {
		for _, alt := range v.Grammar.Rule(rules[i]).Alts {
			grammar.EachSymbol([]grammar.Alt{alt}, func(item grammar.Item) {
				if v.Grammar.Rule(item.Symbol) != nil && !slices.Contains(rules, item.Symbol) && !uses(covered.Alt.Items, item.Symbol) {
					rules = append(rules, item.Symbol)
				}
			})
		}
	}
	return rules
}

// handsOn reports whether upper derives lower by alternatives of one symbol that leave its value alone.
func (v *version) handsOn(upper, lower symbol, seen []symbol) bool {
	rule := v.Grammar.Rule(upper)
	for i := 0; upper != lower && rule != nil && !slices.Contains(seen, upper) && i < len(rule.Alts); i++ {
		if items := rule.Alts[i].Items; len(items) == 1 && items[0].Group == nil {
			if b, err := v.editor.Read(upper, &rule.Alts[i]); err == nil && v.editor.Passes(b) && v.handsOn(items[0].Symbol, lower, append(seen, upper)) {
				return true
			}
		}
	}
	return upper == lower
}
