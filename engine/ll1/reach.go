package ll1

import (
	"slices"

	"bnfls/engine/grammar"
)

// Inputs finds short inputs that bring a parser to a conflict.
type Inputs struct {
	sets     *Sets
	shortest *grammar.Shortest
	anyhow   []arrival
	followed map[Lookahead][]arrival
}

// arrival is the last step of a cheapest way from the start to a symbol.
type arrival struct {
	production, position int32
	reached              bool
	// fromAnyhow marks the step where the lookahead comes to follow.
	fromAnyhow bool
	cost       int
}

// Inputs costs a shortest-path search, and one more for each lookahead of a FIRST/FOLLOW conflict.
func (s *Sets) Inputs(shortest *grammar.Shortest) *Inputs {
	in := &Inputs{sets: s, shortest: shortest, followed: map[Lookahead][]arrival{}}
	in.anyhow = in.search(in.starts(), false)
	return in
}

func (in *Inputs) starts() map[symbol]arrival {
	seeds, g := map[symbol]arrival{}, in.sets.plain.Source
	for _, start := range append([]symbol{g.Start}, g.Entries...) {
		seeds[start] = arrival{production: -1, reached: true}
	}
	return seeds
}

// search spreads from seeds. With atEnd it enters only symbols that can end their production.
func (in *Inputs) search(seeds map[symbol]arrival, atEnd bool) []arrival {
	plain := in.sets.plain
	arrivals := make([]arrival, plain.SymbolCount())
	var queue grammar.Queue[symbol]
	for s := range arrivals {
		if seed, ok := seeds[symbol(s)]; ok {
			arrivals[s] = seed
			queue.Add(seed.cost, symbol(s))
		}
	}
	for queue.Len() > 0 {
		cost, head := queue.Take()
		from, to := plain.Range(head)
		for i := from; i < to && cost == arrivals[head].cost; i++ {
			body, at := plain.Productions[i].Body, cost
			ends := len(body) - 1
			for ends > 0 && in.sets.nullable[body[ends]] {
				ends--
			}
			for j := 0; j < len(body) && at != grammar.Endless; j++ {
				if known := &arrivals[body[j]]; !plain.IsTerminal(body[j]) && (!atEnd || j >= ends) && (!known.reached || at < known.cost) {
					*known = arrival{production: int32(i), position: int32(j), reached: true, cost: at}
					queue.Add(at, body[j])
				}
				at = grammar.AddLengths(at, in.shortest.Length(body[j]))
			}
		}
	}
	return arrivals
}

// followedBy finds the ways to each symbol after which on can come.
func (in *Inputs) followedBy(on Lookahead) []arrival {
	if arrivals, ok := in.followed[on]; ok {
		return arrivals
	}
	seeds, plain := map[symbol]arrival{}, in.sets.plain
	if on == End {
		seeds = in.starts()
	}
	var before []int
	for i, p := range plain.Productions {
		comesNext := false
		before = append(before[:0], in.anyhow[p.Head].cost)
		for j, s := range p.Body {
			before = append(before, grammar.AddLengths(before[j], in.shortest.Length(s)))
		}
		for j := len(p.Body) - 1; j >= 0 && in.anyhow[p.Head].reached; j-- {
			s := p.Body[j]
			if comesNext && !plain.IsTerminal(s) {
				cost := before[j]
				if seed, ok := seeds[s]; cost != grammar.Endless && (!ok || cost < seed.cost) {
					seeds[s] = arrival{int32(i), int32(j), true, true, cost}
				}
			}
			comesNext = in.sets.first[s].Has(on) || comesNext && in.sets.nullable[s]
		}
	}
	in.followed[on] = in.search(seeds, true)
	return in.followed[on]
}

// Use returns the place of s on a cheapest way from the start. It reports false for a start, and where there is no way.
func (in *Inputs) Use(s symbol) (production, position int32, ok bool) {
	step := in.anyhow[s]
	return step.production, step.position, step.reached && step.production >= 0
}

// Before returns the terminals that lead up to the conflict. It reports false if no input does, or
// none of at most limit terminals.
func (in *Inputs) Before(c Conflict, limit int) ([]symbol, bool) {
	arrivals := in.anyhow
	if c.EarlierEmpty || c.LaterEmpty {
		const mostSearches = 64
		if _, known := in.followed[c.On]; !known && len(in.followed) >= mostSearches {
			return nil, false
		}
		arrivals = in.followedBy(c.On)
	}
	step := arrivals[c.Head]
	if !step.reached || step.cost > limit {
		return nil, false
	}
	var before []symbol
	for step.production >= 0 {
		p := in.sets.plain.Productions[step.production]
		before = slices.Insert(before, 0, in.shortest.Sentence(limit, p.Body[:step.position]...)...)
		if step.fromAnyhow {
			arrivals = in.anyhow
		}
		step = arrivals[p.Head]
	}
	return before, true
}
