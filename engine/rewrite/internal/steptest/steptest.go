// Package steptest runs one step on the text of a grammar, for the tests of the steps.
package steptest

import (
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Case is a grammar before and after a step. With no After, the text must stay as it is.
type Case struct {
	Name          string
	Request       rewrite.Request
	Rule          string
	Before, After string
	// Refusal is a part of the one reason that the step must give.
	Refusal string
}

// Run tries each case with the forms that its text already uses.
func Run(t *testing.T, step rewrite.Step, cases ...Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			after, refusals := apply(t, step, c)
			want := c.After
			if want == "" {
				want = c.Before
			}
			if strings.TrimSpace(after) != strings.TrimSpace(want) {
				t.Errorf("got\n%s\nwant\n%s", after, want)
			}
			isRefused := len(refusals) == 1 && strings.Contains(refusals[0].Reason, c.Refusal)
			if c.Refusal == "" && len(refusals) > 0 || c.Refusal != "" && !isRefused {
				t.Errorf("the refusals are %v, want %q", refusals, c.Refusal)
			}
		})
	}
}

func apply(t *testing.T, step rewrite.Step, c Case) (string, []rewrite.Refusal) {
	t.Helper()
	file := syntax.Read(strings.TrimSpace(c.Before)+"\n", syntax.Options{})
	request, forms := c.Request, file.Forms()
	request.Step, request.Rule, request.Forms = step, grammar.None, rewrite.Forms{Group: forms.Group, Option: forms.Option, Plus: forms.Plus}
	for _, rule := range file.Grammar.Rules {
		if file.Grammar.Symbols[rule.Symbol].Name == c.Rule {
			request.Rule = rule.Symbol
		}
	}
	result, err := rewrite.Apply(t.Context(), file.Grammar, request)
	if err != nil {
		t.Fatal(err)
	}
	if !result.Changed {
		return file.Text, result.Refusals
	}
	edited, err := file.Apply(syntax.Change{Grammar: result.Grammar})
	if err != nil {
		t.Fatal(err)
	}
	return edited.File.Text, result.Refusals
}
