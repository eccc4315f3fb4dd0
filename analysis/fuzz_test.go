package analysis_test

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"bnfls/analysis"
	"bnfls/analysis/report"
	"bnfls/engine/grammar"
)

// seedTexts is every grammar in testdata.
func seedTexts(f *testing.F) (texts []string) {
	paths, _ := filepath.Glob("testdata/*/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if file.Name == "input.bnf" || strings.Contains(file.Name, " ") {
				texts = append(texts, strings.ReplaceAll(string(file.Data), cursorMark, ""))
			}
		}
	}
	return texts
}

// FuzzRead asks every question about any text.
func FuzzRead(f *testing.F) {
	for i, text := range seedTexts(f) {
		f.Add(text, uint16(7*i))
	}
	f.Fuzz(func(t *testing.T, text string, at uint16) {
		s := analysis.New(text, analysis.Settings{Target: analysis.TargetLL1})
		checkLossless(t, s)
		whole := analysis.Span{End: len(text)}
		inside := func(what string, span analysis.Span) {
			if span.Start > span.End || !whole.Contains(span) {
				t.Fatalf("%s has the span %v in %q", what, span, text)
			}
		}
		for _, finding := range s.Findings() {
			inside(finding.Message, finding.Span)
			s.FixFor(finding)
		}
		offset := int(at) % (len(text) + 1)
		inside("completion", s.Complete(offset).Span)
		for _, span := range s.Enclosing(offset) {
			inside("a selection", span)
		}
		s.Hover(offset)
		s.Folds()
		s.Outline()
		s.Actions(analysis.Span{Start: offset, End: min(offset+5, len(text))})
		if edits, err := s.Rename(offset, "Z9"); err == nil {
			inside("a rename", edits[0].Span)
		}
		if edits, err := s.File.Format(whole); err == nil && len(edits) > 0 {
			inside("formatting", edits[0].Span)
		}
		if export, err := s.Export(); err == nil {
			export.BNF()
		}
		if matcher, err := s.Matcher(""); err == nil && len(text) < 200 {
			// Both may refuse, but neither may panic.
			_ = s.Generate(t.Context(), analysis.Generation{Count: 2, Seed: new(uint64(at)), Slack: 3}, func(sentence string) {
				_, _ = matcher.Match(t.Context(), sentence[:min(len(sentence), 40)], false)
			})
			_ = report.Write(t.Context(), io.Discard, s, "title")
		}
	})
}

// FuzzFix reads, rewrites and reads again. A refusal is fine; a wrong rewrite is not.
func FuzzFix(f *testing.F) {
	for i, text := range seedTexts(f) {
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		s := read(text)
		if s.Usable() != nil || len(s.Plain().Productions) > 60 || s.File.Grammar.Size() > 120 {
			return
		}
		request := parseRequest(wholeFileRequests[int(choice)%len(wholeFileRequests)])
		outcome := rewritten(t, s, request)
		if len(outcome.Edits) == 0 || len(outcome.After.Plain().Productions) > 400 {
			return
		}
		checkKeepsForm(t, "the rewrite", s, outcome.After)
		// The oracle tells terminals apart by their text alone, which a changed opaque piece or a bare @ would upset.
		comparable := !strings.Contains(text, ruleMark)
		for _, info := range s.File.Grammar.Symbols {
			comparable = comparable && info.Kind != grammar.Opaque
		}
		if comparable {
			newSubject(t, text, 2).checkLanguages(t, request, outcome.After)
		}
		if len(outcome.Refusals) == 0 && !strings.Contains(text, "bnfls:") {
			checkFinished(t, request, outcome.After)
		}
		if t.Failed() {
			t.Fatalf("%+v turned %q into %q", request, text, outcome.After.File.Text)
		}
	})
}
