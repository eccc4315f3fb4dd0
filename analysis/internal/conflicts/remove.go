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
		case !v.Reduces(covered.Alt):
			idle = append(idle, p)
		case !b.HasCode() || v.hasTwin(c, b, covered.Alt):
			inUse = append(inUse, p)
		default:
			c.Obstacle = "the parser uses the " + v.editor.CodeName() + " of " + production + " now"
		}
	}
	return slices.Values(append(idle, inUse...))
}

// hasTwin reports whether the same code would run without an alternative: in each of its conflicts the
// next choice has the same items and code, and its value is only handed on.
func (v *version) hasTwin(c *Cause, b body.Body, alt *grammar.Alt) (has bool) {
	squeezed := func(b body.Body) string { return strings.Join(strings.Fields(b.Text("")), " ") }
	for _, conflict := range c.Conflicts {
		if conflict.Reduces[0].Alt != alt {
			continue
		}
		if len(conflict.Reduces) == 1 {
			return false
		}
		next := conflict.Reduces[1]
		twin, err := v.editor.Read(next.Rule, next.Alt)
		if has = err == nil && squeezed(twin) == squeezed(b) && v.handsOn(b.Rule, next.Rule, nil); !has {
			return false
		}
	}
	return has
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
