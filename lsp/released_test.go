package lsp_test

import (
	"slices"
	"strings"
	"testing"
)

// These names were released with commits 838362e, 217ed96 and ba5cd02, and clients may depend on them.

func TestReleasedActionKindsAreOffered(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open(`s ::= s "a" | t ( "b" | "c" ) l p n e c | "d" "e" | "d" | "d"
t ::= "t"
t ::= "u"
l ::= "x" l | "x"
p ::= q "p" | "y"
q ::= p "q" | "z"
n ::= n "n" | "m"*
e ::= "" | "f"
c ::= c | "g"
unused ::= "h"
sum ::= sum "+" sum | "n"
if ::= "if" if | "if" if "else" if | "go"
`)
	offered := map[string]bool{}
	places := []span{{place{0, 14}, place{0, 29}}, cursor(0, 14)}
	for line := range 10 {
		places = append(places, cursor(line, 0))
	}
	for _, method := range []string{"auto", "substitution", "left-corner"} {
		for _, style := range []string{"tail", "repeat"} {
			c.notify("workspace/didChangeConfiguration", object{"settings": object{"bnfls": object{"method": method, "style": style}}})
			for _, where := range places {
				var actions []struct{ Kind string }
				c.call("textDocument/codeAction", c.at(where), &actions)
				for _, action := range actions {
					offered[action.Kind] = true
				}
			}
		}
	}
	c.notify("workspace/didChangeConfiguration", object{"settings": object{"bnfls": object{"target": "lalr1"}}})
	var repairs []struct{ Kind string }
	c.call("textDocument/codeAction", c.at(cursor(10, 0)), &repairs)
	for _, action := range repairs {
		offered[action.Kind] = true
	}
	for prefix, names := range map[string]string{
		"":                  "quickfix refactor.inline refactor.extract",
		"refactor.rewrite.": "tail no-epsilon head-tail repeat substitution left-corner repetition expand merge ignore",
		"source.bnfls.":     "top-down left-recursion direct-left-recursion left-factor cycles epsilon useless duplicates repetition expand merge ll1 precedence dangling-else lalr1",
	} {
		if lost := slices.DeleteFunc(strings.Fields(names), func(name string) bool { return offered[prefix+name] }); len(lost) > 0 {
			t.Errorf("the kinds %s%v are not offered", prefix, lost)
		}
	}
}

func TestReleasedCommandsKeepTheirFields(t *testing.T) {
	c := connect(t)
	var result struct {
		Capabilities struct{ ExecuteCommandProvider struct{ Commands []string } }
	}
	c.call("initialize", object{"capabilities": object{"workspace": object{"applyEdit": true}}}, &result)
	c.notify("initialized", object{})
	c.open("s ::= s \"a\" | \"b\"\n")
	for command, fields := range map[string]string{
		"bnfls.preview": "version edits text notes undone title", "bnfls.report": "html", "bnfls.rewrite": "", "bnfls.perform": "",
		"bnfls.describe": "notation family choices values rules start commentOpen commentClose explanations formats target targets verdict isMet",
		"bnfls.convert":  "text extension notes incomplete", "bnfls.override": "version edits",
		"bnfls.match": "accepted trees tree", "bnfls.keepExample": "version edits",
	} {
		if !slices.Contains(result.Capabilities.ExecuteCommandProvider.Commands, command) {
			t.Errorf("%s is not offered", command)
		}
		if fields == "" {
			continue // it answers with an edit, which the tests of actions follow
		}
		var answer object
		c.call("workspace/executeCommand", object{"command": command, "arguments": []object{{"uri": c.uri, "step": "top-down", "format": "abnf", "key": "target", "value": "ll1", "text": "ba", "accept": true}}}, &answer)
		if lost := slices.DeleteFunc(strings.Fields(fields), func(field string) bool { return answer[field] != nil }); len(lost) > 0 {
			t.Errorf("%s has lost %v", command, lost)
		}
	}
}
