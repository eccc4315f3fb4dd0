package earley

import "context"

// Token is a terminal that a lexer has found between two places, counted from 0.
type Token struct {
	Terminal   symbol
	Start, End int
}

// Place is a point between tokens. Tokens are those that can be read next, each of which ends at a
// later place. There are several where the lexer leaves the choice to the parser.
type Place struct {
	Tokens []Token
	CanEnd bool
}

// ParsePlaces is Parse for what a lexer has read, of at least one place. The offsets in the result are places.
func (p *Parser) ParsePlaces(ctx context.Context, places []Place, budget *Budget) (*Result, error) {
	return p.decide(ctx, placeInput(places), budget)
}

type placeInput []Place

func (in placeInput) size() int            { return len(in) - 1 }
func (in placeInput) canEndAt(at int) bool { return in[at].CanEnd }

func (in placeInput) matchesAt(at int, found []match) []match {
	for _, t := range in[at].Tokens {
		found = append(found, match{t.Terminal, int32(t.Start), int32(t.End)})
	}
	return found
}
