package recursion

import (
	"context"
	"maps"
	"math"
	"strconv"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// methodAbsorb is what a person does with a rule for each kind of node: see absorb.
const methodAbsorb work.Method = "absorb"

// absorb writes the other members out in the one that most of them start with, and leaves them as they are:
//
//	A → B | c    B → A x    becomes    A → A x | c
//
// Loops that avoid that member are removed by substitution first.
func (r *Remover) absorb(members []symbol) {
	hub := r.busiest(members)
	others := rhs.Without(members, hub)
	leading := rhs.SetOf(others)
	for _, loop := range loopsAmong(r.Grammar, others, r.Leading) {
		maps.Copy(leading, r.substitution(loop))
	}
	r.Trace(nil, "These rules are left-recursive through each other: %s. Gather the recursion in %s.", members, hub)
	substituteLeading(r.Grammar, hub, leading.Has)
	r.eliminate(hub)
}

// Bounds on what choose tries.
const (
	// largeLoop is the size from which only left-corner is tried: it factors first, and so shrinks the rules.
	largeLoop = 1000
	// trialSlack lets a small loop grow well past twice its size in a trial, should that save a conflict.
	trialSlack = 250
)

// choose tries each method on a model of the loop, and takes the one that leaves the fewest LL(1)
// conflicts after factoring, then the smallest. A tie goes to the one that textbooks teach.
func (f *Planner) choose(members []symbol, order map[symbol]int, size int) work.Method {
	if size >= largeLoop {
		return work.MethodLeftCorner
	}
	if len(members) == 1 {
		return work.MethodSubstitution
	}
	model := f.model(members)
	best, bestScore := work.MethodLeftCorner, score{math.MaxInt, 0}
	for _, method := range []work.Method{work.MethodSubstitution, methodAbsorb, work.MethodLeftCorner} {
		if method == work.MethodSubstitution && !f.substitutionFits(members, order, trialSlack+2*size) {
			continue
		}
		if s, ok := trial(model, method); ok && s.isBetter(bestScore) {
			best, bestScore = method, s
		}
	}
	return best
}

type score struct{ conflicts, size int }

func (s score) isBetter(other score) bool {
	return s.conflicts < other.conflicts || s.conflicts == other.conflicts && s.size < other.size
}

func trial(model *grammar.Grammar, method work.Method) (score, bool) {
	w := work.New(context.Background(), model, work.Request{Rule: grammar.None, Method: method, Style: work.StyleTail})
	// The budget also counts what is written on the way, which for a good result is a few times its size.
	w.IsTextbook, w.Budget = false, 8*(trialSlack+2*model.Size())
	w.Refresh()
	TopDown(w)
	plain := grammar.Lower(w.Current())
	sets, err := ll1.Analyse(plain)
	if err != nil || len(w.Refusals) > 0 {
		return score{}, false
	}
	conflicts := sets.Conflicts(func(symbol, int, int) bool { return false }, math.MaxInt)
	return score{len(conflicts), plain.Source.Size()}, true
}

// model is a grammar of the members alone, so that a trial costs the same in a file of any size.
// Every other symbol is a token in it, or a token or ε.
func (f *Planner) model(members []symbol) *grammar.Grammar {
	var infos []grammar.Info
	var rules []*grammar.Rule
	var kept []symbol
	declare := func(kind grammar.Kind) symbol {
		infos = append(infos, grammar.Info{Kind: kind, Name: strconv.Itoa(len(infos))})
		return symbol(len(infos) - 1)
	}
	define := func(alts []alt) symbol {
		rules = append(rules, &grammar.Rule{Symbol: declare(grammar.Nonterminal), Alts: alts, Head: grammar.Span{Start: len(rules)}})
		return rules[len(rules)-1].Symbol
	}
	inModel, usesInside := map[symbol]symbol{}, map[symbol]int32{}
	for _, s := range members {
		inModel[s] = define(nil)
	}
	for i, rule := range members {
		rules[i].Alts = rhs.Replaced(f.g.Rule(rule).Alts, func(s symbol) ([]item, bool) {
			if _, known := inModel[s]; !known {
				if inModel[s] = declare(grammar.Token); f.nullable[s] {
					inModel[s] = define([]alt{{Items: rhs.Ref(inModel[s])}, {}})
					kept = append(kept, inModel[s])
				}
			}
			usesInside[s]++
			return rhs.Ref(inModel[s]), true
		})
	}
	start := inModel[members[0]]
	for _, s := range members {
		if usesInside[s] < f.uses[s] {
			start, kept = inModel[s], append(kept, inModel[s])
		}
	}
	return grammar.New(infos, rules, start, kept)
}
