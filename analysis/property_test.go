package analysis_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bnfls/analysis"
	"bnfls/analysis/internal/randomgrammar"
	"bnfls/engine/syntax"
)

var arrows = notations[0]

func unmarked(names []string) []string {
	for i, name := range names {
		names[i] = strings.TrimPrefix(name, ruleMark)
	}
	return names
}

func TestFindingsEqualTheOracle(t *testing.T) {
	t.Parallel()
	eachSeed(t, 4000, func(r *rand.Rand) {
		g := randomgrammar.New(r, "")
		text, want := arrows.write(r, g), arrows.meaning(g).Findings()
		for _, rules := range want {
			unmarked(rules)
		}
		if diff := cmp.Diff(want, rulesByCode(read(text))); diff != "" {
			t.Errorf("findings differ (-want +got):\n%s\nin\n%s", diff, text)
		}
	})
}

var wholeFileRequests = []string{
	"epsilon", "epsilon --drop-empty", "cycles", "left-factor", "useless", "top-down", "duplicates", "repetition", "expand", "merge",
	"direct-left-recursion", "direct-left-recursion --style no-epsilon", "direct-left-recursion --style head-tail",
	"left-recursion", "left-recursion --method left-corner", "left-recursion --method substitution --style tail",
	"left-recursion --method substitution --style no-epsilon", "left-recursion --method substitution --style head-tail",
	"ll1", "ll1", "ll1 --method substitution", "left-recursion --style head-tail", "left-recursion --style no-epsilon",
	"top-down --method left-corner", "left-recursion --method left-corner --style head-tail", "left-recursion --method left-corner --style no-epsilon",
}

var ruleRequests = []string{"epsilon", "cycles", "direct-left-recursion", "left-recursion", "left-factor", "inline", "inline-and-factor", "ll1", "repetition", "expand"}

func randomRequests(r *rand.Rand, s *subject, count int) []analysis.Request {
	var requests []analysis.Request
	for range count {
		request := parseRequest(wholeFileRequests[r.IntN(len(wholeFileRequests))])
		if g := s.File.Grammar; r.IntN(4) == 0 {
			request = parseRequest(ruleRequests[r.IntN(len(ruleRequests))])
			request.Rule = g.Symbols[g.Rules[r.IntN(len(g.Rules))].Symbol].Name
		}
		if request.Style == "" && r.IntN(4) == 0 {
			request.Style = "repeat"
		}
		if s.File.Forms().CanRepeat || request.Style != "repeat" && request.Step != "repetition" {
			requests = append(requests, request)
		}
	}
	return requests
}

func TestRewritesKeepTheirPromises(t *testing.T) {
	t.Parallel()
	eachSeed(t, 2000, func(r *rand.Rand) {
		s := newSubject(t, arrows.write(r, randomgrammar.New(r, "")), 4)
		for _, request := range randomRequests(r, s, 6) {
			s.checkPromises(t, request)
		}
	})
}

func TestRewritesInEveryNotation(t *testing.T) {
	for _, n := range notations[1:] {
		t.Run(n.name, func(t *testing.T) {
			t.Parallel()
			eachSeed(t, 150, func(r *rand.Rand) {
				g := randomgrammar.New(r, n.operators())
				s := newSubject(t, n.write(r, g), 3)
				if len(s.File.Errors) > 0 {
					t.Fatalf("%v in\n%s", s.File.Errors, s.File.Text)
				}
				for name, want := range n.meaning(g).Languages(3, 2) {
					if got := s.languages[name]; name[0] != '_' && !maps.Equal(got, want) {
						t.Fatalf("%s is read as %v, not %v, as %s in\n%s", name, got, want, s.File.Notation, s.File.Text)
					}
				}
				for _, request := range randomRequests(r, s, 6) {
					s.checkPromises(t, request)
				}
				checkFormat(t, s.Snapshot)
			})
		})
	}
}

