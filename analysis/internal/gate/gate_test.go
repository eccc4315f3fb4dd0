package gate

import (
	"strings"
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/engine/syntax"
)

func TestWhatDoesNotPass(t *testing.T) {
	const sums = "%token N\n%type <n> t\n%expect 1\n%%\ne : e '+' e /* sum */ | t ;\nt : N ;\n"
	for _, c := range []struct {
		name, text, old, replacement string
		purpose                      Purpose
		refusal                      string
	}{
		{"g.y", sums, " /* sum */", "", Correction, "lose the comment"},
		{"g.y", sums, "t : N", "t : N {", Correction, "syntax error"},
		{"g.y", sums, "t : N", "t : N { $2; }", Correction, "would not allow"},
		{"g.y", sums, "| t ;\nt : N", "| N", Repair, "a declaration names"},
		{"g.y", sums, "'+' e", "'+' t", Rewrite, "%expect"},
		{"g.y", sums, "'+' e", "'+' t", Repair, ""},
		{"G.g4", "grammar G;\na : b 'x' ;\nb : 'y' ;\n", "'y'", "a | 'y'", Repair, "ANTLR rejects"},
		{"G.g4", "grammar G;\na : b 'x' ;\nb : 'y' ;\n", "'y'", "a | 'y'", Correction, ""},
		{"g.md", "Text\n\n```ebnf\na ::= 'x'\n```\n", "Text", "Other", Correction, "outside the grammar fences"},
		{"g.md", "- ```ebnf\n  a ::= 'x'\n  b ::= 'y'\n  ```\n\nText\n", "  b", "c ::= 'z'\n  b", Correction, "fence"},
		{"g.bnf", "# bnfls: comments=none\na ::= 'x' # y\n", "none", "auto", Correction, ""},
	} {
		at := strings.Index(c.text, c.old)
		edit := syntax.Edit{Span: syntax.Span{Start: at, End: at + len(c.old)}, Text: c.replacement}
		_, err := Edits(t.Context(), document.Read(c.text, document.Settings{FileName: c.name}), []syntax.Edit{edit}, c.purpose)
		if (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%q for %q gets %v, want %q", c.replacement, c.old, err, c.refusal)
		}
	}
}
