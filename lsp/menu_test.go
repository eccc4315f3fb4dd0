package lsp_test

import (
	"slices"
	"strings"
	"testing"
)

const withShortMenus = `{"experimental": {"commands": ["bnfls.moreActions"]},`

type menuEntry struct {
	Title, Kind string
	Command     struct {
		Command   string
		Arguments []any
	}
}

func (c *client) menu(where span, only ...string) (entries []menuEntry) {
	params := c.at(where)
	params["context"] = object{"diagnostics": []object{}, "only": only}
	c.call("textDocument/codeAction", params, &entries)
	return entries
}

func TestAShortMenuLosesNoAction(t *testing.T) {
	const text = "<s> ::= <s> 'a' | ( 'b' | 'c' ) 'd' | 'e' 'f' | 'e'\n\n"
	plain, short := start(t, fullCapabilities), start(t, withShortMenus+fullCapabilities[1:])
	plain.open(text)
	short.open(text)
	var all, got []string
	for _, entry := range plain.menu(cursor(0, 1)) {
		all = append(all, entry.Title)
	}
	menu := short.menu(cursor(0, 1))
	if len(menu) != 3 || len(all) < 10 {
		t.Fatalf("%d actions give the menu %+v", len(all), menu)
	}
	got = []string{menu[0].Title, menu[1].Title}
	rest := menu[2].Command.Arguments[0].([]any)
	for _, choice := range rest {
		got = append(got, choice.(object)["label"].(string))
	}
	if !slices.Equal(got, all) {
		t.Errorf("the menu has %q, not %q", got, all)
	}
	short.command("bnfls.perform", rest[0].(object)["ticket"].(object))
	short.awaitMethod("workspace/applyEdit")
	if len(short.menu(cursor(0, 1), "refactor")) != len(plain.menu(cursor(0, 1), "refactor")) {
		t.Error("a request for one kind gets a short menu too")
	}
	if slices.ContainsFunc(short.menu(cursor(1, 0)), func(e menuEntry) bool { return !strings.HasPrefix(e.Kind, "source.") }) {
		t.Error("a blank line lights the bulb")
	}
}

func TestARefusedFixShowsItsReason(t *testing.T) {
	c := start(t, withShortMenus+fullCapabilities[1:])
	c.open("<s> ::= <s> 'a'\n")
	menu := c.menu(cursor(0, 1))
	i := slices.IndexFunc(menu, func(e menuEntry) bool {
		return strings.HasPrefix(e.Title, "Cannot remove the direct left recursion from <s>: ")
	})
	if i < 0 {
		t.Fatalf("the menu is %+v", menu)
	}
	if m := c.answerTo(c.command("bnfls.perform", menu[i].Command.Arguments[0].(object))); m.Error != nil || c.has("workspace/applyEdit") {
		t.Errorf("it gives %+v", m)
	}
	if m := c.awaitMethod("window/showMessage"); !strings.Contains(string(m.Params), "way out of its") {
		t.Errorf("it says %s", m.Params)
	}
}

func TestARefusedFixDoesNotCrowdOneThatWorks(t *testing.T) {
	c := start(t, withShortMenus+fullCapabilities[1:])
	c.open("<s> ::= <s> 'a' | <s> <startt>\n<start> ::= 'b'\n")
	menu := c.menu(cursor(0, 1))
	isRefused := func(title any) bool { return strings.HasPrefix(title.(string), "Cannot ") }
	rest := menu[len(menu)-1].Command.Arguments[0].([]any)
	if slices.ContainsFunc(menu, func(e menuEntry) bool { return isRefused(e.Title) }) ||
		!slices.ContainsFunc(rest, func(choice any) bool { return isRefused(choice.(object)["label"]) }) {
		t.Errorf("the menu is %+v", menu)
	}
}