// checkFormat covers fmt: it settles at once, and keeps the grammar and the comments.
func checkFormat(t *testing.T, s *analysis.Snapshot) {
	t.Helper()
	format := func(s *analysis.Snapshot) *analysis.Snapshot {
		edits, err := s.File.Format(analysis.Span{End: len(s.File.Text)})
		if err != nil {
			t.Fatalf("fmt: %v in\n%.2000s", err, s.File.Text)
		}
		return read(syntax.ApplyEdits(s.File.Text, edits))
	}
	once := format(s)
	if diff := cmp.Diff(once.File.Text, format(once).File.Text); diff != "" {
		t.Errorf("a second fmt changes the text:\n%s", diff)
	}
	checkKeepsForm(t, "fmt", s, once)
	if s.Usable() == nil && !slices.Equal(productions(plain(t, s), nil), productions(plain(t, once), nil)) {
		t.Errorf("fmt changes the grammar:\n%s", cmp.Diff(productions(plain(t, s), nil), productions(plain(t, once), nil)))
	}
}

// Every action on offer must apply, whatever is selected.
func TestOfferedActionsApply(t *testing.T) {
	t.Parallel()
	eachSeed(t, 400, func(r *rand.Rand) {
		n := notations[r.IntN(len(notations))]
		s := newSubject(t, n.write(r, randomgrammar.New(r, n.operators())), 3)
		s.Snapshot = analysis.New(s.File.Text, analysis.Settings{Target: analysis.TargetLL1})
		tokens := s.File.Tokens
		from := r.IntN(len(tokens))
		for _, action := range s.Actions(analysis.Span{Start: tokens[from].Start, End: tokens[min(from+r.IntN(3), len(tokens)-1)].End}) {
			changesMeaning := strings.HasSuffix(action.Title, " the start") || strings.Contains(action.Title, "the other reading")
			if action.Obstacle != "" || changesMeaning {
				continue
			}
			outcome, _, err := s.Perform(t.Context(), action)
			if err != nil {
				t.Fatalf("%q: %v in\n%s", action.Title, err, s.File.Text)
			}
			after := read(syntax.ApplyEdits(s.File.Text, outcome.Edits))
			request := analysis.Request{}
			if strings.Contains(action.Title, "Remove ε") {
				request.Step = "epsilon"
			}
			checkKeepsForm(t, action.Title, s.Snapshot, after)
			if s.checkLanguages(t, request, after); t.Failed() {
				t.Fatalf("%q turned\n%s\ninto\n%s", action.Title, s.File.Text, after.File.Text)
			}
		}
	})
}

func TestLL1VerdictsEqualTheTable(t *testing.T) {
	t.Parallel()
	check := func(text string) {
		s := analysis.New(text, analysis.Settings{Target: analysis.TargetLL1})
		want, found := plain(t, s).Conflicting(), rulesByCode(s)
		sets, err := s.Sets()
		if err != nil {
			t.Fatal(err)
		}
		for _, rule := range s.File.Grammar.Rules {
			name := s.File.Grammar.Symbols[rule.Symbol].Name
			has := func(codes ...string) bool {
				return slices.ContainsFunc(codes, func(code string) bool { return slices.Contains(found[code], name) })
			}
			conflicts := want[ruleMark+name]
			if !sets.Contested(rule.Symbol).IsEmpty() != conflicts || has("ll1-conflict") && !conflicts ||
				conflicts && !has(append(recursionCodes, "ll1-conflict", "common-prefix", "duplicate-alternative")...) {
				t.Errorf("the table says conflict=%v for %s, but the findings are %v in\n%s", conflicts, name, found, text)
			}
		}
	}
	trap := "S -> A | a\nA -> a | ε\n"
	if check(trap); len(rulesByCode(analysis.New(trap, analysis.Settings{Target: analysis.TargetLL1}))["ll1-conflict"]) != 1 {
		t.Errorf("no conflict is reported in\n%s", trap)
	}
	eachSeed(t, 3000, func(r *rand.Rand) { check(arrows.write(r, randomgrammar.New(r, ""))) })
}
