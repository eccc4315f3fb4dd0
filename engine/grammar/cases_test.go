package grammar

import (
	"slices"
	"testing"
)

// charSet reads ranges from the pairs of their ends.
func charSet(ends string) (set CharSet) {
	for pair := range slices.Chunk([]rune(ends), 2) {
		set = append(set, CharRange{pair[0], pair[1]})
	}
	return set
}

func TestFoldCase(t *testing.T) {
	for written, want := range map[string]string{
		"":                 "",
		"09":               "09",
		"kk":               "KKkk",
		"09af":             "09AFaf",
		"Xc":               "ACXcxz",
		"éé":               "ÉÉéé",
		"\u01c5\u01c5":     "\u01c4\u01c6", // a title case has both others
		"\u212a\u212a":     "kk\u212a\u212a",
		"\u0080\U0010ffff": "\u0080\U0010ffff",
	} {
		if got := charSet(written).FoldCase(); !slices.Equal(got, charSet(want)) {
			t.Errorf("%q folds to %q, want %q", written, got, want)
		}
	}
}

func TestAsClass(t *testing.T) {
	for _, c := range []struct {
		info Info
		want string
	}{
		{Info{Kind: Literal, Name: "é"}, "éé"},
		{Info{Kind: Literal, Name: "a", FoldCase: true}, "AAaa"},
		{Info{Kind: Class, Name: ".", Chars: charSet("az")}, "az"},
		{Info{Kind: Literal, Name: "ab"}, ""},
		{Info{Kind: Literal}, ""},
		{Info{Kind: Token, Name: "a"}, ""},
	} {
		if got := c.info.AsClass(); !slices.Equal(got, charSet(c.want)) {
			t.Errorf("%+v matches %q, want %q", c.info, got, c.want)
		}
	}
}
