package detect

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Each fixture is a list of items in one kind of notation, with no file name to give it away.
func TestEachKindIsRecognised(t *testing.T) {
	for _, kind := range dialect.Kinds {
		data, err := os.ReadFile("testdata/" + kind.Name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		f := Read(string(data), parse.Options{})
		if problems := len(f.Errors) + len(f.Strays) + len(f.Rejections); f.Dialect.Kind != kind || problems > 0 || f.Lookup("item") == nil {
			t.Errorf("%s is read as %s, with %d rules and %d problems", kind.Name, f.Dialect.Name, len(f.Grammar.Rules), problems)
		}
	}
}

func TestChoices(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"a -> b [ a ] | b\nb -> a ( a ) | x", "brackets=terminal parens=terminal"},
		{"<if> ::= if <e> [ else <e> ]\n<e> ::= x { , x }", "brackets=option braces=repeat"},
		{"<b> ::= if ( <e> ) { <s> ; }", "braces=terminal"},
		{"list -> [ item* ]\nitem -> a ( b | c )", "brackets=terminal postfix=attached parens=mixed"},
		{"S -> aSb | ab", "terminals=compact"},
		{"S -> if S | id", "terminals=bare"},
		{"A -> aA / b", "bar=/"},
		{"E -> E / T\nE -> T\nT -> n", "bar=|"},
		{"a = b* / 'c'\nb = 'd'", "notation=peg"},
		{"a = b *(\",\" b)\nb = \"x\"", "notation=abnf"},
		{"a = 2 * b, \"x\" ;\nb = \"y\" ;", "commas=on terminator=;"},
		{"a ::= \"x\" .\nb ::= a \"y\"", "terminator=none"},
		{"a = \"x\" ; b = a a ; c = b | a ;", "terminator=; terminals=quoted"},
		{"a ::= a + \"x\" | \"y\"", "terminals=quoted postfix=attached"},
		{"e : t ((PLUS|MINUS) t)\nt : INT", "parens=group"},
		{"<s> = t <'x'>\n<t> = #'a+' u\nu = 'b'", "names=bare"},
		{"e ::= t {'+' t}* {'!'}?\nt ::= {'(' e ')'} | 'n'", "braces=group"},
		{"e\n  =\n  | e '+' t\n  | t\n  ;\nt\n  =\n  | 'n'\n  | 'm'\n  ;\nu = 'u' ;\nv = 'v' ;", "leading-bar=mixed"},
		// What is being typed, and the faults that people come to have found, do not change the reading.
		{"a ::= ( \"x\" | a\nb ::= \"y\"", "terminals=quoted"},
		{"a ::= ( a ) | { b } | \"x\"\nb ::= [ a ]", "terminals=quoted braces=repeat"},
		{"S → ε | S | bb", "terminals=compact"},
	} {
		chosen := Read(c.text, parse.Options{}).Dialect.Chosen()
		for pair := range strings.FieldsSeq(c.want) {
			if key, value, _ := strings.Cut(pair, "="); chosen[key] != value {
				t.Errorf("%q has %s=%s, want %s", c.text, key, chosen[key], value)
			}
		}
	}
}

func TestWhatDecidesFirst(t *testing.T) {
	const text = "a = \"x\"\n"
	for _, c := range []struct {
		text    string
		options parse.Options
		want    string
	}{
		{text, parse.Options{}, "ebnf"},
		{text, parse.Options{LanguageID: "abnf"}, "abnf"},
		{text, parse.Options{FileName: "G.ABNF", LanguageID: "gbnf"}, "abnf"},
		{"; bnfls: notation=ebnf\n" + text, parse.Options{FileName: "g.abnf"}, "ebnf"},
		{text + "a =/ \"y\"\n", parse.Options{}, "abnf"},
		{"<a> ::= \"x\"\n", parse.Options{FileName: "g.abnf"}, "bnf"},
		{"%%\n<a> ::= \"x\"\n", parse.Options{FileName: "g.y"}, "bnf"},
		{"root ::= [ tail ] \"x\"\ntail ::= \"y\"\n", parse.Options{}, "ebnf"},
	} {
		if got := Read(c.text, c.options).Dialect.Family; got != c.want {
			t.Errorf("%q with %+v is read as %q, want %s", c.text, c.options, got, c.want)
		}
	}
}

