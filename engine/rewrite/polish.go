package rewrite

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
)

// polisher makes what a construction wrote read as if a person had. It keeps each rule's language,
// and adds no tree, left recursion or LL(1) conflict. Each pass is linear in the size of rules.
type polisher struct {
	*workspace
	// helpers may be changed at will or written out, and rules holds them and all that use them.
	rules, helpers []symbol
	changed        bool
}

// mostPolishings is ample: a round takes loops and groups one level further out.
const mostPolishings = 6

func (p *polisher) run() {
	for round := 0; round == 0 || p.changed && round < mostPolishings; round++ {
		p.changed = false
		p.fold(p.asSequence)
		p.hoistEndings()
		p.spliceLeading()
		for _, s := range p.helpers {
			p.update(s, p.loop(s))
		}
		for i := 0; i < len(p.rules); i++ {
			rule := p.rules[i]
			p.update(rule, mapChoices(p.alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
				return p.shareSuffixes(rule, p.tidyLoops(alts))
			}))
		}
		p.fold(p.asGroup)
	}
}

func (p *polisher) update(rule symbol, alts []alt) {
	if !sameSlice(alts, p.alts[rule]) {
		p.set(rule, alts)
		p.changed = true
	}
}

// countUses has an entry for each helper that is left.
func (p *polisher) countUses() map[symbol]int {
	uses := make(map[symbol]int, len(p.helpers))
	for _, s := range p.helpers {
		if p.alts[s] != nil {
			uses[s] = 0
		}
	}
	for _, rule := range p.rules {
		addUses(uses, p.alts[rule], 1)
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
func (p *polisher) fold(inPlace func(body []alt, uses int) ([]item, bool)) {
	uses, folded := p.countUses(), map[symbol][]item{}
	var unfold func(s symbol) ([]item, bool)
	unfold = func(s symbol) ([]item, bool) {
		items, ok := folded[s]
		if ok {
			items = replaced([]alt{{Items: items}}, unfold)[0].Items
			folded[s] = items
		}
		return items, ok
	}
	for _, s := range slices.Backward(p.helpers) {
		body := p.alts[s]
		if body == nil || len(body) > 1 && !p.Forms.Group && !p.Forms.Option {
			continue
		}
		body = replaced(body, unfold)
		if items, ok := inPlace(body, uses[s]); ok && !mentions(body, func(other symbol) bool { return other == s }) {
			folded[s] = items
			addUses(uses, body, uses[s]-1)
			p.update(s, nil)
		}
	}
	for i := 0; i < len(p.rules) && len(folded) > 0; i++ {
		p.update(p.rules[i], replaced(p.alts[p.rules[i]], unfold))
	}
}

// earnsName weighs the copies of a body against a rule with its name and uses, and a little more for the detour.
func earnsName(body []alt, uses int) bool {
	const detour = 2
	return (uses-1)*grammar.Size(body) > uses+1+detour && grammar.Size(body) > 1
}

func (p *polisher) asSequence(body []alt, uses int) ([]item, bool) {
	isCopiedLoop := uses > 1 && hasGroup(body[0]) && grammar.Size(body) > 1
	return body[0].Items, len(body) == 1 && !earnsName(body, uses) && !isCopiedLoop
}

func (p *polisher) asGroup(body []alt, uses int) ([]item, bool) {
	// Past these, brackets are harder to follow than a name.
	const deepest, largest = 3, 40
	if size := grammar.Size(body); len(body) == 1 || size > largest || nesting(body) >= deepest || uses > 1 && size > 1 {
		return nil, false
	}
	return p.grouped(body)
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
func (p *polisher) spliceLeading() {
	const ruleCost = 2 // its name and its use
	uses := p.countUses()
	for _, rule := range p.rules {
		isCheap := func(a alt) bool {
			s := first(a)
			return uses[s] == 1 && s != rule && (len(p.alts[s])-1)*grammar.Size([]alt{{Items: a.Items[1:]}}) <= ruleCost &&
				(len(a.Items) == 1 || !p.Forms.Group)
		}
		p.update(rule, mapChoices(p.alts[rule], nil, func(alts []alt, _ *grammar.Group) []alt {
			if !slices.ContainsFunc(alts, isCheap) {
				return alts
			}
			var result []alt
			for _, a := range alts {
				if !isCheap(a) {
					result = append(result, a)
					continue
				}
				for _, inner := range p.alts[first(a)] {
					result = append(result, alt{Items: slices.Concat(inner.Items, a.Items[1:]), Span: cmp.Or(inner.Span, a.Span)})
				}
				p.update(first(a), nil)
			}
			return result
		}))
	}
}

// newPolisher takes all that the rewrite has written so far, with the added rules that pass isHelper as its helpers.
func newPolisher(w *workspace, isHelper func(grammar.Role) bool) *polisher {
	p := &polisher{workspace: w, rules: w.touched()}
	p.helpers = slices.DeleteFunc(w.added(), func(s symbol) bool { return !isHelper(w.infos[s].Added.Role) })
	w.journal = w.journal[:0]
	return p
}

// finish explains what has changed since the polisher was made.
func (p *polisher) finish(explanation string) {
	touched := set{}
	for _, c := range p.journal {
		if touched[c.rule] = true; p.alts[c.rule] == nil && p.infos[c.rule].Added.Role == grammar.NonEmpty {
			delete(p.nonEmptyOf, p.infos[c.rule].Added.Parent)
		}
	}
	if changed := slices.DeleteFunc(p.rules, func(s symbol) bool { return !touched[s] }); len(changed) > 0 {
		p.explain(changed, explanation)
	}
}

// polishAll keeps the rules that the style head-tail asks for.
func polishAll(w *workspace) {
	p := newPolisher(w, func(role grammar.Role) bool {
		return role != grammar.Head && role != grammar.Round && role != grammar.Rounds
	})
	// That step leaves indirect recursion, which writing a rule out would make direct.
	if w.Step == DirectLeftRecursion && len(p.helpers) > 0 {
		p.helpers = slices.DeleteFunc(p.helpers, setOf(slices.Concat(w.grammar().LeftCorners(w.nullable).Loops()...)).has)
	}
	p.run()
	p.absorbAliases()
	p.finish("Tidy up: write a shared ending once, and write out the added rules that earn no name.")
}

// absorbAliases turns A → H, H → α into A → α, with A in the place of H everywhere.
func (p *polisher) absorbAliases() {
	uses, alias := p.countUses(), map[symbol]symbol{}
	for _, rule := range p.rules {
		if _, isHelper := uses[rule]; isHelper || len(p.alts[rule]) != 1 {
			continue
		}
		if s := lone(p.alts[rule][0]); uses[s] > 0 && p.alts[s] != nil {
			alias[s] = rule
			p.update(rule, p.alts[s])
			p.update(s, nil)
		}
	}
	p.rename(alias)
}

// rename puts the rule that names gives in the place of each use of a helper.
func (p *polisher) rename(names map[symbol]symbol) {
	for i := 0; i < len(p.rules) && len(names) > 0; i++ {
		p.update(p.rules[i], replaced(p.alts[p.rules[i]], func(s symbol) ([]item, bool) {
			if other, ok := names[s]; ok {
				return ref(other), true
			}
			return nil, false
		}))
	}
}
