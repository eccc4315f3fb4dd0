package yacc

import (
	"fmt"
	"slices"
	"testing"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func edited(e *Editor, edits []syntax.Edit) string {
	return syntax.ApplyEdits(e.File.Text, body.InOrder(edits))
}

func TestDeclareWritesLevelsBesideThoseThatAreThere(t *testing.T) {
	const rules = "%%\na : X ;\n"
	left := body.Level{Assoc: grammar.AssocLeft, Names: []string{"N"}}
	unset := body.Level{Assoc: grammar.AssocUnset, Names: []string{"N"}}
	joined := body.Level{Declared: 1, Names: []string{"N"}}
	for _, c := range []struct {
		above  string
		levels []body.Level
		want   string
	}{
		{"", []body.Level{left}, "%left N\n"},
		{"%token X /* c */\n\n", []body.Level{left}, "%token X /* c */\n%left N\n\n"},
		{"%{ c %}\n\n", []body.Level{unset}, "%{ c %}\n%nonassoc N\n\n"},
		{"%define api.pure\n", []body.Level{unset}, "%define api.pure\n%precedence N\n"},
		{"%right X\n", []body.Level{left, {Declared: 1}}, "%left N\n%right X\n"},
		{"%right X;\n", []body.Level{{Declared: 1}, left}, "%right X;\n%left N\n"},
		{"%right X;\n", []body.Level{joined}, "%right X N;\n"},
		{"%right <t> X\n", []body.Level{joined}, "%right N <t> X\n"},
	} {
		e := editorOf(c.above + rules)
		if got := edited(e, e.Declare(c.levels, nil)); got != c.want+rules {
			t.Errorf("%q becomes %q, want %q", c.above, got, c.want+rules)
		}
	}
}

func TestDeclareWritesPrecAfterTheLastSymbol(t *testing.T) {
	for alt, want := range map[string]string{
		"X { f(); }":        "X %prec N { f(); }",
		"X[x] { f($x); }":   "X[x] %prec N { f($x); }",
		"X %prec /* c */ Y": "X %prec /* c */ N",
		"%empty":            "%empty %prec N",
		"{ f(); }":          "%prec N { f(); }",
	} {
		e := editorOf("%%\na : " + alt + " ;")
		if got := edited(e, e.Declare(nil, map[*grammar.Alt]string{firstAlt(e, "a"): "N"})); got != "%%\na : "+want+" ;" {
			t.Errorf("%q becomes %q, want %q", alt, got, want)
		}
	}
}

func TestForgetTakesWhatOnlyServesTheRule(t *testing.T) {
	const rules = "%%\na : b c ; b : ; c : ;\n"
	for above, want := range map[string]string{
		"%type <t> b\n":       "",
		"%nterm b ;\n":        "",
		"%type <t> a b c\n":   "%type <t> a c\n",
		"%type <t> b c\n":     "%type <t> c\n",
		"%type <t> b <u> c\n": "%type <u> c\n",
		"%destructor { } b\n": "%destructor { } b\n",
	} {
		e := editorOf(above + rules)
		if got := edited(e, e.Forget(e.File.Lookup("b").Symbol)); got != want+rules {
			t.Errorf("%q becomes %q, want %q", above, got, want+rules)
		}
	}
}

func TestExpectationsAreThoseOfTheFileAndOfAlternatives(t *testing.T) {
	e := editorOf("%expect 1\n%expect-rr 2\n%%\na : X | Y %expect-rr 3 ;\n")
	var got []string
	for _, found := range e.Expectations() {
		about := "file"
		if found.Alt != nil {
			about = e.File.Source(found.Alt.Items[0].Span)
		}
		got = append(got, fmt.Sprint(about, " ", e.File.Source(found.Span), " ", found.IsReduceReduce))
	}
	if want := []string{"file 1 false", "file 2 true", "Y 3 true"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
