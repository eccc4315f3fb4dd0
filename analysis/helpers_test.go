package analysis_test

import (
	"flag"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"bnfls/analysis"
	"bnfls/analysis/internal/oracle"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

var (
	update = flag.Bool("update", false, "rewrite the expected output in testdata")
	scale  = flag.Int("scale", 1, "run this many times as many random cases")
)

// skipIfShort is for the tests that run another program, read the corpus or make huge inputs.
func skipIfShort(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("too slow for -short")
	}
}

// eachSeed runs check on a fixed series of random sources, and stops at the first failure. Under -short
// it runs a tenth, which is too few for the checks that the cases were of every kind.
func eachSeed(t *testing.T, count int, check func(*rand.Rand)) {
	t.Helper()
	if testing.Short() {
		count = 1 + count/10
	}
	for seed := range count * *scale {
		if check(rand.New(rand.NewPCG(uint64(seed), 1))); t.Failed() {
			t.Fatalf("failed with seed %d", seed)
		}
	}
}

func eachArchive(t *testing.T, folder string, check func(t *testing.T, path string, files map[string]string)) int {
	paths, _ := filepath.Glob(filepath.Join("testdata", folder, "*.txtar"))
	if len(paths) == 0 {
		t.Fatalf("no cases in %s", folder)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files := map[string]string{}
		for _, file := range archive.Files {
			files[file.Name] = string(file.Data)
		}
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) { check(t, path, files) })
	}
	return len(paths)
}

func read(text string) *analysis.Snapshot { return analysis.New(text, analysis.Settings{}) }

// plain hands the exported grammar to the oracle. Rule names get a mark, so that no terminal is taken for one.
func plain(t *testing.T, s *analysis.Snapshot) *oracle.Grammar {
	t.Helper()
	export, err := s.Export()
	if err != nil {
		t.Fatalf("%v in\n%s", err, s.File.Text)
	}
	g := &oracle.Grammar{}
	for _, rule := range export.Rules {
		for _, alt := range rule.Alternatives {
			var symbols []string
			for _, symbol := range alt {
				if symbol.Rule != "" {
					symbol.Terminal = ruleMark + symbol.Rule
				}
				symbols = append(symbols, symbol.Terminal)
			}
			g.Add(ruleMark+rule.Name, symbols...)
		}
	}
	g.Start = ruleMark + export.Start
	return g
}

const ruleMark = "@"

func sentences(l oracle.Language) []string { return slices.Sorted(maps.Keys(l)) }

func rulesByCode(s *analysis.Snapshot) map[string][]string {
	found := map[string][]string{}
	for _, f := range s.Findings() {
		found[string(f.Code)] = append(found[string(f.Code)], f.Rule)
	}
	for code, rules := range found {
		slices.Sort(rules)
		found[code] = slices.Compact(rules)
	}
	return found
}

func rewritten(t testing.TB, s *analysis.Snapshot, request analysis.Request) *analysis.Outcome {
	t.Helper()
	outcome, err := s.Rewrite(t.Context(), request)
	if err != nil {
		t.Fatalf("%+v: %v in\n%s", request, err, s.File.Text)
	}
	if got := syntax.ApplyEdits(s.File.Text, outcome.Edits); got != outcome.After.File.Text {
		t.Fatalf("the edits give\n%s\nbut the outcome has\n%s", got, outcome.After.File.Text)
	}
	return outcome
}

// parseRequest reads the arguments that follow "bnfls fix --apply".
func parseRequest(arguments string) analysis.Request {
	words := strings.Fields(arguments)
	request := analysis.Request{Step: rewrite.Step(words[0]), DropEmpty: slices.Contains(words, "--drop-empty")}
	for i, word := range words {
		switch word {
		case "--style":
			request.Style = rewrite.Style(words[i+1])
		case "--method":
			request.Method = rewrite.Method(words[i+1])
		case "--rule":
			request.Rule = words[i+1]
		}
	}
	return request
}

func comments(s *analysis.Snapshot) []string {
	var texts []string
	for _, token := range s.File.Tokens {
		if token.Kind == syntax.Comment && !strings.Contains(s.File.Source(token.Span), "bnfls:") {
			texts = append(texts, s.File.Source(token.Span))
		}
	}
	return texts
}

// checkKeepsForm covers what every change must keep besides the language. It looks for the comments
// in the raw text, so it does not rest on the reader's own check.
func checkKeepsForm(t *testing.T, what string, before, after *analysis.Snapshot) {
	t.Helper()
	if len(after.File.Errors) > len(before.File.Errors) {
		t.Errorf("%s adds an error: %v", what, after.File.Errors)
	}
	if got, want := after.File.Notation.String(), before.File.Notation.String(); got != want {
		t.Errorf("%s changes the notation from %s to %s", what, want, got)
	}
	if len(before.File.Text) > 100_000 {
		if got, want := len(comments(after)), len(comments(before)); got < want {
			t.Errorf("%s leaves %d of %d comments", what, got, want)
		}
		return
	}
	for _, comment := range comments(before) {
		if !strings.Contains(after.File.Text, comment) {
			t.Errorf("%s loses the comment %q", what, comment)
		}
		if strings.Contains(comment, "remark ") && strings.Count(after.File.Text, comment) > strings.Count(before.File.Text, comment) {
			t.Errorf("%s repeats the comment %q", what, comment)
		}
	}
}

// inWords is a message without its layout, which the golden files hold.
func inWords(message string) string { return strings.NewReplacer("`", "", "\n", " ").Replace(message) }
