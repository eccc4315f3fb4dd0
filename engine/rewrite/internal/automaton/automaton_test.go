package automaton_test

import (
	"fmt"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite/internal/automaton"
	"bnfls/engine/rewrite/internal/predict"
	"bnfls/engine/syntax"
)

// build works on all alternatives of the first rule.
func build(t *testing.T, text string) (*grammar.Grammar, *automaton.Automaton, *automaton.Failure) {
	t.Helper()
	g := syntax.Read(text, syntax.Options{}).Grammar
	plain := grammar.Lower(g)
	sets, err := ll1.Analyse(plain)
	if err != nil {
		t.Fatal(err)
	}
	nullable, _ := plain.Nullable()
	body := func(s grammar.Symbol) []grammar.Alt {
		if rule := g.Rule(s); rule != nil {
			return rule.Alts
		}
		return nil
	}
	a, failure := automaton.Build(automaton.Source{Facts: predict.New(g, sets, nullable, body), Open: body, Spend: func(int) {}}, g.Rules[0].Alts)
	return g, a, failure
}

func TestAutomata(t *testing.T) {
	// Each state shows its edges, and after ">" where its branches join.
	for text, want := range map[string]string{
		"s ::= a 'x' | b\nb ::= a 'y'\na ::= 'p' | 'q'": "1: a→2 >2; 2: x→3 y→3 >3; 3: →0 >0",
		"s ::= l ',' 'z'\nl ::= 'n' ( ',' 'n' )*":       "1: →5 >5; 2: ,→3 >3; 3: →5 z→4 >4; 4: →0 >0; 5: n→2 >2",
		"s ::= '(' ')' | '(' 'n' ')' | '(' 'n' '!' ')'": "1: (→2 >2; 2: →6 n→4 >6; 3: →0 >0; 4: →6 !→5 >6; 5: →6 >6; 6: )→3 >3",
		"s ::= m 'x' | m 'y'\nm ::= 'p' m | ''":         "1: m→2 >2; 2: x→3 y→3 >3; 3: →0 >0",
	} {
		g, a, failure := build(t, text)
		if failure != nil {
			t.Fatalf("%+v for %s", failure, text)
		}
		var states []string
		for s, join := range a.Joins() {
			line := fmt.Sprint(s, ":")
			for _, e := range a.Edges[s] {
				line += " "
				for _, item := range e.Items {
					line += g.Symbols[item.Symbol].Name
				}
				line += fmt.Sprint("→", e.To)
			}
			states = append(states, fmt.Sprint(line, " >", join))
		}
		if got := strings.Join(states[automaton.Start:], "; "); got != want || a.Ambiguous {
			t.Errorf("%s\ngives %s\nnot   %s", text, got, want)
		}
	}
}

func TestCauses(t *testing.T) {
	for text, want := range map[string]automaton.Cause{
		"s ::= 'if' s ( 'else' s )? | 'x'":                                automaton.Trailing,
		"t ::= '+' s t?\ns ::= 'n' t?":                                    automaton.Trailing,
		"s ::= 'n' ( '+' s )*":                                            automaton.Trailing,
		"s ::= a | b\na ::= '(' a ')' | 'x'\nb ::= '(' b ')' | 'x'":       automaton.Ambiguous,
		"s ::= 'a' s | p\np ::= 'a' p 'b' | ''":                           automaton.Nested,
		"s ::= [a-m] '1' | [k-z] '2'":                                     automaton.Overlap,
		"s ::= a | b\na ::= 'x' a\nb ::= 'x' b":                           automaton.Endless,
		"s ::= ( 'a' | 'b' )* 'a'" + strings.Repeat(" ( 'a' | 'b' )", 12): automaton.TooLarge,
	} {
		if _, _, failure := build(t, text); failure == nil || failure.Cause != want {
			t.Errorf("got %+v, not cause %d, for %s", failure, want, text)
		}
	}
}

func TestARecurringCoreIsOffered(t *testing.T) {
	_, _, failure := build(t, "e ::= '(' 'id' ')' '=>' e | '(' e ')' | 'id'")
	if failure == nil || len(failure.Core) != 2 {
		t.Errorf("got %+v", failure)
	}
}
