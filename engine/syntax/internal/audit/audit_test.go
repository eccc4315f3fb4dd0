package audit_test

import (
	"strings"
	"testing"

	"bnfls/engine/syntax/internal/detect"
	"bnfls/engine/syntax/internal/parse"
)

func TestSuspects(t *testing.T) {
	for text, want := range map[string]string{
		"a = b ;\n(* soon )\nb = \"tea\" (* hot *) ;":                                        "takes in the rule `b`",
		"<a> ::= <b> <c>\n<c> ::= x\n\nand then, in the end, <b> ::= y or z too":             "the missing rule for <b>",
		"# sums\nE -> E # T\nE -> n\nT -> m":                                                 "a part of the rule before it",
		"a ::= \"go\" b until it is done\nb ::= \"on\"":                                      "looks like prose",
		"a ::= \"go\" b    { binds to the left }\nb ::= \"on\" { b }    { may be left out }": "in the margin",
		"a ::= \"go\" b Go | \"at\" b At\nb ::= \"on\" a On | \"up\" Up":                     "like a label",
		"a ::= \"go\" ( b b )often\nb ::= \"on\"":                                            "like an operator",
		"a ::= be b\nb ::= be c x\nc ::= be y":                                               "the defining sign",
		"a = \"go\" << b >> ;\nb = \"on\" ;":                                                 "holds only rules",
		"a*q ::= b c\nb ::= \"x\" c\nc ::= \"y\"":                                            "whose name has a sign in it",
		"name ::= body\n# a ::= b\n# b ::= c 'x'\n# c ::= 'y'":                               "so are most rules",
		"<a> ::= SAY \"<b>\" | GO <b>\n<b> ::= x | y":                                        "its quotes may be terminals",
		"a ::= 'go' b\nb ::= single quoted utf8 codepoint":                                   "looks like prose",
		"a ::= \"go\" a | nothing":                                                           "where an empty alternative would",
		"a ::= \"go\" a | /* letters and digits */":                                          "leaves its alternative empty",
		"<a> ::= <b> <c>\n<b> ::= <b> x | _stop_\n<c> ::= y <c> | _stop_":                    "only way out of several lists",
		"a -> b c b\nb -> x | y\nc -> |":                                                     "only empty alternatives",
		"a ::= b? + \"to\" + b\nb ::= \"x\"":                                                 "two operators on one item",
		"a = (| \"go\"\n    | \"on\" ) ;":                                                    "only line up",
		"s -> 'go' s 0.7\ns -> 'on' 0.3":                                                     "like a weight",
		"<s> ::= STOP\n    GO <s>\n    WAIT FOR <s>":                                         "an alternative with no bar",
		"a = 'go' maybe b | 'at' ;\nb = 'on' | 'up' ;":                                       "always stands before a rule",
		"a = 'go' < b > ;\nb = 'on' ;\nc = 'up' a ;":                                         "other names have no brackets",
	} {
		f := detect.Read(text, parse.Options{})
		if len(f.Suspects) != 1 || !strings.Contains(f.Suspects[0].Message, want) {
			t.Errorf("%q has the suspects %v, want one with %q", text, f.Suspects, want)
		}
	}
}

func TestWhatPeopleMeanIsNotSuspect(t *testing.T) {
	for _, text := range []string{
		"s ::= create table if not exists name | drop table name",
		"a ::= \"go\" b // | c\n// c ::= \"x\"\nb ::= \"on\" c",
		"a ::= \"go\" a | /* empty */",
		"a : 'go' a | /* at the end */ ;",
		"a ::= \"let\" a | \"(\" a \")\" | identifier",
		"a = \"go\" ( | \"on\" ) ;",
		"<page> ::= \"<head>\" <head> \"</head>\"\n<head> ::= \"x\"",
		"S -> A B\nA -> A b | a\nB -> c B | a",
		"<s> ::= <a> <b>\n<a> ::= <a> x | item\n<b> ::= item <b> | item",
		"a = \"go\" ? any letter ? ;",
		"<s> ::= \"if\" ( <e> ) \"then\" <s> | \"do\" [ <e> ] \"end\"\n<e> ::= <e> + x | x",
	} {
		if f := detect.Read(text, parse.Options{}); len(f.Suspects) > 0 {
			t.Errorf("%q has the suspects %v", text, f.Suspects)
		}
	}
}
