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
