package earley

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// treesOf counts by trying every cut. No rule may lead back to itself without reading.
func treesOf(p *grammar.Plain, body []symbol, text string, known map[[2]any]int) (count int) {
	switch {
	case len(body) == 0 && text == "":
		return 1
	case len(body) == 0:
		return 0
	case p.IsTerminal(body[0]):
		if rest, ok := strings.CutPrefix(text, p.Source.Symbols[body[0]].Name); ok {
			return treesOf(p, body[1:], rest, known)
		}
		return 0
	}
	for cut := 0; cut <= len(text); cut++ {
		key := [2]any{body[0], text[:cut]}
		if _, ok := known[key]; !ok {
			own := 0
			for _, production := range p.Of(body[0]) {
				own += treesOf(p, production.Body, text[:cut], known)
			}
			known[key] = own
		}
		if known[key] > 0 {
			count += known[key] * treesOf(p, body[1:], text[cut:], known)
		}
	}
	return count
}

func leaves(tree *Tree, text string, p *grammar.Plain) string {
	if p.IsTerminal(tree.Symbol) {
		return text[tree.Start:tree.End]
	}
	all := ""
	for _, child := range tree.Children {
		all += leaves(child, text, p)
	}
	return all
}

func TestJumpingChainsKeepsEveryTree(t *testing.T) {
	r, jumped := rand.New(rand.NewPCG(5, 6)), 0
	ways := []string{"'a' s", "'a' t", "'a' u", "'b' t", "'b' u 'a'", "'a'", "'b'", "''", "'a' 'a' u", "'a' ( 'b' 'a' )*"}
	for range 400 {
		rules := "# bnfls: start=s\ns ::= t 'b'? | 'b' s\nt ::= u"
		for _, rule := range []string{" | ", "\nu ::= 'a' t | "} {
			rules += rule + ways[r.IntN(len(ways))]
		}
		text := ""
		for range 12 + r.IntN(10) {
			text += "aaaaaaab"[r.IntN(8):][:1]
		}
		g := syntax.Read(rules, syntax.Options{}).Grammar
		p := New(g, g.Start)
		result, err := p.Parse(t.Context(), text, false, &Budget{Steps: 1e6})
		if err != nil {
			t.Fatal(err)
		}
		if result.Verdict == Accepted && strings.Contains(fmt.Sprint(result.chart.nodes), "{-1 ") {
			jumped++
		}
		want := treesOf(p.plain, []symbol{g.Start}, text, map[[2]any]int{})
		if got := result.Count(); got.Int64() != int64(want) || (result.SecondTree(1000) != nil) != (want > 1) || want > 0 && leaves(result.Tree(1000), text, p.plain) != text {
			t.Fatalf("%s\ngives %v trees for %s, not %d", rules, got, text, want)
		}
	}
	if jumped < 50 {
		t.Errorf("only %d parses jumped a chain", jumped)
	}
}

func TestAListBeforeItsOwnSeparatorTakesLinearSteps(t *testing.T) {
	for _, rules := range []string{"s ::= 'n' ( ',' 'n' )* ','?", "s ::= list ','?\nlist ::= 'n' rest\nrest ::= ',' list | ''"} {
		g, steps := syntax.Read(rules, syntax.Options{}).Grammar, map[int]int{}
		for _, length := range []int{200, 2000} {
			budget := &Budget{Steps: 1e8}
			if result, err := New(g, g.Start).Parse(t.Context(), strings.Repeat("n,", length), false, budget); err != nil || result.Verdict != Accepted {
				t.Fatal(rules, err)
			}
			steps[length] = 1e8 - budget.Steps
		}
		if steps[2000] > 11*steps[200] {
			t.Errorf("%s takes the steps %v", rules, steps)
		}
	}
}
