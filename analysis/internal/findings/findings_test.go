package findings

import (
	"fmt"
	"slices"
	"testing"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/steps"
	"bnfls/engine/rewrite"
)

func TestFindingsNameTheirRuleAndTheirStep(t *testing.T) {
	doc := document.Read("S -> S a | b\nA -> c\n", document.Settings{})
	found, counts := Find(t.Context(), doc, steps.NewPredictor(doc))
	var got []string
	for _, f := range found {
		got = append(got, fmt.Sprintf("%s %s %s", f.Code, doc.Spelling(SymbolOf(f)), StepOf(f)))
	}
	if want := []string{"left-recursion-direct S direct-left-recursion", "unused-rule A useless"}; !slices.Equal(got, want) || counts != nil {
		t.Errorf("found %q, and the conflicts %v", got, counts)
	}
}

func TestOnlyTheSearchFindsAmbiguity(t *testing.T) {
	doc := document.Read("E -> E + E | n\n", document.Settings{Target: document.TargetGeneral})
	p := steps.NewPredictor(doc)
	if found, _ := Find(t.Context(), doc, p); len(found) > 0 {
		t.Errorf("Find gives %v", found)
	}
	found, verdict, err := SearchAmbiguity(t.Context(), doc, p, nil)
	if err != nil || verdict.Result != FoundAmbiguous || len(found) != 1 || StepOf(found[0]) != rewrite.Precedence {
		t.Errorf("the search gives %v, %v, %v", found, verdict, err)
	}
}

func TestMostSeriousKeepsTheOrder(t *testing.T) {
	all := []Finding{{Severity: codes.Hint, Rule: "a"}, {Severity: codes.Warning, Rule: "b"}, {Severity: codes.Warning, Rule: "c"}, {Severity: codes.Error, Rule: "d"}}
	if got := MostSerious(all, 2); len(got) != 2 || got[0].Rule != "b" || got[1].Rule != "d" {
		t.Errorf("kept %v", got)
	}
}
