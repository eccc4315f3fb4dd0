package lsp_test

import (
	"testing"
	"testing/synctest"
)

func TestAnAmbiguousConflictIsOneDiagnostic(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, shown := start(t, fullCapabilities), problems{}
		c.open("/* bnfls: notation=bison */\n%%\ne : e '+' e { f(); } | 'n' ;\n")
		c.pause()
		if codes := shown.update(c); len(codes) != 1 {
			t.Fatalf("got %v", codes)
		}
		for _, codes := range shown {
			if codes != "lr-conflict" {
				t.Errorf("got %s", codes)
			}
		}
	})
}
