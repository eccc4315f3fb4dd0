package report

import (
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
)

func TestThePageShowsWhatTheSearchFound(t *testing.T) {
	for text, want := range map[string]struct {
		verdict string
		trees   int
	}{
		`e ::= e "<b>" e | "n"`: {"Ambiguity: ambiguous in `e`.", 2},
		`e ::= "n" | "(" e ")"`: {"Ambiguity: proved unambiguous", 0},
	} {
		s, err := analysis.New(text, analysis.Settings{}).WithAmbiguity(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if err := Write(t.Context(), &out, s, "g"); err != nil {
			t.Fatal(err)
		}
		page := out.String()
		if !strings.Contains(page, want.verdict) || strings.Count(page, "Parse tree of e") != want.trees || strings.Contains(page, "<b>") {
			t.Errorf("%s gives %s", text, page[strings.Index(page, "<main>"):])
		}
		if marks := strings.Count(page, `class="rule differs"`); marks < want.trees {
			t.Errorf("%s has %d marked nodes", text, marks)
		}
	}
}

func TestTheTableIsOnTokens(t *testing.T) {
	s := analysis.New("call ::= name ( \",\" name )* name?\nname ::= [a-z]+\n", analysis.Settings{})
	sets, err := s.Sets()
	if err != nil {
		t.Fatal(err)
	}
	rows, hasConflicts := (&table{s, sets}).predictions(s.File.Grammar.Start)
	if hasConflicts || len(rows) != 4 || !slices.Contains(rows, prediction{Within: "name?", Choice: "name", On: "name"}) {
		t.Errorf("got %+v", rows)
	}
}
