package spelling

import (
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func TestNearest(t *testing.T) {
	g := syntax.Read("statement ::= number list\nnumber ::= \"1\"\nlist ::= \"2\"\n", syntax.Options{}).Grammar
	for _, c := range []struct {
		name         string
		isSurelyRule bool
		budget       int
		want         string
	}{
		{"statment", false, 9, "statement"}, {"nubmer", false, 9, "number"}, {"NUMBER", true, 9, "number"},
		{"NUMBER", false, 9, ""}, {"number2", false, 9, ""}, {"last", false, 9, ""}, {"statment", true, 0, ""},
	} {
		got := ""
		if rule := New(g, c.budget).Nearest(c.name, c.isSurelyRule); rule != grammar.None {
			got = g.Symbols[rule].Name
		}
		if got != c.want {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}
