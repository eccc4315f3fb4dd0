package cause

import (
	"slices"

	"bnfls/engine/grammar"
)

// Coverage finds the productions that add no sentence to their rule.
type Coverage struct {
	plain    *grammar.Plain
	nullable grammar.Nullable
	// starts has, for each symbol, the places where only nullable symbols stand before it.
	starts  [][]place
	dropped map[int32]bool
}

// place is a position in the body of a production.
type place struct{ production, dot int32 }

// NewCoverage takes linear time.
func NewCoverage(plain *grammar.Plain) *Coverage {
	c := &Coverage{plain: plain, starts: make([][]place, plain.SymbolCount()), dropped: map[int32]bool{}}
	c.nullable, _ = plain.Nullable()
	for i, p := range plain.Productions {
		for dot, s := range p.Body {
			if c.starts[s] = append(c.starts[s], place{int32(i), int32(dot)}); !c.nullable[s] {
				break
			}
		}
	}
	return c
}

// Drop leaves a covered production out from now on, since two productions can cover each other.
func (c *Coverage) Drop(production int) { c.dropped[int32(production)] = true }

// Keep takes a Drop back.
func (c *Coverage) Keep(production int) { delete(c.dropped, int32(production)) }

// mostChartItems bounds one question. Past it, a production counts as not covered.
const mostChartItems = 1000

// IsCovered reports whether the head of a production derives its body without it. It parses the body
// bottom-up, with each symbol standing for itself, so the answer true is a proof and false is not.
func (c *Coverage) IsCovered(production int) bool {
	p := c.plain.Productions[production]
	if c.isNullable(p.Body) && !c.staysNullable(p.Head, int32(production), map[symbol]bool{}) {
		return false
	}
	if len(p.Body) == 0 {
		return true
	}
	ch := &chart{Coverage: c, without: int32(production), seen: map[chartItem]bool{}, found: map[phrase]bool{}, waiting: map[phrase][]chartItem{}}
	// Going from the left, all that can wait for a phrase is known before the phrase is.
	for i, s := range p.Body {
		ch.complete(phrase{s, i, i + 1})
	}
	return ch.found[phrase{p.Head, 0, len(p.Body)}]
}

func (c *Coverage) isNullable(body []symbol) bool {
	return !slices.ContainsFunc(body, func(s symbol) bool { return !c.nullable[s] })
}

// staysNullable may miss a way through a symbol that it has met before.
func (c *Coverage) staysNullable(s symbol, without int32, known map[symbol]bool) bool {
	if is, met := known[s]; met {
		return is
	}
	known[s] = false
	from, to := c.plain.Range(s)
	for i := int32(from); i < int32(to) && !known[s] && len(known) < mostChartItems; i++ {
		body := c.plain.Productions[i].Body
		known[s] = i != without && !c.dropped[i] && c.isNullable(body) &&
			!slices.ContainsFunc(body, func(part symbol) bool { return !c.staysNullable(part, without, known) })
	}
	return known[s]
}

// phrase is a symbol that derives a part of the body under test.
type phrase struct {
	symbol   symbol
	from, to int
}

type chartItem struct {
	place
	from, to int
}

type chart struct {
	*Coverage
	without int32
	seen    map[chartItem]bool
	found   map[phrase]bool
	// waiting has the items by the symbol that they need next and where it must start.
	waiting map[phrase][]chartItem
}

func (ch *chart) complete(p phrase) {
	if ch.found[p] {
		return
	}
	ch.found[p] = true
	for _, it := range ch.waiting[phrase{symbol: p.symbol, from: p.from}] {
		ch.add(chartItem{place{it.production, it.dot + 1}, it.from, p.to})
	}
	for _, at := range ch.starts[p.symbol] {
		if at.production != ch.without && !ch.dropped[at.production] {
			ch.add(chartItem{place{at.production, at.dot + 1}, p.from, p.to})
		}
	}
}

func (ch *chart) add(it chartItem) {
	if len(ch.seen) >= mostChartItems || ch.seen[it] {
		return
	}
	ch.seen[it] = true
	p := ch.plain.Productions[it.production]
	if int(it.dot) == len(p.Body) {
		ch.complete(phrase{p.Head, it.from, it.to})
		return
	}
	next := phrase{symbol: p.Body[it.dot], from: it.to}
	if ch.waiting[next] = append(ch.waiting[next], it); ch.nullable[next.symbol] {
		it.dot++
		ch.add(it)
	}
}
