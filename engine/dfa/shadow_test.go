package dfa

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// randomPattern is both a rule of ANTLR and, without its blanks and quotes, a regular expression.
func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"'a'", "'b'", "'ab'", "[ab]"}[r.IntN(4)]
	}
	first, second := randomPattern(r, depth-1), randomPattern(r, r.IntN(depth))
	return []string{first + " " + second, "(" + first + "|" + second + ")", "(" + first + ")+", "(" + first + ")* " + second, first + " (" + second + ")?"}[r.IntN(5)]
}

func TestAgainstEveryShortText(t *testing.T) {
	texts := []string{"a", "b"}
	for i := 0; len(texts[i]) < 9; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b")
	}
	r, shadowed := rand.New(rand.NewPCG(1, 2)), 0
	for range 150 {
		source := "lexer grammar G;\n"
		var patterns []*regexp.Regexp
		for i := range 4 {
			pattern := randomPattern(r, r.IntN(3))
			source += fmt.Sprintf("T%d : %s ;\n", i, pattern)
			patterns = append(patterns, regexp.MustCompile("^"+strings.NewReplacer(" ", "", "'", "").Replace(pattern)+"$"))
		}
		wins := map[int]bool{}
		for _, text := range texts {
			wins[slices.IndexFunc(patterns, func(p *regexp.Regexp) bool { return p.MatchString(text) })] = true
		}
		g := syntax.Read(source, syntax.Options{FileName: "G.g4"}).Grammar
		var tokens []grammar.Symbol
		for _, rule := range g.Rules {
			tokens = append(tokens, rule.Symbol)
		}
		lexer := New(g, tokens, func(grammar.Symbol) bool { return false })
		for i := range tokens {
			if cast := lexer.ShadowOf(i); wins[i] != (len(cast.Takers) == 0) {
				t.Errorf("T%d has the shadow %+v in\n%s", i, cast, source)
			} else if !wins[i] {
				shadowed++
			}
		}
	}
	if shadowed < 50 {
		t.Errorf("only %d tokens are shadowed, which shows little", shadowed)
	}
}
