package scan

import (
	"strings"
	"testing"
)

// Each text has a ‸ where the piece at its start ends. At the start, there is no such piece.
func TestPieces(t *testing.T) {
	name := func(s Source, i int) int { end, _ := s.AngleName(i); return end }
	comment := func(s Source, i int) int { return new(Blocks).End(s, i) }
	for what, c := range map[string]struct {
		end   func(Source, int) int
		texts []string
	}{
		"name":       {name, []string{"<a b>‸ c", "⟨a < b⟩‸>", "‸<a | b>", "‸<= a>", "‸<a\nb>"}},
		"slashed":    {Source.SlashedWord, []string{"NP/PP‸ ->", "VP^S‸ x", "S<NP>‸ x", "a‸/ b"}},
		"comment":    {comment, []string{"(* a (* b *) c *)‸ d", "/* a /* b */‸ x '*/'", "/* a */‸ /* b */", "‸(* open"}},
		"special":    {Source.SpecialEnd, []string{"? k? j ?‸, b", "?any?‸ b", "‸? open"}},
		"regex":      {Source.RegexEnd, []string{`/[/]a\//i‸ b`, "‸/ a / b"}},
		"marked":     {Source.MarkedRegexEnd, []string{"#'[a-z]+'‸ b", `r"\d"‸*`, "‸# 'a'", "‸#'a is a letter"}},
		"weight":     {Source.WeightEnd, []string{"[0.7]‸", "( .25 )‸ |", "[70%]‸", "‸[7]", "‸(3.14)", "‸[0.7)"}},
		"constraint": {Source.ConstraintEnd, []string{"[ WFC: No < ]‸ x", "‸[vc]"}},
		"count":      {Source.CountEnd, []string{"{2,}‸", "{ 1, 3 }‸", "‸{,}", "‸{a}"}},
	} {
		for _, marked := range c.texts {
			text := strings.Replace(marked, "‸", "", 1)
			if got := c.end(Source(text), 0); got != strings.Index(marked, "‸") {
				t.Errorf("%s: %q ends after %q", what, marked, text[:got])
			}
		}
	}
}

func TestBracketContents(t *testing.T) {
	isRule := func(name string) bool { return name == "item" }
	for content, want := range map[string]verdict{
		"a-z": SurelyClass, "^a": SurelyClass, "a-z A-Z _": SurelyClass, "+-": SurelyClass, "#x20#x9": SurelyClass,
		"item": SurelyOption, `"," item`: SurelyOption, "else body": SurelyOption, "eE": Unsure, "arg-list": Unsure,
	} {
		if got := JudgeBrackets(content, isRule); got != want {
			t.Errorf("[%s] is judged %d, want %d", content, got, want)
		}
	}
}

func TestOutlineSkipsCommentsAndProgramText(t *testing.T) {
	const text = "x = 1\n%%\n/* a : b */\n[1] list : item\n// c : d\nitem\n  : 'x'\n%%\ny = 2\n"
	var names []string
	for _, h := range ReadOutline(text).Heads {
		names = append(names, text[h.Name.Start:h.Name.End])
	}
	if got := strings.Join(names, " "); got != "list item" {
		t.Errorf("the heads are %q", got)
	}
}

func TestDirectivesAreFoundOnlyInComments(t *testing.T) {
	found := FindDirectives("a ::= \"# bnfls: no\" (* bnfls: start=<a b>,c  empty = nil *)\n")
	if len(found) != 1 {
		t.Fatalf("found %v", found)
	}
	if s := found[0].Settings(); len(s) != 2 || s[0].Value != "<a b>,c" || s[1].Key != "empty" || s[1].Value != "nil" {
		t.Errorf("the settings are %+v", s)
	}
}
