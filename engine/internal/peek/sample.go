package peek

import (
	"math/rand/v2"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/pairs"
	"bnfls/engine/ll1"
)

// longestSample bounds the tokens of a sample, and samples how many are drawn for one question.
const longestSample, samples = 24, 12

// sample draws the start of a sentence of symbols, with its first token among first. A few of its rules
// take a production at random. The others take their shortest. It is empty if the draw went astray.
func (r *Reader) sample(symbols []symbol, first ll1.Set, dice *rand.Rand) (tokens []ll1.Lookahead) {
	const mostDetours, longestStack = 4, 200
	stack, detours := slices.Clone(symbols), dice.IntN(mostDetours)
	slices.Reverse(stack)
	for len(stack) > 0 && len(stack) < longestStack && len(tokens) < longestSample && r.Meter.Spend(1) {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		isFirst := len(tokens) == 0
		starts := r.Sets.First(top)
		if isFirst {
			starts = starts.Intersection(first)
		}
		var body []symbol
		switch {
		case r.Shortest.Length(top) == grammar.Endless || starts.IsEmpty() && !r.Nullable[top]:
			return nil
		case starts.IsEmpty():
		case r.Plain.IsTerminal(top):
			tokens = append(tokens, starts.Lowest())
		case isFirst:
			body = r.anyBody(top, starts, dice)
		case detours > 0 && dice.IntN(2) == 0:
			body, detours = r.anyBody(top, starts, dice), detours-1
		default:
			body = r.Plain.Productions[r.Shortest.Production(top)].Body
		}
		for _, s := range slices.Backward(body) {
			stack = append(stack, s)
		}
	}
	return tokens
}

func (r *Reader) anyBody(s symbol, first ll1.Set, dice *rand.Rand) (body []symbol) {
	count := 0
	for _, p := range r.Plain.Of(s) {
		r.Meter.Spent++
		if r.AnyNext(p.Body, grammar.None, first.Intersects) {
			count++
			if dice.IntN(count) == 0 {
				body = p.Body
			}
		}
	}
	return body
}

func newDice() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }

// Example returns a start of input that one of the ways can read and no other can, although its first token
// is contested. It is nil if none was found.
func (r *Reader) Example(ways []int, way int) []ll1.Lookahead {
	var tokens []ll1.Lookahead
	states, dice := r.starts(ways, nil), newDice()
	for range samples / 3 {
		drawn := r.sample(r.Plain.Productions[ways[way]].Body, contested(states), dice)
		if len(drawn) > 0 && (tokens == nil || len(drawn) < len(tokens)) {
			tokens = drawn
		}
	}
	for i, token := range tokens {
		states, _ = r.readAll(states, token, ll1.Set{})
		own := states[way].next.Without(contested(states))
		switch {
		case i+1 < len(tokens) && own.Has(tokens[i+1]):
			return tokens[:i+2]
		case i+1 == len(tokens) && !own.IsEmpty():
			return append(tokens, own.Lowest())
		}
	}
	return nil
}

// Greed is what becomes of a parser that always goes on where it could also stop.
type Greed struct {
	// Outer and Inner stand before the decision: in the construct that could take the next token, and in the one that does.
	Outer, Inner []symbol
	// Way is the production that goes on. Lost, if there is one, is a start that only a parser which stops can read.
	Way  int
	Lost []ll1.Lookahead
}

// TryGreed draws sentences in which the way stop is followed by a token that starts another way, at each place
// that puts such a token there. It reports false if the steps ran out before all places were tried.
func (r *Reader) TryGreed(stop int, others []int, on ll1.Set) (greed Greed, ok bool) {
	paths, dice := r.followers(r.Plain.Productions[stop].Head, on), newDice()
	for i := 0; i < max(len(paths), samples) && len(paths) > 0; i++ {
		if !r.Meter.OK() {
			return greed, ok && i > len(paths)
		}
		path := paths[i%len(paths)]
		in, rest := r.stackOf(path)
		tokens := r.sample(rest, on, dice)
		states := r.starts(append([]int{stop}, others...), in)
		way := 1 + slices.IndexFunc(states[1:], func(s state) bool { return len(tokens) > 0 && s.next.Has(tokens[0]) })
		if way == 0 {
			continue
		}
		if !ok {
			greed, ok = r.greedAt(path, others[way-1], nil), true
		}
		states = []state{states[0], states[way]}
		for read, token := range tokens {
			states, _ = r.readAll(states, token, ll1.Set{})
			if lost := states[0].next.Without(states[1].next); !lost.IsEmpty() {
				return r.greedAt(path, others[way-1], append(tokens[:read+1], lost.Lowest())), true
			}
		}
	}
	return greed, ok
}

func (r *Reader) greedAt(path []pairs.Place, way int, lost []ll1.Lookahead) Greed {
	greed := Greed{Way: way, Lost: lost}
	for _, place := range path {
		switch before := r.Plain.Productions[place.Production].Body[:place.Dot]; {
		case r.Shortest.Length(greed.Inner...) == 0:
			greed.Inner = before
		case r.Shortest.Length(greed.Outer...) == 0:
			greed.Outer = before
		}
	}
	return greed
}

// followers finds each place at which one of some tokens can come after s. A path leads there from a use of s,
// through the rules that can end with it.
func (r *Reader) followers(s symbol, tokens ll1.Set) (paths [][]pairs.Place) {
	below := map[symbol][]pairs.Place{s: nil}
	for queue := []symbol{s}; len(queue) > 0; queue = queue[1:] {
		r.Meter.Spend(len(r.Uses[queue[0]]))
		for _, use := range r.Uses[queue[0]] {
			p := r.Plain.Productions[use.Production]
			if r.Shortest.Length(p.Body...) == grammar.Endless {
				continue
			}
			rest, path := p.Body[use.Dot+1:], slices.Clip(below[queue[0]])
			if r.AnyNext(rest, grammar.None, tokens.Intersects) {
				paths = append(paths, append(path, use))
			}
			if _, isQueued := below[p.Head]; !isQueued && r.CanVanish(rest) && r.Sets.Follow(p.Head).Intersects(tokens) {
				below[p.Head], queue = append(path, use), append(queue, p.Head)
			}
		}
	}
	return paths
}

// stackOf leads a path on to the start. It returns the frame of its first symbol, and all that is to be read from its last place on.
func (r *Reader) stackOf(path []pairs.Place) (in *frame, rest []symbol) {
	if r.inputs == nil {
		r.inputs = r.Sets.Inputs(r.Shortest)
	}
	// Above so many rules any use may follow, which keeps the work for one decision from growing with the grammar.
	const mostRulesAbove = 32
	last := len(path) - 1
	for path = slices.Clip(path); len(path)-last <= mostRulesAbove && in == nil; {
		production, dot, ok := r.inputs.Use(r.Plain.Productions[path[len(path)-1].Production].Head)
		r.Meter.Spent += stepsPerItem
		if ok {
			path = append(path, pairs.Place{Production: production, Dot: dot})
		} else {
			in = &frame{endsInput: true}
		}
	}
	for i, place := range slices.Backward(path) {
		place.Dot++
		in = &frame{returns: []item{{place, in}}}
		if i >= last {
			rest = slices.Concat(r.Plain.Productions[place.Production].Body[place.Dot:], rest)
		}
	}
	return in, rest
}
