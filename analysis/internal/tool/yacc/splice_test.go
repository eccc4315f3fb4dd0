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

func TestSpliceRenumbersValues(t *testing.T) {
	for text, want := range map[string]string{
		"%% a : X b Y { f($2, $3); } ; b : P Q { $$ = g($1, $2); } ;":                   "X P Q Y { $$ = g($2, $3); } { f($5, $4); }",
		"%% a : b Y { f($2, \"$2\"); } ; b : P Q ;":                                     "P Q Y { f($3, \"$2\"); }",
		"%% a : X b { f(@2.last_line); } ; b : P Q ;":                                   "X P Q { f(@3.last_line); }",
		"%% a : b ; b : P Q { $$ = g($2); } ;":                                          "P Q { $$ = g($2); }",
		"%% a : X b c ; b : P { f(); } ; c : Q { g(); } ;":                              "X P { f(); } c",
		"%type <n> b %token <s> P %% a : X b { f($2); } ; b : P { $$ = length($1); } ;": "X P { $<n>$ = length($2); } { f($<n>3); }",
	} {
		if got := spliced(text); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestSpliceRefusesWhatWouldRunDifferently(t *testing.T) {
	for text, want := range map[string]string{
		"%% a : X b ; b : P %prec Q ;":                                 "the `%prec` in `b` would be lost",
		"%% a : X b ; b : P { YYERROR; } ;":                            "the action of `b` works on the parser's stack or lookahead",
		"%destructor { } b %% a : X b ; b : P { f(); } ;":              "the value of `b` would not be constructed and destroyed as before",
		"%define api.value.type variant %% a : X b ; b : P { f(); } ;": "the value of `b` would not be constructed and destroyed as before",
		"%% a : X b c ; b : P ; c : { f($0); } ;":                      "an action uses `$0` or a value below it, and so relies on the layout of the stack",
		"%% a : X b { f(@2); } ; b : P Q ;":                            "an action uses a name, a location or a value of `b` that cannot be renumbered",
	} {
		if got := spliced(text); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}
