package cause_test

import (
	"slices"
	"testing"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func TestCoveredAlternativesOfTheFirstRule(t *testing.T) {
	for text, want := range map[string][]int{
		"s ::= call | e\ne ::= call | 'n'\ncall ::= 'f' '(' ')'": {0},
		"l ::= '' | 'x' | l 'x'":                                 {1},
		"s ::= '' | o\no ::= 'x' | ''":                           {0},
		"s ::= '' | s s | 'x'":                                   nil,
		"s ::= 'a' 'b' | 'a' o 'b'\no ::= 'x' | ''":              {0},
		"s ::= 'a' 'b' | 'a' 'b'":                                {0},
		"e ::= e '+' e | e '+' 'n' | 'n'":                        {1},
		"e ::= e '+' t | t\nt ::= 'n'":                           nil,
	} {
		plain := grammar.Lower(syntax.Read(text, syntax.Options{}).Grammar)
		coverage := cause.NewCoverage(plain)
		var got []int
		for i := range plain.Of(plain.Source.Start) {
			if coverage.IsCovered(i) {
				got = append(got, i)
				coverage.Drop(i)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
