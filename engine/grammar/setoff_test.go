package grammar_test

import (
	"testing"

	"bnfls/engine/grammar"
)

func TestOnlyWhatShowsItsOwnEndsIsNotSetOff(t *testing.T) {
	for text, isPlain := range map[string]bool{`"+"`: true, `'"'`: true, "<a b>": true, "if": false, `"a" "b"`: false, "<a> <b>": false, `"`: false, "": false} {
		if got := grammar.SetOff(text); (got == text) != isPlain || !isPlain && got != "`"+text+"`" {
			t.Errorf("%s gives %s", text, got)
		}
	}
}
