package predict_test

import (
	"fmt"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/predict"
	"bnfls/engine/syntax"
)

type fixture struct {
	*predict.Facts
	g      *grammar.Grammar
	sets   *ll1.Sets
	bodies map[grammar.Symbol][]grammar.Alt
}

func read(t *testing.T, text string) fixture {
	t.Helper()
	f := fixture{g: syntax.Read(text, syntax.Options{}).Grammar, bodies: map[grammar.Symbol][]grammar.Alt{}}
	plain := grammar.Lower(f.g)
	var err error
	if f.sets, err = ll1.Analyse(plain); err != nil {
		t.Fatal(err)
	}
	for _, rule := range f.g.Rules {
		f.bodies[rule.Symbol] = rule.Alts
	}
	nullable, _ := plain.Nullable()
	f.Facts = predict.New(f.g, f.sets, nullable, func(s grammar.Symbol) []grammar.Alt { return f.bodies[s] })
	return f
}

func TestConflictsOfTheFirstRule(t *testing.T) {
	for text, want := range map[string]string{
		"s ::= 'a' | 'b' t\nt ::= 'c' t | ''":                 "",
		"s ::= t | 'x' | 'a' | u | 'b'\nt ::= 'a'\nu ::= 'b'": "[0 2] on 'a'; [3 4] on 'b'",
		"s ::= 'a' | 'b' | t\nt ::= 'a' | 'b'":                "[0 1 2] on 'a'  'b'",
		"s ::= 'x' | t ','\nt ::= 'n' u\nu ::= ',' t | ''":    "[1] on ','",
		"s ::= t | ''\nt ::= 'a'?":                            "[0 1] on end of input",
		"s ::= ( 'a' 'a'? )*":                                 "[0] on 'a'",
	} {
		f := read(t, text)
		var found []string
		for _, c := range f.Conflicts(f.g.Rules[0].Alts) {
			found = append(found, fmt.Sprint(c.Alts, " on ", f.sets.Describe(c.On, 8)))
		}
		if got := strings.Join(found, "; "); got != want {
			t.Errorf("%s\ngives %q, not %q", text, got, want)
		}
	}
}

func TestFactoringShowsWhatExtendsARule(t *testing.T) {
	f := read(t, "s ::= t 'b' | factored\nt ::= 'a' | 'a' 'b'\nfactored ::= 'a' 'b'?")
	use, rule, mark := f.g.Rules[0].Alts[:1], f.g.Rules[1].Symbol, f.Mark()
	if f.Extend(rule) || len(f.Conflicts(use)) > 0 {
		t.Error("the conflict shows before the rule is factored")
	}
	if f.bodies[rule] = f.g.Rules[2].Alts; !f.Extend(rule) || len(f.Conflicts(use)) != 1 {
		t.Error("the conflict does not show")
	}
	if f.Undo(mark); len(f.Conflicts(use)) > 0 {
		t.Error("the conflict is not taken back")
	}
}
