package lsp_test

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"

	"bnfls/analysis"
)

func TestRenameAndReferencesReachOpenAndClosedFiles(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := startProject(t, fullCapabilities, map[string]string{"P.g4": antlrParser, "L.g4": antlrLexer})
		texts := map[string]string{"P.g4": antlrParser, "L.g4": "// 😀\n" + antlrLexer, "Unsaved.g4": "parser grammar Unsaved; options { tokenVocab = L; } s : /* 😀 */ NUMBER ;"}
		for _, name := range []string{"Unsaved.g4", "L.g4"} {
			p.uri = p.uriOf(name)
			p.open(texts[name])
		}
		params := p.at(cursor(2, 0))
		var places []struct{ URI string }
		if p.call("textDocument/references", params, &places); len(places) != 4 {
			t.Errorf("NUMBER is at %v", places)
		}
		var edit struct {
			DocumentChanges []struct {
				TextDocument struct {
					URI     string
					Version any
				}
				Edits []textEdit
			}
		}
		params["newName"] = "DIGITS"
		p.call("textDocument/rename", params, &edit)
		versions := map[string]any{}
		for _, change := range edit.DocumentChanges {
			name := path.Base(change.TextDocument.URI)
			versions[name] = change.TextDocument.Version
			if got := applied(texts[name], change.Edits...); got != strings.ReplaceAll(texts[name], "NUMBER", "DIGITS") {
				t.Errorf("%s becomes %q", name, got)
			}
		}
		if got := fmt.Sprint(versions); got != "map[L.g4:1 P.g4:<nil> Unsaved.g4:1]" {
			t.Errorf("the edits are for %s", got)
		}
	})
}

func TestRenamingABisonTokenTellsOfTheScanner(t *testing.T) {
	c := start(t, `{}`)
	c.uri = "file:///g.y"
	c.open("%token N\n%%\nsum : N ;\n%%\nint yylex() { return N; }\n")
	var edit workspaceEdit
	if c.call("textDocument/rename", c.at(cursor(2, 6)), &edit); c.result(edit) != strings.Replace(c.text, " N", " fresh", 2) {
		t.Errorf("the rename gives %q", c.result(edit))
	}
	if note := string(c.awaitMethod("window/showMessage").Params); !strings.Contains(note, "scanner must follow") || !strings.Contains(note, "line 5") {
		t.Errorf("the note is %s", note)
	}
}

func (p project) link(name, target string) {
	if err := os.Symlink(filepath.Join(p.root, target), filepath.Join(p.root, name)); err != nil {
		p.t.Skipf("no links here: %v", err)
	}
}

func (p project) openFile(name, text string) {
	p.uri = p.uriOf(name)
	p.open(text)
}

// renameAt gives a new name to that at a place of the latest open file.
func (p project) renameAt(at span, name string) message {
	params := p.at(at)
	params["newName"] = name
	return p.answerTo(p.ask("textDocument/rename", params))
}

func (p project) changesOf(answer message) map[string][]textEdit {
	var edit struct{ Changes map[string][]textEdit }
	p.decode(answer.Result, &edit)
	return edit.Changes
}

func TestRenameKnowsAFileUnderAnyOfItsNames(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const other = "parser grammar Q;\noptions { tokenVocab = L; }\ns : NUMBER ;\n"
		p := startProject(t, `{}`, map[string]string{"P.g4": antlrParser, "Q.g4": other, "shared/Real.g4": antlrLexer})
		p.link("L.g4", "shared/Real.g4")
		p.link("R.g4", "Q.g4")
		unsaved := strings.Replace(antlrLexer, "NUMBER", "LETTER : [a-z] ;\nNUMBER", 1)
		p.openFile("shared/Real.g4", unsaved)
		p.openFile("P.g4", antlrParser)
		changes := p.changesOf(p.renameAt(cursor(2, 6), "DIGITS"))
		if got := applied(unsaved, changes[p.uriOf("shared/Real.g4")]...); got != strings.Replace(unsaved, "NUMBER", "DIGITS", 1) || len(changes) != 3 {
			t.Errorf("the lexer becomes %q, with edits for %v", got, changes)
		}
		p.openFile("L.g4", antlrLexer)
		p.uri = p.uriOf("P.g4")
		if refusal := p.renameAt(cursor(2, 6), "DIGITS").Error; refusal == nil || !strings.Contains(refusal.Message, "two names") {
			t.Errorf("with two texts of one file, got %v", refusal)
		}
	})
}

func TestRenameRefusesAClosedFileThatEditorsReadInDifferentWays(t *testing.T) {
	for lexer, isRefused := range map[string]bool{
		"lexer grammar L;\n/* \xca\xfd\xd7\xd6 */ NUMBER : [0-9]+ ;\n": true,
		"lexer grammar L;\n/* \r */ NUMBER : [0-9]+ ;\n":               true,
		"lexer grammar L;\r\n/* 数字 */ NUMBER : [0-9]+ ;\r\n":           false,
	} {
		synctest.Test(t, func(t *testing.T) {
			p := startProject(t, `{}`, map[string]string{"P.g4": antlrParser, "L.g4": lexer})
			p.openFile("P.g4", antlrParser)
			if refusal := p.renameAt(cursor(2, 6), "DIGITS").Error; (refusal != nil && strings.Contains(refusal.Message, "open it")) != isRefused {
				t.Errorf("for %q, got %v", lexer, refusal)
			}
		})
	}
}

func TestRenameNamesTheImportersInOtherFolders(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const common = "parser grammar Common;\nitem : 'x' ;\n"
		p := startProject(t, `{}`, map[string]string{
			"imports/Common.g4": common, "imports/Middle.g4": "parser grammar Middle;\nimport Common;\npair : 'y' ;\n",
			"app/Direct.g4": "grammar Direct;\nimport Common;\ns : item ;\n", "app/Indirect.g4": "grammar Indirect;\nimport Middle;\ns : item ;\n",
			"app/Alone.g4":  "grammar Alone;\nitem : 'z' ;\n",
			"own/Common.g4": "parser grammar Common;\nitem : 'w' ;\n", "own/Own.g4": "grammar Own;\nimport Common;\ns : item ;\n",
		})
		p.openFile("imports/Common.g4", common)
		if changes := p.changesOf(p.renameAt(cursor(1, 0), "entry")); len(changes) != 1 {
			t.Errorf("the edits are %v", changes)
		}
		if note := string(p.awaitMethod("window/showMessage").Params); !strings.Contains(note, "there too: ../app/Direct.g4, ../app/Indirect.g4.") {
			t.Errorf("the note is %s", note)
		}
	})
}

func TestRenamingAnANTLRRuleTellsOfItsNamesInCode(t *testing.T) {
	for code, said := range map[string]string{
		"$ctx.item().size();": "`item`", "c.AllItem ()": "`AllItem`", "ItemContext c;": "`ItemContext`", "f(RULE_item)": "`RULE_item`",
		"$item.text; int item = items();": "",
	} {
		s := analysis.New("grammar G;\ns : item {"+code+"} ;\nitem : 'x' ;\n", analysis.Settings{FileName: "G.g4"})
		_, note, err := s.RenameInFiles(len("grammar G;\ns : i"), "entry")
		if err != nil || !strings.Contains(note, said) || (note == "") != (said == "") {
			t.Errorf("for %s, the note is %q, with %v", code, note, err)
		}
	}
}
