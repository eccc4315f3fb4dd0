package analysis_test

import (
	"testing"

	"bnfls/analysis"
	"bnfls/engine/grammar"
)

// contestedChoices counts the rules and groups in which a predictive parser cannot choose, whatever the cause.
func contestedChoices(t *testing.T, s *analysis.Snapshot) (count int) {
	sets, err := s.Sets()
	if err != nil {
		t.Fatal(err)
	}
	for head := range grammar.Symbol(s.Plain().SymbolCount()) {
		if len(s.Plain().Of(head)) > 1 && !sets.Contested(head).IsEmpty() {
			count++
		}
	}
	return count
}

func TestCorpusLosesLL1Conflicts(t *testing.T) {
	type tally struct{ conflicts, size, clean int }
	var totals [3]tally
	files := 0
	for _, f := range corpusFiles(t) {
		s := read(corpusText(t, f.path))
		// The grammars of English are ambiguous throughout, and would outweigh all the others.
		if f.isForeign() || f.family == "nltk" || s.Usable() != nil || s.File.Notation.IsOrdered() {
			continue
		}
		files++
		outcome := rewritten(t, s, ll1Request)
		checkKeepsForm(t, f.path, s, outcome.After)
		var counts [3]int
		for i, stage := range []*analysis.Snapshot{s, rewritten(t, s, parseRequest("top-down")).After, outcome.After} {
			counts[i] = contestedChoices(t, stage)
			totals[i] = tally{totals[i].conflicts + counts[i], totals[i].size + stage.File.Grammar.Size(), totals[i].clean + 1 - min(counts[i], 1)}
		}
		t.Logf("%s: %v, size %d to %d", f.path, counts, s.File.Grammar.Size(), outcome.After.File.Grammar.Size())
		if counts[2] > 0 && len(outcome.Refusals) == 0 {
			t.Errorf("%s keeps %d conflicts without a word", f.path, counts[2])
		}
		if again := rewritten(t, outcome.After, ll1Request); len(again.Edits) > 0 {
			t.Errorf("a second run changes %s in %v", f.path, changedRules(outcome.After, again.After))
		}
	}
	if t.Logf("%d files, as written, after top-down and after ll1: %+v", files, totals); totals[2].conflicts >= totals[1].conflicts {
		t.Error("ll1 gains nothing")
	}
}
