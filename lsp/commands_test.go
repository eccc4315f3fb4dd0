package lsp_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

func (c *client) command(name string, argument object) string {
	argument["uri"] = c.uri
	return c.ask("workspace/executeCommand", object{"command": name, "arguments": []object{argument}})
}

func TestTheEditorsReasonForARefusalIsPassedOn(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open("S -> S a | b")
	id := c.command("bnfls.rewrite", object{"step": "top-down"})
	c.send(object{"id": c.awaitMethod("workspace/applyEdit").ID, "result": object{"applied": false, "failureReason": "the buffer is locked"}})
	if m := c.answerTo(id); m.Error == nil || !strings.HasSuffix(m.Error.Message, ": the buffer is locked") {
		t.Errorf("got %+v", m.Error)
	}
}

func TestAnUnansweredEditDoesNotBlockShutdown(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open("S -> S a | b")
	id := c.command("bnfls.rewrite", object{"step": "top-down"})
	c.awaitMethod("workspace/applyEdit")
	c.call("shutdown", nil, nil)
	c.wantError(c.answerTo(id), -32800)
}

func TestShutdownCancelsARunningRequestButAnswersAQuickOne(t *testing.T) {
	c := start(t, `{}`)
	c.uri = "file:///g.lark"
	// Each place costs the pattern some milliseconds, and the limit on all of them is seconds away.
	c.open("start: (A | B)*\nA: /(a+)+b/\nB: \"a\" | \"c\"\n")
	slow := c.command("bnfls.match", object{"text": strings.Repeat(strings.Repeat("a", 16)+"c", 50_000)})
	quick := c.ask("textDocument/definition", c.at(cursor(0, 8)))
	c.call("shutdown", nil, nil)
	c.wantError(c.answerTo(slow), -32800)
	if failure := c.answerTo(quick).Error; failure != nil {
		t.Errorf("the quick request got %v", failure)
	}
}

func TestCommandsThatEditNeedAClientThatApplies(t *testing.T) {
	for capabilities, applies := range map[string]bool{`{}`: false, `{"workspace": {"applyEdit": true}}`: true} {
		var result struct {
			Capabilities struct{ ExecuteCommandProvider struct{ Commands []string } }
		}
		c := connect(t)
		c.call("initialize", object{"capabilities": json.RawMessage(capabilities)}, &result)
		c.open("S -> S a | b")
		commands, actions := result.Capabilities.ExecuteCommandProvider.Commands, c.actions(cursor(0, 0))
		if slices.Contains(commands, "bnfls.rewrite") != applies || !slices.Contains(commands, "bnfls.preview") || len(actions) > 0 != applies {
			t.Errorf("%s gets %v and %v", capabilities, commands, actions)
		}
	}
}

func TestAnotherSectionLeavesTheSettingsAlone(t *testing.T) {
	c := start(t, `{}`)
	for _, step := range []struct {
		settings object
		want     string
	}{
		{object{"bnfls": object{"target": "general"}}, ""},
		{object{"python": object{"target": "3.12"}}, ""},
		{object{"bnfls": object{}}, "left-recursion-direct"},
	} {
		c.notify("workspace/didChangeConfiguration", object{"settings": step.settings})
		c.uri += "x"
		if c.open("S -> S a | b"); c.codes() != step.want {
			t.Errorf("after %v, the findings are not %q", step.settings, step.want)
		}
	}
}

func TestExtractStartsARenameWhereTheEditorCan(t *testing.T) {
	const canRename = `{"experimental": {"commands": ["bnfls.startRename"]},`
	for capabilities, renames := range map[string]bool{
		fullCapabilities: false, canRename + fullCapabilities[1:]: true, canRename + `"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}`: true,
	} {
		c := start(t, capabilities)
		c.open(`<a> ::= "😀" "x" "y" | "z"`)
		action := c.actions(span{place{0, 13}, place{0, 20}}, "refactor.extract")[0]
		var resolved struct {
			Edit    workspaceEdit
			Command *struct{ Arguments []struct{ Position place } }
		}
		if c.call("codeAction/resolve", action, &resolved); (resolved.Command != nil) != renames {
			t.Fatalf("with %s, the command is %v", capabilities, resolved.Command)
		}
		if !renames {
			continue
		}
		text := c.result(resolved.Edit)
		if at, _ := offsetOf(text, resolved.Command.Arguments[0].Position); text[:at] != `<a> ::= "😀" <` {
			t.Errorf("the rename starts after %q", text[:at])
		}
	}
}

func TestAnOverrideReplacesTheOneBefore(t *testing.T) {
	c := start(t, `{}`)
	c.open("// lists\na ::= \"x\" { \"y\" }\n")
	for _, value := range []string{"group", "repeat"} {
		var result struct{ Edits []textEdit }
		c.decode(c.answerTo(c.command("bnfls.override", object{"key": "braces", "value": value})).Result, &result)
		if c.change(result.Edits...); strings.Count(c.text, "bnfls:") != 1 || !strings.Contains(c.text, "// bnfls: braces="+value+"\n") {
			t.Errorf("got %q", c.text)
		}
	}
	c.wantError(c.answerTo(c.command("bnfls.override", object{"key": "braces", "value": "curly"})), -32803)
}

func TestEachWordOfTheNotationIsExplained(t *testing.T) {
	c := start(t, `{}`)
	c.open("S -> a")
	var described struct {
		Values       map[string][]string
		Explanations []struct {
			Key, Meaning string
			Values       map[string]string
		}
	}
	c.decode(c.answerTo(c.command("bnfls.describe", object{})).Result, &described)
	if len(described.Explanations) != len(described.Values) || len(described.Values) == 0 {
		t.Fatalf("got %+v", described)
	}
	for _, e := range described.Explanations {
		for _, value := range described.Values[e.Key] {
			if isWord := 'a' <= value[0] && value[0] <= 'z' && e.Key != "notation"; isWord && e.Values[value] == "" || e.Meaning == "" {
				t.Errorf("%s=%s is not explained", e.Key, value)
			}
		}
	}
}
