package analysis_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

func (b besideIt) Names() []string { return slices.Collect(maps.Keys(b)) }

// splitGrammar has two parsers of one lexer, and a grammar that has nothing to do with them.
func splitGrammar() besideIt {
	return besideIt{
		"L.g4":      "lexer grammar L; import Signs; tokens { INDENT } channels { NOTES } WORD : LETTER+ ; QUOTE : '\"' { f(WORD); } -> type(WORD) ; mode Inside; X : 'x' ;",
		"Signs.g4":  "lexer grammar Signs; COMMA : ',' ; fragment LETTER : [a-z] ;",
		"P.g4":      "parser grammar P; options { tokenVocab = L; } import Rows, Cells; file : first=row+ EOF # Whole ;",
		"Rows.g4":   "parser grammar Rows; row : cell (',' cell)* ;",
		"Cells.g4":  "parser grammar Cells; cell : WORD { f($WORD.text, $row::n); } | INDENT ;",
		"Other.g4":  "parser grammar Other; options { tokenVocab = L; } row : WORD COMMA ;",
		"Apart.g4":  "grammar Apart; /* not L or Rows */ row : WORD ; WORD : 'w' ;",
		"Lonely.g4": "parser grammar Lonely; options { tokenVocab = Absent; } row : WORD ;",
	}
}

// at reads one of the files, and finds the first place of a text in it.
func (b besideIt) at(place string) (*analysis.Snapshot, int) {
	name, text, _ := strings.Cut(place, " ")
	return analysis.New(b[name], analysis.Settings{FileName: name, Siblings: b}), strings.Index(b[name], text)
}

func TestReferencesCrossFiles(t *testing.T) {
	for place, want := range map[string]string{
		"L.g4 WORD":       "Cells.g4:WORD Cells.g4:WORD L.g4:WORD L.g4:WORD! Other.g4:WORD",
		"Signs.g4 COMMA":  "Other.g4:COMMA Rows.g4:',' Signs.g4:COMMA!",
		"Cells.g4 INDENT": "Cells.g4:INDENT L.g4:INDENT!",
		"Rows.g4 ','":     "Other.g4:COMMA Rows.g4:',' Signs.g4:COMMA!",
		"Rows.g4 cell":    "Cells.g4:cell! Rows.g4:cell Rows.g4:cell",
		"Other.g4 row":    "Other.g4:row!",
		"Apart.g4 WORD":   "Apart.g4:WORD Apart.g4:WORD!",
	} {
		s, offset := splitGrammar().at(place)
		var got []string
		for _, file := range s.References(offset) {
			for _, o := range file.Places {
				got = append(got, file.FileName+":"+file.Snapshot.File.Source(o.Span)+map[bool]string{true: "!"}[o.Defines])
			}
		}
		if slices.Sort(got); strings.Join(got, " ") != want {
			t.Errorf("%s is at %s, not %s", place, got, want)
		}
	}
}

func TestRenameCrossesFiles(t *testing.T) {
	for _, c := range []struct{ place, name, files, note string }{
		{"Rows.g4 row", "line", "Cells.g4 P.g4 Rows.g4", ""},
		{"P.g4 row", "line", "Cells.g4 P.g4 Rows.g4", ""},
		{"Other.g4 row", "file", "Other.g4", ""},
		{"Other.g4 COMMA", "SEPARATOR", "Other.g4 Signs.g4", ""},
		{"Signs.g4 LETTER", "CHARACTER", "L.g4 Signs.g4", ""},
		{"Cells.g4 INDENT", "DEEPER", "Cells.g4 L.g4", "must follow"},
		{"Other.g4 WORD", "NAME", "Cells.g4 L.g4 Other.g4", "L.g4 still says `WORD`"},
	} {
		before := splitGrammar()
		s, offset := before.at(c.place)
		files, note, err := s.RenameInFiles(offset, c.name)
		var names []string
		for _, file := range files {
			names = append(names, file.FileName)
			want := strings.NewReplacer("f(WORD)", "f(WORD)", strings.Fields(c.place)[1], c.name).Replace(before[file.FileName])
			if got := syntax.ApplyEdits(file.Snapshot.File.Text, file.Edits); got != want {
				t.Errorf("renaming %s gives %q, not %q", c.place, got, want)
			}
		}
		if slices.Sort(names); strings.Join(names, " ") != c.files || !strings.Contains(note, c.note) || (note == "") != (c.note == "") {
			t.Errorf("renaming %s changes %v, with the note %q and the error %v", c.place, names, note, err)
		}
		if _, err := s.Rename(offset, c.name); (err != nil) != (len(files) > 1) {
			t.Errorf("renaming %s in its own file alone gives the error %v", c.place, err)
		}
	}
}

