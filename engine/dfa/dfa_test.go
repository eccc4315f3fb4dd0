package dfa

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func randomRules(r *rand.Rand) string {
	pieces := []string{"'a'", "'b'", "'a'", "'b'", "s", "t", "u", "'a'{2,3}", "t?", "( 'b' u )*"}
	var text strings.Builder
	for _, head := range []string{"s", "t", "u"} {
		text.WriteString(head + " ::= " + pieces[r.IntN(2)])
		for range 1 + r.IntN(2) {
			text.WriteString(" | " + pieces[r.IntN(len(pieces))] + " " + pieces[r.IntN(len(pieces))])
		}
		text.WriteString("\n")
	}
	return text.String()
}

// Earley's parser is the judge. A token that nests may match less, but must then be marked.
func TestRecursiveTokensMatchWhatTheirRulesDerive(t *testing.T) {
	texts := []string{"a", "b"}
	for i := 0; len(texts[i]) < 6; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b")
	}
	r, whole := rand.New(rand.NewPCG(3, 4)), 0
	for range 400 {
		rules := randomRules(r)
		g := syntax.Read("# bnfls: start=s\n"+rules, syntax.Options{}).Grammar
		l, parser := New(g, []grammar.Symbol{g.Start}, func(grammar.Symbol) bool { return false }), earley.New(g, g.Start)
		if l.isPartial[0] {
			continue
		}
		whole++
		for _, text := range texts {
			result, err := parser.Parse(context.Background(), text, false, &earley.Budget{Steps: 1e6})
			if got := len(l.Matching(text)) > 0; err != nil || got != (result.Verdict == earley.Accepted) {
				t.Fatalf("%smatches %q: %t (%v)", rules, text, got, err)
			}
		}
	}
	if whole < 100 {
		t.Errorf("only %d tokens were built whole", whole)
	}
}
