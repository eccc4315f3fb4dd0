package rewrite

import (
	"slices"
	"strings"
	"sync"

	"bnfls/engine/grammar"
)

// obstacleFinder foresees the refusals of this package's steps. Asking about every rule costs linear time in all.
type obstacleFinder struct {
	w          *workspace
	productive []bool
	outside    map[symbol]string
	users      func() *grammar.Graph
	forms      func() Forms
	// These hold the obstacle of each rule that has one, once they are first needed.
	epsilon, useless map[symbol]string
	// trailing holds the rules whose ε comes from a tail rule, once it is needed.
	trailing set
}

// newObstacleFinder takes a grammar that no step has changed, and works out the rest when it is needed.
func newObstacleFinder(w *workspace, productive []bool, forms func() Forms) *obstacleFinder {
	return &obstacleFinder{
		w: w, productive: productive, forms: forms, outside: w.namedOutside(),
		users: sync.OnceValue(func() *grammar.Graph { return w.source.Uses().Reversed() }),
	}
}

func (o *obstacleFinder) knowSolid() {
	if o.w.solid == nil {
		o.w.refresh()
	}
}

// spread hands the reason of each rule that has one on along the edges of graph.
func (o *obstacleFinder) spread(graph *grammar.Graph, reasonOf func(*grammar.Rule) string) map[symbol]string {
	reasons := map[symbol]string{}
	var queue []symbol
	for _, rule := range o.w.source.Rules {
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
func (o *obstacleFinder) Epsilon(rule symbol) string {
	w := o.w
	if len(o.users().From(rule)) == 0 {
		return "nothing uses " + w.spelling(rule) + ", so its ε is part of the language"
	}
	if o.knowSolid(); o.epsilon == nil {
		o.epsilon = o.spread(causesOfEmpty(w).Reversed(), func(rule *grammar.Rule) string { return epsilonObstacle(w, rule, o.users(), o.outside) })
	}
	return o.epsilon[rule]
}

// EpsilonUndoesTail reports whether taking ε out of rule takes it out of a tail rule N. That turns
// α N into α N | α, whose factoring would give a tail rule again.
func (o *obstacleFinder) EpsilonUndoesTail(rule symbol) bool {
	if o.trailing == nil {
		o.trailing = set{}
		if !o.forms().Option {
			o.findTrailing()
		}
	}
	return o.trailing[rule]
}

func (o *obstacleFinder) findTrailing() {
	w := o.w
	o.knowSolid()
	var last []symbol
	isExtended := namesThatExtend(w.source)
	for _, rule := range w.source.Rules {
		grammar.EachChoice(rule.Alts, func(alts []alt) {
			for _, a := range alts {
				for i := len(a.Items) - 1; i > 0 && w.nullable.Item(a.Items[i]); i-- {
					if s := a.Items[i].Symbol; s != grammar.None && w.solid[s] && (isExtended[s] || s == rule.Symbol) {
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
func namesThatExtend(g *grammar.Grammar) set {
	name := func(rule *grammar.Rule) string { return g.Symbols[rule.Symbol].Name }
	extends, stem := set{}, ""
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
func (o *obstacleFinder) DerivesOnlyEmpty(rule symbol) bool {
	o.knowSolid()
	return !o.w.solid[rule]
}

// Inline says why rule cannot be inlined, if it cannot.
func (o *obstacleFinder) Inline(rule symbol) string {
	var users []symbol
	for _, e := range o.users().From(rule) {
		users = append(users, e.To)
	}
	w := o.w
	w.Forms = o.forms()
	return refusalOf(func() {
		checkInline(w, rule, users, o.outside)
		const mostAlternatives = 2000
		if _, inOnePiece := w.grouped(w.alts[rule]); inOnePiece {
			return
		}
		total := 0
		for _, user := range users {
			grammar.EachChoice(w.alts[user], func(alts []alt) {
				for _, a := range alts {
					variants := 1
					for _, it := range a.Items {
						if it.Symbol == rule {
							variants = min(variants*len(w.alts[rule]), mostAlternatives+2)
						}
					}
					total += variants - 1
				}
			})
		}
		if total > mostAlternatives {
			refuse("it would add more than %d alternatives", mostAlternatives)
		}
	})
}

// Useless says why an unproductive or unused rule cannot be removed, if it cannot.
func (o *obstacleFinder) Useless(rule symbol) string {
	w := o.w
	if o.productive[rule] {
		return ""
	}
	if !o.productive[w.start] {
		return "the start " + w.spelling(w.start) + " derives no sentence, so nothing would be left"
	}
	if o.useless == nil {
		o.useless = o.spread(o.users().Reversed(), func(rule *grammar.Rule) string {
			s := rule.Symbol
			usesDead := mentions(rule.Alts, func(used symbol) bool { return !o.productive[used] })
			if rule.Frozen != "" && usesDead || !o.productive[s] && o.outside[s] != "" {
				return "it is tied to " + w.spelling(s) + ", which cannot be changed"
			}
			return ""
		})
	}
	return o.useless[rule]
}
