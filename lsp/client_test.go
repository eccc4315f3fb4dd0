package lsp_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"bnfls/lsp"
)

type object = map[string]any

type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

type place struct{ Line, Character int }

type span struct{ Start, End place }

type textEdit struct {
	Range   span
	NewText string
}

type diagnostic struct {
	Range              span
	Code, Message      string
	Severity           int
	Tags               []int
	RelatedInformation []object
}

const fullCapabilities = `{
	"workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}},
	"window": {"workDoneProgress": true},
	"textDocument": {
		"publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}},
		"codeAction": {"codeActionLiteralSupport": {}, "dataSupport": true, "disabledSupport": true, "resolveSupport": {"properties": ["edit"]}},
		"hover": {"contentFormat": ["markdown"]}, "rename": {"prepareSupport": true},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}`

// client drives a real server over pipes, and keeps its own copy of one document.
type client struct {
	t     testing.TB
	in    io.WriteCloser
	ended chan error
	log   lockedBuffer

	lock     sync.Mutex
	arrived  chan struct{}
	inbox    []message
	requests int

	uri, text string
	version   int
}

type lockedBuffer struct {
	sync.Mutex
	text strings.Builder
}

func (b *lockedBuffer) Write(data []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.text.Write(data)
}

func connect(t testing.TB) *client {
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{t: t, in: in, ended: make(chan error, 1), arrived: make(chan struct{}), uri: "file:///g.bnf"}
	go func() {
		c.ended <- lsp.Serve(t.Context(), serverIn, serverOut, lsp.Options{Version: "test", Log: &c.log})
		_ = serverOut.Close()
	}()
	go c.receive(bufio.NewReader(out))
	t.Cleanup(func() {
		_ = in.Close()
		c.log.Lock()
		defer c.log.Unlock()
		if c.log.text.Len() > 0 {
			t.Errorf("the server logged: %s", &c.log.text)
		}
	})
	return c
}

func start(t testing.TB, capabilities string) *client {
	c := connect(t)
	c.call("initialize", object{"capabilities": json.RawMessage(capabilities)}, nil)
	c.notify("initialized", object{})
	return c
}

func (c *client) receive(out *bufio.Reader) {
	for length := 0; ; {
		if _, err := fmt.Fscanf(out, "Content-Length: %d\r\n\r\n", &length); err != nil {
			return
		}
		var m message
		if body, _ := io.ReadAll(io.LimitReader(out, int64(length))); json.Unmarshal(body, &m) != nil {
			m.Method = "unreadable: " + string(body)
		}
		c.lock.Lock()
		c.inbox = append(c.inbox, m)
		close(c.arrived)
		c.arrived = make(chan struct{})
		c.lock.Unlock()
	}
}

// await takes the first message that matches. The deadline only turns a hang into a failure.
func (c *client) await(matches func(message) bool) message {
	c.t.Helper()
	for deadline := time.After(2 * time.Minute); ; {
		c.lock.Lock()
		i, arrived := slices.IndexFunc(c.inbox, matches), c.arrived
		if i >= 0 {
			defer c.lock.Unlock()
			m := c.inbox[i]
			c.inbox = slices.Delete(c.inbox, i, i+1)
			return m
		}
		c.lock.Unlock()
		select {
		case <-arrived:
		case <-deadline:
			c.t.Fatal("the server does not answer")
		}
	}
}

func (c *client) awaitMethod(method string) message {
	return c.await(func(m message) bool { return m.Method == method })
}

func (c *client) has(method string) bool {
	c.lock.Lock()
	defer c.lock.Unlock()
	return slices.ContainsFunc(c.inbox, func(m message) bool { return m.Method == method })
}

func (c *client) answerTo(id string) message {
	return c.await(func(m message) bool { return m.Method == "" && string(m.ID) == id })
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) write(text string) {
	if _, err := io.WriteString(c.in, text); err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) send(fields object) {
	fields["jsonrpc"] = "2.0"
	body, _ := json.Marshal(fields)
	c.write(framed(string(body)))
}

func (c *client) notify(method string, params any) {
	c.send(object{"method": method, "params": params})
}

// ask sends a request and returns its id.
func (c *client) ask(method string, params any) string {
	c.requests++
	c.send(object{"id": c.requests, "method": method, "params": params})
	return fmt.Sprint(c.requests)
}

