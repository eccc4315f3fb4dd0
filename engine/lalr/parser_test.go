package lalr_test

import (
	"testing"

	"bnfls/engine/lalr"
	"bnfls/engine/syntax"
)

func TestAParserHasActionsOnlyForItsLookaheads(t *testing.T) {
	g := syntax.Read("s ::= t 'b'\nt ::= 'a'", syntax.Options{}).Grammar
	b, a := g.Rules[0].Alts[0].Items[1].Symbol, g.Rules[1].Alts[0].Items[0].Symbol
	p, err := lalr.NewParser(t.Context(), g, 1e6)
	if err != nil {
		t.Fatal(err)
	}
	p, ok := p.Read(a)
	if !ok || p.HasAction(a) || !p.HasAction(b) || p.CanEnd() {
		t.Error("after 'a', the parser does not wait for 'b' alone")
	}
	if p, ok = p.Read(b); !ok || !p.CanEnd() {
		t.Error("the sentence is not accepted")
	}
}
