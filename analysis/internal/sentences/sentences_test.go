package sentences

import (
	"slices"
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/engine/earley"
)

func TestMatchCountsTreesAndPlacesARejection(t *testing.T) {
	m, err := NewMatcher(document.Read("E -> E + E | n\n", document.Settings{}), "")
	if err != nil {
		t.Fatal(err)
	}
	twice, err := m.Match(t.Context(), "n + n + n", false)
	if err != nil || twice.Trees() != "2" {
		t.Fatalf("got %+v and %v", twice, err)
	}
	if first, second := twice.TwoTrees(); second == nil || slices.Equal(first.Lines(), second.Lines()) {
		t.Error("the two trees look alike")
	}
	if wrong, err := m.Match(t.Context(), "n + +", false); err != nil || wrong.Verdict != earley.Rejected || wrong.Column != 5 {
		t.Errorf("got %+v and %v", wrong, err)
	}
}

func TestBlanksStandBetweenTokensAndNotInsideThem(t *testing.T) {
	doc := document.Read("grammar G;\ns : A A ;\nA : 'a' 'b' ;\nWS : ' ' -> skip ;\n", document.Settings{FileName: "G.g4"})
	var got []string
	err := NewGenerator(doc).Generate(t.Context(), Generation{Count: 1}, func(text string) { got = append(got, text) })
	if err != nil || !slices.Equal(got, []string{"ab ab"}) {
		t.Errorf("got %q and %v", got, err)
	}
}
