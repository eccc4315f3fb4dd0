package lsp_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
)

const (
	antlrParser = "parser grammar P;\noptions { tokenVocab = L; }\nsum : NUMBER (PLUS NUMBER)* EOF ;\n"
	antlrLexer  = "lexer grammar L;\nNUMBER : [0-9]+ ;\n"
)

func TestAnImportIsReadFromItsBufferOrElseFromDisk(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, shown := startProject(t, `{}`, map[string]string{"P.g4": antlrParser, "L.g4": antlrLexer}), problems{}
		const missing = "P.g4:undefined-rule"
		shown.want(p.client, "at first", missing)
		p.uri = p.uriOf("L.g4")
		p.open(antlrLexer + "PLUS : '+' ;\n")
		p.pause()
		shown.want(p.client, "with the lexer mended in its buffer", "")

		p.uri = p.uriOf("P.g4")
		p.open(antlrParser)
		var found []struct {
			URI   string
			Range span
		}
		p.call("textDocument/definition", p.at(cursor(2, 15)), &found)
		if got, want := fmt.Sprint(found), "[{"+p.uriOf("L.g4")+" {{2 0} {2 4}}}]"; got != want {
			t.Errorf("PLUS is defined at %s, not %s", got, want)
		}

		p.uri = p.uriOf("L.g4")
		p.close()
		shown.want(p.client, "with the lexer closed unsaved", missing)
		p.save("L.g4", antlrLexer+"PLUS : '+' ;\n")
		p.pause()
		shown.want(p.client, "with the lexer mended on disk", "")
	})
}

func TestTheLanguageIDTellsTheFormat(t *testing.T) {
	c := start(t, `{}`)
	c.uri = "untitled:Untitled-1"
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": c.uri, "languageId": "lark", "version": 1, "text": "start: \"a\"\n"}})
	var described struct{ Family string }
	if c.decode(c.answerTo(c.command("bnfls.describe", object{})).Result, &described); described.Family != "lark" {
		t.Errorf("it is read as %s", described.Family)
	}
}

func TestTheCodeInABisonFileIsLeftAlone(t *testing.T) {
	c := start(t, fullCapabilities)
	c.uri = "file:///g.y"
	c.open("%token N\n%%\nsum  :   N {  su  }\n |  sum N ;\n%%\nint  su;\n")
	var edits json.RawMessage
	if c.call("textDocument/formatting", c.at(cursor(0, 0)), &edits); string(edits) != "null" {
		t.Errorf("formatting gives %s", edits)
	}
	for _, inCode := range []span{cursor(2, 16), cursor(5, 7)} {
		var list struct{ Items []object }
		if c.call("textDocument/completion", c.at(inCode), &list); len(list.Items) > 0 {
			t.Errorf("at %v, completion gives %v", inCode.Start, list.Items)
		}
	}
}

func TestConvert(t *testing.T) {
	c := start(t, `{}`)
	c.uri = "file:///Sums.bnf"
	c.open("<sum> ::= <sum> \"+\" \"n\" | \"n\"\n")
	var result struct{ Text, Extension string }
	c.decode(c.answerTo(c.command("bnfls.convert", object{"format": "antlr"})).Result, &result)
	if result.Extension != ".g4" || !strings.Contains(result.Text, "grammar Sums;") {
		t.Errorf("got %+v", result)
	}
	c.wantError(c.answerTo(c.command("bnfls.convert", object{"format": "cobol"})), -32803)
}

const proseAroundAGrammar = "# Sums\n\nA su is <b>\nlong: a | b.\n\n```ebnf\nsum  =  sum, \"+\" | \"n\" ;\n```\n"

func (c *client) openMarkdown(uri, text string) {
	c.uri, c.text, c.version = uri, text, 1
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": "markdown", "version": 1, "text": text}})
}

// noiseAt lists the answers that would show anything in an editor.
func (c *client) noiseAt(where span, methods ...string) (noise []string) {
	for _, method := range methods {
		var result json.RawMessage
		c.call("textDocument/"+method, c.at(where), &result)
		if !slices.Contains([]string{`null`, `[]`, `{"data":[]}`, `{"isIncomplete":false,"items":[]}`}, string(result)) {
			noise = append(noise, method+": "+string(result))
		}
	}
	return noise
}

func TestMarkdownWithNoGrammarGetsNothing(t *testing.T) {
	c := start(t, fullCapabilities)
	for _, uri := range []string{"file:///notes.md", "file:///notes.mdown", "untitled:Untitled-1"} {
		c.openMarkdown(uri, "# Notes\n\nbnfls: a -> a | b\nand so on\n\n```sh\na = b | c\n```\n")
		noise := c.noiseAt(span{place{2, 8}, place{7, 0}}, "completion", "hover", "codeAction", "formatting", "rangeFormatting",
			"prepareRename", "documentHighlight", "documentSymbol", "foldingRange", "semanticTokens/full", "definition")
		if codes := c.codes(); codes != "" || noise != nil {
			t.Errorf("%s gets %q and %v", uri, codes, noise)
		}
	}
}

func TestMarkdownIsServedOnlyInsideItsFences(t *testing.T) {
	c := start(t, fullCapabilities)
	c.openMarkdown("file:///spec.md", proseAroundAGrammar)
	found := c.diagnostics()
	if noise := c.noiseAt(span{place{2, 4}, place{4, 0}}, "completion", "hover", "formatting", "prepareRename", "foldingRange", "semanticTokens/range"); noise != nil {
		t.Errorf("the prose gets %v", noise)
	}
	if useful := c.noiseAt(cursor(6, 10), "completion", "hover", "prepareRename", "semanticTokens/full"); len(useful) != 4 {
		t.Errorf("the grammar gets only %v", useful)
	}
	before, _, _ := strings.Cut(proseAroundAGrammar, "sum  =")
	if fixed := c.result(c.edit(c.actions(found[0].Range, "quickfix")[0])); !strings.HasPrefix(fixed, before) || strings.Contains(fixed, "sum,") {
		t.Errorf("the fix gives %q", fixed)
	}
}

func TestAClosedFileMustSayThatItIsAGrammar(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := startProject(t, `{}`, map[string]string{
			"spec.md": proseAroundAGrammar, "unlabelled.md": "```\n<a> ::= <a> \"x\" | \"y\"\n```\n", "notes.md": "# Notes\n", "room.yy": `{"a": 1}`,
			"page.mdx": proseAroundAGrammar, "parser.yy": "%%\ns : t ;\n",
		})
		problems{}.want(p.client, "at first", "page.mdx:left-recursion-direct parser.yy:undefined-rule spec.md:left-recursion-direct")
	})
}
