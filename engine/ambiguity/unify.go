package ambiguity

import (
	"bnfls/engine/grammar"
	"bnfls/engine/internal/lr"
)

// The search from a conflict follows Isradisaikul and Myers (2015): two parses start with the two
// actions of the conflict, and grow outwards over the same symbols until they are the same rule.
//
// To the left they share the parser's stack. To the right each is a left-corner parser: it reads a
// symbol that both can start with, a whole rule if possible, and then climbs from that symbol to
// the one it wanted. So it guesses no production before it has a reason to. A parse that has
// finished its outermost rule climbs into any production that the stack allows.

// group is a group of conflicts, and the search from them, which can be taken up again.
type group struct {
	conflicts []lr.Conflict
	// remedy is nil unless one is known. fallback is a witness that it would not mend.
	remedy   any
	fallback *Witness
	search   *unifier
	spent    int
}

// These put off the moves that can be made in countless ways and seldom help. They were chosen on
// mutants of grammars for C and Java, where anything from one to three terminals does about as well.
const (
	// surplusPenalty is for each symbol that one parse has taken from the stack and the other has not.
	surplusPenalty = 2 * terminalWeight
	// lockstepPenalty is for a symbol that both read in the same place of the same production.
	lockstepPenalty = 2 * terminalWeight
	// insidePenalty is for a terminal of a rule that both could have read whole.
	insidePenalty = 2 * terminalWeight
)

// mostCost is that of the longest sentence with a penalty on each terminal.
const mostCost = (terminalWeight + lockstepPenalty) * longestSentence

// finished is the item of a frame whose symbol is complete.
const finished lr.Item = -1

// frame is the innermost open production of one parse. Equal frames are one pointer.
type frame struct {
	frameKey
	// rest is the least weight that it takes to finish this frame and those around it.
	rest int
}

type frameKey struct {
	item lr.Item
	head symbol
	// outer waits for a symbol that has head as a left corner. It is nil for the outermost frame.
	outer *frame
}

// position is how far both parses have got.
type position struct {
	sides [2]*frame
	// The parse numbered deeper covers surplus on the stack, and the other does not yet.
	surplus word
	deeper  int32
	// under has the states in which the deeper parse can start.
	under stateSet
}

// node is a position and the way to it.
type node struct {
	position
	parent *node
	move   move
	cost   int
	// isInside asks for the terminals inside the rules that the two parses could read whole.
	isInside bool
}

type unifier struct {
	*searcher
	frames map[frameKey]*frame
	costs  map[position]int
	queue  grammar.Queue[*node]
}

// unify goes on with the search for a cause, and reports whether that is over.
func (s *searcher) unify(c *group) (isOver bool) {
	before := s.Spent
	if !s.Spend(1) {
		return false
	}
	if c.search == nil {
		c.search = &unifier{searcher: s, frames: map[frameKey]*frame{}, costs: map[position]int{}}
		c.search.seed(c.conflicts)
	}
	u := c.search
	for !isOver && u.queue.Len() > 0 && s.Spend(1) {
		if _, n := u.queue.Take(); n.isUnified() {
			isOver = s.accept(u.replay(n), s.stacks.members[n.under], c)
		} else if n.isInside {
			u.readTerminals(n)
		} else if n.cost == u.costs[n.position] {
			u.expand(n)
		}
	}
	if c.spent += s.Spent - before; isOver || u.queue.Len() == 0 {
		c.search = nil
		return true
	}
	return false
}

func (f *frame) isDone() bool { return f.item == finished && f.outer == nil }

func (p *position) isUnified() bool {
	return p.sides[0] == p.sides[1] && p.sides[0].isDone() && p.surplus == ""
}

// seed starts from each pair of competing items, in all the states where they compete.
func (u *unifier) seed(conflicts []lr.Conflict) {
	// More pairs than this are variations on the same few.
	const mostPairs = 1000
	states := map[[2]lr.Item][]lr.State{}
	var pairs [][2]lr.Item
	for _, c := range conflicts {
		actions := u.automaton.Actions(c)
		for i := 0; i < len(c.Reductions) && len(pairs) < mostPairs; i++ {
			for _, other := range actions[i+1:] {
				pair := [2]lr.Item{actions[i], other}
				if states[pair] = append(states[pair], c.State); len(states[pair]) == 1 {
					pairs = append(pairs, pair)
				}
			}
		}
	}
	for _, pair := range pairs {
		p := position{sides: [2]*frame{u.frame(pair[0], nil), u.frame(pair[1], nil)}}
		if u.Dot(pair[1]) > u.Dot(pair[0]) {
			p.deeper = 1
		}
		stack := u.beforeDot(pair[p.deeper])
		p.surplus = pack(stack[:len(stack)-u.Dot(pair[1-p.deeper])]...)
		p.under = u.stacks.back(u.stacks.name(states[pair]), stack)
		u.add(nil, p, move{kind: start, items: pair}, u.weigh(stack))
	}
}

func (s *searcher) beforeDot(item lr.Item) []symbol {
	return s.Productions[s.Production(item)].Body[:s.Dot(item)]
}

func (u *unifier) weigh(symbols []symbol) (weight int) {
	for _, s := range symbols {
		weight += u.corners.weight[s]
	}
	return weight
}

func (u *unifier) keyOf(item lr.Item, outer *frame) frameKey {
	if u.Next(item) == grammar.None {
		return frameKey{finished, u.Head(item), outer}
	}
	return frameKey{item, u.Head(item), outer}
}

func (u *unifier) frame(item lr.Item, outer *frame) *frame { return u.intern(u.keyOf(item, outer)) }

func (u *unifier) intern(key frameKey) *frame {
	f := u.frames[key]
	if f != nil {
		return f
	}
	if f = (&frame{frameKey: key}); key.item != finished {
		f.rest = u.corners.rest[key.item]
	}
	if key.outer != nil {
		wanted := u.Next(key.outer.item)
		f.rest += u.corners.set(wanted).distance[key.head] + key.outer.rest - u.corners.weight[wanted]
	}
	u.frames[key] = f
	return f
}

func (u *unifier) add(parent *node, p position, m move, cost int) {
	if u.Spend(1); p.surplus == "" {
		p.deeper = 0
	}
	if cost > mostCost || p.surplus.length() > longestSentence {
		return
	}
	// A second way to the end is kept, since precedence may rule out the first.
	if known, ok := u.costs[p]; ok && known <= cost && !p.isUnified() {
		return
	}
	u.costs[p] = cost
	u.queue.Add(cost+u.estimate(&p), &node{position: p, parent: parent, move: m, cost: cost})
}

// estimate counts what both parses have left, though they will read it together. That draws the
// search to parses that are nearly done, at the price of a sentence that may not be the shortest.
// A parse that is done must still climb to where it can read what the other wants.
func (u *unifier) estimate(p *position) int {
	estimate := p.sides[0].rest + p.sides[1].rest + surplusPenalty*p.surplus.length()
	for side, f := range p.sides {
		if other := p.sides[1-side]; f.isDone() && other.item != finished {
			way := u.corners.wayTo(f.head, other.item)
			if p.deeper != int32(side) {
				way -= terminalWeight * p.surplus.length()
			}
			estimate += max(way, 0)
		}
	}
	return estimate
}
