package shape

import (
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func read(t *testing.T, text string) (*Rules, *grammar.Rule) {
	t.Helper()
	file := syntax.Read(text, syntax.Options{})
	if len(file.Errors) > 0 {
		t.Fatal(file.Errors)
	}
	nullable, _ := grammar.Lower(file.Grammar).Nullable()
	return New(file.Grammar, nullable), file.Grammar.Rules[0]
}

func TestIsList(t *testing.T) {
	for text, want := range map[string]bool{
		`l ::= l "x" | "a" | "b" | "c"`:     true,
		`l ::= "x" l | "x"`:                 true,
		"r ::= ',' l | ''\nl ::= 'x' r":     true,
		`s ::= "while" s | "a" | "b" | "c"`: false,
		`p ::= "(" p ")" | "x"`:             false,
	} {
		if r, rule := read(t, text); r.IsList(rule.Symbol) != want {
			t.Errorf("%s: want %t", text, want)
		}
	}
}

func TestASeparatorAmongOperatorsIsAnOperator(t *testing.T) {
	for text, want := range map[string]Nesting{
		`l ::= l "," l | "x"`:           InList,
		`l ::= "x" { ";" l }`:           InList,
		`e ::= e "," e | e "+" e | "x"`: InOperator,
	} {
		if r, rule := read(t, text); r.Join(rule.Symbol, rule.Symbol) != want {
			t.Errorf("%s: want %d", text, want)
		}
	}
}

// A search by characters spells strings with symbols that the written grammar lacks.
func TestAnAlternativeMayHoldAddedSymbols(t *testing.T) {
	r, rule := read(t, `e ::= e "!" | "n"`)
	added, postfix := grammar.Item{Symbol: symbol(len(r.g.Symbols))}, &rule.Alts[0]
	around := Place{Rule: rule.Symbol, Alt: &grammar.Alt{Items: []grammar.Item{added, added, {Symbol: rule.Symbol}}}, Symbol: rule.Symbol}
	next := Place{rule.Symbol, postfix, postfix.Items[1].Symbol, postfix.Items[1].Span}
	if got := r.Nesting(around, next); got != InOpenEnd {
		t.Errorf("the nesting is %d", got)
	}
}
