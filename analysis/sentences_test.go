package analysis_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/analysis/internal/randomgrammar"
	"bnfls/engine/earley"
	"bnfls/engine/sentence"
)

var w3c = notations[5]

func matchOf(t testing.TB, m *analysis.Matcher, text string, tokens bool) *analysis.Match {
	t.Helper()
	match, err := m.Match(t.Context(), text, tokens)
	if err != nil {
		t.Fatal(err)
	}
	return match
}

func matcherOf(t testing.TB, s *analysis.Snapshot) *analysis.Matcher {
	t.Helper()
	m, err := s.Matcher("")
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func leaves(node *analysis.Node) string {
	if node.Rule == "" {
		return node.Terminal + " "
	}
	text := ""
	for _, child := range node.Children {
		text += leaves(child)
	}
	return text
}

func TestMatchAgreesWithEnumeration(t *testing.T) {
	t.Parallel()
	const length, most = 4, 50
	all := []string{""}
	for i := 0; len(all[i]) < 2*length; i++ {
		all = append(all, all[i]+"a ", all[i]+"b ")
	}
	eachSeed(t, 400, func(r *rand.Rand) {
		g := randomgrammar.New(r, w3c.operators()[:r.IntN(5)])
		s, meant := read(w3c.write(r, g)), w3c.meaning(g)
		want, matcher := meant.Languages(length, most)[meant.Start], matcherOf(t, s)
		for _, text := range all {
			tokens, written := r.IntN(2) == 0, text
			if !tokens && r.IntN(2) == 0 {
				written = strings.ReplaceAll(text, " ", "")
			}
			m := matchOf(t, matcher, written, tokens)
			trees, err := strconv.Atoi(m.Trees())
			if err != nil {
				trees = most
			}
			if min(trees, most) != want[text] || m.Verdict == earley.Accepted != (want[text] > 0) || want[text] > 0 && leaves(m.Tree()) != text {
				t.Fatalf("%q has %s trees, want %d, in\n%s", written, m.Trees(), want[text], s.File.Text)
			}
		}
	})
}

func TestGeneratedSentencesAreShortestAndAccepted(t *testing.T) {
	t.Parallel()
	const length, count = 4, 8
	eachSeed(t, 400, func(r *rand.Rand) {
		g := randomgrammar.New(r, w3c.operators()[:r.IntN(5)])
		s, meant := read(w3c.write(r, g)), w3c.meaning(g)
		var shortest, drawn []string
		err := s.Generate(t.Context(), analysis.Generation{Count: count}, func(text string) { shortest = append(shortest, text) })
		if !meant.Productive()[meant.Start] && errors.Is(err, sentence.ErrNoSentence) {
			return
		}
		err = errors.Join(err, s.Generate(t.Context(), analysis.Generation{Count: count, Seed: new(r.Uint64()), Slack: 8}, func(text string) { drawn = append(drawn, text) }))
		if err != nil || len(drawn) != count || len(slices.Compact(slices.Sorted(slices.Values(shortest)))) != len(shortest) {
			t.Fatalf("got %q and %q with %v in\n%s", shortest, drawn, err, s.File.Text)
		}
		matcher := matcherOf(t, s)
		for _, text := range append(drawn, shortest...) {
			if m := matchOf(t, matcher, text, false); m.Verdict != earley.Accepted {
				t.Errorf("%q is rejected %s in\n%s", text, m.Reason, s.File.Text)
			}
		}
		want := sentences(meant.Languages(length, 1)[meant.Start])
		slices.SortFunc(want, func(a, b string) int { return len(a) - len(b) })
		for i, text := range want[:min(len(want), count)] {
			if i >= len(shortest) || len(strings.Fields(shortest[i])) != len(strings.Fields(text)) {
				t.Fatalf("the shortest are %q, not %q, in\n%s", want, shortest, s.File.Text)
			}
		}
	})
}

func TestCompareFindsPlantedDifferences(t *testing.T) {
	t.Parallel()
	const length = 5
	differing := 0
	eachSeed(t, 400, func(r *rand.Rand) {
		g := randomgrammar.New(r, "")
		older, before := read(arrows.write(r, g)), w3c.meaning(g)
		rule := r.IntN(len(g))
		g[rule][r.IntN(len(g[rule]))] = []randomgrammar.Item{{Terminal: 1 + r.IntN(2)}, {Rule: 1 + r.IntN(len(g))}}
		newer, after := read(w3c.write(r, g)), w3c.meaning(g)
		languages := [2]map[string]int{before.Languages(length, 1)[before.Start], after.Languages(length, 1)[after.Start]}
		want := length + 1
		for side, language := range languages {
			for text := range language {
				if languages[1-side][text] == 0 {
					want = min(want, len(text)/2)
				}
			}
		}
		got, err := sentence.Compare(t.Context(), older.File.Grammar, newer.File.Grammar, length, length)
		text := strings.Join(append(got.Sentence, ""), " ")
		if err != nil || got.Checked != want-1 || got.Differs != (want <= length) || got.Differs && languages[got.Side][text] <= languages[1-got.Side][text] {
			t.Errorf("got %+v and %v, want a difference of length %d, between\n%s\nand\n%s", got, err, want, older.File.Text, newer.File.Text)
		}
		if got.Differs {
			differing++
		}
	})
	if !testing.Short() && differing < 100 {
		t.Errorf("only %d plants made a difference", differing)
	}
}

func TestSentencesHaveBlanksBetweenTokensOnly(t *testing.T) {
	s := analysis.New("grammar G;\ns : 'let' ID '=' ID EOF ;\nID : 'x' [0-9] ;\nWS : [ \\t]+ -> skip ;\n", analysis.Settings{FileName: "G.g4"})
	var got []string
	if err := s.Generate(t.Context(), analysis.Generation{Count: 2}, func(text string) { got = append(got, text) }); err != nil || !slices.Equal(got, []string{"let x0 = x0"}) {
		t.Fatalf("got %q, %v", got, err)
	}
	matcher, _ := s.Matcher("")
	if m, err := matcher.Match(t.Context(), got[0], false); err != nil || m.Tree() == nil {
		t.Errorf("%q is not accepted: %v", got[0], err)
	}
}
