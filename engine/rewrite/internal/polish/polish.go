// Package polish makes what a step has written read well, and names the added rules. It keeps the
// language of every rule that the user wrote.
package polish

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)

// Polisher makes what a construction wrote read as if a person had. It keeps each rule's language,
// and adds no tree, left recursion or LL(1) conflict. Each pass is linear in the size of rules.
type Polisher struct {
	*work.Grammar
	// helpers may be changed at will or written out, and rules holds them and all that use them.
	Scope, Helpers []symbol
	Changed        bool
}

// mostPolishings is ample: a round takes loops and groups one level further out.
const mostPolishings = 6

func (p *Polisher) Run() {
	for round := 0; round == 0 || p.Changed && round < mostPolishings; round++ {
		p.Changed = false
		p.fold(p.asSequence)
		p.hoistEndings()
		p.spliceLeading()
		for _, s := range p.Helpers {
			p.Update(s, p.loop(s))
		}
		for i := 0; i < len(p.Scope); i++ {
			rule := p.Scope[i]
			p.Update(rule, rhs.MapChoices(p.Alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
				return p.shareSuffixes(rule, p.tidyLoops(alts))
			}))
		}
		p.fold(p.asGroup)
	}
}

func (p *Polisher) Update(rule symbol, alts []alt) {
	if !rhs.SameSlice(alts, p.Alts[rule]) {
		p.Set(rule, alts)
		p.Changed = true
	}
}

// countUses has an entry for each helper that is left.
func (p *Polisher) countUses() map[symbol]int {
	uses := make(map[symbol]int, len(p.Helpers))
	for _, s := range p.Helpers {
		if p.Alts[s] != nil {
			uses[s] = 0
		}
	}
	for _, rule := range p.Scope {
		addUses(uses, p.Alts[rule], 1)
	}
	return uses
}

func addUses(uses map[symbol]int, alts []alt, times int) {
	grammar.EachSymbol(alts, func(it item) {
		if count, isHelper := uses[it.Symbol]; isHelper {
			uses[it.Symbol] = count + times
		}
	})
}

// fold writes out each helper for which inPlace gives items. A body is judged with those already
// folded written out, so a loop among helpers keeps one rule.
func (p *Polisher) fold(inPlace func(body []alt, uses int) ([]item, bool)) {
	uses, folded := p.countUses(), map[symbol][]item{}
	// Appending to one slice keeps a long chain of helpers linear.
	var unfold func(s symbol) ([]item, bool)
	var appendUnfolded func(into, items []item) []item
	appendUnfolded = func(into, items []item) []item {
		for i, it := range items {
			if inner, ok := folded[it.Symbol]; ok {
				into = appendUnfolded(into, inner)
			} else {
				into = append(into, rhs.Replaced([]alt{{Items: items[i : i+1]}}, unfold)[0].Items...)
			}
		}
		return into
	}
	unfold = func(s symbol) ([]item, bool) {
		items, ok := folded[s]
		if ok {
			items = slices.Clip(appendUnfolded([]item{}, items))
			folded[s] = items
		}
		return items, ok
	}
	for _, s := range slices.Backward(p.Helpers) {
		body := p.Alts[s]
		if body == nil || len(body) > 1 && !p.Forms.Group && !p.Forms.Option {
			continue
		}
		body = rhs.Replaced(body, unfold)
		if items, ok := inPlace(body, uses[s]); ok && !rhs.Uses(body, s) {
			folded[s] = items
			addUses(uses, body, uses[s]-1)
			p.Update(s, nil)
		}
	}
	for i := 0; i < len(p.Scope) && len(folded) > 0; i++ {
		p.Update(p.Scope[i], rhs.Replaced(p.Alts[p.Scope[i]], unfold))
	}
}

// earnsName weighs the copies of a body against a rule with its name and uses, and a little more for the detour.
func earnsName(body []alt, uses int) bool {
	const detour = 2
	return (uses-1)*grammar.Size(body) > uses+1+detour && grammar.Size(body) > 1
}

func (p *Polisher) asSequence(body []alt, uses int) ([]item, bool) {
	isCopiedLoop := uses > 1 && rhs.HasGroup(body[0]) && grammar.Size(body) > 1
	return body[0].Items, len(body) == 1 && !earnsName(body, uses) && !isCopiedLoop
}

