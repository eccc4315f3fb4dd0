package parse

import (
	"fmt"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// readAs reads text under a kind's fixed choices, and plain quoted EBNF for the rest. Nothing is inferred.
func readAs(name, text string) *File {
	kind := dialect.Named(name)
	d := dialect.Dialect{Kind: kind, Strict: kind != dialect.EBNF, Notation: dialect.Notation{
		Family: name, Sign: "::=", Names: dialect.Bare, Terminals: dialect.Quoted, Bar: scan.Pick(kind == dialect.ABNF, "/", "|"),
		Terminator: dialect.None, Parens: dialect.AsGroup, Brackets: dialect.Mixed, Braces: dialect.AsRepeat, Postfix: dialect.On,
		Commas: dialect.Off, Escapes: dialect.On, Comments: dialect.Auto, Empty: dialect.Auto, LeadingBar: dialect.Mixed, TrailingBar: dialect.AsEmpty,
	}}
	for _, c := range dialect.Choices {
		if fixed := *dialect.Field(&kind.Fixed, c.Key); fixed != "" {
			*dialect.Field(&d.Notation, c.Key) = fixed
		}
	}
	if kind.Parser != "" {
		return NewFile(text, Options{}).ParseOwn(d, map[string]Parser{"gbnf": ParseGBNF, "stacked": Stacked}[name])
	}
	outline := scan.ReadOutline(scan.Source(text))
	plan := &Plan{Outline: &outline, Heads: outline.Heads}
	return NewFile(text, Options{}).Parse(d, plan, plan.Table(text, kind.FoldsCase), map[string]Variant{"abnf": ABNF}[name])
}

// show writes ‹literals›, [classes], ?opaque pieces? and (groups){least,most}.
func show(g *grammar.Grammar, alts []grammar.Alt) string {
	var texts []string
	for _, alt := range alts {
		var items []string
		for _, item := range alt.Items {
			if item.Group != nil {
				items = append(items, fmt.Sprintf("(%s){%d,%d}", show(g, item.Group.Alts), item.Group.Min, item.Group.Max))
				continue
			}
			info := g.Symbols[item.Symbol]
			items = append(items, fmt.Sprintf([]string{"%s", "‹%s›", "%s", "[%s]", "?%s?"}[info.Kind], info.Name))
		}
		texts = append(texts, strings.Join(items, " "))
	}
	return strings.Join(texts, " | ")
}

func TestFirstRule(t *testing.T) {
	for _, c := range []struct{ kind, text, want string }{
		{"ebnf", `a ::= . .* "x"{2,3} 2 * b`, "[.] ([.]){0,-1} (‹x›){2,3} (b){2,2}"},
		{"ebnf", `a ::= b - "x" | !b (?! b) \d`, `?b - "x"? | ?!b? ?(?! b)? ?\d?`},
		{"ebnf", `a ::= "x" % b | r"y+" | a-z`, `‹x› ?%? b | ?r"y+"? | [a-z]`},
		{"ebnf", `a ::= any letter but "|" | "x" [0.5]`, `?any letter but "|"? | ‹x›`},
		{"ebnf", "a ::= /* any letter */\nb ::= a", "?/* any letter */?"},
		{"ebnf", "a ::= /* nothing here */\nb ::= a", ""},
		{"ebnf", "a ::= \"x\" [ VC: Unique ] <'=' b>\nb ::= a", "‹x› (‹=› b){1,1}"},
		{"ebnf", `a ::= '[a-z]+' "[" ['0' - '9' '_'] ['+' '-']`, "?'[a-z]+'? ‹[› [['0' - '9' '_']] (‹+› ‹-›){0,1}"},
		{"ebnf", `a ::= list(b) sep(",", b) b || b`, `?list(b)? ?sep(",", b)? b ?||? b`},
		{"iso", "a ::= any digit, \"x\"", "?any digit? ‹x›"},
		{"ebnf", "a ::= [" + strings.Repeat("#x41", 400) + "]", "[[" + strings.Repeat("#x41", 400) + "]]"},
		{"abnf", `a = 1#b / %S"x"`, "(b (([WSP]){0,-1} ‹,› ([WSP]){0,-1} b){0,-1}){1,1} | ‹x›"},
		{"gbnf", "root ::= \"\\x41\\[\" [^\\]] (\n<[7]> |\n.\n) {2}", "‹A[› [[^\\]]] (?<[7]>? | [.]){2,2}"},
		{"stacked", "a:\n  [b] {c} [ b ]\n      ;opt\n  b | bopt\nb: one of\n  x |\n", "(b){0,1} (c){0,-1} ‹[› b ‹]› (‹;›){0,1} | b ‹|› (b){0,1}"},
	} {
		f := readAs(c.kind, c.text)
		if got := show(f.Grammar, f.Grammar.Rules[0].Alts); got != c.want || len(f.Errors) > 0 {
			t.Errorf("%q is read as %s with the errors %v, want %s", c.text, got, f.Errors, c.want)
		}
	}
}

func TestEachFixSettlesItsRejection(t *testing.T) {
	for _, c := range []struct{ kind, text, want string }{
		{"gbnf", "root ::= a_b a_b\na_b ::= \"x\"\n", "root ::= a-b a-b\na-b ::= \"x\"\n"},
		{"gbnf", "root ::= \"x\" # one\n  | \"y\"\n", "root ::= ( \"x\" # one\n  | \"y\" )\n"},
		{"gbnf", "root ::= b |\nb ::= \"x\"\n", "root ::= b | \"\"\nb ::= \"x\"\n"},
		{"gbnf", "root ::= 'it\\'s \"x\"'\n", "root ::= \"it's \\\"x\\\"\"\n"},
		{"gbnf", "root ::= [\\.] \"x\"\n", "root ::= [.] \"x\"\n"},
		{"gbnf", "root ::= \"x\"{,2}\n", "root ::= \"x\"{0,2}\n"},
		{"gbnf", "a ::= \"x\"\n", "root ::= a\na ::= \"x\"\n"},
		{"abnf", "a =/ \"x\"\n", "a = \"x\"\n"},
		{"abnf", "a = \"x\"\nA = \"y\"\n", "a = \"x\"\nA =/ \"y\"\n"},
		{"abnf", "a = ( \"x\" / )\n", "a = ( \"x\" / \"\" )\n"},
	} {
		f := readAs(c.kind, c.text)
		if len(f.Rejections) != 1 || len(f.Rejections[0].Fixes) == 0 {
			t.Errorf("%q has the rejections %+v", c.text, f.Rejections)
			continue
		}
		got, edits := c.text, f.Rejections[0].Fixes[0].Edits
		for i := len(edits) - 1; i >= 0; i-- {
			got = got[:edits[i].Start] + edits[i].Text + got[edits[i].End:]
		}
		if after := readAs(c.kind, got); got != c.want || len(after.Rejections)+len(after.Errors) > 0 {
			t.Errorf("%q becomes %q, with the rejections %+v", c.text, got, after.Rejections)
		}
	}
}

func TestStart(t *testing.T) {
	for text, want := range map[string]string{
		"a ::= b\nb ::= \"x\"\nc ::= d\nd ::= e\ne ::= \"y\"":                        "a",
		"ws ::= \" \"\nb ::= c\nc ::= d\nd ::= \"y\"":                                "b",
		"a ::= b c\nb ::= c\nc ::= \"x\"\nold ::= a":                                 "a",
		"a ::= b c\nb ::= c\nc ::= \"x\"\nprogram ::= a+":                            "program",
		"n ::= \"1\"\np ::= n n\nsum ::= p":                                          "sum",
		"start ::= typo\nb ::= c\nc ::= d\nd ::= \"y\"":                              "start",
		"# bnfls: start=c,a\na ::= \"x\"\nb ::= \"y\"\nc ::= \"z\"":                  "c a",
		"# bnfls: start=a\n# bnfls: start=b\n%start c\na ::= b\nb ::= c\nc ::= \"\"": "b c",
	} {
		g := readAs("ebnf", text).Grammar
		got := g.Symbols[g.Start].Name
		for _, entry := range g.Entries {
			got += " " + g.Symbols[entry].Name
		}
		if got != want {
			t.Errorf("%q starts at %s, want %s", text, got, want)
		}
	}
}
