package rewrite_test

import (
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

func TestRecursionBecomesDirectInPlace(t *testing.T) {
	for name, c := range map[string]struct{ before, after, refusal string }{
		"the order is kept": {
			before: "e ::= mul | \"-\" e | add | \"n\"\nadd ::= e \"+\" e\nmul ::= e \"*\" e | e \"/\" e\n",
			after:  "e ::= e \"*\" e | e \"/\" e | \"-\" e | e \"+\" e | \"n\"\n",
		},
		"a rule that is used elsewhere stays": {
			before: "s ::= call \";\"\ncall ::= p \"(\" \")\"\np ::= call | p \".\" | \"n\"\n",
			after:  "s ::= call \";\"\ncall ::= p \"(\" \")\"\np ::= p \"(\" \")\" | p \".\" | \"n\"\n",
		},
		"a group is opened": {
			before: "e ::= (e \"+\" | e \"-\") \"n\" | \"n\"\n",
			after:  "e ::= e \"+\" \"n\" | e \"-\" \"n\" | \"n\"\n",
		},
		"an empty round goes": {before: "e ::= e \"!\"? | \"n\"\n", after: "e ::= e \"!\" | \"n\"\n"},
		"direct already":      {before: "e ::= e \"+\" e | \"n\"\n", after: "e ::= e \"+\" e | \"n\"\n"},
		"two rules of operators": {
			before:  "e ::= e \"+\" e | t \"x\" | \"n\"\nt ::= t \"*\" t | e \"y\"\n",
			refusal: "order of its operators",
		},
	} {
		t.Run(name, func(t *testing.T) {
			file := syntax.Read(c.before, syntax.Options{})
			result, err := rewrite.Apply(t.Context(), file.Grammar, rewrite.Request{Step: rewrite.LeftRecursion, Rule: grammar.None, KeepDirect: true})
			if err != nil {
				t.Fatal(err)
			}
			if c.refusal != "" {
				if result.Changed || len(result.Refusals) != 1 || !strings.Contains(result.Refusals[0].Reason, c.refusal) {
					t.Fatalf("changed: %v, refusals: %v", result.Changed, result.Refusals)
				}
				return
			}
			edited, err := file.Apply(syntax.Change{Grammar: result.Grammar})
			if err != nil {
				t.Fatal(err)
			}
			if edited.File.Text != c.after {
				t.Errorf("got\n%swant\n%s", edited.File.Text, c.after)
			}
		})
	}
}
