package lexical_test

import (
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/lexical"
	"bnfls/engine/ll1"
	"bnfls/engine/syntax"
)

func read(text string) *grammar.Grammar { return syntax.Read(text, syntax.Options{}).Grammar }

const alphabets = "\nletter ::= [a-z]\ndigit ::= [0-9]"

func TestInferredTokens(t *testing.T) {
	for text, want := range map[string]string{
		"s ::= name '=' number\nname ::= letter ( letter | digit | '_' )*\nnumber ::= digit+":                                            "name number",
		"s ::= 'let' name\nname ::= letter rest\nrest ::= letter rest | digit rest | ''":                                                 "name",
		"s ::= 'let' name\nname ::= letter | name letter | name digit":                                                                   "name",
		"s ::= 'go' real\nreal ::= digits '.' digits exponent?\nexponent ::= 'e' ( '+' | '-' )? digits\ndigits ::= digit | digit digits": "real",
		"s ::= 'go' number\nnumber ::= whole | real\nwhole ::= digit+\nreal ::= whole '.' whole":                                         "whole real",
		"s ::= 'go' number\nnumber ::= sign? digits | '0x' digits\nsign ::= '+' | '-'\ndigits ::= digit+":                                "number",
		"s ::= 'say' text\ntext ::= '\"' ( [^\"] | escape )* '\"'\nescape ::= '\\' letter":                                               "text",
		"s ::= 'go' path\npath ::= name ( '.' name )*\nname ::= letter+":                                                                 "name",
		"s ::= 'go' names\nnames ::= name | name names\nname ::= letter+":                                                                "name",
		"sum ::= n '+' n | n '-' n\nn ::= digit+":                                                                                        "n",
		"e ::= e '*' f | f\nf ::= '-' n | n | letter\nn ::= digit+":                                                                      "n letter",
		"s ::= 'go' maybe\nmaybe ::= name | ''\nname ::= letter+":                                                                        "name",
		"s ::= 'go' name\nname ::= '_'+ rest | rest\nrest ::= letter+":                                                                   "name",
		"S ::= A '$' | 'a' 'b' '$'\nA ::= 'a' A | 'b' A | 'a' 'b' 'c' | 'c' 'b' 'a'":                                                     "",
		"s ::= '(' bits\nbits ::= '0' | '1' | '0' bits | '1' bits":                                                                       "bits",
		"s ::= '(' word\nword ::= sign+\nsign ::= /[a-z_]/":                                                                              "word",
		"s ::= '(' n\nn ::= [01]+": "n",
		"s ::= Name '=' Number | sign\nName ::= /[a-z]+/\nNumber ::= /[0-9]+/ | /0x[0-9a-f]+/\nsign ::= /[+-]/ '!'": "Name Number",
		"name ::= letter+":                 "",
		"s ::= 'go' letter | 'stop' digit": "",
	} {
		g := read("# bnfls: start=" + strings.Fields(text)[0] + "\n" + text + alphabets)
		var got []string
		for _, s := range lexical.Infer(g) {
			got = append(got, g.Symbols[s].Name)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s\ngives %q, not %q", text, got, want)
		}
	}
}

// contested lists the written rules with an LL(1) conflict.
func contested(t *testing.T, g *grammar.Grammar) (names []string) {
	plain := grammar.Lower(g)
	sets, err := ll1.Analyse(plain)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range sets.Conflicts(func(grammar.Symbol, int, int) bool { return false }, 10) {
		if helper := plain.Helper(c.Head); helper != nil {
			c.Head = helper.Owner
		}
		names = append(names, g.Symbols[c.Head].Name)
	}
	return slices.Compact(names)
}

func TestConflictsAreJudgedOnTokens(t *testing.T) {
	for text, want := range map[string]string{
		"s ::= 'x' | 'name' | name name\nname ::= letter+":                               "",
		"s ::= '(' ( whole | real )\nwhole ::= digit+\nreal ::= digit+ '.'":              "",
		"s ::= '(' ( name | label )\nname ::= letter+\nlabel ::= letter+":                "s",
		"s ::= '(' ( name | hex )\nname ::= ( letter | digit )+\nhex ::= '0x' digit+":    "s",
		"s ::= '(' ( name | Word )\nname ::= letter | name letter\nWord ::= /[A-Z]{2}/i": "s name",
		"s ::= '(' ( name | Word )\nname ::= letter+\nWord ::= /[A-Z]{2}/":               "",
		"s ::= '(' ( name | [a-f] )\nname ::= letter+":                                   "s",
		"s ::= '(' ( letter | 'x' ) name\nname ::= letter+":                              "s",
		"s ::= '(' number\nnumber ::= digit+ | digit+ '.' digit+":                        "number",
	} {
		g := read(text + alphabets)
		if got := contested(t, lexical.Tokens(g, lexical.Infer(g)).Grammar); strings.Join(got, " ") != want {
			t.Errorf("%s\nhas conflicts in %q, not %q", text, got, want)
		}
	}
}

func TestRestoreGivesBackTheWrittenRules(t *testing.T) {
	g := read("s ::= '(' ( name | label )\nname ::= letter+\nlabel ::= letter+" + alphabets)
	view := lexical.Tokens(g, lexical.Infer(g))
	if restored := view.Restore(view.Grammar); view.Grammar == g || !slices.Equal(restored.Rules, g.Rules) {
		t.Errorf("got %v", restored.Rules)
	}
}

func TestASearchForSharedTextsThatEndsEarlyIsNoProof(t *testing.T) {
	for text, isDoubted := range map[string]bool{
		"s ::= a | b\na ::= [ab]* 'a' [ab]{30}\nb ::= [ab]* 'b' [ab]{30}": true,
		"s ::= a | b\na ::= '(' a ')' | 'x'\nb ::= '(' [a-w]+":            true,
		"s ::= a | b\na ::= '(' a ')' | 'x'\nb ::= [a-w]+":                false,
		"s ::= a | b\na ::= [ab]* 'a' [ab]{3}\nb ::= [ab]* 'b' [ab]{3}":   false,
	} {
		g := read(text)
		if doubt := lexical.Tokens(g, []grammar.Symbol{g.Rules[1].Symbol, g.Rules[2].Symbol}).Doubt(); (doubt != "") != isDoubted {
			t.Errorf("%s\ngives the doubt %q", text, doubt)
		}
	}
}
