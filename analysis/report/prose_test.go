package report

import (
	"slices"
	"testing"
)

func TestOnlyTheBackticksAroundGrammarTextAreMarkup(t *testing.T) {
	for message, want := range map[string][]phrase{
		"`a` and (`b c`):\n`d`": {{"", "a"}, {" and (", "b c"}, {"):\n", "d"}, {}},
		"'`' or '`'":            {{"'`' or '`'", ""}},
	} {
		var row findingRow
		row.Message = message
		if got := row.Phrases(); !slices.Equal(got, want) {
			t.Errorf("%q gives %q", message, got)
		}
	}
}
