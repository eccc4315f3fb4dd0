package gbnf

import (
	"fmt"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
)

// sizeLimit is the number of rules that llama.cpp refuses to make for one repetition.
const sizeLimit = 2000

func (r *parser) countName(s grammar.Symbol) {
	if !r.names[s] {
		r.names[s] = true
		r.rules++
	}
}

// checkSize takes the number of rules in what is repeated, and returns that of the repetition.
func (r *parser) checkSize(operator parse.Span, size, low, high int) int {
	rounds, optional := max(high, 1), high-low
	if high == grammar.Unbounded || high > sizeLimit {
		// llama.cpp takes such a maximum as none.
		rounds, optional = max(low, 1), 1
	}
	r.rules += max(optional, 0)
	switch {
	case rounds >= sizeLimit:
		r.Reject(operator, fmt.Sprintf("llama.cpp takes only counts below %d; a maximum above that is taken as none", sizeLimit))
	case size*rounds >= sizeLimit:
		r.Reject(operator, fmt.Sprintf("the nested counts here multiply to %d rules, and llama.cpp takes only fewer than %d\nGive the inner part a rule of its own.", size*rounds, sizeLimit))
	default:
		return size * rounds
	}
	return 1
}
