package lsp_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/synctest"

	"bnfls/engine/limit"
	"bnfls/lsp"
)

func TestLifecycle(t *testing.T) {
	c := connect(t)
	c.open("S -> S a | b")
	c.wantError(c.answerTo(c.ask("textDocument/hover", c.at(cursor(0, 0)))), -32002)
	c.call("initialize", object{"capabilities": object{"workspace": []object{}}}, nil)
	c.wantError(c.answerTo(c.ask("initialize", object{})), -32600)
	c.wantError(c.answerTo(c.ask("textDocument/hover", c.at(cursor(0, 0)))), -32602)
	c.wantError(c.answerTo(c.ask("textDocument/hover", "nonsense")), -32602)
	c.wantError(c.answerTo(c.ask("$/unknown", nil)), -32601)
	if m := c.answerTo(c.ask("shutdown", nil)); string(m.Result) != "null" {
		t.Errorf("shutdown gives %+v", m)
	}
	c.wantError(c.answerTo(c.ask("workspace/symbol", object{"query": ""})), -32600)
	if c.notify("exit", nil); <-c.ended != nil {
		t.Error("an orderly exit fails")
	}
}

func TestLeavingWithoutShutdown(t *testing.T) {
	for name, leave := range map[string]func(*client){"exit": func(c *client) { c.notify("exit", nil) }, "end of input": func(c *client) { _ = c.in.Close() }} {
		c := start(t, `{}`)
		c.open("S -> S a | b")
		id := c.ask("textDocument/definition", c.at(cursor(0, 5)))
		if leave(c); !errors.Is(<-c.ended, lsp.ErrNoShutdown) || c.answerTo(id).Error != nil {
			t.Errorf("%s is not reported, or loses an answer", name)
		}
	}
}

func TestBadMessagesAreAnswered(t *testing.T) {
	c := start(t, `{}`)
	for text, code := range map[string]int{
		framed(`{"id":`): -32700, framed(``): -32700, framed(`[1]`): -32600, framed(`null`): -32600, framed(`{"id":1.5,"method":"x"}`): -32600,
		"Content-Length: many\r\n\r\n": -32600, "Content-Type: text\r\n\r\n": -32600,
	} {
		c.write(text)
		c.wantError(c.answerTo("null"), code)
	}
	c.write(framed(`{"id":"seven","method":3}`))
	c.wantError(c.answerTo(`"seven"`), -32600)
	c.write("stray" + strings.ToLower(framed(`{"id":-4,"method":"unknown"}`)))
	c.wantError(c.answerTo("-4"), -32601)
}

type blanks struct{}

func (blanks) Read(data []byte) (int, error) {
	for i := range data {
		data[i] = ' '
	}
	return len(data), nil
}

func TestALostChangeClosesOnlyItsDocument(t *testing.T) {
	c := start(t, `{}`)
	opening := `{"method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///g.bnf"},"contentChanges":`
	for _, lose := range []func(){
		func() { c.write(framed(opening + `[{"range":{"start":{"line":-1}},"text":7}]}}`)) },
		func() {
			c.write(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(opening)+limit.MessageSize, opening))
			_, _ = io.CopyN(c.in, blanks{}, limit.MessageSize)
			c.wantError(c.answerTo("null"), -32600)
		},
	} {
		c.uri = "file:///g.bnf"
		c.open("S -> a")
		if lose(); !strings.Contains(string(c.awaitMethod("window/showMessage").Params), "reopen") {
			t.Error("the user is not told")
		}
		c.wantError(c.answerTo(c.ask("textDocument/hover", c.at(cursor(0, 0)))), -32602)
		c.uri = "file:///other.bnf"
		if c.open("S -> S a | b"); c.codes() != "left-recursion-direct" {
			t.Error("another document is not served")
		}
	}
}

func TestDiagnosticsFollowTheDocument(t *testing.T) { synctest.Test(t, followTheDocument) }

func followTheDocument(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open("<a> ::= \"😀\" | \"😀\" \"x\"\r\n<b> ::= \"y\"")
	found := c.diagnostics()
	if len(found) != 2 || found[0].RelatedInformation == nil || found[0].Range != (span{place{0, 8}, place{0, 12}}) || fmt.Sprint(found[1].Tags) != "[1]" {
		t.Errorf("got %+v", found)
	}
	for _, step := range []struct {
		edit textEdit
		want string
	}{
		{textEdit{span{place{0, 15}, place{0, 19}}, "<a>"}, "left-recursion-direct unused-rule"},
		{textEdit{cursor(0, 999), " <b"}, "syntax"},
		{textEdit{cursor(0, 999), ">"}, "left-recursion-direct"},
		{textEdit{span{place{99, 0}, place{100, 5}}, "\r<c> ::"}, "left-recursion-direct syntax unused-rule"},
	} {
		c.change(step.edit)
		c.pause()
		if got := (problems{}).update(c)["g.bnf"]; got != step.want {
			t.Errorf("got %q, want %q, for %q", got, step.want, c.text)
		}
		c.checkInStep()
	}
	c.close()
	if c.version = 0; len(c.diagnostics()) > 0 {
		t.Error("closing leaves diagnostics")
	}
}

