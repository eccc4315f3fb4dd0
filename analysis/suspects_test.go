package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

func TestEachQuickFixSettlesASuspect(t *testing.T) {
	isNotice := func(f analysis.Finding) bool { return f.Code == analysis.Notation }
	for _, text := range []string{
		"step ::= north | south\nwalk ::= step | walk step       % a longer walk to take\n",
		"a = 'go' b or 'at' b or 'to' b ;\nb = 'on' or 'up' ;\n",
		"<a> ::= \"go\" <a> | nothing\n",
	} {
		s := read(text)
		at := slices.IndexFunc(s.Findings(), isNotice)
		if at < 0 {
			t.Fatalf("%q has no notice", text)
		}
		fixes := 0
		for _, action := range s.Actions(s.Findings()[at].Span) {
			if !strings.Contains(action.Title, "bnfls: ") {
				continue
			}
			outcome, _, err := s.Perform(t.Context(), action)
			if err != nil {
				t.Fatal(err)
			}
			fixes++
			if after := read(syntax.ApplyEdits(text, outcome.Edits)); slices.ContainsFunc(after.Findings(), isNotice) {
				t.Errorf("%s leaves %v in %q", action.Title, after.Findings(), after.File.Text)
			}
		}
		if fixes < 2 {
			t.Errorf("%q has %d fixes, want one for each reading", text, fixes)
		}
	}
}
