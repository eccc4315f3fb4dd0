package write

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
)

// withEmptyRule writes each ε of the changed rules as the file's own rule for it, such as <empty> ::= ,
// if the file has no other way to write one.
func (f *Editor) withEmptyRule(g *grammar.Grammar) *grammar.Grammar {
	empty := f.emptyRule()
	if empty == nil || g.Rule(empty.Symbol) != empty {
		return g
	}
	return f.revise(g, func(rule *grammar.Rule) []grammar.Alt {
		// A step that takes the rule out of another means to.
		if old := f.Grammar.Rule(rule.Symbol); old != nil && uses(old, empty.Symbol) && !uses(rule, empty.Symbol) {
			return rule.Alts
		}
		alts := slices.Clone(rule.Alts)
		for i := range alts {
			if len(alts[i].Items) == 0 {
				alts[i].Items = []grammar.Item{{Symbol: empty.Symbol}}
			}
		}
		return alts
	})
}

// revise gives each changed rule of g the alternatives that altsOf has for it.
func (f *Editor) revise(g *grammar.Grammar, altsOf func(*grammar.Rule) []grammar.Alt) *grammar.Grammar {
	rules := slices.Clone(g.Rules)
	for i, rule := range rules {
		if f.Grammar.Rule(rule.Symbol) != rule {
			rules[i] = new(*rule)
			rules[i].Alts = altsOf(rule)
		}
	}
	return grammar.New(g.Symbols, rules, g.Start, g.Kept)
}

// emptyRule returns the one rule with an empty alternative, if it has no other, is named for that, and is used.
func (f *Editor) emptyRule() (found *grammar.Rule) {
	for _, rule := range f.Grammar.Rules {
		if !slices.ContainsFunc(rule.Alts, func(a grammar.Alt) bool { return len(a.Items) == 0 }) {
			continue
		}
		if found != nil || len(rule.Alts) > 1 || !parse.SaysEmpty(f.Grammar.Symbols[rule.Symbol].Name) {
			return nil
		}
		found = rule
	}
	// Under a parser generator, one more rule to reduce can be one more conflict.
	if found == nil || f.Dialect.Target != "" || !slices.ContainsFunc(f.Grammar.Rules, func(rule *grammar.Rule) bool { return uses(rule, found.Symbol) }) {
		return nil
	}
	return found
}

func uses(rule *grammar.Rule, s grammar.Symbol) bool {
	return grammar.Mentions(rule.Alts, func(used grammar.Symbol) bool { return used == s })
}

// withoutEmpty writes ε as an option in the changed rules, for notations that have no sign for it:
//
//	A → α | β | ε    becomes    A → ( α | β )?
//
// Where only one symbol can be optional, an added rule loses its ε and each use of it is optional
// instead. No written rule changes its language, and no sentence its number of trees.
func (f *Editor) withoutEmpty(g *grammar.Grammar) *grammar.Grammar {
	if h := f.habits(); f.Dialect.Writes.Empty != dialect.EmptyAsOption || h.emptyIsKnown || f.losesAllGroups(g) {
		return g
	}
	o := optionWriter{hasGroups: f.Dialect.Parens == dialect.AsGroup, optional: map[grammar.Symbol]bool{}}
	for _, rule := range g.Rules {
		o.optional[rule.Symbol] = !o.hasGroups && g.Symbols[rule.Symbol].Added != nil && rule.Symbol != g.Start && solidAlts(rule.Alts) != nil
	}
	return f.revise(g, func(rule *grammar.Rule) []grammar.Alt {
		if o.optional[rule.Symbol] {
			return o.choice(solidAlts(rule.Alts))
		}
		return o.choice(rule.Alts)
	})
}

// losesAllGroups holds for a change whose point is plain BNF: the rules that it touches had groups, and have none left.
func (f *Editor) losesAllGroups(g *grammar.Grammar) bool {
	hasGroups := func(rule *grammar.Rule) bool {
		return rule != nil && slices.ContainsFunc(rule.Alts, func(a grammar.Alt) bool {
			return slices.ContainsFunc(a.Items, func(item grammar.Item) bool { return item.Group != nil })
		})
	}
	had := false
	for _, rule := range g.Rules {
		if old := f.Grammar.Rule(rule.Symbol); old != rule {
			if had = had || hasGroups(old); hasGroups(rule) {
				return false
			}
		}
	}
	return had
}

// solidAlts returns alts without their one ε. It is nil unless there is exactly one, and another alternative.
func solidAlts(alts []grammar.Alt) []grammar.Alt {
	solid := slices.DeleteFunc(slices.Clone(alts), func(a grammar.Alt) bool { return len(a.Items) == 0 })
	if len(solid) == 0 || len(solid) != len(alts)-1 {
		return nil
	}
	return solid
}

type optionWriter struct {
	hasGroups bool
	optional  map[grammar.Symbol]bool
}

func (o optionWriter) choice(alts []grammar.Alt) []grammar.Alt {
	alts = slices.Clone(alts)
	for i := range alts {
		alts[i].Items = slices.Clone(alts[i].Items)
		for j, item := range alts[i].Items {
			alts[i].Items[j] = o.item(item)
		}
	}
	if solid := solidAlts(alts); solid != nil && (o.hasGroups || len(solid) == 1 && len(solid[0].Items) == 1) {
		return []grammar.Alt{{Items: []grammar.Item{grammar.GroupOf(solid, 0, 1)}}}
	}
	return alts
}

func (o optionWriter) item(item grammar.Item) grammar.Item {
	switch {
	case item.Group == nil && o.optional[item.Symbol]:
		return grammar.GroupOf([]grammar.Alt{{Items: []grammar.Item{item}}}, 0, 1)
	case item.Group == nil || !item.Span.IsZero():
		return item
	}
	group := *item.Group
	if group.Alts = o.choice(group.Alts); group.IsPlain() && len(group.Alts) == 1 && len(group.Alts[0].Items) == 1 {
		return group.Alts[0].Items[0]
	}
	item.Group = &group
	return item
}
