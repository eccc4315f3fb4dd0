package cause

import (
	"slices"
	"sync"

	"bnfls/engine/grammar"
	"bnfls/engine/internal/pairs"
	"bnfls/engine/internal/peek"
	"bnfls/engine/internal/shape"
	"bnfls/engine/lexical"
	"bnfls/engine/ll1"
)

// Explainer finds what the decisions of one grammar need, and the causes of its LL(1) conflicts. It is safe for concurrent use.
type Explainer struct {
	plain    *grammar.Plain
	sets     *ll1.Sets
	nullable grammar.Nullable
	coverage *Coverage
	shapes   *shape.Rules
	// endLoop is equal for the symbols that can end in each other.
	endLoop []int32
	runner  *pairs.Runner
	// search reads plain, or with no lexer that with its strings spelled out. Both have their productions at the same places.
	search *peek.Reader
	// steps is the budget, and left counts the conflicts still to come.
	steps, left int

	lock     sync.Mutex
	contests map[symbol][]*Contest
}

// NewExplainer takes the number of conflicts, and the steps that they share. Past those, a cause that
// needs a search is Unknown.
func NewExplainer(plain *grammar.Plain, sets *ll1.Sets, conflicts, steps int) *Explainer {
	e := &Explainer{plain: plain, sets: sets, coverage: NewCoverage(plain), runner: pairs.New(plain, sets), steps: steps, left: conflicts}
	e.nullable, e.endLoop, e.search = e.coverage.nullable, make([]int32, plain.SymbolCount()), peek.NewReader(e.runner)
	e.shapes, e.contests = shape.New(plain.Source, e.nullable), map[symbol][]*Contest{}
	if plain.Source.Exact {
		spelled := grammar.Lower(lexical.Characters(plain.Source).Grammar)
		if sets, err := ll1.Analyse(spelled); err == nil {
			e.search = peek.NewReader(pairs.New(spelled, sets))
		}
	}
	var ends []grammar.Edge
	for _, p := range plain.Productions {
		for _, s := range slices.Backward(p.Body) {
			if ends = append(ends, grammar.Edge{From: p.Head, To: s}); !e.nullable[s] {
				break
			}
		}
	}
	count := int32(0)
	grammar.NewGraph(plain.SymbolCount(), ends).Components(func(members []symbol) {
		count++
		for _, s := range members {
			e.endLoop[s] = count
		}
	})
	return e
}

// Explanation is the cause of a conflict.
type Explanation struct {
	Cause Cause
	// Tokens is the least lookahead that is enough, or 0 if none was shown to be.
	Tokens int
	// Evidence is a clause with the sentence that has two readings, or with the two ways to go on. It may be empty.
	Evidence string
	// Prefix is equal, and not zero, for all the conflicts that one loose prefix operator causes.
	Prefix int
}

// Explain tells of all the ways that compete with the two of a conflict.
func (e *Explainer) Explain(c ll1.Conflict) Explanation {
	if contest := e.ContestOf(c.Head, c.Earlier, c.Later); contest != nil {
		return contest.Explanation
	}
	return Explanation{Cause: Unknown}
}

func explained(fork shape.Fork) Explanation { return Explanation{Cause: Cause(fork.Cause())} }

func (e *Explainer) isCovered(c ll1.Conflict) bool {
	return e.coverage.IsCovered(c.Earlier) || e.coverage.IsCovered(c.Later)
}

func (e *Explainer) byShape(c ll1.Conflict) Explanation {
	if c.EarlierEmpty && c.LaterEmpty {
		return explained(shape.Fork{IsCovered: e.plain.Helper(c.Head) == nil && e.isCovered(c), IsOptional: true})
	}
	for i := 0; i < len(e.runner.Uses[c.Head]) && (c.EarlierEmpty || c.LaterEmpty); i++ {
		if found, ok := e.trailing(e.runner.Uses[c.Head][i], c.On); ok {
			return found
		}
	}
	return Explanation{Cause: Unknown}
}

