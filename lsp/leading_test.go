package lsp_test

import (
	"fmt"
	"testing"
	"testing/synctest"
)

func TestTheFindingToMendFirstLeadsItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"e ::= e '+' e\n  | e '*' e\n  | 'n'\n":     "ambiguous 0 left-recursion-direct 0 ",
		"e ::= e '+' 'n'\n  | e '*' 'n'\n  | 'n'\n": "left-recursion-direct 2 ",
		"<e> ::= <e> 'x' | <missing>\n":             "undefined-rule 0 left-recursion-direct 1 ",
	} {
		synctest.Test(t, func(t *testing.T) {
			c := start(t, fullCapabilities)
			c.open(text)
			c.pause()
			var last []diagnostic
			for c.has("textDocument/publishDiagnostics") {
				last = c.diagnostics()
			}
			got := ""
			for _, d := range last {
				got += fmt.Sprint(d.Code, " ", len(d.RelatedInformation), " ")
			}
			if got != want {
				t.Errorf("%s gives %s", text, got)
			}
		})
	}
}
