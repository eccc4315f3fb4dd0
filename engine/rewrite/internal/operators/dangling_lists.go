package operators

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// openLists prepares the trailing parts that are lists in rules, or several in a row:
//
//	S → if S L E    L → elif S L | ε    E → else S | ε
//
// becomes
//
//	S → if S | if S T    T → elif S | elif S T | else S
func openLists(w *work.Grammar) {
	loops := sync.OnceValue(func() []int { return endLoops(w) })
	known := map[string]symbol{}
	for _, rule := range w.Source.Rules {
		host := rule.Symbol
		isDue := func(a alt) bool {
			stem := stemOf(w, a.Items)
			return stem > 0 && loops()[a.Items[stem-1].Symbol] == loops()[host]
		}
		if !w.InScope[host] || w.Symbols[host].Lexical || w.Nullable[host] || !slices.ContainsFunc(rule.Alts, isDue) {
			continue
		}
		w.Attempt([]symbol{host}, func() {
			if w.Solid == nil {
				w.Refresh()
			}
			l := &listOpener{w, host, known, map[string]symbol{}}
			var alts []alt
			for _, a := range w.Read(host) {
				if items := l.withoutEmptyRules(a.Items); isDue(a) {
					alts = append(alts, l.withTrailing(a, items)...)
				} else {
					alts = append(alts, alt{Items: items, Span: a.Span})
				}
			}
			w.Set(host, alts)
			maps.Copy(known, l.fresh)
		})
	}
}

// stemOf counts the items before trailing parts that need preparing, and is 0 if there are none.
func stemOf(w *work.Grammar, items []item) int {
	stem := solidLength(w, items)
	if stem < 2 || stem == len(items) || w.Source.Rule(items[stem-1].Symbol) == nil || !areTrailingParts(w, items[stem:]) {
		return 0
	}
	// An option alone, or after a repetition, is taken as it is.
	parts := items[stem:]
	if roundAfter(items[:stem+1]) != nil {
		parts = parts[1:]
	}
	isList := func(it item) bool {
		return it.Group == nil && rhs.Uses(w.Alts[it.Symbol], it.Symbol)
	}
	if len(parts) == 0 || len(parts) == 1 && !isList(parts[0]) && optionalPart(w, parts[0]) != nil {
		return 0
	}
	return stem
}

// Real statements have two or three trailing parts, of a few alternatives each. The limits keep the work linear.
const mostParts, mostWays = 4, 8

func areTrailingParts(w *work.Grammar, items []item) bool {
	return len(items) <= mostParts && !slices.ContainsFunc(items, func(it item) bool {
		return it.Group == nil && len(w.Alts[it.Symbol]) > mostWays || roundsOf(w, it) == nil && optionalPart(w, it) == nil
	})
}

func solidLength(w *work.Grammar, items []item) int {
	length := len(items)
	for length > 0 && w.Nullable.Item(items[length-1]) {
		length--
	}
	return length
}

// endLoops is equal for the rules that can end in each other.
func endLoops(w *work.Grammar) []int {
	var edges []grammar.Edge
	for _, rule := range w.Source.Rules {
		for _, a := range rule.Alts {
			for end := max(1, solidLength(w, a.Items)); end <= len(a.Items); end++ {
				eachEnd(a.Items[:end], func(s symbol) { edges = append(edges, grammar.Edge{From: rule.Symbol, To: s}) })
			}
		}
	}
	loops, count := make([]int, len(w.Source.Symbols)), 0
	grammar.NewGraph(len(loops), edges).Components(func(members []symbol) {
		count++
		for _, s := range members {
			loops[s] = count
		}
	})
	return loops
}

type listOpener struct {
	*work.Grammar
	host symbol
	// known has the rule T of each run of trailing parts. fresh joins it when the attempt has succeeded.
	known, fresh map[string]symbol
}

func (l *listOpener) withoutEmptyRules(items []item) []item {
	return rhs.MapItems([]alt{{Items: items}}, func(it item) ([]item, bool) {
		if it.Group != nil || l.Solid[it.Symbol] || len(items) < 3 {
			return nil, false
		}
		l.Release(it.Symbol)
		return nil, true
	})[0].Items
}

// withTrailing writes a stem both without and with the parts that can be empty at the end of items.
func (l *listOpener) withTrailing(from alt, items []item) []alt {
	stem := solidLength(l.Grammar, items)
	parts := items[stem:]
	if stem == 0 || len(parts) == 0 || len(l.fresh) > mostWays || !areTrailingParts(l.Grammar, parts) {
		return []alt{l.Join(from, items)}
	}
	return []alt{l.Join(from, items[:stem]), l.Join(from, items[:stem], rhs.Ref(l.nonEmpty(parts)))}
}

// nonEmpty returns a rule for a run of trailing parts of which at least one is there.
func (l *listOpener) nonEmpty(parts []item) symbol {
	key := grammar.Key(parts)
	if rule := cmp.Or(l.known[key], l.fresh[key]); l.IsAdded(rule) {
		return rule
	}
	rule := l.Declare(grammar.Rest, l.host, grammar.None)
	l.fresh[key] = rule
	var alts []alt
	for i, part := range parts {
		l.Release(part.Symbol)
		ways, rest := roundsOf(l.Grammar, part), parts[i:]
		if ways == nil {
			ways, rest = optionalPart(l.Grammar, part), parts[i+1:]
		}
		for _, way := range l.spelledOut(ways) {
			alts = append(alts, l.withTrailing(way, slices.Concat(way.Items, rest))...)
		}
	}
	l.Set(rule, alts)
	return rule
}

// spelledOut writes out the rule that a way starts with, as for L → catch_clause L, so that its stem shows.
func (l *listOpener) spelledOut(ways []alt) (result []alt) {
	for _, way := range ways {
		first := rhs.First(way)
		if solidLength(l.Grammar, way.Items) != 1 || l.Source.Rule(first) == nil || len(l.Alts[first]) > mostWays || first == l.host || l.IsLexical(first) {
			result = append(result, way)
			continue
		}
		l.Release(first)
		for _, inner := range l.Alts[first] {
			result = append(result, l.Join(inner, inner.Items, way.Items[1:]))
		}
	}
	return result
}
