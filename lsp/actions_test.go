package lsp_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
)

type workspaceEdit struct {
	Changes         map[string][]textEdit
	DocumentChanges []struct {
		TextDocument struct{ Version int }
		Edits        []textEdit
	}
}

func (c *client) result(edit workspaceEdit) string {
	c.t.Helper()
	if len(edit.DocumentChanges) == 0 {
		return applied(c.text, edit.Changes[c.uri]...)
	}
	if version := edit.DocumentChanges[0].TextDocument.Version; version != c.version {
		c.t.Errorf("the edit is for version %d, not %d", version, c.version)
	}
	return applied(c.text, edit.DocumentChanges[0].Edits...)
}

func (c *client) actions(where span, only ...string) (actions []object) {
	params := c.at(where)
	params["context"] = object{"diagnostics": []object{}, "only": only}
	c.call("textDocument/codeAction", params, &actions)
	return actions
}

// edit gets the edit of an action in whichever way this client has to.
func (c *client) edit(action object) workspaceEdit {
	var holder struct{ Edit workspaceEdit }
	switch {
	case action["command"] != nil:
		id := c.ask("workspace/executeCommand", action)
		asked := c.awaitMethod("workspace/applyEdit")
		c.decode(asked.Params, &holder)
		if c.send(object{"id": asked.ID, "result": object{"applied": true}}); c.answerTo(id).Error != nil {
			c.t.Error("the command fails")
		}
	case action["data"] != nil && action["edit"] == nil:
		c.call("codeAction/resolve", action, &holder)
	default:
		raw, _ := json.Marshal(action)
		c.decode(raw, &holder)
	}
	return holder.Edit
}

func TestEachFindingHasAQuickFix(t *testing.T) {
	clients := map[string]string{
		"data": fullCapabilities, "edit": `{"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}`, "command": `{"workspace": {"applyEdit": true}}`,
	}
	for code, texts := range map[string][2]string{
		"nullable":                {"S -> 😀 A\r\nA -> a | ε", "S -> 😀 A | 😀\r\nA -> a"},
		"cycle":                   {"# bnfls: target=general\nS -> 😀 | S", "# bnfls: target=general\nS -> 😀"},
		"left-recursion-direct":   {"S -> 😀 | S a", "S -> 😀 S'\nS' -> a S' | ε"},
		"left-recursion-indirect": {"S -> A 😀 | b\rA -> S c\r", "S -> b S'\rS' -> c 😀 S' | ε\r"},
		"left-recursion-hidden":   {"S -> X S a | b\nX -> ε\n", "S -> b S'\nS' -> a S' | ε\n"},
		"common-prefix":           {"S -> 😀 a | 😀 b\r\n", "S -> 😀 S'\r\nS' -> a | b\r\n"},
	} {
		for field, capabilities := range clients {
			c := start(t, capabilities)
			c.open(texts[0])
			found := c.diagnostics()[0]
			action := c.actions(found.Range, "quickfix")[0]
			if found.Code != code || action[field] == nil || field == "data" && action["edit"] != nil || field != "command" && action["isPreferred"] != true {
				t.Errorf("for %s, got %v on %s", code, action, found.Code)
			}
			if got := c.result(c.edit(action)); got != texts[1] {
				t.Errorf("%s by %s gives %q", code, field, got)
			}
		}
	}
}

func TestOldActionsDoNotApply(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open("S -> S a | b")
	action := c.actions(cursor(0, 0))[0]
	c.change(textEdit{cursor(0, 99), " | c"})
	c.wantError(c.answerTo(c.ask("codeAction/resolve", action)), -32801)
	c.open("S -> S x | y")
	c.wantError(c.answerTo(c.ask("codeAction/resolve", action)), -32801)
}

func TestKindsAndDisabledActions(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open("S -> S a | b | A\nA -> A a")
	if actions := c.actions(cursor(0, 0), "source.fixAll"); len(actions) > 0 {
		t.Errorf("saving would run %v", actions)
	}
	if actions := c.actions(cursor(1, 0), "quickfix"); !strings.Contains(fmt.Sprint(actions[0]["disabled"]), "derives no sentence") {
		t.Errorf("got %v", actions)
	}
	c.edit(c.actions(cursor(0, 0), "source.bnfls.left-recursion")[0])
	if shown := string(c.awaitMethod("window/showMessage").Params); !strings.Contains(shown, "no way out") {
		t.Errorf("a partial rewrite shows %s", shown)
	}
}

func TestLongRewritesShowProgressAndStop(t *testing.T) {
	c := start(t, fullCapabilities)
	var text strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&text, "R%d -> R%[1]d a | R%d b\n", i, i+1)
	}
	c.open(text.String())
	for _, stop := range []func(id string){
		func(id string) { c.notify("$/cancelRequest", object{"id": json.RawMessage(id)}) },
		func(string) { c.notify("window/workDoneProgress/cancel", object{"token": 7}) },
	} {
		// The server then waits for an answer to its edit, so the request is open however fast it works.
		id := c.ask("workspace/executeCommand", object{"command": "bnfls.rewrite", "workDoneToken": 7, "arguments": []object{{"uri": c.uri, "step": "top-down"}}})
		if begin := string(c.awaitMethod("$/progress").Params); !strings.Contains(begin, `"cancellable":true`) {
			t.Errorf("progress begins with %s", begin)
		}
		stop(id)
		c.wantError(c.answerTo(id), -32800)
		if end := string(c.awaitMethod("$/progress").Params); !strings.Contains(end, `"end"`) {
			t.Errorf("progress ends with %s", end)
		}
	}
}

func TestAFixThatDependsOnADoubtSaysSo(t *testing.T) {
	const text = "<s> ::= <s> a | { b } <s> | c\n"
	resolving, eager := start(t, fullCapabilities), start(t, `{"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}`)
	recursionFix := func(c *client) object {
		c.open(text)
		actions := c.actions(cursor(0, 0), "quickfix")
		return actions[slices.IndexFunc(actions, func(a object) bool { return strings.Contains(fmt.Sprint(a["title"]), "left recursion") })]
	}
	if title := fmt.Sprint(recursionFix(eager)["title"]); !strings.Contains(title, "doubtful reading") {
		t.Fatalf("the title is %s", title)
	}
	resolving.edit(recursionFix(resolving))
	if shown := string(resolving.awaitMethod("window/showMessage").Params); !strings.Contains(shown, "doubtful reading") {
		t.Errorf("the message is %s", shown)
	}
}
