package lsp_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"bnfls/lsp"
)

var everyRequest = []string{
	"textDocument/hover", "textDocument/definition", "textDocument/references", "textDocument/documentHighlight", "textDocument/documentSymbol",
	"textDocument/foldingRange", "textDocument/selectionRange", "textDocument/prepareCallHierarchy", "textDocument/semanticTokens/full",
	"textDocument/semanticTokens/range", "textDocument/completion", "textDocument/prepareRename", "textDocument/rename", "textDocument/formatting",
	"textDocument/rangeFormatting", "textDocument/codeAction", "textDocument/inlayHint", "workspace/symbol",
}

// askEverything sends all requests at once, cancels one, and checks each place in each answer.
func (c *client) askEverything(r *rand.Rand, at place) {
	ids := map[string]string{}
	for _, method := range everyRequest {
		ids[method] = c.ask(method, c.at(span{at, place{at.Line + r.IntN(2), r.IntN(40)}}))
	}
	c.notify("$/cancelRequest", object{"id": c.requests - r.IntN(len(everyRequest))})
	for method, id := range ids {
		var result any
		if m := c.answerTo(id); m.Error == nil {
			c.decode(m.Result, &result)
		} else if m.Error.Code != -32800 && m.Error.Code != -32803 {
			c.t.Fatalf("%s fails with %+v on %q", method, m.Error, c.text)
		}
		c.checkPlaces(method, result)
		if actions, _ := result.([]any); method == "textDocument/codeAction" && len(actions) > 0 {
			if m := c.answerTo(c.ask("codeAction/resolve", actions[r.IntN(len(actions))])); m.Error == nil {
				c.decode(m.Result, &result)
				c.checkPlaces("an action", result)
			} else if m.Error.Code != -32803 {
				c.t.Fatalf("resolving fails with %+v on %q", m.Error, c.text)
			}
		}
	}
}

func (c *client) checkPlaces(what string, value any) {
	switch value := value.(type) {
	case []any:
		for _, element := range value {
			c.checkPlaces(what, element)
		}
	case object:
		if character, ok := value["character"].(float64); ok {
			c.checkPlace(what, place{int(value["line"].(float64)), int(character)})
		}
		for _, element := range value {
			c.checkPlaces(what, element)
		}
	}
}

func (c *client) checkPlace(what string, p place) {
	if _, exact := offsetOf(c.text, p); !exact {
		c.t.Fatalf("%s names %v, which is not in %q", what, p, c.text)
	}
}

// replay types text character by character, then deletes it piece by piece.
func replay(t *testing.T, text string, askEvery int) {
	c, r := start(t, fullCapabilities), rand.New(rand.NewPCG(1, 1))
	c.notify("workspace/didChangeConfiguration", object{"settings": object{"target": "ll1", "inlayHints": true}})
	c.open("")
	step := func(from, to int, typed string) {
		where := span{placeOf(c.text, from), placeOf(c.text, to)}
		c.change(textEdit{where, typed})
		for _, d := range c.diagnostics() {
			c.checkPlace(d.Message, d.Range.Start)
			c.checkPlace(d.Message, d.Range.End)
		}
		if r.IntN(askEvery) == 0 {
			c.askEverything(r, where.Start)
			c.checkInStep()
		}
	}
	for _, typed := range text {
		step(len(c.text), len(c.text), string(typed))
	}
	for len(c.text) > 2 {
		from := r.IntN(len(c.text) - 1)
		to := min(from+2+r.IntN(30), len(c.text))
		for ; !utf8.RuneStart(c.text[from]); from-- {
		}
		for ; to < len(c.text) && !utf8.RuneStart(c.text[to]); to++ {
		}
		step(from, to, "")
	}
}

func TestTypingTheExamples(t *testing.T) {
	paths, _ := filepath.Glob("../docs/examples/*")
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			data, _ := os.ReadFile(path)
			replay(t, strings.ReplaceAll(string(data), "\n", "\r\n"), 3)
		})
	}
}

// TestTypingTheCorpus takes the start of the first file of each family, or with BNFLS_REPLAY=all of every file.
func TestTypingTheCorpus(t *testing.T) {
	if os.Getenv("BNFLS_CORPUS") == "" || testing.Short() {
		t.Skip("BNFLS_CORPUS is not set, or -short is")
	}
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("BNFLS_CORPUS"), "*", "*"))
	all, length := os.Getenv("BNFLS_REPLAY") == "all", 700
	if all {
		length = 3000
	}
	for i, path := range paths {
		if !all && i > 0 && filepath.Dir(path) == filepath.Dir(paths[i-1]) {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			data, _ := os.ReadFile(path)
			replay(t, strings.ToValidUTF8(string(data[:min(len(data), length)]), "?"), 10)
		})
	}
}

// FuzzEdits checks the position mapper against the client's, over a batch of two changes.
func FuzzEdits(f *testing.F) {
	f.Add("a😀b\r\nc\rd\n", "\n", []byte{0, 2, 1, 9, 2, 0, 9, 9})
	f.Add("a ::= \"x\"\r", "\n😀", []byte{1, 0, 1, 0, 0, 200, 0, 1})
	f.Add(strings.Repeat("é😀", 200)+" ::= b", "", []byte{0, 255, 0, 250, 0, 0, 0, 0})
	f.Fuzz(func(t *testing.T, text, typed string, n []byte) {
		if len(n) < 8 || !utf8.ValidString(text) || !utf8.ValidString(typed) {
			return
		}
		at := func(i int) place { return place{int(n[i] % 12), int(n[i+1])} }
		c := start(t, `{}`)
		c.open(text)
		c.change(textEdit{span{at(0), at(2)}, typed}, textEdit{span{at(4), at(6)}, typed})
		c.checkInStep()
		for _, d := range c.diagnostics() {
			c.checkPlace(d.Message, d.Range.Start)
			c.checkPlace(d.Message, d.Range.End)
		}
	})
}

// FuzzFraming feeds any bytes to an initialized server, which must end without a panic.
func FuzzFraming(f *testing.F) {
	f.Add(framed(`{"id":1,"method":"workspace/symbol","params":{"query":"x"}}`) + "content-length: 2\n\n{}")
	f.Add(framed(`{"id":"a","method":"codeAction/resolve","params":{"data":{"uri":"u","start":-1}}}`) + framed(`{"id":3,"result":null}`))
	f.Add(framed(`{"method":"textDocument/didChange","params":{"textDocument":{"uri":"u"},"contentChanges":[{"range":null},null]}}`))
	f.Add(framed(`{"id":2,"method":"workspace/executeCommand","params":{"command":"bnfls.report","arguments":[{"uri":"u"}]}}`))
	f.Add("Content-Length: 99999999999\r\n\r\n{")
	opening := framed(`{"id":0,"method":"initialize","params":{}}`) + framed(`{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"u","text":"S -> S a | b"}}}`)
	f.Fuzz(func(t *testing.T, input string) {
		// A bare body is framed too, so that the fuzzer gets past the length.
		for _, text := range []string{input, framed(input[max(0, strings.IndexByte(input, '{')):])} {
			var log, out lockedBuffer
			_ = lsp.Serve(t.Context(), io.MultiReader(strings.NewReader(opening), bytes.NewReader([]byte(text))), &out, lsp.Options{Log: &log})
			log.Lock()
			out.Lock()
			if log.text.Len() > 0 || !strings.HasPrefix(out.text.String(), "Content-Length: ") {
				t.Fatalf("logged %s and wrote %s", &log.text, &out.text)
			}
			log.Unlock()
			out.Unlock()
		}
	})
}
