package navigation

import (
	"slices"
	"strings"
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/sentences"
	"bnfls/engine/syntax"
)

const text = "<s> ::= <item> <s> | <item>\n<item> ::= \"x\"\n"

func TestRenameChangesEveryOccurrence(t *testing.T) {
	doc, at := document.Read(text, document.Settings{}), strings.Index(text, "item")
	renaming, err := Rename(doc, at, "part")
	if got := syntax.ApplyEdits(text, renaming.Files[0].Edits); err != nil || got != strings.ReplaceAll(text, "item", "part") {
		t.Errorf("got %q and %v", got, err)
	}
	if _, err := Rename(doc, at, "s"); err == nil {
		t.Error("a name that is taken is allowed")
	}
	if _, err := Renamable(doc, strings.Index(text, "x")); err == nil {
		t.Error("a terminal can be renamed")
	}
}

func TestCallsGoBothWays(t *testing.T) {
	doc := document.Read(text, document.Settings{})
	if in := Calls(doc, "item", false); len(in) != 1 || in[0].Name != "s" || len(in[0].At) != 2 {
		t.Errorf("item is used by %v", in)
	}
	if out := Calls(doc, "item", true); len(out) > 0 {
		t.Errorf("item uses %v", out)
	}
}

func TestHoverShowsTheRuleAndItsFacts(t *testing.T) {
	doc := document.Read(text, document.Settings{})
	h := HoverAt(doc, sentences.NewGenerator(doc), nil, strings.Index(text, "item"))
	if h == nil || h.Code != `<item> ::= "x"` || !slices.Contains(h.Facts, Fact{"Shortest sentence", "x"}) {
		t.Errorf("the hover is %+v", h)
	}
}
