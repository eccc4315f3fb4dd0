package lsp_test

import (
	"fmt"
	"path"
	"strings"
	"testing"
	"testing/synctest"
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
