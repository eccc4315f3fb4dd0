package analysis_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"bnfls/analysis"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// besideIt is the files beside a grammar, by name.
type besideIt map[string]string

func (b besideIt) Read(name string) (string, bool) {
	text, ok := b[name]
	return text, ok
}

// readAt reads a text with a cursor mark as the file with this name.
func readAt(fileName, marked string, beside besideIt) (*analysis.Snapshot, int) {
	text := strings.Replace(marked, cursorMark, "", 1)
	return analysis.New(text, analysis.Settings{FileName: fileName, Siblings: beside}), strings.Index(marked, cursorMark)
}

func TestRenameInToolFormats(t *testing.T) {
	const at = cursorMark
	beside := besideIt{"Base.g4": "parser grammar Base; inner : outer ;"}
	for _, c := range []struct{ file, text, name, want, refusal string }{
		{file: "g.y", text: "%type <n> e\n%start e\n%%\n" + at + `e : '-' e[e2] { $e = $<n>[e] + @e.line; puts("$e"); } ;`, name: "sum",
			want: "%type <n> sum\n%start sum\n%%\n" + `sum : '-' sum[e2] { $sum = $<n>[sum] + @sum.line; puts("$e"); } ;`},
		{file: "g.y", text: "%%\ns : " + at + "t | 'x'[t] { f($t); } ;\nt : 'a' ;", name: "u", want: "%%\ns : u | 'x'[t] { f($t); } ;\nu : 'a' ;"},
		{file: "g.y", text: "%%\ns : " + at + "t { f($t); } ;\nt : 'a' ;", name: "a-b", refusal: "cannot hold"},
		{file: "g.y", text: "%%\ns : " + at + "t 'x'[n] { f($n); } ;\nt : 'a' ;", name: "n", refusal: "already a label"},
		{file: "g.y", text: "%%\n" + at + "s : 'a' ;", name: "error", refusal: "own tokens"},
		{file: "g.y", text: "%type <n> NEG\n%token NEG \"neg\"\n%left NEG\n%destructor {} NEG\n%%\ns : NEG { f($NEG); } | \"neg\" s %prec " + at + "NEG | s %prec \"neg\" ;", name: "MINUS",
			want: "%type <n> MINUS\n%token MINUS \"neg\"\n%left MINUS\n%destructor {} MINUS\n%%\ns : MINUS { f($MINUS); } | \"neg\" s %prec MINUS | s %prec \"neg\" ;"},
		{file: "g.y", text: "%token A B\n%%\ns : " + at + "A ;", name: "B", refusal: "already used"},
		{file: "g.y", text: "%token A\n%%\ns : " + at + "A ;", name: "A-1", refusal: "scanner"},
		{file: "g.y", text: "%token error\n%%\ns : " + at + "error ;", name: "oops", refusal: "own tokens"},
		{file: "g.y", text: "%token A\n%%\ns : " + at + "A ;\nt : ) A ;", name: "B", refusal: "syntax error"},
		{file: "G.g4", text: "grammar G; s : " + at + "ID {f($ID.text);} ; ID : 'a' ; B : 'b' -> type(ID) ;", name: "NAME",
			want: "grammar G; s : NAME {f($NAME.text);} ; NAME : 'a' ; B : 'b' -> type(NAME) ;"},
		{file: "G.g4", text: "grammar G; " + at + "s : 'a' ;", name: "Top", refusal: "capital"},
		{file: "G.g4", text: "grammar G; " + at + "s : 'a' ;", name: "import", refusal: "reserved"},
		{file: "G.g4", text: "lexer grammar G; " + at + "A : B ; fragment B : 'b' ;", name: "C", refusal: "other files"},
		{file: "G.g4", text: "grammar G; import Base; " + at + "outer : 'a' ;", name: "top", refusal: "Base.g4"},
		{file: "G.g4", text: "grammar G; import Base; " + at + "s : 'a' ;", name: "inner", refusal: "Base.g4"},
		{file: "g.lark", text: "start: l{a}\n?" + at + "a: \"x\"\nl{x}: x", name: "item", want: "start: l{item}\n?item: \"x\"\nl{x}: x"},
		{file: "g.lark", text: "start: a\n" + at + "a: \"x\"", name: "anItem", refusal: "one case"},
		{file: "g.lark", text: at + "start: \"x\"", name: "top", refusal: "starts at"},
	} {
		s, offset := readAt(c.file, c.text, beside)
		edits, err := s.Rename(offset, c.name)
		switch got := syntax.ApplyEdits(s.File.Text, edits); {
		case c.refusal != "" && (err == nil || !strings.Contains(err.Error(), c.refusal)):
			t.Errorf("renaming to %s in %q gives %q, %v; want a refusal with %q", c.name, c.text, got, err, c.refusal)
		case c.refusal == "" && got != c.want:
			t.Errorf("renaming to %s gives %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}

func TestDefinitionInAnotherFile(t *testing.T) {
	const at = cursorMark
	beside := besideIt{"L.g4": "lexer grammar L; import Signs; WORD : [a-z]+ ;", "Signs.g4": "lexer grammar Signs; import L; COMMA : ',' ;", "Base.g4": "parser grammar Base; cell : WORD ;"}
	for body, want := range map[string]string{
		"row : " + at + "WORD ;": "L.g4 WORD", "row : " + at + "',' ;": "Signs.g4 COMMA", "import Base; row : " + at + "cell ;": "Base.g4 cell",
		"import " + at + "Base; row : cell ;": "Base.g4 ", "row : " + at + "OTHER ;": "", at + "row : WORD ;": "",
	} {
		s, offset := readAt("P.g4", "parser grammar P; options { tokenVocab = L; } "+body, beside)
		got := ""
		if place, ok := s.DefinitionElsewhere(offset); ok {
			got = place.FileName + " " + place.Snapshot.File.Source(place.Span)
		}
		if got != want {
			t.Errorf("%s leads to %q, not %q", body, got, want)
		}
	}
}

func TestFixesForUndefinedNamesSatisfyTheTool(t *testing.T) {
	for file, text := range map[string]string{"g.y": "%%\ns : 'a' thing ;\n", "G.g4": "grammar G;\ns : thing ;\n", "g.lark": "start: thing\n"} {
		s, _ := readAt(file, text, nil)
		offered := 0
		for _, action := range s.Actions(s.Findings()[0].Span) {
			if action.Kind != analysis.KindQuickFix {
				continue
			}
			outcome, _, err := s.Perform(t.Context(), action)
			if offered++; err != nil {
				t.Fatal(err)
			}
			if after, _ := readAt(file, syntax.ApplyEdits(text, outcome.Edits), nil); len(after.Findings()) > 0 || len(after.File.Directives) > 0 {
				t.Errorf("%s gives %q, with %v", action.Title, after.File.Text, after.Findings())
			}
		}
		if offered == 0 {
			t.Errorf("%s has no fix", file)
		}
	}
}

func TestRewriteIsRefusedOnlyForANewRejection(t *testing.T) {
	inline := func(fileName, text string) *analysis.Outcome {
		return rewritten(t, analysis.New(text, analysis.Settings{FileName: fileName}), analysis.Request{Step: rewrite.Inline, Rule: "a"})
	}
	if got := inline("g.abnf", "s = a \"-\" a\na = \"x\"\"y\"\n"); got.After.File.Text != "s = \"x\"\"y\" \"-\" \"x\"\"y\"\n" {
		t.Errorf("copying a missing blank gives %q, %v", got.After.File.Text, got.Refusals)
	}
	got := inline("g.gbnf", "root ::= a{1,100} b_c\na ::= \"x\"{1,100}\nb_c ::= \"y\"\n")
	if len(got.Refusals) != 1 || !strings.Contains(got.Refusals[0].Reason, "counts") {
		t.Errorf("counts that multiply give %q, %v", got.After.File.Text, got.Refusals)
	}
}

// inFolder reads the files beside a grammar from disk.
type inFolder string

func (f inFolder) Read(name string) (string, bool) {
	data, err := os.ReadFile(filepath.Join(string(f), name))
	return string(data), err == nil
}

// trueFindings were each read beside their file (model-labelled). ANTLR gives the two format warnings too.
var trueFindings = map[string]map[analysis.Code]int{
	"GoLexer.g4":  {analysis.NeverMatched: 4, analysis.Format: 1},
	"GoParser.g4": {analysis.Format: 1},
	"GraphQL.g4":  {analysis.NeverMatched: 5, analysis.UnusedToken: 2},
	"pascal.g4":   {analysis.GroupsRight: 2, analysis.UnusedToken: 2},
	"DaveDuck321__GrapheneLang__grammar.lark": {analysis.GroupsRight: 2},
	"c11-ansi-c.y": {analysis.UnusedToken: 1},
	"mysql.y":      {analysis.UnusedToken: 5},
	"promql.y":     {analysis.UnusedToken: 4},
}

func TestPublicToolFilesHaveNoFalseFinding(t *testing.T) {
	skipIfShort(t)
	formats := filepath.Join(filepath.Dir(os.Getenv("BNFLS_CORPUS")), "formats")
	for name, pattern := range map[string]string{
		"ANTLR": formats + "/antlr/*", "Lark": formats + "/lark/*", "yacc": formats + "/yacc/*", "Bison's examples": "/usr/share/doc/bison/examples/*/*/*.y*",
	} {
		t.Run(name, func(t *testing.T) {
			paths, _ := filepath.Glob(pattern)
			if len(paths) == 0 {
				t.Skip("there is no ", pattern, "; set BNFLS_CORPUS, and install Bison")
			}
			for _, path := range paths {
				folder := inFolder(filepath.Dir(path))
				text, _ := folder.Read(filepath.Base(path))
				// Bison itself judges the conflicts, in the tests of the LALR tables.
				s := analysis.New(text, analysis.Settings{FileName: path, Siblings: folder, Severity: map[analysis.Code]analysis.Severity{analysis.LRConflict: analysis.Off}})
				checkLossless(t, s)
				found := slices.DeleteFunc(slices.Clone(s.Findings()), func(f analysis.Finding) bool { return f.Code == analysis.Nullable })
				counts := map[analysis.Code]int{}
				for _, f := range found {
					counts[f.Code]++
				}
				if s.Usable() != nil || !maps.Equal(counts, trueFindings[filepath.Base(path)]) {
					t.Errorf("%s: %v %v", path, s.Usable(), found)
				}
			}
		})
	}
}

func FuzzBison(f *testing.F) { fuzzTool(f, "yacc", "g.y") }
func FuzzANTLR(f *testing.F) { fuzzTool(f, "antlr", "G.g4") }
func FuzzLark(f *testing.F)  { fuzzTool(f, "lark", "g.lark") }

// fuzzTool starts from the forms that the format's tool judges. Nothing may panic, lose text or add an error.
func fuzzTool(f *testing.F, format, fileName string) {
	archive, err := txtar.ParseFile("internal/judges/testdata/" + format + ".txtar")
	if err != nil {
		f.Fatal(err)
	}
	for i, file := range archive.Files {
		f.Add(string(file.Data), uint16(11*i))
	}
	f.Fuzz(func(t *testing.T, text string, at uint16) {
		s := analysis.New(text, analysis.Settings{FileName: fileName, Siblings: besideIt{"G.g4": text}})
		checkLossless(t, s)
		for _, finding := range s.Findings() {
			if finding.Span.Start > finding.Span.End || finding.Span.End > len(text) {
				t.Fatalf("%s has the span %v", finding.Message, finding.Span)
			}
		}
		offset, steps, formats := int(at)%(len(text)+1), analysis.Steps(), analysis.ConvertFormats()
		s.Hover(offset)
		s.Outline()
		s.Actions(analysis.Span{Start: offset, End: offset})
		s.DefinitionElsewhere(offset)
		s.References(offset)
		// Each may refuse.
		_, _ = s.Rename(offset, "z9")
		_, _ = s.File.Format(analysis.Span{End: len(text)})
		if s.File.Grammar.Size() > 120 || len(s.Plain().Productions) > 200 {
			return
		}
		for _, target := range []string{"", analysis.TargetLALR1} {
			if matcher, err := analysis.New(text, analysis.Settings{FileName: fileName, Target: target}).Matcher(""); err == nil {
				if m, err := matcher.Match(t.Context(), text[offset:min(len(text), offset+8)], false); err == nil {
					m.TwoTrees()
				}
			}
		}
		_, _ = s.Convert(formats[int(at)%len(formats)])
		if outcome, err := s.Rewrite(t.Context(), analysis.Request{Step: steps[int(at)%len(steps)].Step}); err == nil && len(outcome.After.File.Errors) > len(s.File.Errors) {
			t.Fatalf("a rewrite turned %q into %q", text, outcome.After.File.Text)
		}
	})
}
