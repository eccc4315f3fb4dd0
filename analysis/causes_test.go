package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/cause"
)

// causesOf lists the causes that each analysis finds, by its code.
func causesOf(t *testing.T, rules string) map[analysis.Code][]cause.Cause {
	text := "/* bnfls: lexical=none common-prefix=off */\n" + strings.ReplaceAll(rules, " ; ", "\n")
	causes := map[analysis.Code][]cause.Cause{}
	for _, target := range []string{analysis.TargetLL1, analysis.TargetLALR1, analysis.TargetGeneral} {
		s := analysis.New(text, analysis.Settings{Target: target})
		if target == analysis.TargetGeneral {
			s, _ = s.WithAmbiguity(t.Context(), nil) // only the end of a context fails it
		}
		for _, finding := range s.Findings() {
			if finding.Cause != "" && !slices.Contains(causes[finding.Code], finding.Cause) {
				causes[finding.Code] = append(causes[finding.Code], finding.Cause)
			}
		}
	}
	return causes
}

// Each grammar has one flaw. A left-recursive one has no LL(1) conflict, since its recursion comes first.
var flawed = map[cause.Cause][]string{
	cause.Operators: {
		`e ::= e "+" e | "n"`,
		`e ::= e "+" e | e "*" e | "(" e ")" | "n"`,
		`e ::= e op e | "n" ; op ::= "+" | "*"`,
		`e ::= sum | "n" ; sum ::= e "+" e`,
		`e ::= "-" e | e "!" | "n"`,
		`e ::= "++" e | e "++" | "n"`,
		`e ::= not | fact | "n" ; not ::= "!" e ; fact ::= e "!"`,
		`e ::= "n" { "+" e }`,
		`e ::= t { ( "+" | "*" ) e } ; t ::= "n" | "(" e ")"`,
		`e ::= "n" r ; r ::= "+" e r | ""`,
		`e ::= e "?" e ":" e | "n"`,
	},
	cause.Dangling: {
		`s ::= "if" s [ "else" s ] | "go"`,
		`s ::= "if" "c" s o | "go" ; o ::= "else" s | ""`,
		`s ::= "if" s | "if" s "else" s | "go"`,
		`s ::= i | "go" ; i ::= "if" "c" s [ "else" s ]`,
		`s ::= "try" s { "catch" s } | "go"`,
		`s ::= "if" b [ "else" b ] | "go" ; b ::= s | "{" s "}"`,
		`e ::= "let" "x" "=" e | e "!" | "n"`,
		`e ::= t { "+" t } ; t ::= "n" | "fn" "x" e`,
		`e ::= t { "+" t } ; t ::= "n" | "-" e`,
		`e ::= e "+" t | t ; t ::= "n" | "fn" "x" e`,
	},
	cause.List: {
		`s ::= { "a" } { "a" } "b"`,
		`s ::= { "a" } [ "a" ] "b"`,
		`s ::= [ "a" ] { "a" } "b"`,
		`s ::= { g } "b" ; g ::= "a" { "a" }`,
		`s ::= { "a" { "a" } } "b"`,
		`s ::= l l "b" ; l ::= "a" l | ""`,
		`s ::= l m "b" ; l ::= l "a" | "" ; m ::= m "a" | ""`,
		`s ::= g | s g ; g ::= "x" | g "x"`,
		`l ::= l l | "x"`,
		`l ::= l "," e | e | "r" | "w" | "z" ; e ::= e "," "x" | "x"`,
		`l ::= l ";" m l | "x" ; m ::= ""`,
		`l ::= l "," l | "x"`,
		`l ::= "x" { "," l }`,
		`l ::= "x" { l }`,
		`l ::= l "x" | "x" l | "x"`,
		`s ::= l { "," l } ; l ::= "x" { "," "x" }`,
	},
	cause.Empty: {
		`s ::= [ "a" ] [ "a" ] "b"`,
		`s ::= o p "b" ; o ::= "a" | "" ; p ::= "a" | ""`,
		`s ::= o o "b" ; o ::= "a" | ""`,
		`s ::= ( o | p ) "b" ; o ::= "a" | "" ; p ::= "c" | ""`,
		`s ::= o "b" ; o ::= p | q ; p ::= "a" | "" ; q ::= "c" | ""`,
		`s ::= "x" [ "a" ] t ; t ::= [ "a" ] "b"`,
	},
	cause.Covered: {
		`s ::= "x" | t ; t ::= "x" | "y"`,
		`s ::= c | e ; e ::= c | "n" ; c ::= "f" "(" ")"`,
		`s ::= t "b" | "a" "b" ; t ::= "a" | "c"`,
		`s ::= o "b" ; o ::= "" | p ; p ::= "a" | ""`,
		`s ::= l "b" ; l ::= "" | "x" | l "x"`,
	},
	cause.Overlap: {
		`s ::= [ "a" ] t ; t ::= "a" "c" | "c"`,
		`d ::= "x" | d "(" a ")" | d "(" b ")" ; a ::= "i" | "j" ; b ::= "i" | "k"`,
		`s ::= a | b ; a ::= "x" | "y" ; b ::= "x" | "z"`,
		`s ::= "a" o "b" | u ; u ::= "a" "b" ; o ::= "x" | ""`,
		`s ::= d | c ; d ::= "id" "(" ( "id" | "*" ) ")" ; c ::= "id" "(" ( "id" | "n" ) ")"`,
		`s ::= { a | b } "e" ; a ::= "x" | "y" ; b ::= "x" | "z"`,
		`s ::= a "b" | c ; a ::= "x" | "y" ; c ::= "x" ( "b" | "d" )`,
	},
	cause.Lookahead: {
		`s ::= a "x" "=" | b "x" "(" ; a ::= "i" ; b ::= "i"`,
	},
}

func TestAFlawHasOneCauseUnderEachAnalysis(t *testing.T) {
	for want, grammars := range flawed {
		for _, rules := range grammars {
			found := causesOf(t, rules)
			for _, causes := range found {
				if len(found) < 2 || !slices.Equal(causes, []cause.Cause{want}) {
					t.Error(rules, "should be", want, "but is", fmt.Sprint(found))
					break
				}
			}
		}
	}
}
