package shape

import (
	"slices"

	"bnfls/engine/grammar"
)

// Tree is a parse tree in the written grammar, with no node for a group.
type Tree struct {
	Symbol symbol
	// Alt is the alternative taken, and nil for a terminal.
	Alt *grammar.Alt
	// Use is where the parent's alternative names the symbol.
	Use grammar.Span
	// From and To are places in the sentence.
	From, To int
	Children []*Tree
}

// Walk visits a tree from the root down.
func (t *Tree) Walk(visit func(*Tree)) {
	visit(t)
	for _, child := range t.Children {
		child.Walk(visit)
	}
}

// Between describes two trees of one sentence. Its caller knows what is covered.
func (r *Rules) Between(x, y *Tree) Fork {
	x, y = parting(x, y)
	if x == nil || x.From == x.To {
		return Fork{IsOptional: x != nil}
	}
	these, those := attachments([]*Tree{x}, nil), attachments([]*Tree{y}, nil)
	count := min(len(these), len(those))
	for i := range count {
		if these[i].node().From == those[i].node().From {
			continue
		}
		if nesting := r.nestingOf(these[i], those[i]); nesting != Apart {
			return Fork{Nesting: nesting}
		}
		break
	}
	if x.Alt != y.Alt {
		// Two rounds that start at the same terminal agree on how the list is cut.
		isSameCut := rest(x) == rest(y)
		return Fork{IsRound: !isSameCut && r.IsList(x.Symbol)}
	}
	for i := range count {
		a, b := these[i].place(), those[i].place()
		switch isOneNode := these[i].node().From == those[i].node().From; {
		case a == b && isOneNode:
		case isOneNode && r.areOneChoice(a, b):
			return Fork{}
		default:
			return Fork{IsRound: r.startsRound(a) || r.startsRound(b), IsOptional: r.entersOption(these[i]) && r.entersOption(those[i])}
		}
	}
	return Fork{IsOptional: true}
}

// rest is the stretch that a round leaves to the rest of its list, or -1 for a node that is no round.
func rest(t *Tree) [2]int {
	at := slices.IndexFunc(t.Children, func(child *Tree) bool { return child.Symbol == t.Symbol })
	if at < 0 || !recurs(t.Symbol, t.Alt) {
		return [2]int{-1, -1}
	}
	return [2]int{t.Children[at].From, t.Children[at].To}
}

// nestingOf takes the two attachments of one terminal.
func (r *Rules) nestingOf(outer, inner attachment) Nesting {
	if outer.node().From > inner.node().From {
		outer, inner = inner, outer
	}
	if !inner.liesInAnother(outer) || !inner.couldEnd(outer[0]) {
		return Apart
	}
	nesting := r.Nesting(r.holder(inner, outer).place(), inner.place())
	// A list can end where the element of another one begins, whatever holds it.
	if nesting == InOpenEnd && outer.node().Symbol != inner.node().Symbol && r.startsRound(outer.place()) != r.startsRound(inner.place()) {
		return Apart
	}
	return nesting
}

// entersOption reports whether the terminal starts a part that could be empty.
func (r *Rules) entersOption(a attachment) bool {
	for !r.isOptional(a.place()) {
		children := a[len(a)-1].Children
		first := slices.IndexFunc(children, func(t *Tree) bool { return t.From < t.To })
		if first < 0 {
			return false
		}
		a = append(slices.Clip(a), children[first])
	}
	return true
}

// parting returns the first nodes that differ in more than what lies inside their children, or nil.
func parting(x, y *Tree) (*Tree, *Tree) {
	isAlike := func(a, b *Tree) bool { return a.Symbol == b.Symbol && a.Use == b.Use && a.To == b.To }
	if x.Alt == nil || y.Alt == nil {
		return nil, nil
	}
	if x.Alt != y.Alt || !slices.EqualFunc(x.Children, y.Children, isAlike) {
		return x, y
	}
	for i := range x.Children {
		if a, b := parting(x.Children[i], y.Children[i]); a != nil {
			return a, b
		}
	}
	return nil, nil
}

// attachment is where a terminal hangs in a tree: in the innermost node that it does not start, or in the root.
// It is the path from the root to that node, and then the child that the terminal starts.
type attachment []*Tree

func (a attachment) node() *Tree { return a[len(a)-2] }

func (a attachment) place() Place {
	child := a[len(a)-1]
	return Place{a.node().Symbol, a.node().Alt, child.Symbol, child.Use}
}

// above is where the first terminal of the node hangs.
func (a attachment) above() attachment {
	from := a.node().From
	for a.node().From == from {
		a = a[:len(a)-1]
	}
	return a
}

// holder is where the inner construct hangs. The rest of a list, written as a rule, is no construct of its own.
func (r *Rules) holder(inner, outer attachment) attachment {
	a := inner.above()
	for a.node().From > outer.node().From && r.IsList(a.place().Symbol) && r.nullable[a.place().Symbol] {
		a = a.above()
	}
	return a
}

// liesInAnother reports whether the terminal lies in a second, later node of a rule that holds outer.
func (a attachment) liesInAnother(outer attachment) bool {
	return slices.ContainsFunc(a, func(t *Tree) bool {
		return t.From > outer.node().From && slices.ContainsFunc(outer[:len(outer)-1], func(above *Tree) bool { return above.Symbol == t.Symbol })
	})
}

// couldEnd reports whether the other tree ends the node just before the terminal.
func (a attachment) couldEnd(other *Tree) (ends bool) {
	from, to := a.node().From, a[len(a)-1].From
	other.Walk(func(t *Tree) {
		isSame := func(own *Tree) bool { return own.From == from && own.Symbol == t.Symbol }
		ends = ends || t.From == from && t.To == to && slices.ContainsFunc(a, isSame)
	})
	return ends
}

// attachments adds one for each terminal under the last node of path.
func attachments(path []*Tree, all []attachment) []attachment {
	t := path[len(path)-1]
	for _, child := range t.Children {
		below := append(slices.Clip(path), child)
		if child.From < child.To && (t.From < child.From || len(path) == 1) {
			all = append(all, below)
		}
		all = attachments(below, all)
	}
	return all
}
