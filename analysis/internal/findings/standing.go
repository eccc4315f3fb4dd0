package findings

import (
	"cmp"
	"fmt"
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
)

// Standing says in a few words how a grammar fares under its target, such as "LL(1)" or "2 conflicts".
type Standing struct {
	Text string
	// IsMet holds if nothing is left to mend for that kind of parser.
	IsMet bool
}

// StandingOf takes the results of Find, with those of the search for ambiguity if there was one.
func StandingOf(doc *document.Document, found []Finding, counts *ConflictCounts, search AmbiguityResult) Standing {
	var errors, conflicts, dangling, ambiguous, bound int
	for _, finding := range found {
		switch {
		case finding.Code == codes.LL1Conflict && finding.contest.IsHarmless:
			dangling++
		case slices.Contains(predictiveConflicts, finding.Code):
			conflicts++
		case finding.Code == codes.LRConflict:
		case finding.Code == codes.Ambiguous && finding.step == rewrite.DanglingElse && finding.Severity != codes.Error:
			bound++
		case finding.Code == codes.Ambiguous && finding.Severity != codes.Error:
			ambiguous++
		case finding.Severity == codes.Error || finding.Code == codes.Syntax || finding.Code == codes.UnproductiveRule || finding.Code == codes.ExampleFailed && finding.Severity <= codes.Warning:
			errors++
		}
	}
	switch target := cmp.Or(doc.Settings.Target, document.TargetTopDown); {
	case errors > 0:
		return Standing{Text: document.Counted(errors, "error")}
	case target == document.TargetLALR1:
		return standingForLALR1(doc, counts)
	case target == document.TargetGeneral:
		return standingsForGeneral[search]
	case conflicts > 0:
		return Standing{Text: document.Counted(conflicts+dangling, "conflict")}
	case doc.Lookahead() > 0:
		return standingForLookahead(doc, dangling)
	case IsForTopDown(doc) && bound > 0 && ambiguous == 0:
		return Standing{"fit for " + target + " but for " + document.Counted(bound, "dangling part"), true}
	case search == FoundAmbiguous:
		return standingsForGeneral[search]
	default:
		return Standing{"fit for " + target, true}
	}
}

var predictiveConflicts = []codes.Code{codes.LeftRecursionDirect, codes.LeftRecursionIndirect, codes.LeftRecursionHidden, codes.CommonPrefix, codes.LL1Conflict}

var standingsForGeneral = map[AmbiguityResult]Standing{
	NotSearched: {"any parser", true}, Settled: {"unambiguous", true}, Proved: {"unambiguous", true},
	NoneFound: {"no ambiguity found", true}, FoundAmbiguous: {Text: "ambiguous"},
}

var notChecked = Standing{Text: "too large to check"}

// standingForLookahead asks the decisions, since a conflict is still one where its finding is hidden.
func standingForLookahead(doc *document.Document, dangling int) Standing {
	sets, err := doc.Sets()
	if err != nil || doc.View().Doubt() != "" {
		return notChecked
	}
	hidden := sets.Conflicts(func(head grammar.Symbol, earlier, later int) bool {
		contest := doc.Explainer().ContestOf(head, earlier, later)
		return contest != nil && (contest.IsDecidedBy(doc.Lookahead()) || contest.IsHarmless && dangling > 0)
	}, limit.LL1Conflicts)
	if len(hidden) > 0 {
		return Standing{Text: document.Counted(len(hidden), "conflict")}
	}
	text := fmt.Sprintf("LL(%d)", doc.Lookahead())
	if dangling > 0 {
		text += " but for " + document.Counted(dangling, "dangling part")
	}
	if doc.GuessedTokens() != "" {
		text += ", on guessed tokens"
	}
	return Standing{text, true}
}

func standingForLALR1(doc *document.Document, counts *ConflictCounts) Standing {
	switch {
	case counts == nil:
		return notChecked
	case counts.ShiftReduce+counts.ReduceReduce == 0:
		return Standing{"LALR(1)", true}
	}
	text := document.Counted(counts.ShiftReduce+counts.ReduceReduce, "conflict")
	if doc.Expects(lalr.Counts{ShiftReduce: counts.ShiftReduce, ReduceReduce: counts.ReduceReduce}) {
		return Standing{text + ", as expected", true}
	}
	return Standing{Text: text}
}
