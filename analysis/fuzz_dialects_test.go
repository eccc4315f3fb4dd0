package analysis_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"bnfls/analysis"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// fuzzedDialects are the readings that a name or a setting asks for. FuzzRead and FuzzFix cover the inferred ones.
var fuzzedDialects = []analysis.Settings{
	{FileName: "g.gbnf"}, {FileName: "g.abnf"}, {FileName: "g.cfg"}, {FileName: "g.md"},
	{FileName: "g.y"}, {FileName: "g.g4"}, {FileName: "g.lark"},
	{FileName: "g.bnf", Notation: map[string]string{"notation": "stacked"}},
	{FileName: "g.ebnf", Notation: map[string]string{"notation": "iso"}},
	{FileName: "g.ebnf", Notation: map[string]string{"notation": "w3c"}},
}

func FuzzGBNF(f *testing.F)     { fuzzDialects(f, fuzzedDialects[:1]) }
func FuzzMarkdown(f *testing.F) { fuzzDialects(f, fuzzedDialects[3:4]) }
func FuzzStacked(f *testing.F)  { fuzzDialects(f, fuzzedDialects[7:8]) }
func FuzzDialects(f *testing.F) { fuzzDialects(f, fuzzedDialects) }

// fuzzDialects reads, applies each ready fix, rewrites, and reads again.
func fuzzDialects(f *testing.F, dialects []analysis.Settings) {
	paths, _ := filepath.Glob("../cmd/bnfls/testdata/faults/*/*.txtar")
	for i, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for which, settings := range dialects {
			if filepath.Ext(archive.Files[0].Name) == filepath.Ext(settings.FileName) {
				f.Add(string(archive.Files[0].Data), uint8(which), uint8(i))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string, which, choice uint8) {
		settings := dialects[int(which)%len(dialects)]
		s := analysis.New(text, settings)
		if checkLossless(t, s); s.File.Text != text {
			t.Fatalf("the text %q is kept as %q", text, s.File.Text)
		}
		for _, finding := range s.Findings() {
			if span := finding.Span; span.Start < 0 || span.Start > span.End || span.End > len(text) {
				t.Fatalf("%s has the span %v in %q", finding.Message, span, text)
			}
		}
		for _, rejection := range s.File.Rejections {
			for _, fix := range rejection.Fixes {
				checkLossless(t, analysis.New(syntax.ApplyEdits(text, fix.Edits), settings))
			}
		}
		if s.Usable() == nil && len(s.Plain().Productions) <= 60 && s.File.Grammar.Size() <= 120 {
			checkRewriteInDialect(t, s, parseRequest(wholeFileRequests[int(choice)%len(wholeFileRequests)]))
		}
	})
}

func checkRewriteInDialect(t *testing.T, s *analysis.Snapshot, request analysis.Request) {
	outcome, err := s.Rewrite(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	before, after := s.File, outcome.After.File
	if len(outcome.Edits) == 0 || len(outcome.After.Plain().Productions) > 400 {
		return
	}
	if syntax.ApplyEdits(before.Text, outcome.Edits) != after.Text || len(after.Errors) > len(before.Errors) || len(after.Rejections) > len(before.Rejections) {
		t.Errorf("the result has the errors %v and the rejections %v", after.Errors, after.Rejections)
	}
	// The oracle tells terminals apart by their text alone.
	isOpaque := func(info grammar.Info) bool { return info.Kind == grammar.Opaque }
	if !strings.Contains(before.Text, ruleMark) && !slices.ContainsFunc(before.Grammar.Symbols, isOpaque) {
		original := &subject{Snapshot: s, length: 2, plain: plain(t, s)}
		original.languages = original.plain.Languages(original.length, 2)
		original.checkLanguages(t, request, outcome.After)
	}
	if t.Failed() {
		t.Fatalf("%+v turned %q into %q", request, before.Text, after.Text)
	}
}
