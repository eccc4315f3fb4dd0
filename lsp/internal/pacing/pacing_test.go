package pacing

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
)

func read(text string) *analysis.Snapshot { return analysis.New(text, analysis.Settings{}) }

func codes(v View) string {
	var list []string
	for _, finding := range v.Findings {
		list = append(list, string(finding.Code))
	}
	return strings.Join(list, " ")
}

// typing types keys at the ‸ of text, and lists the different views on the way.
func typing(text, keys string) string {
	before, after, _ := strings.Cut(text, "‸")
	s := read(before + after)
	v := Whole(s, s.Findings())
	seen := []string{codes(v)}
	for _, key := range keys {
		before += string(key)
		s = read(before + after)
		v = v.Next(s, s.Findings())
		seen = append(seen, codes(v))
	}
	return fmt.Sprintf("%q", slices.Compact(seen))
}

func TestTyping(t *testing.T) {
	for name, c := range map[string]struct{ text, keys, want string }{
		"a half-typed name":     {"<a> ::= \"x\"‸\n", ` | "y" <a>`, `[""]`},
		"ISO commas":            {"a = \"x\", b ;\nb = \"y\"‸\n", `, "z", [ b ] ;`, `[""]`},
		"the first line":        {"‸", `a = "x", { a } ;`, `[""]`},
		"a new recursion":       {"S -> a‸\n", " | S b", `[""]`},
		"a shown finding stays": {"S -> a | S b‸\n", " c d", `["left-recursion-direct"]`},
		"an open quote":         {"<a> ::= <a> <b> | \"x\"‸\n<b> ::= \"y\"", ` "z"`, `["left-recursion-direct"]`},
		"an example":            {"# bnfls: reject y\nS -> x‸\n", " | y z", `[""]`},
		"a mended one goes":     {"S -> a | ‸S b\n", "c", `["left-recursion-direct" ""]`},
		"another rule":          {"<a> ::= <b> \"x\"\n<b> ::= \"y\"‸\n", "\n<c> ::= \"z\" <a>", `[""]`},
		"the rule before":       {"S -> a | S b‸", "\nT -> c", `["left-recursion-direct"]`},
		"a rule left behind":    {"S -> T‸\nU -> u", " U | S b\nT -> c", `["unused-rule" "" "left-recursion-direct"]`},
	} {
		if got := typing(c.text, c.keys); got != c.want {
			t.Errorf("%s shows %s, not %s", name, got, c.want)
		}
	}
}

func TestAPasteIsNotHeldBack(t *testing.T) {
	before, after := read("S -> a\n"), read("S -> a | S plus b | S minus b | S times b\n")
	if got := codes(Whole(before, nil).Next(after, after.Findings())); !strings.Contains(got, "left-recursion-direct") {
		t.Errorf("got %q", got)
	}
}

func TestAnAmbiguityLastsUntilItsRulesAreEdited(t *testing.T) {
	const text = "S -> s E\nE -> n E E | A\nA -> n\n"
	before, head := read(text), strings.Index(text, "E ->")
	v := Whole(before, []analysis.Finding{{Code: analysis.Ambiguous, Rule: "E", Span: analysis.Span{Start: head, End: head + 1}}})
	for edited, want := range map[string]string{"s E": fmt.Sprintf("[{%d %d}]", head+1, head+2), "n E E": "[]", "n\n": "[]"} {
		spans := []analysis.Span{}
		for _, finding := range v.Next(read(strings.Replace(text, edited, "x"+edited, 1)), nil).Findings {
			spans = append(spans, finding.Span)
		}
		if fmt.Sprint(spans) != want {
			t.Errorf("typing before %q leaves %v", edited, spans)
		}
	}
}
