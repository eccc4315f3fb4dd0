package tool

import (
	"slices"
	"strings"
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/engine/syntax"
)

func read(fileName, text string) *document.Document {
	return document.Read(text, document.Settings{FileName: fileName})
}

func TestEachToolDefinesANameInItsOwnWay(t *testing.T) {
	for _, c := range []struct {
		fileName, text, name string
		want                 []string
	}{
		{"g.y", "%%\ns : 'a' x ;\n", "x", []string{"%token x", `"TODO"`}},
		{"G.g4", "grammar G;\ns : x ;\n", "x", []string{"'TODO'"}},
		{"G.g4", "parser grammar G;\ns : X ;\n", "X", nil},
		{"g.lark", "start: \"a\" x\n", "x", []string{`"TODO"`}},
	} {
		doc := read(c.fileName, c.text)
		fixes := Of(doc).Define(doc, &doc.File.Definitions[0], c.name)
		if !slices.EqualFunc(fixes, c.want, func(fix syntax.Fix, want string) bool { return strings.Contains(fix.Edits[0].Text, want) }) {
			t.Errorf("%q gets the fixes %v", c.text, fixes)
		}
	}
}

func TestANTLRChecksRecursionAndLoops(t *testing.T) {
	for rules, want := range map[string]int{"s : s 'a' | 'b' ;": 0, "s : (s 'a')? 'b' ;": 1, "s : e* 'a' ; e : 'b'? ;": 1} {
		doc := read("G.g4", "grammar G;\n"+rules+"\n")
		if got := Of(doc).Check(doc); len(got) != want {
			t.Errorf("%s has the problems %v", rules, got)
		}
	}
}

func TestOnlyACommandThatEndsItsRuleSkipsTheToken(t *testing.T) {
	for rule, want := range map[string]int{"A : 'a' -> skip ;": 1, "A : 'a' -> skip | 'b' ;": 0} {
		doc := read("G.g4", "grammar G;\ns : A ;\n"+rule+"\n")
		if got := Of(doc).Check(doc); len(got) != want {
			t.Errorf("%s has the problems %v", rule, got)
		}
	}
}

func TestAnotherTargetTurnsOffThatOfANTLR(t *testing.T) {
	const text = "grammar G;\ns : 'a' ;\n"
	if !TargetOf(read("G.g4", text)).TakesDirectRecursion || TargetOf(read("G.g4", "// bnfls: target=ll1\n"+text)).TakesDirectRecursion {
		t.Error("the target does not follow the setting")
	}
}

func TestAMissingLexerCouldDefineOnlyTokens(t *testing.T) {
	all := ReadImports(read("P.g4", "parser grammar P;\noptions { tokenVocab=L; }\ns : A ;\n"))
	if !all.CouldBeMissing("A") || all.CouldBeMissing("a") {
		t.Errorf("the imports are %+v", all)
	}
}
