package ambiguity

import (
	"slices"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
)

// classify names the cause of a witness, by the shape of its trees.
func classify(w *Witness, plain func() *grammar.Plain, coverage func() *cause.Coverage) cause.Cause {
	x, y := w.Trees[0], w.Trees[1]
	isCovered := func(t *Tree) bool {
		from, _ := plain().Range(w.Rule)
		at := slices.IndexFunc(plain().Of(w.Rule), func(p grammar.Production) bool { return p.Span == t.Alt.Span })
		return at >= 0 && coverage().IsCovered(from+at)
	}
	switch {
	case w.IsDuplicate():
		return cause.Covered
	case x.From == x.To:
		return cause.Empty
	case x.Alt != y.Alt && (isCovered(x) || isCovered(y)):
		return cause.Covered
	}
	if found := byOperators(w.Rule, x.firstBranching(), y.firstBranching()); found != "" {
		return found
	}
	ways := [2][]attachment{attachments(x, nil), attachments(y, nil)}
	for i := range min(len(ways[0]), len(ways[1])) {
		if a, b := ways[0][i], ways[1][i]; a.node().Symbol != b.node().Symbol || a.node().From != b.node().From || a.use != b.use {
			return byAttachment(x.Alt == y.Alt, a, b)
		}
	}
	if x.Alt == y.Alt {
		return cause.Empty
	}
	return cause.Overlap
}

// byOperators looks for two alternatives that each have the rule at an end, one of them at its start.
func byOperators(rule symbol, x, y *Tree) cause.Cause {
	// signOf is what an alternative has besides the rule at its ends.
	signOf := func(t *Tree) (sign []grammar.Item, starts, ends bool) {
		if sign = grammar.Flatten(t.Alt.Items); len(sign) < 2 || len(t.Children) < 2 {
			return sign, false, false
		}
		if starts = t.Children[0].Symbol == rule; sign[0].Symbol == rule {
			sign = sign[1:]
		}
		if ends = t.Children[len(t.Children)-1].Symbol == rule; sign[len(sign)-1].Symbol == rule {
			sign = sign[:len(sign)-1]
		}
		return sign, starts, ends
	}
	a, aStarts, aEnds := signOf(x)
	b, bStarts, bEnds := signOf(y)
	switch canOverlap := aStarts && bEnds || bStarts && aEnds; {
	case !canOverlap:
		return ""
	// A A, and A x beside x A, are lists.
	case grammar.Key(a) == grammar.Key(b) && (len(a) == 0 || aStarts != aEnds):
		return cause.List
	}
	return cause.Operators
}

// attachment is where a terminal hangs in a tree: in the innermost node that it does not start.
type attachment struct {
	// path runs from the root to that node.
	path []*Tree
	// use is the item of the node's alternative that the terminal starts.
	use grammar.Span
}

func (a attachment) node() *Tree { return a.path[len(a.path)-1] }

// attachments has one for each terminal but the first.
func attachments(t *Tree, above []*Tree) (all []attachment) {
	path := append(slices.Clip(above), t)
	for _, child := range t.Children {
		if t.From < child.From && child.From < child.To {
			all = append(all, attachment{path, child.Use})
		}
		all = append(all, attachments(child, path)...)
	}
	return all
}

// isRound reports whether the terminal starts another round of a repetition or of a recursive list.
func (a attachment) isRound() (is bool) {
	t := a.node()
	grammar.EachChoice([]grammar.Alt{*t.Alt}, func(alts []grammar.Alt) {
		for _, alt := range alts {
			is = is || slices.ContainsFunc(alt.Items, func(item grammar.Item) bool {
				return item.Group != nil && item.Group.Repeats() && item.Span.Contains(a.use)
			})
		}
	})
	last := t.Children[len(t.Children)-1]
	goesOn := last.Use == a.use && (last.Symbol == t.Symbol || len(last.Children) > 0 && last.Children[len(last.Children)-1].Symbol == last.Symbol)
	return is || goesOn || t.Children[0].Symbol == t.Symbol
}

func byAttachment(isOneAlternative bool, outer, inner attachment) cause.Cause {
	if outer.node().From > inner.node().From {
		outer, inner = inner, outer
	}
	// The inner node lies in a second node of a rule that holds the outer one.
	nests := slices.ContainsFunc(inner.path, func(t *Tree) bool {
		return t.From > outer.node().From && slices.ContainsFunc(outer.path, func(above *Tree) bool { return above.Symbol == t.Symbol })
	})
	t := outer.node()
	isRound := outer.isRound() || inner.isRound()
	switch isSameRule := t.Symbol == inner.node().Symbol; {
	case nests && isSameRule && isRound && t.Children[len(t.Children)-1].Symbol == t.Symbol && !slices.ContainsFunc(t.Children[:min(2, len(t.Children))], func(c *Tree) bool { return c.Symbol == t.Symbol }):
		return cause.Operators
	case nests && (isSameRule || !isRound):
		return cause.Dangling
	case isRound:
		return cause.List
	case isOneAlternative:
		return cause.Empty
	}
	return cause.Overlap
}

// hasOneShape reports whether no program that uses the trees could tell them apart.
func hasOneShape(x, y *Tree) bool {
	isLeaf := x.Alt == nil && y.Alt == nil
	return x.From == y.From && x.To == y.To && (isLeaf || x.Symbol == y.Symbol && slices.EqualFunc(x.Children, y.Children, hasOneShape))
}
