package ambiguity

import (
	"slices"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/internal/shape"
)

// classifier names the causes of the witnesses in one grammar.
type classifier struct {
	plain    *grammar.Plain
	coverage *cause.Coverage
	shapes   *shape.Rules
}

func newClassifier(g *grammar.Grammar) classifier {
	plain := grammar.Lower(g)
	nullable, _ := plain.Nullable()
	return classifier{plain, cause.NewCoverage(plain), shape.New(g, nullable)}
}

func (c classifier) classify(w *Witness) cause.Cause {
	x, y := w.Trees[0], w.Trees[1]
	fork := c.shapes.Between(x, y)
	fork.IsCovered = w.IsDuplicate() || x.Alt != y.Alt && (c.isCovered(x) || c.isCovered(y))
	return cause.Cause(fork.Cause())
}

func (c classifier) isCovered(t *Tree) bool {
	from, _ := c.plain.Range(t.Symbol)
	at := slices.IndexFunc(c.plain.Of(t.Symbol), func(p grammar.Production) bool { return p.Span == t.Alt.Span })
	return at >= 0 && c.coverage.IsCovered(from+at)
}

// hasOneShape reports whether no program that uses the trees could tell them apart.
func hasOneShape(x, y *Tree) bool {
	isLeaf := x.Alt == nil && y.Alt == nil
	return x.From == y.From && x.To == y.To && (isLeaf || x.Symbol == y.Symbol && slices.EqualFunc(x.Children, y.Children, hasOneShape))
}
