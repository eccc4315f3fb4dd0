package lsp_test

import (
	"strings"
	"testing"
)

func TestMatchAnswersAsTheCommandLineDoes(t *testing.T) {
	c := start(t, fullCapabilities)
	c.open("s ::= e \";\"\ne ::= e \"+\" e | \"n\"\n")
	for _, try := range []struct{ text, rule, want string }{
		{"n", "e", `{"accepted":true,"trees":"1","tree":{"rule":"e","children":[{"terminal":"n"}]}}`},
		{"n + n + n ;", "", `"second_tree":{"rule":"s"`},
		{"n n", "", `"accepted":false,"trees":"0","reason":"at column 3: found \"n\", expected \";\", \"+\"","column":3,"expected":["\";\"","\"+\""]}`},
	} {
		if m := c.answerTo(c.command("bnfls.match", object{"text": try.text, "rule": try.rule})); !strings.Contains(string(m.Result), try.want) {
			t.Errorf("%q gives %s and %v", try.text, m.Result, m.Error)
		}
	}
	for _, broken := range []string{"", "s ::= ( \"a\"\n"} {
		c.uri += "x"
		c.open(broken)
		if m := c.answerTo(c.command("bnfls.match", object{"text": "a"})); m.Error == nil {
			t.Errorf("%q gives %s", broken, m.Result)
		}
	}
}

func TestASentenceIsKeptOnlyIfACommentCanHoldIt(t *testing.T) {
	const grammar = "(* words *)\ns = { \"a\" } ;\n"
	for text, want := range map[string]string{" a a ": "(* bnfls: accept a a *)", "": "(* bnfls: accept ε *)", "a *) b": "", "a\na": `(* bnfls: accept a\na *)`} {
		c := start(t, fullCapabilities)
		c.open(grammar)
		m := c.answerTo(c.command("bnfls.keepExample", object{"text": text, "accept": true}))
		if (m.Error != nil) != (want == "") {
			t.Fatalf("%q gives %s and %v", text, m.Result, m.Error)
		}
		var result struct{ Edits []textEdit }
		if want != "" {
			c.decode(m.Result, &result)
			if c.change(result.Edits...); !strings.Contains(c.text, want+"\n") || strings.Contains(c.codes(), "example-failed") {
				t.Errorf("%q gives %s", text, c.text)
			}
		}
	}
}
