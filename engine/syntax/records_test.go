package syntax_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

var annotationNames = map[syntax.AnnotationKind]string{
	syntax.Action: "action", syntax.Predicate: "predicate", syntax.Arguments: "arguments", syntax.Attributes: "attributes",
	syntax.ItemLabel: "item label", syntax.AltLabel: "alt label", syntax.LexerCommand: "command", syntax.RuleDirective: "directive",
}

// fields joins the fields of a record, without the empty ones at the end.
func fields(texts ...string) string { return strings.TrimRight(strings.Join(texts, "|"), "|") }

func symbolName(f *syntax.File, s grammar.Symbol) string {
	if s == grammar.None {
		return ""
	}
	return f.Grammar.Symbols[s].Name
}

func TestAnnotations(t *testing.T) {
	for _, c := range []struct {
		fileName, text string
		want           []string
	}{
		{"G.g4", "grammar G; s : x=s y+=A # more | {p}? t[1] {a} # one ;", []string{
			"item label|x=|x|=|s", "item label|y+=|y|+=", "alt label|# more|more", "predicate|{p}?", "arguments|t[1]", "action|{a}", "alt label|# one|one",
		}},
		{"G.g4", "grammar G; s[int a] returns [int b] @init {i} : A ; finally {f}", []string{"attributes|[int a]", "attributes|[int b]", "action|{i}", "action|{f}"}},
		{"G.g4", "lexer grammar G; @members {m} A : '{' -> more, pushMode(M) ;", []string{"command|more|more", "command|pushMode(M)|pushMode|M"}},
		{"g.y", "%%\ns[r] : 'a'[ x ] <t>{a} %?{p} %prec X %expect 1 {b} | %empty ;", []string{
			"item label|[r]|r", "item label|[ x ]|x", "action|{a}", "predicate|%?{p}", "directive|%prec X|%prec|X|X", "directive|%expect 1|%expect|1", "action|{b}",
		}},
		{"g.lark", "start: \"a\" -> one\n%extend ?start: \"b\"\n", []string{"alt label|-> one|one", "directive|%extend|%extend"}},
		{"g.bnf", "<s> ::= 'a' <s> | 'b'\n", nil},
	} {
		f := syntax.Read(c.text, syntax.Options{FileName: c.fileName})
		var got []string
		for _, a := range f.Annotations {
			got = append(got, fields(annotationNames[a.Kind], f.Source(a.Span), f.Source(a.Name), f.Source(a.Value), symbolName(f, a.Symbol)))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s\n got %q\nwant %q", c.text, got, c.want)
		}
	}
}

func TestStatements(t *testing.T) {
	for _, c := range []struct {
		fileName, text string
		want           []string
	}{
		{"G.g4", "lexer grammar G; import L; tokens { A, B } channels { C } D : 'd' ; mode M; E : 'e' ;", []string{
			"import|import L;|[]", "tokens|tokens { A, B }|[A|A B|B]", "channels|channels { C }|[C]", "mode|mode M;|[M]",
		}},
		{"g.y", "%{ c %}\n%token A <t> B 300 /* c */ C ;\n%define api.pure full\n%%\ns : A ;\n%%\nrest", []string{
			"%{|%{ c %}|[]", "%token|%token A <t> B 300 /* c */ C|[A|A B|B|<t> C|C|<t>]", "%define|%define api.pure full|[api.pure full]", "%%|%%|[]", "%%|%%|[]",
		}},
		{"g.lark", "start: A\n%import common.INT -> A\n%import .my.lib (b)\n%declare C\n%ignore \" \"\n", []string{
			"%import|%import common.INT -> A|[A|A||common.INT]", "%import|%import .my.lib (b)|[b|b||.my.lib.b]", "%declare|%declare C|[C|C]", `%ignore|%ignore " "|[]`,
		}},
	} {
		f := syntax.Read(c.text, syntax.Options{FileName: c.fileName})
		var got []string
		for _, s := range f.Statements {
			var operands []string
			for _, o := range s.Operands {
				operands = append(operands, fields(f.Source(o.Span), symbolName(f, o.Symbol), f.Source(o.Type), o.Origin))
			}
			got = append(got, fields(s.Keyword, f.Source(s.Span), fmt.Sprint(operands)))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s\n got %q\nwant %q", c.text, got, c.want)
		}
	}
}

func TestALexerGrammarTellsItsModesAndFragments(t *testing.T) {
	const text = "lexer grammar G; options { caseInsensitive = true; } A : B ; mode M; fragment B : 'b' ; C options { caseInsensitive = false; } : 'c' ;"
	f := syntax.Read(text, syntax.Options{FileName: "G.g4"})
	got := fmt.Sprint(f.GrammarKind, " ", f.CaseInsensitive)
	for _, d := range f.Definitions {
		got += fmt.Sprintf(", %s %q %t", f.Source(d.Head), d.Mode, d.Fragment)
	}
	if want := `lexer true, A "" false, B "M" true, C "M" false`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
