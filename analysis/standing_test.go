package analysis_test

import (
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/rewrite"
)

func TestStandingUnderEachTarget(t *testing.T) {
	const dangling, sums = "s ::= 'if' s ( 'else' s )? | 'go'", "e ::= e '+' e | e '*' e | 'n'"
	for _, c := range []struct {
		target, text string
		want         analysis.Standing
	}{
		{"ll1", "s ::= 'a' s | 'b'", analysis.Standing{Text: "LL(1)", IsMet: true}},
		{"ll1", "s ::= a | 'x' | 'y' | 'y' 'z'\na ::= 'x' 'x'", analysis.Standing{Text: "2 conflicts"}},
		{"ll1", "# bnfls: ignore\ns ::= 'a' | 'a' 'b'", analysis.Standing{Text: "1 conflict"}},
		{"ll1", dangling, analysis.Standing{Text: "LL(1) but for 1 dangling part", IsMet: true}},
		{"ll1", "e ::= t ( '+' t )*\nt ::= 'n' | '-' e", analysis.Standing{Text: "1 conflict"}},
		{"ll1", "s ::= 'go' name\nname ::= [a-z]+", analysis.Standing{Text: "LL(1), on guessed tokens", IsMet: true}},
		{"ll2", "s ::= 'a' | 'a' 'b'", analysis.Standing{Text: "LL(2)", IsMet: true}},
		{"ll2", "s ::= 'a' 'b' | 'a' 'b' 'c'", analysis.Standing{Text: "1 conflict"}},
		{"ll3", "s ::= 'a' 'b' | 'a' 'b' 'c'", analysis.Standing{Text: "LL(3)", IsMet: true}},
		{"", "s ::= 'a' | t\nt ::= 'b' t", analysis.Standing{Text: "1 error"}},
		{"", "# bnfls: accept b\ns ::= 'a'", analysis.Standing{Text: "1 error"}},
		{"", "grammar G;\ns : t ;", analysis.Standing{Text: "1 error"}},
		{"ll1", "s ::= ( 'a'", analysis.Standing{Text: "1 error"}},
		{"", "s ::= a | 'x'\na ::= 'x' 'x'", analysis.Standing{Text: "fit for top-down", IsMet: true}},
		{"", dangling, analysis.Standing{Text: "fit for top-down but for 1 dangling part", IsMet: true}},
		{"", dangling + " | e\n" + "e ::= a | b\na ::= 'x'\nb ::= 'x'", analysis.Standing{Text: "ambiguous"}},
		{"lalr1", sums, analysis.Standing{Text: "4 conflicts"}},
		{"lalr1", "s ::= s 'a' | 'b'", analysis.Standing{Text: "LALR(1)", IsMet: true}},
		{"", "%expect 1\n%%\ne : e '+' e | 'n' ;", analysis.Standing{Text: "1 conflict, as expected", IsMet: true}},
		{"general", "s ::= s 'a' | 'b'", analysis.Standing{Text: "unambiguous", IsMet: true}},
		{"general", "", analysis.Standing{}},
	} {
		if got := searched(t, analysis.New(c.text, analysis.Settings{Target: c.target})).Standing(); got != c.want {
			t.Errorf("%s\nunder %q is %+v", c.text, c.target, got)
		}
	}
}

func TestWhatLL1LeavesStaysInSight(t *testing.T) {
	const stuck = "s ::= a 'x' | b 'y' | s 'z'\na ::= '(' a ')' | 'a'\nb ::= '(' b ')' | 'b'\n"
	for text, isSet := range map[string]bool{stuck: true, "# bnfls: target=top-down\n" + stuck: false, "s ::= s 'a' | 'b'\n": false} {
		after := rewritten(t, read(text), analysis.Request{Step: rewrite.LL1, ShowsRest: true}).After
		if strings.Contains(after.File.Text, "target=ll1") != isSet || isSet && after.Standing().Text != "1 conflict" {
			t.Errorf("%s gives %+v for\n%s", text, after.Standing(), after.File.Text)
		}
	}
}

func TestADanglingElseIsFinishedOnceItIsFactored(t *testing.T) {
	s := searched(t, read(`s ::= "if" s [ "else" s ] | "x"`))
	finding := withCode(s, analysis.Ambiguous)[0]
	if got := s.Standing(); got != (analysis.Standing{Text: "fit for top-down but for 1 dangling part", IsMet: true}) || finding.Severity != analysis.Info || s.FixFor(finding) != "" {
		t.Errorf("it stands as %v, with %v", got, finding)
	}
}
