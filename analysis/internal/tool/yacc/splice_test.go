package yacc

import (
	"slices"
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
)

func editorOf(text string) *Editor {
	return NewEditor(document.Read(text, document.Settings{FileName: "g.y"}))
}

func firstAlt(e *Editor, rule string) *grammar.Alt { return &e.File.Lookup(rule).Alts[0] }

// spliced writes the rule b into the rule a, and returns the result or the reason why it cannot.
func spliced(text string) string {
	e := editorOf(text)
	outer, err := e.Read(e.File.Lookup("a").Symbol, firstAlt(e, "a"))
	if err != nil {
		return err.Error()
	}
	inner, err := e.Read(e.File.Lookup("b").Symbol, firstAlt(e, "b"))
	if err != nil {
		return err.Error()
	}
	at := slices.IndexFunc(outer.Parts, func(part body.Part) bool { return part.Text == "b" })
	result, err := e.Splice(outer, at, inner, false)
	if err != nil {
		return err.Error()
	}
	return result.Text(e.Empty())
}

func TestSpliceKeepsComments(t *testing.T) {
	for _, c := range []struct{ name, rules, want string }{
		{"between items", "a : X /* 1 */ b Y ; b : P /* 2 */ Q ;", "X /* 1 */ P /* 2 */ Q Y"},
		{"before an action that moves", "a : X b Y ; b : P /* c */ { f(); } ;", "X P Y /* c */ { f(); }"},
		{"before an action that goes", "a : X b Y ; b : P /* c */ { $$ = $1; } ;", "X P /* c */ Y"},
		{"beside another comment", "a : X b /* 2 */ Y ; b : P /* 1 */ { $$ = $1; } ;", "X P /* 1 */ /* 2 */ Y"},
		{"with only an action behind", "a : X b { f(); } ; b : P // c\n{ $$ = $1; } ;", "X P // c\n{ f(); }"},
		{"with nothing behind", "a : X b ; b : P // c\n{ $$ = $1; } ;", "X // c\nP"},
		{"with nothing at all", "a : b ; b : %empty // c\n{ } ;", "%empty // c\n{ }"},
		{"before a rule that is empty", "a : X /* c */ b %prec Y ; b : ;", "X /* c */ %prec Y"},
		{"before %empty", "a : X b Y ; b : { f(); } /* c */ %empty ;", "X Y /* c */ { f(); }"},
	} {
		if got := spliced("%%\n" + c.rules); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
