package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/cause"
	"bnfls/engine/rewrite"
)

func readRules(declarations, rules string) *analysis.Snapshot {
	return analysis.New(declarations+"\n%%\n"+rules+"\n", analysis.Settings{FileName: "g.y"})
}

func TestEachConflictHasItsCause(t *testing.T) {
	for _, c := range []struct {
		cause       cause.Cause
		lookahead   int
		rules, says string
	}{
		{cause.Operators, 0, "c : c 'A' c | 'x' ;", "Both fit c 'A' c • 'A' c."},
		{cause.Dangling, 0, "s : 'i' s | 'i' s 'e' s | 'x' ;", "Both fit 'i' 'i' s • 'e' s."},
		{cause.Dangling, 0, "s : 'i' s o | 'x' ;\no : | 'e' s ;", "reduce o : ε"},
		{cause.Dangling, 0, "e : 'l' 'x' '=' e | e '!' | 'x' ;", "Both fit 'l' 'x' '=' e • '!'."},
		{cause.Covered, 0, "s : 'x' | t ;\nt : 'x' | 'y' ;", "Other alternatives derive all that s : 'x' does."},
		{cause.List, 0, "s : g | s g ;\ng : 'x' | g 'x' ;", "g • 'x'"},
		{cause.List, 0, "l : l l | 'x' ;", "Both fit l l • "},
		{cause.Empty, 0, "s : a b ;\na : | 'x' ;\nb : | 'x' ;", "Both fit • 'x'"},
		{cause.Lookahead, 2, "s : a 'x' '=' | b 'x' '(' ;\na : 'i' ;\nb : 'i' ;", "The first goes on as 'i' • 'x' '=', and the second as 'i' • 'x' '('."},
		{cause.Lookahead, 3, "s : a 'x' 'x' '=' | b 'x' 'x' '(' ;\na : 'i' ;\nb : 'i' ;", "3 tokens of lookahead"},
		{cause.Lookahead, 0, "s : a l '=' | b l '(' ;\na : 'i' ;\nb : 'i' ;\nl : 'x' | l 'x' ;", "'i' • 'x' '='"},
		{cause.MidRule, 0, "s : 'a' { f(); } 'b' | 'a' 'b' 'c' ;", "Decide whether the action can run later"},
		{cause.Merge, 0, "s : 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e' ;\nx : 'c' ;\ny : 'c' ;", "as 'a' 'c' • 'd', and the second as 'b' 'c' • 'd'."},
		{cause.Overlap, 0, "s : a | b ;\na : 'x' | 'y' ;\nb : 'x' | 'z' ;", "Decide which construct"},
	} {
		found := withCode(readRules("", c.rules), analysis.LRConflict)
		if len(found) != 1 || found[0].Cause != c.cause || found[0].Lookahead != c.lookahead ||
			!strings.Contains(inWords(found[0].Message), c.says) {
			t.Errorf("%s\nshould be %s and say %q, but gives %+v", c.rules, c.cause, c.says, found)
		}
	}
}

func TestAnIdleDeclarationIsExplained(t *testing.T) {
	for _, c := range [][3]string{
		{"%left '+'", "e : e '+' e | '-' e %prec NEG | 'n' ;", "%prec NEG does nothing, since NEG has no precedence"},
		{"%left '+'", "e : e o e | 'n' ;\no : '+' ;", "since the sign is hidden in o"},
		{"%right '?'", "e : e '?' e ':' e | 'n' ;", "takes its own from ':', which has none"},
		{"%precedence '+'", "e : e '+' e | 'n' ;", "%precedence gives '+' no associativity"},
		{"%left '+'", "e : e '+' e | e '!' | 'n' ;", "since '!' has none"},
		{"%no-default-prec %left '+'", "e : e '+' e | 'n' ;", "has no precedence without %prec"},
		{"%left 'x'", "s : a | b ;\na : 'x' %prec 'x' ;\nb : 'x' ;", "never decides between two reductions"},
	} {
		if found := withCode(readRules(c[0], c[1]), analysis.LRConflict); len(found) != 1 || !strings.Contains(inWords(found[0].Message), c[2]) {
			t.Errorf("%s\nshould say %q, but gives %+v", c[1], c[2], found)
		}
	}
}

