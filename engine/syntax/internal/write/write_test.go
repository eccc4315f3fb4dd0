package write

import (
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/detect"
	"bnfls/engine/syntax/internal/parse"
)

func editorOf(name, text string) *Editor {
	read := func(text string) *parse.File { return detect.Read(text, parse.Options{FileName: name}) }
	return NewEditor(read(text), read)
}

// withTail gives the first rule A → α the form A → α T, T → α T | ε.
func withTail(g *grammar.Grammar) *grammar.Grammar {
	first, tail := *g.Rules[0], grammar.Symbol(len(g.Symbols))
	body := grammar.Alt{Items: append(slices.Clone(first.Alts[0].Items), grammar.Item{Symbol: tail})}
	first.Alts = []grammar.Alt{body}
	symbols := append(slices.Clone(g.Symbols), grammar.Info{Added: &grammar.Added{Role: grammar.Tail, Parent: first.Symbol, Other: grammar.None}})
	rules := slices.Concat([]*grammar.Rule{&first, {Symbol: tail, Alts: []grammar.Alt{body, {}}}}, g.Rules[1:])
	return grammar.New(symbols, rules, g.Start, g.Kept)
}

func TestEachDialectWritesItsOwnNamesAndEmpty(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"", "⟨a⟩ ::= \"x\"\n", "⟨a_tail⟩ ::= \"x\" ⟨a_tail⟩ | \"\"\n"},
		{"", "A -> x y\n", "A' -> x y A' | ε\n"},
		{"", "a = \"x\", \"y\" ;\n", "aTail = \"x\", \"y\", aTail | ;\n"},
		{"", "a ::= [a-z]\n", "a_tail ::= ( [a-z] a_tail )?\n"},
		{"", "a:\n  b\nb: one of\n  x y\n", "a:\n  b a_tail_opt\na_tail:\n  b a_tail_opt\nb"},
		{"g.abnf", "a = \"x\"\n", "a-tail = \"x\" a-tail / \"\"\n"},
		{"g.abnf", "a_b = \"x\"\n", "a-b-tail = \"x\" a-b-tail"},
		{"g.gbnf", "root ::= ws\nws ::= | \" \"\n", "root-tail ::= ws root-tail | \"\"\n"},
		{"g.cfg", "S -> 'x'\n", "S_tail -> 'x' S_tail |\n"},
		{"g.md", "a\n\n- ```bnf\n  <a> ::= x\n  ```\n", "  <a_tail> ::= x <a_tail> | ε\n  ```\n"},
	} {
		f := editorOf(c.name, c.text)
		edited, err := f.Apply(Change{Grammar: withTail(f.Grammar)})
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := ApplyEdits(c.text, edited.Edits); !strings.Contains(got, c.want) || edited.Pinned != "" {
			t.Errorf("%q becomes %q, which should have %q", c.text, got, c.want)
		}
	}
}

func TestFormatKeepsHabits(t *testing.T) {
	for habit, text := range map[string]string{
		"one blank":                  "a ::= b\nlonger ::= \"x\"\nb ::= longer\n",
		"no blank before a colon":    "a: b ;\nlonger: 'x' ;\nb: longer ;\n",
		"a column through blocks":    "a        ::= b\n\nlonger   ::= \"x\"\n\nb        ::= longer\n",
		"names flush right":          "     a ::= b\nlonger ::= \"x\"\n     b ::= longer\n",
		"signs on the next line too": "a\n    : b\n    | c\n    ;\nbb\n    : 'x'\n    ;\nb : 'y' ;\nlonger : 'z' ;\nc : bb ;\n",
		"tabs":                       "a\t::= b\n\t| \"y\"\nb\t::= \"x\"\n",
		"a table of alternatives":    "a ::= \"x\"   | \"yyy\" | \"z\"\n    | \"xxx\" | \"y\"   | \"zzz\"\n",
		"tight bars":                 "a ::= \"x\"|\"y\"|b\nb ::= \"z\"|\"w\"\n",
		"bars at a fixed indent":     "statement ::= \"x\"\n  | \"y\"\n  | \"z\"\n",
	} {
		if edits, err := editorOf("", text).Format(Span{End: len(text)}); err != nil || len(edits) > 0 {
			t.Errorf("%s becomes %q (%v)", habit, ApplyEdits(text, edits), err)
		}
	}
}

func TestFormatMendsDepartures(t *testing.T) {
	for text, want := range map[string]string{
		"aa     ::= b\nb ::= longer   # note\nlonger ::= \"x\"\n":      "aa     ::= b\nb      ::= longer   # note\nlonger ::= \"x\"\n",
		"a ::= b\nb    ::= longer\nlonger ::= \"x\"  \nc ::= a\n":      "a ::= b\nb ::= longer\nlonger ::= \"x\"\nc ::= a\n",
		"a ::= \"x\" | \"y\"|\"z\" | \"w\"   \"v\" | \"u\" \"t\"\n":    "a ::= \"x\" | \"y\" | \"z\" | \"w\" \"v\" | \"u\" \"t\"\n",
		"a ::= \"x\"\n    | \"y\"\n  | \"z\"\n    | \"w\"\n":           "a ::= \"x\"\n    | \"y\"\n    | \"z\"\n    | \"w\"\n",
		"a::= b\nbb   ::= c\n     | a\nlongest ::= a\nc   ::= \"x\"\n": "a       ::= b\nbb      ::= c\n        | a\nlongest ::= a\nc       ::= \"x\"\n",
	} {
		if edits, err := editorOf("", text).Format(Span{End: len(text)}); err != nil || ApplyEdits(text, edits) != want {
			t.Errorf("%q becomes %q (%v), want %q", text, ApplyEdits(text, edits), err, want)
		}
	}
}

func TestAResultThatReadsDifferentlyIsRefused(t *testing.T) {
	f := editorOf("", "a ::= \"x\" # note\n")
	for what, edit := range map[string]parse.Edit{
		"grammar": {Span: Span{Start: 7, End: 8}, Text: "y"},
		"comment": {Span: Span{Start: 9, End: 16}},
	} {
		if _, err := f.Renamed([]parse.Edit{edit}, func(s grammar.Symbol) string { return f.Grammar.Symbols[s].Name }); err == nil {
			t.Errorf("an edit that changes the %s goes through", what)
		}
	}
}
