package ll1

import (
	"slices"

	"bnfls/engine/grammar"
)

// Bounds on Open, which make it end on grammars that no inlining can make LL(1).
const (
	maxInlinings  = 24
	maxOpenedSize = 600
)

// Open writes out leading rules in the alternatives of choice, a rule or helper, until left factoring
// alone would leave them free of conflicts. It reports false if that does not happen within the bounds.
func (s *Sets) Open(choice symbol) ([]grammar.Alt, bool) {
	o := opener{Sets: s, union: newUnion(len(s.lookaheads))}
	o.union.add(s.follow[choice])
	var alts []grammar.Alt
	if helper := s.plain.Helper(choice); helper == nil {
		alts = s.plain.Source.Rule(choice).Alts
	} else if alts = helper.Group.Alts; helper.Group.Repeats() {
		o.union.add(s.first[choice])
	}
	o.after = o.union.take()
	opened, ok := o.open(alts)
	return opened, ok && o.inlinings > 0
}

type opener struct {
	*Sets
	union     *union
	after     Set
	inlinings int
}

func (o *opener) open(alts []grammar.Alt) ([]grammar.Alt, bool) {
	for {
		if grammar.Size(alts) > maxOpenedSize || o.inlinings > maxInlinings {
			return nil, false
		}
		a, b := o.clash(alts)
		if a < 0 {
			return o.openClusters(alts)
		}
		lead, ok := o.wider(grammar.Flatten(alts[a].Items), grammar.Flatten(alts[b].Items))
		if !ok {
			return nil, false
		}
		alts = o.inline(alts, lead)
	}
}

// clash finds two alternatives that start differently and predict the same lookahead.
func (o *opener) clash(alts []grammar.Alt) (a, b int) {
	predicts := make([]Set, len(alts))
	for b := range alts {
		items := grammar.Flatten(alts[b].Items)
		if o.addItems(items) {
			o.union.add(o.after)
		}
		predicts[b] = o.union.take()
		for a := range b {
			if _, ok := predicts[a].shared(predicts[b]); ok && grammar.SharedLength(grammar.Flatten(alts[a].Items), items) == 0 {
				return a, b
			}
		}
	}
	return -1, -1
}

func (o *opener) addItems(items []grammar.Item) (nullable bool) {
	return o.nullable.Leading(items, func(item grammar.Item, _ bool) { o.union.add(o.first[item.Symbol]) })
}

// openClusters goes on behind each shared prefix.
func (o *opener) openClusters(alts []grammar.Alt) ([]grammar.Alt, bool) {
	replacements := make([][]grammar.Alt, len(alts))
	for i := range alts {
		replacements[i] = alts[i : i+1]
	}
	for _, c := range grammar.Clusters(alts) {
		if !c.Differ {
			return nil, false
		}
		var rests []grammar.Alt
		for _, i := range c.Alts {
			rests = append(rests, grammar.Alt{Items: grammar.Flatten(alts[i].Items)[len(c.Prefix):], Span: alts[i].Span})
			replacements[i] = nil
		}
		rests, ok := o.open(rests)
		if !ok {
			return nil, false
		}
		for _, rest := range rests {
			rest.Items = slices.Concat(c.Prefix, rest.Items)
			replacements[c.Alts[0]] = append(replacements[c.Alts[0]], rest)
		}
	}
	return slices.Concat(replacements...), true
}

// wider picks which of two first items to write out: the one that can start with the other.
func (o *opener) wider(a, b []grammar.Item) (grammar.Item, bool) {
	canOpenA, canOpenB := len(a) > 0 && o.body(a[0]) != nil, len(b) > 0 && o.body(b[0]) != nil
	switch {
	case canOpenB && (!canOpenA || o.startsWith(b[0], a[0], maxInlinings)):
		return b[0], true
	case canOpenA:
		return a[0], true
	}
	return grammar.Item{}, false
}

func (o *opener) startsWith(outer, inner grammar.Item, visits int) bool {
	for queue := []grammar.Item{outer}; len(queue) > 0 && visits > 0; queue, visits = queue[1:], visits-1 {
		for _, alt := range o.body(queue[0]) {
			if items := grammar.Flatten(alt.Items); len(items) > 0 {
				if grammar.Same(items[0], inner) {
					return true
				}
				queue = append(queue, items[0])
			}
		}
	}
	return false
}

// body returns the alternatives that item can be written out as, or nil.
func (o *opener) body(item grammar.Item) []grammar.Alt {
	g := item.Group
	switch {
	case g == nil:
		if rule := o.plain.Source.Rule(item.Symbol); rule != nil && rule.Frozen == "" && !o.isToken(rule.Symbol) && len(rule.Alts) <= maxOpenedSize {
			return rule.Alts
		}
	case g.IsPlain():
		return g.Alts
	case g.Max == 1:
		return append(slices.Clip(g.Alts), grammar.Alt{})
	}
	return nil
}

func (o *opener) inline(alts []grammar.Alt, lead grammar.Item) []grammar.Alt {
	o.inlinings++
	var result []grammar.Alt
	for _, alt := range alts {
		items := grammar.Flatten(alt.Items)
		if len(items) == 0 || !grammar.Same(items[0], lead) {
			result = append(result, alt)
			continue
		}
		for _, inner := range o.body(lead) {
			result = append(result, grammar.Alt{Items: slices.Concat(inner.Items, items[1:]), Span: alt.Span})
		}
	}
	return result
}