func TestRenameRefusesWhatWouldBreakAnotherFile(t *testing.T) {
	for _, c := range []struct{ place, name, refusal string }{
		{"Cells.g4 cell", "file", "in P.g4, there is already a rule"},
		{"Cells.g4 cell", "first", "already a label"},
		{"Cells.g4 cell", "whole", "already a label"},
		{"Other.g4 WORD", "COMMA", "COMMA"},
		{"Other.g4 WORD", "Inside", "already a mode"},
		{"Other.g4 WORD", "NOTES", "already a channel"},
		{"Other.g4 WORD", "SKIP", "constant"},
		{"P.g4 EOF", "END", "terminal"},
		{"Lonely.g4 WORD", "NAME", "not beside"},
		{"L.g4 X :", "Y", "Broken.g4 has a syntax error"},
	} {
		files := splitGrammar()
		files["Broken.g4"] = "parser grammar Broken; options { tokenVocab = L; } s : ) X ;"
		s, offset := files.at(c.place)
		if _, _, err := s.RenameInFiles(offset, c.name); err == nil || !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("renaming %s to %s gives the error %v", c.place, c.name, err)
		}
	}
}

func TestHoverCrossesFiles(t *testing.T) {
	for place, want := range map[string]string{
		"Other.g4 WORD":  "WORD : LETTER+ ; [{Defined in L.g4} {Also used in Cells.g4}]",
		"Rows.g4 cell":   "| INDENT ; [{Defined in Cells.g4}]",
		"Signs.g4 COMMA": "{Also used in Other.g4, Rows.g4}]",
	} {
		s, offset := splitGrammar().at(place)
		if h := s.Hover(offset); !strings.HasSuffix(fmt.Sprint(h.Code, " ", h.Facts), want) {
			t.Errorf("%s shows %q and %v", place, h.Code, h.Facts)
		}
	}
}

func TestARewriteKeepsARuleThatAnImporterUses(t *testing.T) {
	files := besideIt{"Base.g4": "parser grammar Base;\nrow : cell cell ;\ncell : A ;\n", "G.g4": "grammar G; import Base; s : cell ; A : 'a' ;"}
	s, _ := files.at("Base.g4 cell")
	outcome, err := s.Rewrite(t.Context(), analysis.Request{Step: "inline", Rule: "cell"})
	if err != nil || len(outcome.Edits) > 0 || !strings.Contains(fmt.Sprint(outcome.Refusals), "G.g4") {
		t.Errorf("got %+v, %v", outcome, err)
	}
}

func TestABisonTokenIsDefinedByItsDeclaration(t *testing.T) {
	const text = "%type <n> A\n%left A '+' B\n%token A \"a\"\n%%\ns : A | \"a\" | s '+' B | s %prec C 'x' ;\n"
	for use, want := range map[string]string{"A |": "A \"a\"", "\"a\" |": "A \"a\"", "'+' B |": "'+' B\n", "B |": "B\n", "C": "C", "'x'": ""} {
		s, offset := besideIt{"g.y": text}.at("g.y " + use)
		got := 0
		for _, o := range s.Occurrences(offset) {
			if o.Defines {
				got += o.Start
			}
		}
		if got != strings.Index(text, want) {
			t.Errorf("%s is declared at %q", use, text[got:])
		}
	}
}
