package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bnfls/analysis"
	"bnfls/analysis/internal/oracle"
	"bnfls/engine/rewrite"
)

func TestTextbook(t *testing.T) {
	exact := 0
	total := eachArchive(t, "textbook", func(t *testing.T, _ string, files map[string]string) {
		s := newSubject(t, files["input.bnf"], 6)
		got, want := rulesByCode(s.Snapshot), map[string][]string{}
		for line := range strings.Lines(files["findings"]) {
			code, rules, _ := strings.Cut(line, ":")
			want[code] = slices.Sorted(slices.Values(strings.Fields(rules)))
		}
		delete(got, "unused-rule")
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("findings differ (-want +got):\n%s", diff)
		}
		outcome := s.checkPromises(t, parseRequest(files["apply"]))
		if len(outcome.Refusals) > 0 {
			t.Fatalf("refused: %v", outcome.Refusals)
		}
		if text, ok := files["exact.bnf"]; ok {
			if exact++; !isRenamingOf(oracle.Parse(text), oracle.Parse(outcome.After.File.Text), oracle.Parse(files["input.bnf"])) {
				t.Errorf("got\n%swant\n%s", outcome.After.File.Text, text)
			}
		}
	})
	if total != 42 || exact != 31 {
		t.Errorf("ran %d cases and %d exact answers, want 42 and 31", total, exact)
	}
}

// isRenamingOf tries every way to pair the added rules of two grammars.
func isRenamingOf(want, got, input *oracle.Grammar) bool {
	isOriginal := func(name string) bool { return input.Rules[name] != nil }
	from, to := slices.DeleteFunc(slices.Clone(got.Names), isOriginal), slices.DeleteFunc(slices.Clone(want.Names), isOriginal)
	var try func(names map[string]string, free []string) bool
	try = func(names map[string]string, free []string) bool {
		if len(free) == 0 {
			return slices.Equal(productions(got, names), productions(want, nil))
		}
		for i, name := range free {
			if names[from[len(from)-len(free)]] = name; try(names, slices.Delete(slices.Clone(free), i, i+1)) {
				return true
			}
		}
		return false
	}
	return len(from) == len(to) && try(map[string]string{}, to)
}

func productions(g *oracle.Grammar, names map[string]string) []string {
	var all []string
	for name, alts := range g.Rules {
		for _, alt := range alts {
			symbols := append([]string{name}, alt...)
			for i, symbol := range symbols {
				if names[symbol] != "" {
					symbols[i] = names[symbol]
				}
			}
			all = append(all, strings.Join(symbols, " "))
		}
	}
	slices.Sort(all)
	return all
}

func TestNotationTraps(t *testing.T) {
	eachArchive(t, "cases", func(t *testing.T, _ string, files map[string]string) {
		s := newSubject(t, files["input.bnf"], 7)
		if found := rulesByCode(s.Snapshot); len(found["syntax"])+len(found["undefined-rule"]) > 0 {
			t.Errorf("false findings: %v", s.Findings())
		}
		meant := oracle.Parse(files["reads-as.bnf"])
		if got := s.plain.Start; got != ruleMark+meant.Start {
			t.Errorf("the start is %s, want %s", got, meant.Start)
		}
		for name, want := range meant.Languages(7, 1) {
			if diff := cmp.Diff(sentences(want), sentences(s.languages[ruleMark+name])); diff != "" && name[0] != '_' {
				t.Errorf("%s differs (-want +got):\n%s", name, diff)
			}
		}
		if outcome := s.checkPromises(t, analysis.Request{Step: rewrite.TopDown}); len(outcome.Refusals) > 0 {
			t.Errorf("refused: %v", outcome.Refusals)
		}
	})
}