func (p *Polisher) asGroup(body []alt, uses int) ([]item, bool) {
	// Past these, brackets are harder to follow than a name.
	const deepest, largest = 3, 40
	if size := grammar.Size(body); len(body) == 1 || size > largest || nesting(body) >= deepest || uses > 1 && size > 1 {
		return nil, false
	}
	return p.Grouped(body)
}

func nesting(alts []alt) int {
	depth := 0
	for _, a := range alts {
		for _, it := range a.Items {
			if it.Group != nil {
				depth = max(depth, 1+nesting(it.Group.Alts))
			}
		}
	}
	return depth
}

// spliceLeading multiplies out a helper that has one use, at the start of an alternative, where that is no larger.
func (p *Polisher) spliceLeading() {
	const ruleCost = 2 // its name and its use
	uses := p.countUses()
	for _, rule := range p.Scope {
		isCheap := func(a alt) bool {
			s := rhs.First(a)
			return uses[s] == 1 && s != rule && (len(p.Alts[s])-1)*grammar.Size([]alt{{Items: a.Items[1:]}}) <= ruleCost &&
				(len(a.Items) == 1 || !p.Forms.Group)
		}
		p.Update(rule, rhs.MapChoices(p.Alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
			if !slices.ContainsFunc(alts, isCheap) {
				return alts
			}
			var result []alt
			for _, a := range alts {
				if !isCheap(a) {
					result = append(result, a)
					continue
				}
				for _, inner := range p.Alts[rhs.First(a)] {
					result = append(result, alt{Items: slices.Concat(inner.Items, a.Items[1:]), Span: cmp.Or(inner.Span, a.Span)})
				}
				p.Update(rhs.First(a), nil)
			}
			return result
		}))
	}
}

// New takes all that the rewrite has written so far, with the added rules that pass isHelper as its helpers.
func New(w *work.Grammar, isHelper func(grammar.Role) bool) *Polisher {
	p := &Polisher{Grammar: w, Scope: w.Touched()}
	p.Helpers = slices.DeleteFunc(w.Added(), func(s symbol) bool { return !isHelper(w.Symbols[s].Added.Role) })
	w.Journal = w.Journal[:0]
	return p
}

// finish explains what has changed since the polisher was made.
func (p *Polisher) finish(explanation string) {
	touched := rhs.Set{}
	for _, c := range p.Journal {
		touched[c.Rule] = true
		if p.Alts[c.Rule] == nil {
			p.ForgetNonEmpty(c.Rule)
		}
	}
	if changed := slices.DeleteFunc(p.Scope, func(s symbol) bool { return !touched[s] }); len(changed) > 0 {
		p.Trace(changed, explanation)
	}
}

// All keeps the levels of precedence, and the rules that the style head-tail asks for.
func All(w *work.Grammar) {
	p := New(w, func(role grammar.Role) bool {
		return role != grammar.Level && role != grammar.Head && role != grammar.Round && role != grammar.Rounds
	})
	// That step leaves indirect recursion, which writing a rule out would make direct.
	if w.Step == work.DirectLeftRecursion && len(p.Helpers) > 0 {
		p.Helpers = slices.DeleteFunc(p.Helpers, rhs.SetOf(slices.Concat(w.Current().LeftCorners(w.Nullable).Loops()...)).Has)
	}
	p.Run()
	p.absorbAliases()
	p.finish("Tidy up: write a shared ending once, and write out the added rules that earn no name.")
}

// absorbAliases turns A → H, H → α into A → α, with A in the place of H everywhere.
func (p *Polisher) absorbAliases() {
	uses, alias := p.countUses(), map[symbol][]item{}
	for _, rule := range p.Scope {
		if _, isHelper := uses[rule]; isHelper || len(p.Alts[rule]) != 1 {
			continue
		}
		if s := rhs.Lone(p.Alts[rule][0]); uses[s] > 0 && p.Alts[s] != nil {
			alias[s] = rhs.Ref(rule)
			p.Update(rule, p.Alts[s])
			p.Update(s, nil)
		}
	}
	p.Replace(alias)
}

// Replace puts the items that instead has for a helper in the place of each use of it.
func (p *Polisher) Replace(instead map[symbol][]item) {
	for i := 0; i < len(p.Scope) && len(instead) > 0; i++ {
		p.Update(p.Scope[i], rhs.Replaced(p.Alts[p.Scope[i]], func(s symbol) ([]item, bool) { return instead[s], instead[s] != nil }))
	}
}
