package findings

import (
	"cmp"
	"fmt"
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/limit"
)

// Standing says in a few words how a grammar fares under its target, such as "LL(1)" or "2 conflicts".
type Standing struct {
	Text string
	// IsMet holds if nothing is left to mend for that kind of parser.
	IsMet bool
}

// StandingOf takes the results of Find, with those of the search for ambiguity if there was one.
func StandingOf(doc *document.Document, found []Finding, counts *ConflictCounts, search AmbiguityResult) Standing {
	var errors, conflicts, dangling int
	for _, finding := range found {
		switch {
		case finding.Code == codes.Syntax || finding.Code == codes.Format && finding.Severity == codes.Error:
			errors++
		case finding.Code == codes.LL1Conflict && finding.Cause == cause.Dangling:
			dangling++
		case slices.Contains(predictiveConflicts, finding.Code):
			conflicts++
		}
	}
	switch target := cmp.Or(doc.Settings.Target, document.TargetTopDown); {
	case errors > 0:
		return Standing{Text: counted(errors, "error")}
	case target == document.TargetLALR1:
		return standingForLALR1(doc, counts)
	case target == document.TargetGeneral:
		return standingsForGeneral[search]
	case conflicts > 0:
		return Standing{Text: counted(conflicts+dangling, "conflict")}
	case dangling > 0:
		return Standing{"LL(1) but for " + counted(dangling, "dangling part"), true}
	case target == document.TargetLL1:
		return standingForLL1(doc)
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

// standingForLL1 asks the sets, since a conflict is still one where its finding is hidden.
func standingForLL1(doc *document.Document) Standing {
	sets, err := doc.Sets()
	if err != nil {
		return notChecked
	}
	if hidden := len(sets.Conflicts(func(grammar.Symbol, int, int) bool { return false }, limit.LL1Conflicts)); hidden > 0 {
		return Standing{Text: counted(hidden, "conflict")}
	}
	return Standing{"LL(1)", true}
}

func standingForLALR1(doc *document.Document, counts *ConflictCounts) Standing {
	switch {
	case counts == nil:
		return notChecked
	case counts.ShiftReduce+counts.ReduceReduce == 0:
		return Standing{"LALR(1)", true}
	}
	text := counted(counts.ShiftReduce+counts.ReduceReduce, "conflict")
	if doc.Expects(lalr.Counts{ShiftReduce: counts.ShiftReduce, ReduceReduce: counts.ReduceReduce}) {
		return Standing{text + ", as expected", true}
	}
	return Standing{Text: text}
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
