package rewrite

import (
	"slices"

	"bnfls/engine/grammar"
)

// epsilon takes ε out of the nullable rules and makes each use of them optional instead:
//
//	A → x N y   becomes   A → x N y | x y   or   A → x [N] y
//
// An alternative with many nullable symbols is cut into a chain first, so the result is linear.
func epsilon(w *workspace) {
	e := &emptying{workspace: w, losing: set{}}
	e.choose()
	if len(e.order) == 0 {
		return
	}
	w.explainNullable()
	w.attempt(e.order, e.run)
}

type emptying struct {
	*workspace
	// losing holds the rules that give up their ε, and order lists them.
	losing set
	order  []symbol
	queue  []symbol
}

// mostOptional is how many nullable symbols one alternative may have: 4 give 16 variants.
const mostOptional = 4

func (e *emptying) choose() {
	g := e.source
	uses := g.Uses()
	users := uses.Reversed()
	roots := slices.DeleteFunc(e.rules(), func(s symbol) bool { return !e.inScope[s] || !e.nullable[s] })
	needs := causesOfEmpty(e.workspace)
	wanted := needs.Reach(roots...)
	var stuck []symbol
	outside := e.namedOutside()
	for _, rule := range g.Rules {
		if s := rule.Symbol; wanted[s] && (len(users.From(s)) > 0 || e.DropEmpty || outside[s] != "") {
			if reason := epsilonObstacle(e.workspace, rule, users, outside); reason != "" {
				stuck = append(stuck, s)
				e.refusals = append(e.refusals, Refusal{s, reason})
			}
		}
	}
	if len(stuck) > 0 && e.Rule != grammar.None {
		return
	}
	blocked := needs.Reversed().Reach(stuck...)
	for _, rule := range g.Rules {
		if s := rule.Symbol; wanted[s] && !blocked[s] && (len(users.From(s)) > 0 || e.DropEmpty) {
			e.losing[s], e.order = true, append(e.order, s)
		}
	}
}

// causesOfEmpty leads from each rule to the nullable rules in its nullable alternatives. A rule can
// lose its ε only together with those.
func causesOfEmpty(w *workspace) *grammar.Graph {
	var edges []grammar.Edge
	for _, rule := range w.source.Rules {
		for i, a := range rule.Alts {
			if !w.nullable.Sequence(a.Items) {
				continue
			}
			grammar.EachSymbol(rule.Alts[i:i+1], func(it item) {
				if w.nullable[it.Symbol] {
					edges = append(edges, grammar.Edge{From: rule.Symbol, To: it.Symbol})
				}
			})
		}
	}
	return grammar.NewGraph(len(w.source.Symbols), edges)
}

func epsilonObstacle(w *workspace, rule *grammar.Rule, users *grammar.Graph, outside map[symbol]string) string {
	name := w.spelling(rule.Symbol)
	if rule.Frozen != "" {
		return name + " " + rule.Frozen
	}
	for _, edge := range users.From(rule.Symbol) {
		if user := w.source.Rule(edge.To); user.Frozen != "" {
			return name + " is used by " + w.spelling(user.Symbol) + ", which " + user.Frozen
		}
		if !w.solid[rule.Symbol] && !w.nullable[edge.To] && isOnlyItself(w, edge.To) {
			return w.spelling(edge.To) + " would derive nothing but itself without " + name
		}
	}
	if place := outside[rule.Symbol]; place != "" {
		return name + " is used in " + place + ", whose meaning would change"
	}
	return ""
}

func isOnlyItself(w *workspace, rule symbol) bool {
	return !slices.ContainsFunc(w.alts[rule], func(a alt) bool {
		return lone(alt{Items: slices.DeleteFunc(slices.Clone(grammar.Flatten(a.Items)), func(it item) bool { return !w.isSolid(it) })}) != rule
	})
}

func (e *emptying) run() {
	e.queue = slices.DeleteFunc(e.rules(), func(s symbol) bool { return !e.losing[s] && !mentions(e.alts[s], e.losing.has) })
	// Cut the long alternatives while nullable still tells the truth about the written rules.
	for i := 0; i < len(e.queue); i++ {
		e.prepare(e.queue[i])
	}
	for s := range e.losing {
		e.nullable[s] = false
	}
	for _, rule := range e.queue {
		if e.losing[rule] && !e.solid[rule] {
			e.removeEmptyRule(rule)
			continue
		}
		alts := mapChoices(e.alts[rule], nil, func(alts []alt, of *grammar.Group) []alt { return e.optionalUses(rule, alts, of) })
		if e.losing[rule] {
			alts = e.nonEmpty(alts)
		}
		alts = slices.DeleteFunc(slices.Clone(alts), func(a alt) bool { return lone(a) == rule })
		if len(alts) == 0 {
			refuse("%s derives nothing but itself", e.spelling(rule))
		}
		e.set(rule, e.distinct(alts, rule))
		if e.losing[rule] {
			e.explain([]symbol{rule}, "Take ε out of %s, and let it do without each nullable rule it uses.", rule)
		} else {
			e.explain([]symbol{rule}, "Let %s do without each nullable rule it uses.", rule)
		}
	}
	e.settleStart()
}