func TestThePreferredFixOfAConflictNamesItsEditAndCounts(t *testing.T) {
	for rules, want := range map[string]string{
		"e : e '+' e | e '*' e | 'n' ;":                 "Declare the precedence left '+' < left '*' for e; regroups 'n' '*' ⟨'n' '+' 'n'⟩ as ⟨'n' '*' 'n'⟩ '+' 'n' (conflicts: 4 → 0)",
		"e : e '^' e | e '+' e | '(' '&' e ')' | 'n' ;": "Declare the precedence left '+' < right '^' for e; regroups 'n' '^' ⟨'n' '+' 'n'⟩ as ⟨'n' '^' 'n'⟩ '+' 'n' (conflicts: 4 → 0)",
		"s : t ;\nt : u ;\nu : 'x' | 'x' { f(); } ;":    "Remove u : 'x', which adds no sentence, and its action; parses as before (conflicts: 1 → 0)",
		"s : t 'i' | 'T' 'i' '[' ;\nt : 'T' | 'U' ;":    "Move t : 'T' into the users of t; parses as before (conflicts: 1 → 0)",
		"s : o 'i' ';' | 'i' '=' ;\no : | 'c' ;":        "Move the empty case of o into its users; parses as before (conflicts: 1 → 0)",
		"s : s '+' a | a ;\na : s '[' s ']' | 'n' ;":    "Replace the operand s by a in a : s '[' s ']'; regroups ⟨'n' '+' 'n'⟩ '[' 'n' ']' as 'n' '+' ⟨'n' '[' 'n' ']'⟩ (conflicts: 2 → 0)",
		"s : a | b ;\na : 'x' | 'y' ;\nb : 'x' | 'z' ;": "",
	} {
		s := searched(t, readRules("", rules))
		got, finding := "", withCode(s, analysis.LRConflict)[0]
		for _, action := range s.Actions(finding.Span) {
			if action.Preferred && action.Findings[0].Code == analysis.LRConflict {
				got = inWords(action.Title)
			}
		}
		if got != want || (s.FixFor(finding) == analysis.LALR1) != (want != "") {
			t.Errorf("%s\nhas the fix %q, not %q", rules, got, want)
		}
	}
}

// These grammars have no structure that a repair expects, so they try what it must refuse.
func TestLALR1KeepsTheLanguageOfRandomGrammars(t *testing.T) {
	repaired := 0
	eachSeed(t, 60, func(r *rand.Rand) {
		s := analysis.New(bisonGrammar(r), analysis.Settings{FileName: "g.y"})
		outcome := rewritten(t, s, analysis.Request{Step: analysis.LALR1})
		if len(outcome.Edits) == 0 {
			return
		}
		repaired++
		before, after, was, is := plain(t, s), plain(t, outcome.After), s.LRConflicts(), outcome.After.LRConflicts()
		if !slices.Equal(sentences(before.Languages(5, 1)[before.Start]), sentences(after.Languages(5, 1)[after.Start])) ||
			is.ShiftReduce+is.ReduceReduce >= was.ShiftReduce+was.ReduceReduce {
			t.Errorf("%q turned\n%s\ninto\n%s", outcome.Notes, s.File.Text, outcome.After.File.Text)
		}
	})
	if !testing.Short() && repaired < 10 {
		t.Errorf("only %d grammars were repaired", repaired)
	}
}

func TestLRConflictsAreBetweenTokens(t *testing.T) {
	const words = "s ::= \"(\" name name \")\"\nname ::= [a-z]+\n"
	for _, c := range []struct {
		file, text  string
		hasConflict bool
	}{
		{"g.ebnf", words, false},
		{"g.ebnf", "# bnfls: lexical=none\n" + words, true},
		{"g.gbnf", "root ::= a | b\na ::= \"if\"\nb ::= [a-z] \"f\"\n", true},
		{"g.gbnf", "root ::= a | b\na ::= \"if\"\nb ::= \"in\"\n", false},
	} {
		s := analysis.New(c.text, analysis.Settings{FileName: c.file, Target: analysis.TargetLALR1})
		if found := withCode(s, analysis.LRConflict); len(found) > 0 != c.hasConflict {
			t.Errorf("%s gives %+v", c.text, found)
		}
	}
}

func TestFindingsStopWhenTheirContextEndsAndCanBeAskedForAgain(t *testing.T) {
	s := readRules("", "e : e '+' e | 'n' ;")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if found, err := s.FindingsContext(ended); found != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v and %v", found, err)
	}
	if found, err := s.FindingsContext(t.Context()); err != nil || len(found) != 1 || found[0].Cause != cause.Operators {
		t.Errorf("the second call got %v and %v", found, err)
	}
}

func TestBothStepsPutOperatorsInOneOrder(t *testing.T) {
	order := regexp.MustCompile("`(?:left|right) [^`]*`")
	signs := strings.Fields(`'+' '*' '<' '^' MULOP ADDOP RELOP ASTERISK AND CAT GLUE '@' ARROW`)
	eachSeed(t, 40, func(r *rand.Rand) {
		rules, guesses := "e : N", false
		for _, i := range r.Perm(len(signs))[:2+r.IntN(4)] {
			rules, guesses = rules+" | e "+signs[i]+" e", guesses || strings.Contains("CAT GLUE '@'", signs[i])
		}
		s := readRules("%token N MULOP ADDOP RELOP ASTERISK AND CAT GLUE ARROW", rules+" ;")
		var orders []string
		for _, step := range []rewrite.Step{rewrite.Precedence, analysis.LALR1} {
			note := strings.Join(rewritten(t, s, analysis.Request{Step: step}).Notes, " ")
			levels := strings.Split(strings.Trim(order.FindString(note), "`"), " < ")
			for i, level := range levels {
				levels[i] = fmt.Sprint(slices.Sorted(strings.FieldsSeq(level)))
			}
			if orders = append(orders, fmt.Sprint(levels)); strings.Contains(note, "a guess") != guesses {
				t.Errorf("%s says of %s: %s", step, rules, note)
			}
		}
		if orders[0] != orders[1] || orders[0] == "[[]]" {
			t.Errorf("%s gets the orders %v", rules, orders)
		}
	})
}
