package operators

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bnfls/engine/ambiguity"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite/internal/rhs"
	"bnfls/engine/rewrite/internal/work"
)

// The work that checking a result may take: the automaton of the largest real grammars, and a tenth of a second of search.
const automatonSteps = 5_000_000

// AmbiguityLeft searches the result of Precedence or DanglingElse for what the step is meant to remove.
func AmbiguityLeft(w *work.Grammar) (left []work.Refusal) {
	if w.Restate && w.KeepDirect {
		return nil
	}
	// Where all was refused, the reasons are known.
	if len(w.Refusals) > 0 && len(w.Touched()) == 0 {
		return nil
	}
	g := w.Current()
	roots := append([]symbol{g.Start}, g.Entries...)
	if w.Rule != grammar.None {
		roots = slices.DeleteFunc(w.Touched(), w.IsAdded)
	}
	tokens := slices.DeleteFunc(slices.Clone(w.Tokens), func(s symbol) bool { return w.Alts[s] == nil })
	result, err := ambiguity.Search(w.Context, g, ambiguity.Options{Roots: roots, Tokens: tokens, AutomatonSteps: automatonSteps, SearchSteps: limit.ResultAmbiguitySteps})
	if err != nil {
		return nil
	}
	seen := maps.Clone(w.Refused)
	for _, found := range result.Witnesses {
		rule := w.Original(found.Rule)
		if !seen[rule] && w.InScope[found.Rule] && isMeantFor(w, found) {
			words := rhs.Map(found.Sentence, func(info grammar.Info) string { return info.Spelling })
			reason := fmt.Sprintf("%s\nIt still has two trees for %s.", found.Cause.Headline(w.Spelling(rule), "an ending"), grammar.SetOff(strings.Join(words, " ")))
			seen[rule], left = true, append(left, work.Refusal{Rule: rule, Reason: reason, Cause: found.Cause})
		}
	}
	return left
}

// isMeantFor leaves to Precedence all that is wrong with the levels that it wrote, but for a dangling else.
func isMeantFor(w *work.Grammar, found *ambiguity.Witness) bool {
	isElse := found.Cause == cause.Dangling && !found.IsBetweenOperators()
	if w.Step == work.DanglingElse || isElse {
		return w.Step == work.DanglingElse && (isElse || usesAddedRule(w, found))
	}
	added := w.Symbols[found.Rule].Added
	return found.Cause == cause.Operators || found.Cause == cause.Dangling || w.Levelled[w.Original(found.Rule)] && (added == nil || added.Word != "primary")
}

// usesAddedRule tells an ambiguity of the step's own making from one that it has only copied.
func usesAddedRule(w *work.Grammar, found *ambiguity.Witness) (uses bool) {
	for _, root := range found.Trees {
		root.Walk(func(t *ambiguity.Tree) { uses = uses || t != root && t.Alt != nil && w.IsAdded(t.Symbol) })
	}
	return uses
}
