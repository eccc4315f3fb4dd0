package cause_test

import (
	"strings"
	"testing"

	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
	"bnfls/engine/syntax"
)

func explainFirst(t *testing.T, text, fileName string, steps int) cause.Explanation {
	t.Helper()
	plain := grammar.Lower(syntax.Read(text, syntax.Options{FileName: fileName}).Grammar)
	sets, _ := ll1.Analyse(plain)
	conflicts := sets.Conflicts(func(grammar.Symbol, int, int) bool { return false }, 1)
	if len(conflicts) == 0 {
		t.Fatalf("%s has no conflict", text)
	}
	return cause.NewExplainer(plain, sets, 1, steps).Explain(conflicts[0])
}

func TestCausesAndTheirEvidence(t *testing.T) {
	for _, c := range []struct {
		text     string
		cause    cause.Cause
		tokens   int
		evidence string
	}{
		{"e ::= 'n' ( '+' e )*", cause.Operators, 0, "'+' 'n' • '+' e has two readings"},
		{"e ::= 'n' t\nt ::= '+' e t | ''", cause.Operators, 0, "'+' 'n' • '+' e has two readings"},
		{"s ::= 'if' s ( 'else' s )? | 'go'", cause.Dangling, 0, "'if' 'if' s • 'else' s has two readings"},
		{"s ::= 'try' s ( 'catch' s )* | 'go'", cause.Dangling, 0, "'try' 'try' s • 'catch' s has two readings"},
		{"e ::= u ( '+' u )*\nu ::= 'not' e | 'n'", cause.Dangling, 0, "'not' u • '+' u has two readings"},
		{"s ::= call | e\ne ::= call | 'n'\ncall ::= 'f'", cause.Covered, 0, "• call has two readings"},
		{"s ::= ( 'a'+ | 'b' )*", cause.List, 0, "'a' • 'a' has two readings"},
		{"b ::= s*\ns ::= 'return' 'n'? | 'n'", cause.List, 0, "'return' • 'n' has two readings"},
		{"s ::= a | b\na ::= 'x'?\nb ::= 'y'?", cause.Empty, 0, "the empty input has two readings"},
		{"s ::= 'x'? 'x'? 'y'", cause.Empty, 0, "• 'x' 'y' has two readings"},
		{"s ::= a | b\na ::= 'x' 'y'? 'p'\nb ::= 'x' 'z'? 'p'", cause.Overlap, 0, "• 'x' 'p' has two readings"},
		{"s ::= a | 'id' '='\na ::= 'id' '('", cause.Lookahead, 2, "'id' '(' and 'id' '=' each go their own way; 2 tokens always tell the ways apart"},
		{"s ::= ( 'id' '.' )* 'id' '.' '*'", cause.Lookahead, 3, "'id' '.' 'id' and 'id' '.' '*' each go their own way; 3 tokens always tell the ways apart"},
		{"s ::= l 'x' | l 'y'\nl ::= 'n'+", cause.Lookahead, 0, "'n' 'x' and 'n' 'y' each go their own way; both ways can start with 'n' 'n' 'n' 'n' …, to any length"},
	} {
		if got := explainFirst(t, c.text, "", 1e6); got.Cause != c.cause || got.Tokens != c.tokens || strings.ReplaceAll(got.Evidence, "`", "") != c.evidence {
			t.Errorf("%s\ngives %+v", c.text, got)
		}
	}
}

func TestWithNoLexerStringsAreCharacters(t *testing.T) {
	if got := explainFirst(t, "s = \"on\" / 1*%x61-7A\n", "g.abnf", 1e6); got.Cause != cause.Overlap {
		t.Errorf("got %+v", got)
	}
	if got := explainFirst(t, "s = \"on\" \"=\" / \"one\"\n", "g.abnf", 1e6); got.Cause != cause.Lookahead || got.Tokens != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestPastTheBudgetTheCauseIsUnknown(t *testing.T) {
	if got := explainFirst(t, "s ::= a | 'id' '='\na ::= 'id' '('", "", 0); got.Cause != cause.Unknown {
		t.Errorf("got %+v", got)
	}
}
