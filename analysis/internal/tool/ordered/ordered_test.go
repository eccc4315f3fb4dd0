package ordered

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func randomExpression(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"'a'", "'b'", "'ab'", "'aab'", "[a-b]"}[r.IntN(5)]
	}
	first, second := randomExpression(r, depth-1), randomExpression(r, r.IntN(depth))
	return []string{first + " " + second, "(" + first + " / " + second + ")", "(" + first + ")+", "(" + first + ")* " + second, first + " (" + second + ")?"}[r.IntN(5)]
}

// run is a plain interpreter of a PEG that uses no rule.
func run(g *grammar.Grammar, alts []grammar.Alt, text string) (rest string, ok bool) {
	for _, alt := range alts {
		rest = text
		if !slices.ContainsFunc(alt.Items, func(item grammar.Item) bool { rest, ok = runItem(g, item, rest); return !ok }) {
			return rest, true
		}
	}
	return text, false
}

func runItem(g *grammar.Grammar, item grammar.Item, text string) (rest string, ok bool) {
	if item.Group == nil && g.Symbols[item.Symbol].Kind == grammar.Class {
		return text[min(len(text), 1):], text != ""
	} else if item.Group == nil {
		return strings.CutPrefix(text, g.Symbols[item.Symbol].Name)
	}
	for rounds := 0; rounds != item.Group.Max; rounds++ {
		if text, ok = run(g, item.Group.Alts, text); !ok {
			return text, rounds >= item.Group.Min
		}
	}
	return text, true
}

func TestWhatIsPreemptedNeverMatches(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 8; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b")
	}
	r, preempted := rand.New(rand.NewPCG(3, 4)), 0
	for range 2000 {
		source := "# bnfls: notation=peg\nS <- " + randomExpression(r, r.IntN(4)) + " / " + randomExpression(r, r.IntN(3)) + "\n"
		g := syntax.Read(source, syntax.Options{}).Grammar
		nullable, _ := grammar.Lower(g).Nullable()
		alts := g.Rules[0].Alts
		if !NewJudge(g, nullable, true).Preempts(alts[0], alts[1]) {
			continue
		}
		preempted++
		for _, text := range texts {
			_, first := run(g, alts[:1], text)
			if _, second := run(g, alts[1:], text); second && !first {
				t.Fatalf("the second alternative matches %q in\n%s", text, source)
			}
		}
	}
	if preempted < 200 {
		t.Errorf("only %d alternatives are preempted, which shows little", preempted)
	}
}