func TestTheLastVersionWins(t *testing.T) {
	c := start(t, `{}`)
	c.open(strings.Repeat("S -> a\n", 2000))
	for range 200 {
		c.change(textEdit{cursor(0, 5), "b "})
	}
	var params struct{ Version int }
	for previous := 0; params.Version < c.version; previous = params.Version {
		if c.decode(c.awaitMethod("textDocument/publishDiagnostics").Params, &params); params.Version <= previous {
			t.Fatalf("version %d is published after %d", params.Version, previous)
		}
	}
}

func TestPublicationsAreCapped(t *testing.T) {
	c := start(t, `{}`)
	c.open(strings.Repeat("S -> a\n", 1500) + "S -> S b\n")
	found := c.diagnostics()
	kept := false
	for _, d := range found {
		kept = kept || d.Code == "left-recursion-direct"
	}
	if len(found) != 1000 || found[0].Code != "limit" || !kept || found[1].RelatedInformation != nil {
		t.Errorf("got %d diagnostics, starting %+v", len(found), found[:2])
	}
}

func TestConfiguration(t *testing.T) {
	c := connect(t)
	c.call("initialize", object{"capabilities": object{"workspace": object{"configuration": true}}, "initializationOptions": object{"target": "general"}}, nil)
	if c.open("S -> S a | b | ε"); c.codes() != "nullable" {
		t.Error("the initial options are not used")
	}
	c.notify("initialized", object{})
	c.send(object{"id": c.awaitMethod("workspace/configuration").ID, "result": []object{{"severity": object{"nullable": "off"}}}})
	if got := c.codes(); got != "" {
		t.Errorf("after a pull, got %q", got)
	}
	c.notify("workspace/didChangeConfiguration", object{"settings": object{"bnfls": object{"target": "top-down", "style": "fancy", "inlayHints": true}}})
	if got := c.codes(); got != "left-recursion-direct nullable" || !strings.Contains(string(c.awaitMethod("window/showMessage").Params), "fancy") {
		t.Errorf("after a push, got %q", got)
	}
	var hints []object
	if c.call("textDocument/inlayHint", c.at(span{End: place{1, 0}}), &hints); len(hints) != 2 {
		t.Errorf("got the hints %v", hints)
	}
	if c.change(textEdit{cursor(0, 0), "# bnfls: target=general\n"}); c.codes() != "nullable" {
		t.Error("the file does not win")
	}
}

func TestHoverKeepsTextAsText(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open("# ``` [x](command:y)\na ::= \"`<img src=x>`\"\n")
	var hover struct{ Contents struct{ Kind, Value string } }
	c.call("textDocument/hover", c.at(cursor(1, 0)), &hover)
	want := "````bnf\n# ``` [x](command:y)\na ::= \"`<img src=x>`\"\n````\n\n- Nullable: `no`\n- FIRST: `` \"`<img src=x>`\" ``\n"
	if hover.Contents.Kind != "markdown" || !strings.HasPrefix(hover.Contents.Value, want) {
		t.Errorf("got %+v", hover)
	}
}

func TestAnswersAreInUTF16(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open("a ::= \"😀\" b /* x\r\ny */\r\nb ::= \"z\"")
	for method, want := range map[string]string{
		"textDocument/definition":          `[{"uri":"file:///g.bnf","range":{"start":{"line":2,"character":0},"end":{"line":2,"character":1}}}]`,
		"textDocument/prepareRename":       `{"range":{"start":{"line":0,"character":11},"end":{"line":0,"character":12}},"placeholder":"b"}`,
		"textDocument/semanticTokens/full": `{"data":[0,0,1,0,1,0,2,3,5,0,0,4,4,2,0,0,5,1,0,0,0,2,4,4,0,1,0,4,4,0,1,0,1,0,1,0,2,3,5,0,0,4,3,2,0]}`,
		"textDocument/inlayHint":           `[]`,
	} {
		var got json.RawMessage
		if c.call(method, c.at(cursor(0, 11)), &got); string(got) != want {
			t.Errorf("%s gives %s", method, got)
		}
	}
}