func (e *emptying) removeEmptyRule(rule symbol) {
	if rule != e.start {
		e.set(rule, nil)
		e.explain(nil, "Remove %s, which derives nothing but ε.", rule)
		return
	}
	if e.DropEmpty {
		refuse("%s derives nothing but ε, so no language would be left", e.spelling(rule))
	}
	e.set(rule, []alt{{Span: e.alts[rule][0].Span}})
}

func (e *emptying) settleStart() {
	switch old := e.start; {
	case !e.losing[old] || !e.solid[old]:
	case e.DropEmpty:
		e.droppedEmpty = true
		e.explain(nil, "The language no longer has the empty sentence.")
	case e.KeepStart:
		solid := e.add(grammar.NonEmpty, old, e.alts[old])
		for _, rule := range e.rules() {
			e.set(rule, replaced(e.alts[rule], func(s symbol) ([]item, bool) { return ref(solid), s == old }))
		}
		e.set(old, e.orEmpty(solid, alt{}))
		e.explain([]symbol{old, solid}, "Keep the empty sentence in %s, and use %s in its place.", old, solid)
	default:
		e.start = e.add(grammar.NewStart, old, e.orEmpty(old, alt{}))
		e.explain([]symbol{e.start}, "Keep the empty sentence in a new start, since %s is used.", old)
	}
}

// prepare erases what derives only ε, and cuts long alternatives.
func (e *emptying) prepare(rule symbol) {
	e.set(rule, mapChoices(e.alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
		alts = mapItems(alts, func(it item) ([]item, bool) {
			return nil, !e.isSolid(it) && (e.losing[it.Symbol] || it.Group != nil && e.losing[rule])
		})
		shared := alts
		for i, a := range shared {
			if short := e.shorten(rule, a.Items); len(short) < len(a.Items) {
				if sameSlice(alts, shared) {
					alts = slices.Clone(alts)
				}
				alts[i].Items = short
			}
		}
		return alts
	}))
}

func (e *emptying) shorten(rule symbol, items []item) []item {
	vanishes := e.losing[rule] && e.nullable.Sequence(items)
	if e.Forms.Option && !vanishes {
		return items
	}
	var cuts []int
	for i, it := range items {
		if vanishes || e.losing[it.Symbol] {
			cuts = append(cuts, i)
		}
	}
	if len(cuts) <= mostOptional {
		return items
	}
	// Each link keeps two nullable symbols and names the next. They are declared in reading order.
	links := make([]symbol, (len(cuts)-1)/2)
	for i := range links {
		links[i] = e.declare(grammar.Rest, e.original(rule), grammar.None)
	}
	var next []item
	for i, link := range slices.Backward(links) {
		at := cuts[2*(i+1)]
		body := slices.Concat(items[at:], next)
		if e.define(link, []alt{{Items: body}}); e.nullable[link] && e.onlyLosing(body) {
			e.losing[link] = true
		}
		e.queue, items, next = append(e.queue, link), items[:at], ref(link)
	}
	return slices.Concat(items, next)
}

func (e *emptying) onlyLosing(items []item) bool {
	return !mentions([]alt{{Items: items}}, func(s symbol) bool { return e.nullable[s] && !e.losing[s] })
}

// optionalUses rewrites one choice, which belongs to the group of, if any.
func (e *emptying) optionalUses(rule symbol, alts []alt, of *grammar.Group) []alt {
	if !slices.ContainsFunc(alts, func(a alt) bool {
		return slices.ContainsFunc(a.Items, func(it item) bool { return e.losing[it.Symbol] })
	}) {
		return alts
	}
	canSkip := of != nil && of.Min == 0
	var result []alt
	for _, a := range alts {
		switch {
		case canSkip && len(a.Items) == 1:
			result = append(result, a)
		case e.Forms.Option:
			result = append(result, mapItems([]alt{a}, func(it item) ([]item, bool) {
				return group([]alt{{Items: []item{it}}}, 0, 1), e.losing[it.Symbol]
			})...)
		default:
			result = append(result, e.variants(a)...)
		}
	}
	if solid := withoutEmpty(result); canSkip && len(solid) > 0 {
		result = solid
	}
	return e.distinct(result, rule)
}

func (e *emptying) variants(a alt) []alt {
	variants := []alt{{Span: a.Span}}
	for _, it := range a.Items {
		var next []alt
		for _, v := range variants {
			next = append(next, alt{Items: append(v.Items, it), Span: a.Span})
			if e.spend(0); e.losing[it.Symbol] {
				next = append(next, e.join(a, v.Items))
			}
		}
		variants = next
	}
	return variants
}
