package tool

import (
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/parse/parsetest"
)

// read parses rules such as a : b ( c | d )* { code } ; which is the least that a format can be.
var read = parsetest.Own("antlr", func(shared *parse.Reader) {
	r := &Reader{Builder: &shared.Builder}
	r.Lex(func(at int) (Shape, int) {
		if end := r.WordEnd(at, ""); end > at {
			return Word, end
		}
		return r.LexLikeC(at)
	})
	var sequence func()
	choice := func() []grammar.Alt { return r.Choice(func() *grammar.Marks { sequence(); return nil }) }
	sequence = func() {
		for r.Problem == nil && !r.Is("|") && !r.Is(")") && !r.Is(";") {
			switch {
			case r.AcceptShape(Code):
			case r.Shape() == Word:
				r.Items.Push(r.TakeName())
			case r.Is("("):
				item, _ := r.Postfix(r.Group(")", choice))
				r.Items.Push(item)
			default:
				r.Unexpected("in a rule")
			}
		}
	}
	for r.Shape() != EndOfText {
		first, d := r.Cursor, r.OpenDefinition(r.SpanAt(0).Start)
		d.Sign, d.Alts = r.Take(parse.Sign), choice()
		r.SkipUntil(func() bool { return r.Is(";") })
		d.Terminator = r.Take(parse.Terminator)
		r.NoteReferences(first, "", r.NextInCode)
		r.CloseDefinition(d)
	}
	r.SplitInnerNames()
})

func TestGroupsAndCode(t *testing.T) {
	read.WantModel(t, "a : b ( c | d )* | /* empty */ ;", "a: b (c | d){0,-1} | ")
	read.WantModel(t, "a : b { f('}', \"}\"); /* } */ {} // }\n } c ;", "a: b c")
}

func TestOneMistakeIsOneError(t *testing.T) {
	read.WantOneError(t, "a : ( b ;\nlast : a ;", "`(` is never closed with `)`")
	read.WantOneError(t, "a : b /* c\n;\nlast : a ;", "this comment is never closed")
	read.WantLimit(t, "a : "+strings.Repeat("(", 5000))
}

func TestNamesInCodeBecomeTokens(t *testing.T) {
	f := read(`a : b { $a = $<t>b + $other + "$b"; } ;`)
	var got []string
	for _, token := range f.Tokens {
		if token.Kind == parse.Declaration && token.Symbol != grammar.None {
			got = append(got, f.Source(token.Span))
		}
	}
	if !slices.Equal(got, []string{"a", "b"}) {
		t.Errorf("the code names %q", got)
	}
}
