package actions

import (
	"strings"
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/steps"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

func TestThePreferredFixMendsItsFinding(t *testing.T) {
	doc := document.Read("S -> S a | b\n", document.Settings{})
	p := steps.NewPredictor(doc)
	found, _ := findings.Find(t.Context(), doc, p)
	offered := List(doc, p, found, syntax.Span{})
	if len(offered) == 0 || !offered[0].Preferred || offered[0].Kind != KindQuickFix {
		t.Fatalf("on offer: %v", offered)
	}
	outcome, title, err := Perform(t.Context(), doc, offered[0])
	if err != nil || title != offered[0].Title {
		t.Fatalf("%q: %v", title, err)
	}
	if after := outcome.After; len(after.LeftCorners().All) > 0 || syntax.ApplyEdits(doc.File.Text, outcome.Edits) != after.File.Text {
		t.Errorf("the result is\n%s", after.File.Text)
	}
}

func TestARewriteThatBreaksExpectIsRefused(t *testing.T) {
	doc := document.Read("%expect 1\n%%\ns : o 'x' | 'x' 'y' ;\no : | 'o' ;\n", document.Settings{FileName: "g.y"})
	outcome, err := Rewrite(t.Context(), doc, steps.Request{Step: rewrite.Epsilon})
	if err != nil || outcome.After != doc || len(outcome.Refusals) != 1 || !strings.Contains(outcome.Refusals[0].Reason, "%expect") {
		t.Errorf("got %+v and %v", outcome, err)
	}
}

func TestLevelsAreOfferedBeforeTheRecursionGoes(t *testing.T) {
	for text, want := range map[string]string{
		"E -> E + E | E * E | n\n": "Give `E` a rule for each level of precedence",
		"E -> E + n | n\n":         "Remove the direct left recursion",
	} {
		doc := document.Read(text, document.Settings{})
		p := steps.NewPredictor(doc)
		found, _ := findings.Find(t.Context(), doc, p)
		if first := List(doc, p, found, syntax.Span{})[0]; !first.Preferred || !strings.HasPrefix(first.Title, want) {
			t.Errorf("the first fix for %s is %+v", text, first)
		}
	}
}
