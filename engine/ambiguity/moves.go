package ambiguity

import "slices"

// expand moves one parse at a time, in a fixed order, so that no position is reached in many ways.
func (u *unifier) expand(n *node) {
	for side, f := range n.sides {
		if f.item == finished && f.outer != nil {
			u.climbInside(n, side)
			return
		}
	}
	bothDone := n.sides[0].isDone() && n.sides[1].isDone()
	for side, f := range n.sides {
		mustWait := bothDone && n.surplus != "" && int32(side) == n.deeper
		if !f.isDone() {
			u.skipEmpty(n, side)
		} else if !mustWait {
			u.climbOutside(n, side)
		}
	}
	if !n.sides[0].isDone() && !n.sides[1].isDone() {
		for _, shared := range u.corners.outermostShared(u.Next(n.sides[0].item), u.Next(n.sides[1].item)) {
			u.read(n, shared)
		}
		inside := *n
		inside.isInside = true
		u.queue.Add(n.cost+u.estimate(&n.position)+insidePenalty, &inside)
	}
}

// read lets both parses take one symbol.
func (u *unifier) read(n *node, s symbol) {
	p := n.position
	for side, f := range p.sides {
		p.sides[side] = u.intern(frameKey{finished, s, f})
	}
	cost := n.cost + u.corners.weight[s]
	if n.sides[0].item == n.sides[1].item {
		cost += lockstepPenalty
	}
	if n.isInside {
		cost += insidePenalty
	}
	u.add(n, p, move{kind: read, symbol: s}, cost)
}

func (u *unifier) readTerminals(n *node) {
	x, y := u.Next(n.sides[0].item), u.Next(n.sides[1].item)
	outermost, others := u.corners.outermostShared(x, y), u.corners.set(y).distance
	terminals := u.corners.set(x).terminals
	u.Spend(len(terminals) / smallWork)
	for _, terminal := range terminals {
		_, isShared := others[terminal]
		if _, isRead := slices.BinarySearch(outermost, terminal); isShared && !isRead {
			u.read(n, terminal)
		}
	}
}

func (u *unifier) skipEmpty(n *node, side int) {
	for _, empty := range u.corners.set(u.Next(n.sides[side].item)).skippable {
		u.try(n, n.position, frameKey{finished, empty, n.sides[side]}, move{kind: skip, side: side, symbol: empty}, 1)
	}
}

// climbInside takes a finished corner one step towards the symbol that is wanted.
func (u *unifier) climbInside(n *node, side int) {
	corner, outer := n.sides[side].head, n.sides[side].outer
	wanted := u.Next(outer.item)
	if corner == wanted {
		u.try(n, n.position, u.keyOf(outer.item+1, outer.outer), move{kind: arrive, side: side}, 0)
	}
	within := u.corners.set(wanted).distance
	u.Spend(len(u.corners.starts[corner]) / smallWork)
	for _, item := range u.corners.starts[corner] {
		if _, ok := within[u.Head(item)]; ok {
			u.try(n, n.position, u.keyOf(item, outer), climbTo(item, side), 0)
		}
	}
}

// climbOutside puts a parse that is done into each production that the stack allows.
func (u *unifier) climbOutside(n *node, side int) {
	uses := u.corners.uses[n.sides[side].head]
	u.Spend(len(uses) / smallWork)
	for _, item := range uses {
		p, left := n.position, u.beforeDot(item-1)
		var path word
		if p.surplus != "" && p.deeper != int32(side) {
			for ; len(left) > 0 && p.surplus != "" && p.surplus.at(p.surplus.length()-1) == left[len(left)-1]; left = left[:len(left)-1] {
				p.surplus = p.surplus[:len(p.surplus)-packedSize]
			}
			if path = p.surplus; path != "" && len(left) > 0 {
				continue
			}
		}
		if p.under = u.stacks.expecting(u.stacks.back(p.under, left), path, u.Head(item)); p.under == 0 {
			continue
		}
		if len(left) > 0 {
			p.surplus, p.deeper = pack(left...)+p.surplus, int32(side)
		}
		u.try(n, p, u.keyOf(item, nil), climbTo(item, side), u.weigh(left))
	}
}

// try gives the side of a move a new frame, unless the next terminal rules that out.
func (u *unifier) try(n *node, p position, key frameKey, m move, weight int) {
	if u.corners.canAgree(&frame{frameKey: key}, p.sides[1-m.side]) {
		p.sides[m.side] = u.intern(key)
		u.add(n, p, m, n.cost+weight)
	}
}
