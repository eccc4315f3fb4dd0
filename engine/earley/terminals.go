package earley

import "context"

// choiceInput has, for each position, the terminals that match there.
type choiceInput [][]symbol

func (in choiceInput) size() int            { return len(in) }
func (in choiceInput) canEndAt(at int) bool { return at == len(in) }

func (in choiceInput) matchesAt(at int, found []match) []match {
	for i := 0; at < len(in) && i < len(in[at]); i++ {
		found = append(found, match{in[at][i], int32(at), int32(at + 1)})
	}
	return found
}

// IsAmbiguous reports whether a rule, which need not be the parser's start, has several trees for a
// sentence. Each position of the sentence lists the distinct terminals that match there.
func (p *Parser) IsAmbiguous(ctx context.Context, rule symbol, sentence [][]symbol, budget *Budget) (bool, error) {
	// FOLLOW holds for the parser's own start only, so nothing is pruned.
	forRule := &Parser{plain: p.plain, start: rule, nullable: p.nullable}
	c, err := forRule.run(ctx, choiceInput(sentence), budget, 0)
	if err != nil || len(c.roots) == 0 {
		return false, err
	}
	count := c.accepted().Count()
	return count == nil || count.Cmp(one) > 0, nil
}
