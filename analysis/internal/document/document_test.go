package document

import (
	"slices"
	"strings"
	"testing"

	"bnfls/analysis/internal/codes"
)

func TestADirectiveWinsOverTheCaller(t *testing.T) {
	doc := Read("# bnfls: target=ll1 colour=red\nS -> a\n", Settings{Target: TargetGeneral})
	if doc.Settings.Target != TargetLL1 || doc.Given.Target != TargetGeneral || len(doc.Directives.Problems) != 1 {
		t.Errorf("target %s, given %s, problems %v", doc.Settings.Target, doc.Given.Target, doc.Directives.Problems)
	}
}

func TestIgnoreHoldsForOneCodeInTheNextRule(t *testing.T) {
	const text = "S -> a\n# bnfls: ignore unused-rule\nA -> b\n"
	doc, inA := Read(text, Settings{}), strings.Index(text, "A ->")
	if !doc.Ignores(inA, codes.UnusedRule) || doc.Ignores(inA, codes.Cycle) || doc.Ignores(0, codes.UnusedRule) {
		t.Error("the comment holds in the wrong place")
	}
	if got := doc.SpellAll(doc.Protected()); !slices.Equal(got, []string{"`A`"}) {
		t.Errorf("the protected rules are %v", got)
	}
}

func TestLoopsAreInTheOrderOfTheFile(t *testing.T) {
	doc := Read("S -> B s\nA -> B a | a\nB -> A b\n", Settings{})
	loops := doc.LeftCorners()
	if got := doc.SpellAll(loops.Members(doc.File.Lookup("B").Symbol)); !slices.Equal(got, []string{"`A`", "`B`"}) || loops.Members(doc.Grammar.Start) != nil {
		t.Errorf("the loop of B is %v, of %v", got, loops.All)
	}
}

func TestClipCountsCharacters(t *testing.T) {
	for text, want := range map[string]string{"abc": "abc", "αβγ": "αβγ", "αβγδ": "αβγ…"} {
		if got := Clip(text, 3); got != want {
			t.Errorf("%s is clipped to %s", text, got)
		}
	}
}
