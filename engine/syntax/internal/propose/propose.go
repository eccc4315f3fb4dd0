// Package propose guesses a file's own marks from where its signs stand. It knows no list of marks, and
// decides nothing: detect scores the reading that each proposal leads to.
package propose

import "bnfls/engine/syntax/internal/scan"

// Proposal is a way to read a mark that the present reading does not explain.
type Proposal struct {
	// Settings maps the keys of choices to their values.
	Settings map[string]string
	// Places are where the mark stands, in order.
	Places []scan.Span
	// Message says how the first place is read, and what else it could be.
	Message string
	// Unsure holds where the author could as well mean what is read, so only the author can settle it.
	Unsure bool
}

// Steps are in the order in which they depend on each other: a remark is told from a rule by the
// names of the rules, and terminals and bars are looked for outside remarks.
var Steps = []func(*Page) []Proposal{heads, comments, quotes, bar}

// ballot gathers the places of each candidate.
type ballot[K comparable] struct {
	order  []K
	places map[K][]scan.Span
}

func (b *ballot[K]) vote(candidate K, at scan.Span) {
	if b.places == nil {
		b.places = map[K][]scan.Span{}
	}
	if b.places[candidate] == nil {
		b.order = append(b.order, candidate)
	}
	b.places[candidate] = append(b.places[candidate], at)
}

// winner returns the candidate with most places, and of equals the first.
func (b *ballot[K]) winner() (best K, places []scan.Span) {
	for _, candidate := range b.order {
		if len(b.places[candidate]) > len(places) {
			best, places = candidate, b.places[candidate]
		}
	}
	return best, places
}

// timesOf counts how often each text stands at places.
func (p *Page) timesOf(places []scan.Span) map[string]int {
	times := map[string]int{}
	for _, at := range places {
		times[p.In(at)]++
	}
	return times
}
