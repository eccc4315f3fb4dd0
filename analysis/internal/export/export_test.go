package export

import (
	"slices"
	"strings"
	"testing"

	"bnfls/analysis/internal/document"
)

func TestAHelperTakesNoNameThatIsInUse(t *testing.T) {
	e, err := Productions(document.Read("s ::= \"a\"* s_1\ns_1 ::= \"b\"\n", document.Settings{}))
	if err != nil {
		t.Fatal(err)
	}
	if i := slices.IndexFunc(e.Rules, func(r ExportRule) bool { return r.Helper }); i < 0 || e.Rules[i].Name != "s_2" {
		t.Errorf("the rules are\n%s", e.BNF())
	}
}

func TestAnANTLRGrammarIsNamedAfterItsFile(t *testing.T) {
	doc := document.Read("s ::= \"a\"\n", document.Settings{FileName: "dir/Small.bnf"})
	if c, err := Convert(t.Context(), doc, "antlr"); err != nil || c.Extension != ".g4" || !strings.Contains(c.Text, "grammar Small;") {
		t.Errorf("got %+v and %v", c, err)
	}
}
