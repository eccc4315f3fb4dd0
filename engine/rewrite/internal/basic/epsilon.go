package basic

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// Epsilon takes ε out of the nullable rules and makes each use of them optional instead:
//
//	A → x N y   becomes   A → x N y | x y   or   A → x [N] y
//
// An alternative with many nullable symbols is cut into a chain first, so the result is linear.
func Epsilon(w *work.Grammar) {
	e := &emptying{Grammar: w, losing: rhs.Set{}}
	e.choose()
	if len(e.order) == 0 {
		return
	}
	w.TraceNullable()
	w.Attempt(e.order, e.run)
}

type emptying struct {
	*work.Grammar
	// losing holds the rules that give up their ε, and order lists them.
	losing rhs.Set
	order  []symbol
	queue  []symbol
}

// mostOptional is how many nullable symbols one alternative may have: 4 give 16 variants.
const mostOptional = 4

func (e *emptying) choose() {
	g := e.Source
	users := e.Users()
	roots := slices.DeleteFunc(e.Rules(), func(s symbol) bool { return !e.InScope[s] || !e.Nullable[s] })
	needs := causesOfEmpty(e.Grammar)
	wanted := needs.Reach(roots...)
	var stuck []symbol
	for _, rule := range g.Rules {
		if s := rule.Symbol; wanted[s] && (len(users.From(s)) > 0 || e.DropEmpty || e.NamedOutside()[s] != "") {
			if reason := epsilonObstacle(e.Grammar, rule); reason != "" {
				stuck = append(stuck, s)
				e.Refusals = append(e.Refusals, work.Refusal{Rule: s, Reason: reason})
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
func causesOfEmpty(w *work.Grammar) *grammar.Graph {
	var edges []grammar.Edge
	for _, rule := range w.Source.Rules {
		for i, a := range rule.Alts {
			if !w.Nullable.Sequence(a.Items) {
				continue
			}
			grammar.EachSymbol(rule.Alts[i:i+1], func(it item) {
				if w.Nullable[it.Symbol] {
					edges = append(edges, grammar.Edge{From: rule.Symbol, To: it.Symbol})
				}
			})
		}
	}
	return grammar.NewGraph(len(w.Source.Symbols), edges)
}

func epsilonObstacle(w *work.Grammar, rule *grammar.Rule) string {
	name := w.Spelling(rule.Symbol)
	if rule.Frozen != "" {
		return name + " " + rule.Frozen
	}
	for _, edge := range w.Users().From(rule.Symbol) {
		if user := w.Source.Rule(edge.To); user.Frozen != "" {
			return name + " is used by " + w.Spelling(user.Symbol) + ", which " + user.Frozen
		}
		if !w.Solid[rule.Symbol] && !w.Nullable[edge.To] && isOnlyItself(w, edge.To) {
			return w.Spelling(edge.To) + " would derive nothing but itself without " + name
		}
	}
	if place := w.NamedOutside()[rule.Symbol]; place != "" {
		return name + " is used in " + place + ", whose meaning would change"
	}
	return ""
}

func isOnlyItself(w *work.Grammar, rule symbol) bool {
	return !slices.ContainsFunc(w.Alts[rule], func(a alt) bool {
		return rhs.Lone(alt{Items: slices.DeleteFunc(slices.Clone(grammar.Flatten(a.Items)), func(it item) bool { return !w.IsSolid(it) })}) != rule
	})
}

func (e *emptying) run() {
	e.queue = slices.DeleteFunc(e.Rules(), func(s symbol) bool { return !e.losing[s] && !grammar.Mentions(e.Alts[s], e.losing.Has) })
	// Cut the long alternatives while nullable still tells the truth about the written rules.
	for i := 0; i < len(e.queue); i++ {
		e.prepare(e.queue[i])
	}
	for s := range e.losing {
		e.Nullable[s] = false
	}
	for _, rule := range e.queue {
		if e.losing[rule] && !e.Solid[rule] {
			e.removeEmptyRule(rule)
			continue
		}
		alts := rhs.MapChoices(e.Alts[rule], nil, func(alts []alt, of *grammar.Group) []alt { return e.optionalUses(rule, alts, of) })
		if e.losing[rule] {
			alts = e.NonEmpty(alts)
		}
		alts = slices.DeleteFunc(slices.Clone(alts), func(a alt) bool { return rhs.Lone(a) == rule })
		if len(alts) == 0 {
			work.Refuse("%s derives nothing but itself", e.Spelling(rule))
		}
		e.Set(rule, e.Distinct(alts, rule))
		if e.losing[rule] {
			e.Trace([]symbol{rule}, "Take ε out of %s, and let it do without each nullable rule it uses.", rule)
		} else {
			e.Trace([]symbol{rule}, "Let %s do without each nullable rule it uses.", rule)
		}
	}
	e.settleStart()
}

func (e *emptying) removeEmptyRule(rule symbol) {
	if rule != e.Start {
		e.Set(rule, nil)
		e.Trace(nil, "Remove %s, which derives nothing but ε.", rule)
		return
	}
	if e.DropEmpty {
		work.Refuse("%s derives nothing but ε, so no language would be left", e.Spelling(rule))
	}
	e.Set(rule, []alt{{Span: e.Alts[rule][0].Span}})
}

func (e *emptying) settleStart() {
	switch old := e.Start; {
	case !e.losing[old] || !e.Solid[old]:
	case e.DropEmpty:
		e.DroppedEmpty = true
		e.Trace(nil, "The language no longer has the empty sentence.")
	case e.KeepStart:
		solid := e.Add(grammar.NonEmpty, old, e.Alts[old])
		for _, rule := range e.Rules() {
			e.Set(rule, rhs.Replaced(e.Alts[rule], func(s symbol) ([]item, bool) { return rhs.Ref(solid), s == old }))
		}
		e.Set(old, e.OrEmpty(solid, alt{}))
		e.Trace([]symbol{old, solid}, "Keep the empty sentence in %s, and use %s in its place.", old, solid)
	default:
		e.Start = e.Add(grammar.NewStart, old, e.OrEmpty(old, alt{}))
		e.Trace([]symbol{e.Start}, "Keep the empty sentence in a new start, since %s is used.", old)
	}
}

// prepare erases what derives only ε, and cuts long alternatives.
func (e *emptying) prepare(rule symbol) {
	e.Set(rule, rhs.MapChoices(e.Alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
		alts = rhs.MapItems(alts, func(it item) ([]item, bool) {
			return nil, !e.IsSolid(it) && (e.losing[it.Symbol] || it.Group != nil && e.losing[rule])
		})
		return rhs.Shortened(alts, func(items []item) []item { return e.shorten(rule, items) })
	}))
}

func (e *emptying) shorten(rule symbol, items []item) []item {
	vanishes := e.losing[rule] && e.Nullable.Sequence(items)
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
		links[i] = e.Declare(grammar.Rest, e.Original(rule), grammar.None)
	}
	var next []item
	for i, link := range slices.Backward(links) {
		at := cuts[2*(i+1)]
		body := slices.Concat(items[at:], next)
		if e.Define(link, []alt{{Items: body}}); e.Nullable[link] && e.onlyLosing(body) {
			e.losing[link] = true
		}
		e.queue, items, next = append(e.queue, link), items[:at], rhs.Ref(link)
	}
	return slices.Concat(items, next)
}

func (e *emptying) onlyLosing(items []item) bool {
	return !grammar.Mentions([]alt{{Items: items}}, func(s symbol) bool { return e.Nullable[s] && !e.losing[s] })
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
			result = append(result, rhs.MapItems([]alt{a}, func(it item) ([]item, bool) {
				return rhs.Group([]alt{{Items: []item{it}}}, 0, 1), e.losing[it.Symbol]
			})...)
		default:
			result = append(result, e.variants(a)...)
		}
	}
	if solid := rhs.WithoutEmpty(result); canSkip && len(solid) > 0 {
		result = solid
	}
	return e.Distinct(result, rule)
}

func (e *emptying) variants(a alt) []alt {
	variants := []alt{{Span: a.Span}}
	for _, it := range a.Items {
		var next []alt
		for _, v := range variants {
			next = append(next, alt{Items: append(v.Items, it), Span: a.Span})
			if e.Spend(0); e.losing[it.Symbol] {
				next = append(next, e.Join(a, v.Items))
			}
		}
		variants = next
	}
	return variants
}