func TestOtherFormatsGetOneNotice(t *testing.T) {
	for name, c := range map[string]struct{ file, text string }{
		"pest":          {"", "sum = { n ~ \"+\" ~ n }\nn = @{ \"1\" }\n"},
		"PEG.js":        {"", "sum = l:n \"+\" r:n { return l + r; }\nn = [0-9]\n"},
		"LALRPOP":       {"", "grammar;\npub Sum: i32 = { <l:N> \"+\" <r:N> => l + r };\n"},
		"Menhir":        {"parser.mly", "%token N\n%%\nsum: N { 1 }\n"},
		"JavaCC":        {"", "PARSER_BEGIN(Sum)\nPARSER_END(Sum)\n"},
		"nearley":       {"g.ne", "sum -> n | sum n\n"},
		"a nearley":     {"", "sum -> n \"+\" n {% add %}\nn -> [0-9]\n"},
		"nearley g":     {"", "sum -> n _ n\n_ -> \" \":*\n"},
		"nearley gr":    {"", "@builtin \"whitespace.ne\"\nsum -> n _ n\n"},
		"yecc":          {"", "Terminals n.\nRootsymbol e.\ne -> n : '$1'.\n"},
		"Invisible XML": {"g.ixml", "e: t, -\"+\", t.\n"},
		"notation=peg":  {"g.pegjs", "word = [a-z]+\n"},
		"a program":     {"", "from os import path\nroot = path\nflags = READ | WRITE\n"},
	} {
		if f := Read(c.text, parse.Options{FileName: c.file}); f.Foreign == nil || !strings.Contains(f.Foreign.Message, name) {
			t.Errorf("%s gets %v", name, f.Foreign)
		}
	}
}

func TestAnImportDoesNotMakeRulesAProgram(t *testing.T) {
	for _, rules := range []string{"a -> b c\nb -> X\n", "a := b c\nb := X\n", "a = b c | X ;\nb = X ;\n", "a: b\n  | X\nb: 'y'\n", "a: X | b 'y'\nb: X\n"} {
		if f := Read("from lexer import X\n\n"+rules, parse.Options{}); f.Foreign != nil || len(f.Grammar.Rules) != 2 {
			t.Errorf("%q has %d rules, and the notice %v", rules, len(f.Grammar.Rules), f.Foreign)
		}
	}
}

func TestTheValuesOfTheChoiceEmptyAreNoWordsForIt(t *testing.T) {
	for _, text := range []string{"<m> ::= auto | b\n", "m -> auto | b\n", "# bnfls: empty=none\nm -> none | b\n", "m ::= 'auto' | 'b'\n"} {
		if g := Read(text, parse.Options{}).Grammar; len(g.Rules[0].Alts[0].Items) != 1 {
			t.Errorf("the first alternative of %q is empty", text)
		}
	}
}

func TestTheSampleIsBoundedAndHasRareSigns(t *testing.T) {
	var text strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&text, "<r%d> ::= a <r%d> | b\n", i, i+1)
		if i == 4000 {
			text.WriteString("<list> ::= <r1> { , <r1> }\n")
		}
	}
	s := scan.Source(text.String())
	if parts, _ := sample(s, scan.ReadOutline(s).Heads); len(parts) > firstRules+rulesPerSign*len(signsInDoubt) {
		t.Errorf("the sample has %d rules", len(parts))
	}
	if got := Read(text.String(), parse.Options{}).Dialect.Braces; got != dialect.AsRepeat {
		t.Errorf("the one pair of braces is read as %s", got)
	}
}

func TestEveryFlawHasAWeight(t *testing.T) {
	for f, weight := range weights {
		if weight <= 0 {
			t.Errorf("flaw %d counts for nothing", f)
		}
	}
}

func TestGrammarFences(t *testing.T) {
	for name, c := range map[string]struct {
		text  string
		rules int
	}{
		"labelled":             {"```ebnf\na = \"x\" ;\n```\n", 1},
		"tildes in a list":     {"- item\n\n  ~~~bnf\n  <a> ::= x\n  ~~~\n", 1},
		"lines that end in CR": {"# G\r\r```bnf\r<a> ::= x\r```\r", 1},
		"a byte order mark":    {"\ufeff```bnf\n<a> ::= x\n```\n", 1},
		"plainly a grammar":    {"```\nlist -> list , item | item\nitem -> x\n```\n", 2},
		"joined by a name":     {"```ebnf\na = b ;\n```\n\n```\nb = \"x\" ;\n```\n\n```\nport = 80\n```\n", 2},
		"settings":             {"```\nname = \"x\"\nport = 80\n```\n", 0},
		"another language":     {"```make\nCC ::= gcc\n```\n", 0},
		"prose":                {"a ::= b is how a rule looks.\n", 0},
		"a fence inside one":   {"````md\n```bnf\n<a> ::= x\n```\n````\n", 0},
		"a rule ends with it":  {"```bnf\n<a> ::= x |\n```\n\n```bnf\n<b> ::= y\n```\n", 2},
		"part of a tool's own": {"```antlr\nsum : sum '+' N | N ;\n```\n", 1},
	} {
		f := Read(c.text, parse.Options{FileName: "g.md", LanguageID: "markdown"})
		if len(f.Grammar.Rules) != c.rules || len(f.Errors) > 0 || f.Foreign != nil {
			t.Errorf("%s: %d rules, want %d; errors %v, notice %v", name, len(f.Grammar.Rules), c.rules, f.Errors, f.Foreign)
		}
	}
}