// trailing looks at a use of an optional part T in R → α X T. If X can end in R, then in α α X T
// nothing says which R the T belongs to.
func (e *Explainer) trailing(use pairs.Place, on ll1.Lookahead) (Explanation, bool) {
	p := e.plain.Productions[use.Production]
	if !e.coverage.isNullable(p.Body[use.Dot:]) {
		return Explanation{}, false
	}
	for i, x := range slices.Backward(p.Body[:use.Dot]) {
		isLoop, always := p.Head == p.Body[use.Dot], e.alwaysGoesOn(x, on, map[symbol]bool{})
		switch {
		case e.endLoop[x] != e.endLoop[p.Head]:
			if !e.nullable[x] {
				return Explanation{}, false
			}
		case always:
			return explained(shape.Fork{Nesting: e.shapes.Join(e.plain.Owner(p.Head), x)}), true
		default:
			found := explained(shape.Fork{Nesting: shape.InOpenEnd})
			if i == 0 || isLoop && e.isOperand(x, p.Head) {
				found.Prefix = int(e.endLoop[x])
			}
			return found, true
		}
	}
	return Explanation{}, false
}

// isOperand reports whether some rule starts with x and then has the loop.
func (e *Explainer) isOperand(x, loop symbol) bool {
	return slices.ContainsFunc(e.runner.Uses[loop], func(use pairs.Place) bool {
		return use.Dot == 1 && e.plain.Productions[use.Production].Body[0] == x
	})
}

// alwaysGoesOn reports whether every sentence of s ends where an optional part could take the token.
// That tells an operand that is a whole expression from one that is so only behind a prefix.
func (e *Explainer) alwaysGoesOn(s symbol, on ll1.Lookahead, seen map[symbol]bool) bool {
	const mostSeen = 100
	if seen[s] || e.plain.IsTerminal(s) || len(seen) > mostSeen {
		return seen[s]
	}
	seen[s] = true
	return !slices.ContainsFunc(e.plain.Of(s), func(p grammar.Production) bool {
		for _, last := range slices.Backward(p.Body) {
			if !e.nullable[last] {
				return !e.alwaysGoesOn(last, on, seen)
			}
			if e.sets.First(last).Has(on) {
				return false
			}
		}
		return true
	})
}

// fork describes an ambiguity by where its two readings part.
func (e *Explainer) fork(c ll1.Conflict, joined *pairs.State) shape.Fork {
	earlier, later := e.search.Plain.Productions[c.Earlier], e.search.Plain.Productions[c.Later]
	before, after := joined.Read()
	outer, inner := joined.Passed()
	isOptional := (c.EarlierEmpty || c.LaterEmpty) && slices.ContainsFunc(inner, func(s symbol) bool { return e.search.Shortest.Length(s) == 0 })
	if joined.Within != earlier.Head || len(before) > 0 {
		return shape.Fork{IsRound: e.isList(earlier.Head) || slices.ContainsFunc(slices.Concat(outer, inner), e.isList), IsOptional: isOptional}
	}
	if len(after) == 0 && e.search.Shortest.Length(joined.Stacks[0]...) == 0 {
		return shape.Fork{IsCovered: e.isCovered(c), IsOptional: true}
	}
	// Two alternatives of one repetition are both a round, so only a rule's own can cut a list in two ways.
	recurs := func(p grammar.Production) bool {
		return len(p.Body) > 1 && (p.Body[0] == p.Head || p.Body[len(p.Body)-1] == p.Head)
	}
	isRound := e.search.Plain.Helper(earlier.Head) == nil && e.isList(earlier.Head) && (recurs(earlier) || recurs(later))
	return shape.Fork{IsCovered: e.isCovered(c), IsRound: isRound, IsOptional: isOptional}
}

func (e *Explainer) isList(s symbol) bool {
	if helper := e.search.Plain.Helper(s); helper != nil {
		return helper.Group.Repeats()
	}
	return e.shapes.IsList(s)
}
