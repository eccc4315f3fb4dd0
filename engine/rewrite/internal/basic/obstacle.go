package basic

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Obstacles foresees the refusals of this package's steps. Asking about every rule costs linear time in all.
type Obstacles struct {
	w          *work.Grammar
	productive []bool
	forms      func() work.Forms
	// These hold the obstacle of each rule that has one, once they are first needed.
	ofEpsilon, ofUseless map[symbol]string
	// trailing holds the rules whose ε comes from a tail rule, once it is needed.
	trailing rhs.Set
}

// NewObstacles takes a grammar that no step has changed, and works out the rest when it is needed.
func NewObstacles(w *work.Grammar, productive []bool, forms func() work.Forms) *Obstacles {
	return &Obstacles{w: w, productive: productive, forms: forms}
}

func (o *Obstacles) knowSolid() {
	if o.w.Solid == nil {
		o.w.Refresh()
	}
}

// spread hands the reason of each rule that has one on along the edges of graph.
func (o *Obstacles) spread(graph *grammar.Graph, reasonOf func(*grammar.Rule) string) map[symbol]string {
	reasons := map[symbol]string{}
	var queue []symbol
	for _, rule := range o.w.Source.Rules {
		if reason := reasonOf(rule); reason != "" {
			reasons[rule.Symbol], queue = reason, append(queue, rule.Symbol)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, e := range graph.From(queue[0]) {
			if reasons[e.To] == "" {
				reasons[e.To], queue = reasons[e.From], append(queue, e.To)
			}
		}
	}
	return reasons
}

// Epsilon says why rule cannot lose its ε, if it cannot.
func (o *Obstacles) Epsilon(rule symbol) string {
	w := o.w
	if len(w.Users().From(rule)) == 0 {
		return "nothing uses " + w.Spelling(rule) + ", so its ε is part of the language"
	}
	if o.knowSolid(); o.ofEpsilon == nil {
		o.ofEpsilon = o.spread(causesOfEmpty(w).Reversed(), func(rule *grammar.Rule) string { return epsilonObstacle(w, rule) })
	}
	return o.ofEpsilon[rule]
}

// EpsilonUndoesTail reports whether taking ε out of rule takes it out of a tail rule N. That turns
// α N into α N | α, whose factoring would give a tail rule again.
func (o *Obstacles) EpsilonUndoesTail(rule symbol) bool {
	if o.trailing == nil {
		o.trailing = rhs.Set{}
		if !o.forms().Option {
			o.findTrailing()
		}
	}
	return o.trailing[rule]
}

func (o *Obstacles) findTrailing() {
	w := o.w
	o.knowSolid()
	var last []symbol
	isExtended := namesThatExtend(w.Source)
	for _, rule := range w.Source.Rules {
		grammar.EachChoice(rule.Alts, func(alts []alt) {
			for _, a := range alts {
				for i := len(a.Items) - 1; i > 0 && w.Nullable.Item(a.Items[i]); i-- {
					if s := a.Items[i].Symbol; s != grammar.None && w.Solid[s] && (isExtended[s] || s == rule.Symbol) {
						last = append(last, s)
					}
				}
			}
		})
	}
	// A rule loses its ε only together with those that make it nullable.
	for s, isAffected := range causesOfEmpty(w).Reversed().Reach(last...) {
		if isAffected {
			o.trailing[symbol(s)] = true
		}
	}
}

// namesThatExtend finds the rules whose name starts with that of another, as E' and list_rest do.
func namesThatExtend(g *grammar.Grammar) rhs.Set {
	name := func(rule *grammar.Rule) string { return g.Symbols[rule.Symbol].Name }
	extends, stem := rhs.Set{}, ""
	for _, rule := range slices.SortedFunc(slices.Values(g.Rules), func(a, b *grammar.Rule) int { return strings.Compare(name(a), name(b)) }) {
		if stem != "" && strings.HasPrefix(name(rule), stem) {
			extends[rule.Symbol] = true
		} else {
			stem = name(rule)
		}
	}
	return extends
}

// DerivesOnlyEmpty reports whether taking ε out of rule would remove it.
func (o *Obstacles) DerivesOnlyEmpty(rule symbol) bool {
	o.knowSolid()
	return !o.w.Solid[rule]
}

// Inline says why rule cannot be inlined, if it cannot.
func (o *Obstacles) Inline(rule symbol) string {
	users := rhs.Map(o.w.Users().From(rule), func(e grammar.Edge) symbol { return e.To })
	w := o.w
	w.Forms = o.forms()
	return work.RefusalOf(func() {
		checkInline(w, rule, users)
		const mostAlternatives = 2000
		if _, inOnePiece := w.Grouped(w.Alts[rule]); inOnePiece {
			return
		}
		total := 0
		for _, user := range users {
			grammar.EachChoice(w.Alts[user], func(alts []alt) {
				for _, a := range alts {
					variants := 1
					for _, it := range a.Items {
						if it.Symbol == rule {
							variants = min(variants*len(w.Alts[rule]), mostAlternatives+2)
						}
					}
					total += variants - 1
				}
			})
		}
		if total > mostAlternatives {
			work.Refuse("it would add more than %d alternatives", mostAlternatives)
		}
	})
}

// Useless says why an unproductive or unused rule cannot be removed, if it cannot.
func (o *Obstacles) Useless(rule symbol) string {
	w := o.w
	if o.productive[rule] {
		return ""
	}
	if !o.productive[w.Start] {
		return "the start " + w.Spelling(w.Start) + " derives no sentence, so nothing would be left"
	}
	if o.ofUseless == nil {
		o.ofUseless = o.spread(w.Users().Reversed(), func(rule *grammar.Rule) string {
			s := rule.Symbol
			usesDead := grammar.Mentions(rule.Alts, func(used symbol) bool { return !o.productive[used] })
			if rule.Frozen != "" && usesDead || !o.productive[s] && w.NamedOutside()[s] != "" {
				return "it is tied to " + w.Spelling(s) + ", which cannot be changed"
			}
			return ""
		})
	}
	return o.ofUseless[rule]
}