func (c *client) call(method string, params, result any) {
	c.t.Helper()
	m := c.answerTo(c.ask(method, params))
	if m.Error != nil {
		c.t.Fatalf("%s: %+v", method, m.Error)
	}
	if result != nil {
		c.decode(m.Result, result)
	}
}

func (c *client) decode(raw json.RawMessage, into any) {
	c.t.Helper()
	if err := json.Unmarshal(raw, into); err != nil {
		c.t.Fatalf("%v in %s", err, raw)
	}
}

func (c *client) wantError(m message, code int) {
	c.t.Helper()
	if m.Error == nil || m.Error.Code != code {
		c.t.Errorf("got %+v and %.200s, want the error %d", m.Error, m.Result, code)
	}
}

func (c *client) open(text string) {
	c.text, c.version = text, 1
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": c.uri, "languageId": "", "version": 1, "text": text}})
}

func (c *client) change(edits ...textEdit) {
	var changes []object
	for _, e := range edits {
		c.text = applied(c.text, e)
		changes = append(changes, object{"range": e.Range.json(), "text": e.NewText})
	}
	c.version++
	c.notify("textDocument/didChange", object{"textDocument": object{"uri": c.uri, "version": c.version}, "contentChanges": changes})
}

// diagnostics waits for those of the current version.
func (c *client) diagnostics() []diagnostic {
	var params struct {
		URI         string
		Version     int
		Diagnostics []diagnostic
	}
	for params.URI != c.uri || params.Version != c.version {
		params.Version, params.Diagnostics = 0, nil
		if c.decode(c.awaitMethod("textDocument/publishDiagnostics").Params, &params); params.Diagnostics == nil {
			c.t.Fatal("the diagnostics are null")
		}
	}
	return params.Diagnostics
}

func (c *client) codes() string {
	var codes []string
	for _, d := range c.diagnostics() {
		codes = append(codes, d.Code)
	}
	return strings.Join(codes, " ")
}

func (p place) json() object { return object{"line": p.Line, "character": p.Character} }
func (s span) json() object  { return object{"start": s.Start.json(), "end": s.End.json()} }

// at has the parameters that any request about a place needs.
func (c *client) at(where span) object {
	return object{
		"textDocument": object{"uri": c.uri}, "position": where.Start.json(), "range": where.json(), "positions": []object{where.Start.json()},
		"context": object{"diagnostics": []object{}, "includeDeclaration": true, "triggerKind": 1}, "options": object{"tabSize": 4, "insertSpaces": true},
		"newName": "fresh", "query": "",
	}
}

func cursor(line, character int) span { return span{place{line, character}, place{line, character}} }

// offsetOf is the specification's mapping, written apart from the server's. It reports false for a
// place that had to be clamped.
func offsetOf(text string, p place) (offset int, exact bool) {
	for range p.Line {
		end := strings.IndexAny(text[offset:], "\r\n")
		if end < 0 {
			return len(text), false
		}
		if offset += end + 1; text[offset-1] == '\r' && strings.HasPrefix(text[offset:], "\n") {
			offset++
		}
	}
	for i, r := range text[offset:] {
		if r == '\r' || r == '\n' || p.Character < utf16.RuneLen(r) {
			return offset + i, p.Character == 0
		}
		p.Character -= utf16.RuneLen(r)
	}
	return len(text), p.Character == 0
}

func placeOf(text string, offset int) place {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text[:offset]), "\n")
	return place{len(lines) - 1, len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

// applied makes edits that all refer to text, and are in order.
func applied(text string, edits ...textEdit) string {
	original := text
	for _, e := range slices.Backward(edits) {
		start, _ := offsetOf(original, e.Range.Start)
		end, _ := offsetOf(original, e.Range.End)
		text = text[:min(start, end)] + e.NewText + text[max(start, end):]
	}
	return text
}

// checkInStep previews a step that seldom has work to do. Made on the client's text, its edits must
// give the text that the server shows.
func (c *client) checkInStep() {
	c.t.Helper()
	var preview struct {
		Text  string
		Edits []textEdit
	}
	m := c.answerTo(c.ask("workspace/executeCommand", object{"command": "bnfls.preview", "arguments": []object{{"uri": c.uri, "step": "merge"}}}))
	if m.Error != nil && strings.Contains(m.Error.Message, "limit") {
		return
	}
	if c.decode(m.Result, &preview); applied(c.text, preview.Edits...) != preview.Text {
		c.t.Fatalf("the client has %q, but the server previews %q", c.text, preview.Text)
	}
}
