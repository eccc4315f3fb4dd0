package body

import (
	"math/rand/v2"
	"testing"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func TestComposedEditsDoWhatBothDo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	someEdits := func(text string) (edits []syntax.Edit) {
		for at := r.IntN(4); at <= len(text); at += r.IntN(5) {
			end := min(len(text), at+r.IntN(3))
			edits, at = append(edits, syntax.Edit{Span: syntax.Span{Start: at, End: end}, Text: "XYZ"[r.IntN(4):]}), end
		}
		return edits
	}
	for range 2000 {
		const text = "abcdefghijkl"
		first := someEdits(text)
		between := syntax.ApplyEdits(text, first)
		second := someEdits(between)
		if got, want := syntax.ApplyEdits(text, Compose(first, between, second)), syntax.ApplyEdits(between, second); got != want {
			t.Fatalf("%v and then %v give %q, not %q", first, second, got, want)
		}
	}
}

func TestDeletingAnAlternativeKeepsTheLayoutAndComments(t *testing.T) {
	for _, c := range []struct {
		rules string
		alt   int
		want  string
	}{
		{"s : 'a' | 'b' | 'c' ;", 1, "s : 'a' | 'c' ;"},
		{"s : 'a' { f(); }\n  | 'b'\n  ;", 0, "s : 'b'\n  ;"},
		{"s : 'a'\n  | 'b' { f(); }\n  ;", 1, "s : 'a'\n  ;"},
		{"s : | 'b' ;", 0, "s : 'b' ;"},
		{"s : 'a' /* one */ | 'b' ;", 0, "s :  /* one */   'b' ;"},
		{"s : 'a' ;\ns : 'b' // two\n  ;\n", 1, "s : 'a' ;\n// two\n"},
		{"s : 'a' ;\ns : 'b' ;", 1, "s : 'a' ;\n"},
	} {
		doc := document.Read("%%\n"+c.rules, document.Settings{FileName: "g.y"})
		if got := syntax.ApplyEdits(doc.File.Text, InOrder(deleteAlt(doc, &doc.Grammar.Rules[0].Alts[c.alt]))); got != "%%\n"+c.want {
			t.Errorf("%q becomes %q", c.rules, got)
		}
	}
}

func deleteAlt(doc *document.Document, alt *grammar.Alt) []syntax.Edit {
	return KeepingComments(doc, DeleteAlt(doc, alt))
}
