package analysis_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"bnfls/analysis"
	"bnfls/engine/earley"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

func corpusText(t testing.TB, pattern string) string {
	t.Helper()
	skipIfShort(t)
	folder := os.Getenv("BNFLS_CORPUS")
	if folder == "" {
		t.Skip("BNFLS_CORPUS is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(folder, pattern))
	if len(paths) != 1 {
		t.Fatalf("%s matches %v", pattern, paths)
	}
	data, err := os.ReadFile(paths[0])
	if err == nil && !utf8.Valid(data) {
		data, err = charmap.Windows1252.NewDecoder().Bytes(data)
	}
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

type corpusFile struct {
	path, family, heads, form string
}

func (f corpusFile) isForeign() bool {
	return f.family == "bnfc" || f.family == "marpa" || f.form == "not-a-grammar"
}

func (f corpusFile) settings() analysis.Settings {
	return analysis.Settings{FileName: filepath.Base(f.path)}
}

func corpusFiles(t *testing.T) []corpusFile {
	var files []corpusFile
	for _, line := range strings.Split(strings.TrimSpace(corpusText(t, "manifest.tsv")), "\n")[1:] {
		fields := strings.Split(line, "\t")
		files = append(files, corpusFile{fields[0], fields[1], fields[7], fields[8]})
	}
	return files
}

func eachCorpusFile(t *testing.T, check func(t *testing.T, f corpusFile, s *analysis.Snapshot)) {
	for _, f := range corpusFiles(t) {
		t.Run(f.path, func(t *testing.T) {
			t.Parallel()
			check(t, f, analysis.New(corpusText(t, f.path), f.settings()))
		})
	}
}

func TestCorpusIsRead(t *testing.T) {
	grammars, misses := 0, 0
	for _, f := range corpusFiles(t) {
		s := analysis.New(corpusText(t, f.path), f.settings())
		checkLossless(t, s)
		if f.isForeign() {
			if findings := s.Findings(); len(findings) != 1 || findings[0].Code != analysis.Notation {
				t.Errorf("%s gets %v, not one notice", f.path, findings)
			}
			continue
		}
		grammars++
		if rules, unused := len(s.File.Grammar.Rules), len(rulesByCode(s)["unused-rule"]); rules >= 10 && 2*unused > rules {
			t.Errorf("%s has %d of its %d rules marked unused", f.path, unused, rules)
		}
		rules, errors := strconv.Itoa(len(s.File.Grammar.Rules)), len(s.File.Errors)
		if f.heads != "" && f.heads != rules || errors > 10 || errors > 0 && f.form == "yes" {
			misses++
			t.Logf("%s: %s rules (manifest: %s) and %d errors", f.path, rules, f.heads, errors)
		}
	}
	if t.Logf("%d of %d files agree with the manifest", grammars-misses, grammars); misses*50 > grammars {
		t.Error("that is under 98%")
	}
}

// Flagging must not be bought with noise.
func TestFewWellFormedFilesGetANotice(t *testing.T) {
	const most = 15
	var noticed []string
	for _, f := range corpusFiles(t) {
		if f.form == "yes" && !f.isForeign() && slices.ContainsFunc(analysis.New(corpusText(t, f.path), f.settings()).Findings(), func(finding analysis.Finding) bool { return finding.Code == analysis.Notation }) {
			noticed = append(noticed, f.path)
		}
	}
	if t.Logf("%d files have a notation finding: %v", len(noticed), noticed); len(noticed) > most {
		t.Errorf("that is more than %d", most)
	}
}

// checkLossless prints the tree back: its tokens, and nothing but blanks between them.
func checkLossless(t *testing.T, s *analysis.Snapshot) {
	t.Helper()
	var printed strings.Builder
	blanks := func(from, to int) {
		for _, r := range s.File.Text[from:to] {
			if strings.TrimSpace(string(r)) == "" || strings.ContainsRune("\ufeff\u200b\x1a", r) {
				printed.WriteRune(r)
			}
		}
	}
	end := 0
	for _, token := range s.File.Tokens {
		if token.Start < end || token.End <= token.Start {
			t.Fatalf("the token %+v is empty or out of order in %q", token, s.File.Text)
		}
		blanks(end, token.Start)
		printed.WriteString(s.File.Source(token.Span))
		end = token.End
	}
	if blanks(end, len(s.File.Text)); printed.String() != s.File.Text {
		t.Fatalf("the tree prints back as %.500q, not %.500q", printed.String(), s.File.Text)
	}
}

func TestCorpusFixesApply(t *testing.T) {
	eachCorpusFile(t, func(t *testing.T, f corpusFile, s *analysis.Snapshot) {
		settings := f.settings()
		settings.Target = analysis.TargetLL1
		s = analysis.New(s.File.Text, settings)
		var places []analysis.Span
		for _, finding := range s.Findings() {
			places = append(places, finding.Span)
		}
		for _, d := range s.File.Definitions {
			places = append(places, d.Head)
		}
		// Each fix reads the whole file again, so on large files a spread of places must do; -scale adds more.
		stride := 1 + len(places)*len(s.File.Text)/(500_000**scale)
		done := map[string]bool{}
		for i := 0; i < len(places); i += stride {
			for _, action := range s.Actions(places[i]) {
				if action.Obstacle != "" || done[action.Title] {
					continue
				}
				done[action.Title] = true
				outcome, _, err := s.Perform(t.Context(), action)
				if err != nil {
					t.Errorf("%s: %v", action.Title, err)
					continue
				}
				if after := analysis.New(syntax.ApplyEdits(s.File.Text, outcome.Edits), settings); !strings.HasPrefix(action.Title, "Switch to") {
					checkKeepsForm(t, action.Title, s, after)
				}
			}
		}
		t.Logf("%d actions applied", len(done))
	})
}

func TestCorpusLeftRecursionClears(t *testing.T) {
	eachCorpusFile(t, func(t *testing.T, f corpusFile, s *analysis.Snapshot) {
		if f.isForeign() || f.form != "yes" && len(s.File.Errors) > 0 || s.File.Notation.IsOrdered() {
			return
		}
		outcome := rewritten(t, s, analysis.Request{Step: rewrite.LeftRecursion})
		found, unproductive := rulesByCode(outcome.After), rulesByCode(s)["unproductive-rule"]
		for _, code := range recursionCodes {
			for _, rule := range found[code] {
				if slices.Contains(unproductive, rule) {
					t.Logf("%s has no way out of its recursion", rule)
				} else if slices.ContainsFunc(outcome.Refusals, func(r analysis.Refusal) bool { return isRightlyRefused(r.Reason) }) {
					t.Logf("%s is refused: %v", rule, outcome.Refusals)
				} else {
					t.Errorf("%s is left on %s: %v", code, rule, outcome.Refusals)
				}
			}
		}
	})
}

// isRightlyRefused holds for text whose meaning bnfls cannot carry through a rewrite.
func isRightlyRefused(reason string) bool {
	return strings.Contains(reason, "semantic actions") || strings.Contains(reason, "has a bare ")
}

func TestCorpusFormats(t *testing.T) {
	eachCorpusFile(t, func(t *testing.T, f corpusFile, s *analysis.Snapshot) {
		format := func(s *analysis.Snapshot) *analysis.Snapshot {
			edits, err := s.File.Format(analysis.Span{End: len(s.File.Text)})
			if err != nil {
				t.Fatal(err)
			}
			return analysis.New(syntax.ApplyEdits(s.File.Text, edits), f.settings())
		}
		once := format(s)
		if format(once).File.Text != once.File.Text {
			t.Error("a second fmt changes the text")
		}
		if strings.Join(strings.Fields(once.File.Text), "") != strings.Join(strings.Fields(s.File.Text), "") {
			t.Error("fmt changes more than blanks")
		}
		if checkKeepsForm(t, "fmt", s, once); s.Usable() == nil && !slices.Equal(productions(plain(t, s), nil), productions(plain(t, once), nil)) {
			t.Error("fmt changes the grammar")
		}
	})
}

func TestLargeGrammarsStaySmall(t *testing.T) {
	for _, c := range []struct {
		file, request string
		most, changed int
	}{
		{"atis", "left-recursion", 16_700, 9},
		{"atis", "top-down", 12_500, 0},
		{"commandtalk", "left-recursion", 63_000, 0},
	} {
		s := read(corpusText(t, "nltk/*"+c.file+".cfg"))
		outcome := rewritten(t, s, parseRequest(c.request))
		checkFinished(t, parseRequest(c.request), outcome.After)
		size := outcome.After.File.Grammar.Size()
		if t.Logf("%s %s: %d to %d", c.file, c.request, s.File.Grammar.Size(), size); size > c.most {
			t.Errorf("that is more than %d", c.most)
		}
		if changed := changedRules(s, outcome.After); c.changed > 0 && len(changed) > c.changed {
			t.Errorf("%s changes %v", c.request, changed)
		}
	}
	forced := rewritten(t, read(corpusText(t, "nltk/*atis.cfg")), parseRequest("left-recursion --method substitution"))
	if len(forced.Refusals) != 1 || !strings.Contains(forced.Refusals[0].Reason, "limit") {
		t.Errorf("forced substitution gives %v", forced.Refusals)
	}
}

// changedRules compares the text of the definitions, byte for byte.
func changedRules(before, after *analysis.Snapshot) (names []string) {
	texts := func(s *analysis.Snapshot) map[string]string {
		all := map[string]string{}
		for _, d := range s.File.Definitions {
			all[s.File.Grammar.Symbols[d.Symbol].Name] += s.File.Source(d.Span)
		}
		return all
	}
	now := texts(after)
	for name, text := range texts(before) {
		if now[name] != text {
			names = append(names, name)
		}
	}
	return names
}

type countedSentence struct{ trees, text string }

func publishedCounts(t testing.TB, name string) (all []countedSentence) {
	for line := range strings.Lines(corpusText(t, "nltk/*"+name+"_sentences.txt")) {
		if trees, text, ok := strings.Cut(strings.TrimSpace(line), " : "); ok && line[0] != '#' {
			all = append(all, countedSentence{trees, text})
		}
	}
	return all
}

func TestPublishedTreeCounts(t *testing.T) {
	for name, count := range map[string]int{"atis": 98, "commandtalk": 162} {
		s, all := read(corpusText(t, "nltk/*"+name+".cfg")), publishedCounts(t, name)
		if len(all) != count {
			t.Fatalf("%s has %d sentences, want %d", name, len(all), count)
		}
		before, after := matcherOf(t, s), matcherOf(t, rewritten(t, s, parseRequest("left-recursion")).After)
		for _, c := range all {
			if got := matchOf(t, before, c.text, true).Trees(); got != c.trees {
				t.Errorf("%q has %s trees, want %s", c.text, got, c.trees)
			}
			if accepted := matchOf(t, after, c.text, true).Verdict == earley.Accepted; accepted != (c.trees != "0") {
				t.Errorf("after left-recursion, accepted is %v for %q", accepted, c.text)
			}
		}
	}
}
