package analysis_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A matched form with one slip has other sentences, and so must not be merged.
func TestMergingAMatchedFormKeepsTheLanguage(t *testing.T) {
	t.Parallel()
	forms := []string{
		"S -> i S | i M e S | w S | x\nM -> i M e M | w M | x\nU -> x",
		"S -> M | U\nM -> i M e M | w M | x\nU -> i S | i M e U | w U",
		"S -> i S | U | x\nU -> i M e S | w S\nM -> i M e M | x | w M",
	}
	merged := 0
	eachSeed(t, 150, func(r *rand.Rand) {
		words := strings.Split(forms[r.IntN(len(forms))], " ")
		if at := r.IntN(len(words)); at > 0 && len(words[at]) == 1 && words[at] != "|" {
			words[at] = string("SMUwxe"[r.IntN(6)])
		}
		before := read(strings.Join(words, " ") + "\n")
		outcome, err := before.Rewrite(t.Context(), ll1Request)
		if err != nil {
			t.Fatal(err)
		}
		language := func(text string) []string { return sentences(plain(t, read(text)).Languages(7, 1<<16)[ruleMark+"S"]) }
		if want := language(before.File.Text); !slices.Equal(language(outcome.After.File.Text), want) {
			t.Errorf("%s\nbecomes\n%s", before.File.Text, outcome.After.File.Text)
		}
		if outcome.After.File.Lookup("M") == nil {
			merged++
		}
	})
	if !testing.Short() && merged < 50 {
		t.Errorf("only %d were merged", merged)
	}
}
