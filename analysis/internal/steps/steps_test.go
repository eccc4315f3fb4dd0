package steps

import (
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/engine/rewrite"
)

func TestCheckRefusesSenselessRequests(t *testing.T) {
	doc := document.Read("S -> S a | b\n", document.Settings{})
	for _, request := range []Request{{Step: "nonsense"}, {Step: rewrite.Inline}, {Step: rewrite.TopDown, Rule: "T"}} {
		if _, err := Check(doc, request); err == nil {
			t.Errorf("%+v is taken", request)
		}
	}
	if rule, err := Check(doc, Request{Step: rewrite.Inline, Rule: "S"}); err != nil || rule != doc.Grammar.Start {
		t.Errorf("got the rule %d and %v", rule, err)
	}
}

func TestTheStyleAskedForWinsOverTheSetting(t *testing.T) {
	doc := document.Read("S -> S a | b\n", document.Settings{Style: rewrite.StyleNoEpsilon})
	if set, asked := StyleFor(doc, ""), StyleFor(doc, rewrite.StyleHeadTail); set != rewrite.StyleNoEpsilon || asked != rewrite.StyleHeadTail {
		t.Errorf("the styles are %s and %s", set, asked)
	}
}

func TestRecursionWithNoWayOutIsAnObstacle(t *testing.T) {
	for text, isRefused := range map[string]bool{"S -> S a | b\n": false, "S -> S a\n": true} {
		doc := document.Read(text, document.Settings{})
		if got := NewPredictor(doc).Obstacle(rewrite.DirectLeftRecursion, doc.Grammar.Start); (got != "") != isRefused {
			t.Errorf("%q has the obstacle %q", text, got)
		}
	}
}
