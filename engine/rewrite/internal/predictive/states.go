package predictive

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/automaton"
	"bnfls/engine/rewrite/internal/polish"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// writeStates turns an automaton into alternatives for a choice of rule. Each state that branches
// becomes a helper that reads up to where its branches join again, so that what follows is written
// once. Polishing then makes groups and repetitions of the helpers, if the file has those.
func writeStates(w *work.Grammar, rule symbol, a *automaton.Automaton, reusable []symbol) []alt {
	sw := &stateWriter{
		Polisher: polish.Polisher{Grammar: w}, Automaton: a, parent: w.Level(rule),
		joins: a.Joins(), shared: a.Shared(), named: map[[2]int]symbol{},
	}
	top := w.Declare(grammar.Rest, sw.parent, grammar.None)
	w.Set(top, []alt{{Items: sw.path(automaton.Start, automaton.Exit, nil)}})
	for i := 0; i < len(sw.pending); i++ {
		sw.pending[i]()
	}
	sw.Scope = append([]symbol{top}, sw.Helpers...)
	sw.settleNullable()
	sw.reuse(reusable)
	sw.Run()
	sw.reuse(reusable)
	if sw.reuseParts(reusable); sw.Changed {
		sw.Run()
	}
	sw.finishHelpers()
	alts := rhs.Spliced(w.Alts[top])
	w.Set(top, nil)
	return alts
}

type stateWriter struct {
	polish.Polisher
	*automaton.Automaton
	parent symbol
	joins  []int
	shared []bool
	// named has the helper that reads from one state to another.
	named   map[[2]int]symbol
	pending []func()
}

// path reads from a state to one that all ways from it pass through. The items before are what led to it.
func (sw *stateWriter) path(from, to int, before []item) []item {
	var items []item
	for from != to {
		edges := sw.Edges[from]
		switch {
		case len(edges) > 1:
			items = append(items, sw.helper(from, sw.joins[from], before)...)
			from, before = sw.joins[from], nil
		case sw.shared[from]:
			return append(items, sw.helper(from, to, before)...)
		default:
			items = append(items, edges[0].Items...)
			from, before = edges[0].To, edges[0].Items
		}
	}
	return items
}

func (sw *stateWriter) helper(from, to int, before []item) []item {
	after := grammar.None
	if len(before) > 0 && before[0].Group == nil && lendsName(sw.Grammar, before[0].Symbol) {
		after = before[0].Symbol
	}
	s, ok := sw.named[[2]int{from, to}]
	if ok {
		if added := sw.Symbols[s].Added; added.Other != after {
			added.Other = grammar.None
		}
		return rhs.Ref(s)
	}
	s = sw.Declare(grammar.Corner, sw.parent, after)
	sw.named[[2]int{from, to}], sw.Helpers = s, append(sw.Helpers, s)
	sw.pending = append(sw.pending, func() {
		alts := rhs.Map(sw.Edges[from], func(e automaton.Edge) alt {
			return sw.Join(alt{Span: e.Span}, e.Items, sw.path(e.To, to, e.Items))
		})
		sw.Set(s, rhs.EmptyLast(alts))
	})
	return rhs.Ref(s)
}

// lendsName reports whether s can be part of a rule's name in any notation.
func lendsName(w *work.Grammar, s symbol) bool {
	const longest = 16
	name := w.Symbols[s].Name
	isWord := len(name) > 1 && strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz") == "" && w.Symbols[s].Kind <= grammar.Token
	return len(name) <= longest && (isWord || w.Source.Rule(s) != nil)
}

func (sw *stateWriter) settleNullable() {
	for changed := true; changed; {
		changed = false
		for _, s := range slices.Backward(sw.Scope) {
			if !sw.Nullable[s] && sw.Nullable.Choice(sw.Alts[s]) {
				sw.Nullable[s], changed = true, true
			}
		}
	}
}

// finishHelpers writes an ε as an option where it can. It names a loop a tail, and several other
// helpers by what they come after.
func (sw *stateWriter) finishHelpers() {
	left := slices.DeleteFunc(slices.Clone(sw.Helpers), func(s symbol) bool { return sw.Alts[s] == nil })
	for _, s := range left {
		switch added := sw.Symbols[s].Added; {
		case rhs.Uses(sw.Alts[s], s):
			added.Role, added.Other = grammar.Tail, grammar.None
		case len(left) == 1 || added.Other == grammar.None:
			added.Role, added.Other = grammar.Rest, grammar.None
		}
		if alts := sw.Alts[s]; sw.Forms.Option && len(alts) > 1 && len(rhs.WithoutEmpty(alts)) == len(alts)-1 {
			sw.Set(s, []alt{{Items: rhs.Group(rhs.Spliced(rhs.WithoutEmpty(alts)), 0, 1)}})
		}
	}
}
