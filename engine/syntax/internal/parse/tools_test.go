package parse_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
)

func readAsTool(name, text string) *parse.File {
	kind := dialect.Named(name)
	return parse.NewFile(text, parse.Options{}).ParseOwn(dialect.Dialect{Notation: kind.Fixed, Kind: kind, Strict: true}, map[string]parse.Parser{"bison": parse.ParseBison, "antlr": parse.ParseANTLR, "lark": parse.ParseLark}[name])
}

// toolModel shows each rule on a line: a literal in quotes, a class by its ranges, an opaque piece in ‹ ›.
func toolModel(g *grammar.Grammar) string {
	var choice func([]grammar.Alt) string
	choice = func(alts []grammar.Alt) string {
		var texts []string
		for _, a := range alts {
			var words []string
			for _, item := range a.Items {
				if group := item.Group; group != nil {
					words = append(words, fmt.Sprintf("(%s){%d,%d}", choice(group.Alts), group.Min, group.Max))
					continue
				}
				info := g.Symbols[item.Symbol]
				forms := map[grammar.Kind]string{grammar.Literal: fmt.Sprintf("%q", info.Name), grammar.Class: fmt.Sprintf("%x", info.Chars), grammar.Opaque: "‹" + info.Name + "›"}
				if words = append(words, forms[info.Kind]); forms[info.Kind] == "" {
					words[len(words)-1] = info.Name
				}
			}
			texts = append(texts, strings.Join(words, " "))
		}
		return strings.Join(texts, " | ")
	}
	var lines []string
	for _, rule := range g.Rules {
		lines = append(lines, g.Symbols[rule.Symbol].Name+": "+choice(rule.Alts))
	}
	return strings.Join(lines, "\n")
}

func TestToolFormatsGiveTheModel(t *testing.T) {
	for _, c := range []struct{ name, format, text, want string }{
		{"an alias is its token", "bison", "%left \"+\"\n%token PLUS \"+\" NUM \"number\"\n%%\ne : PLUS \"+\" '+' NUM", `e: "+" "+" "+" NUM`},
		{"code is skipped", "bison", "%{ a : b; %}\n%%\ns[out] : t[in] { x = '}'; /* } */ } | %empty\nt : '\\n' '\\0' ; | 'b'\n%%\nu : 'c' ;", "s: t | \nt: \"\\n\" \"\\x00\" | \"b\""},
		{"labels and predicates", "antlr", "grammar G; e : l=e op+=('+'|'-') r=e # add | {p()}? f[1] . ~X # call ;", `e: e ("+" | "-"){1,1} e | f ‹.› ‹~X›`},
		{"sets", "antlr", `lexer grammar G; A : [a-c\-\u{1F600}] ~('\u0000'..'y' | 'z') '\uD800'..'\uDBFF' .*? -> skip ;`, "A: [{2d 2d} {61 63} {1f600 1f600}] [{7b 10ffff}] [{d800 dbff}] ‹.*?›"},
		{"either case", "antlr", "lexer grammar G; options { caseInsensitive = true; } A : [a-b] ;", "A: [{41 42} {61 62}]"},
		{"modifiers and counts", "lark", "!?a.2: [b] \"x\" ~ 2..3 -> c\n  // note\n  | \"\\d\\n\" \\\n \"a\"..\"c\"\nb:", "a: (b){0,1} (\"x\"){2,3} | \"\\\\d\\n\" [{61 63}]\nb: "},
		{"templates and imports", "lark", "%import m.X\na: l{X, \",\"} X\nl{x, s}: x s", "a: ‹l{X, \",\"}› ‹X›\nl: ‹x› ‹s›"},
		{"revisions", "lark", "a: b\nb: \"x\"\n%extend a: \"y\"\n%override b: \"z\"", "a: b | \"y\"\nb: \"z\""},
	} {
		t.Run(c.format+" "+c.name, func(t *testing.T) {
			if diff := cmp.Diff(c.want, toolModel(readAsTool(c.format, c.text).Grammar)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestBisonDeclarationsReachTheModel(t *testing.T) {
	f := readAsTool("bison", "%expect 2\n%left '+'\n%right POW\n%nonassoc '<'\n%precedence NEG\n%start e t\n%%\ne : {} 'a' {} {} e {} %prec NEG | 'n' {} ;\nt : 'b' ;")
	g := f.Grammar
	levels := map[string]grammar.Precedence{}
	for s, p := range g.Precedence {
		levels[g.Symbols[s].Name] = p
	}
	neg, _ := f.Named("NEG")
	got := []any{levels, g.Expect, g.Rules[0].Alts[0].Marks, g.Rules[0].Alts[1].Marks, g.Entries}
	want := []any{
		map[string]grammar.Precedence{"+": {Level: 1, Assoc: grammar.AssocLeft}, "POW": {Level: 2, Assoc: grammar.AssocRight}, "<": {Level: 3, Assoc: grammar.AssocNone}, "NEG": {Level: 4}},
		&grammar.Expect{ShiftReduce: 2}, &grammar.Marks{Prec: neg, Actions: []int{0, 1, 1}}, (*grammar.Marks)(nil), []grammar.Symbol{f.Lookup("t").Symbol},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestToolFormatsFreezeWhatARewriteWouldBreak(t *testing.T) {
	for format, text := range map[string]string{
		"bison": "%left '+'\n%type <n> typed\n%%\nfree : 'a' ;\nacts : 'a' {} ;\nnames : 'a'[x] ;\nprec : 'a' %prec '+' ;\nranks : '+' ;\ntyped : 'a' ;",
		"antlr": "grammar G;\nfree : 'a'* ;\nacts : {} ;\nnames : x='a' ;\nlabels : 'a' # x ;\nargs[int i] : ;\ncalls : args[1] ;\nassoc : <assoc=right> 'a' ;\nlazy : 'a'*? ;\nTOKEN : 'b' ;",
		"lark":  "?free: \"a\"\naliased: \"a\" -> b\nranked.2: \"a\"\ntemplate{x}: x\nTOKEN: \"b\"",
	} {
		f := readAsTool(format, text)
		if len(f.Errors) > 0 || len(f.Definitions) < 5 {
			t.Errorf("%s: %d rules and the errors %v", format, len(f.Definitions), f.Errors)
		}
		for i, rule := range f.Grammar.Rules {
			if (rule.Frozen == "") != (i == 0) {
				t.Errorf("%s: %s is frozen for %q", format, f.Source(rule.Head), rule.Frozen)
			}
		}
	}
}

func TestOneMistakeInAToolFormatIsOneError(t *testing.T) {
	for _, c := range [][3]string{
		{"bison", "%%\na : b { f( ;\nb : 'x' ;\nlast : b ;", "this { is never closed"},
		{"bison", "%%\na : ( b )* ;\nlast : 'x' ;", "Bison does not allow this in a rule"},
		{"antlr", "grammar G;\na : b\nlast : 'x' ;", "expected ; after this"},
		{"antlr", "grammar G;\na : ( b ;\nlast : 'x' ;", "( is never closed with )"},
		{"antlr", "grammar G;\na : 'x ;\nlast : 'x' ;", "this string is never closed"},
		{"antlr", "grammar G;\na b | c ;\nlast : 'x' ;", "expected : here"},
		{"lark", "a: 'x' b\n  | c\nlast: \"x\"", "Lark writes strings in double quotes"},
		{"lark", "a: /x\nlast: \"x\" /y/", "this / is never closed"},
	} {
		f := readAsTool(c[0], c[1])
		if last := f.Definitions[len(f.Definitions)-1]; len(f.Errors) != 1 || f.Errors[0].Message != c[2] || last.Broken || f.Source(last.Head) != "last" {
			t.Errorf("%q has the errors %v and ends with %+v", c[1], f.Errors, last)
		}
	}
}

func TestToolFormatsKeepToTheLimits(t *testing.T) {
	for _, c := range [][2]string{{"antlr", "grammar G; a : " + strings.Repeat("(", 5000)}, {"lark", "a: " + strings.Repeat("[", 5000)}, {"lark", `a: ("x" ~ 1000) ~ 1000`}} {
		if readAsTool(c[0], c[1]).Limit == nil {
			t.Errorf("%.30q is within the limits", c[1])
		}
	}
}

// BenchmarkToolFormats reads each shape at two sizes, a factor of ten apart.
func BenchmarkToolFormats(b *testing.B) {
	shapes := [][4]string{
		{"bison", "long", "%%\n", "r# : r# 'a' { $$ = $r#; } | 'b' ;\n"}, {"bison", "wide", "%%\nr : 'a'", " | r T# { f(); }"}, {"bison", "unclosed", "%%\n", "r# : { /* \n"},
		{"antlr", "long", "grammar G;\n", "r# : x=r# ('a' | T#)* | 'b' ;\nT# : [a-z]+ ;\n"}, {"antlr", "wide", "grammar G;\nr : 'a'", " | r T# {$r}"},
		{"lark", "long", "", "r#: r# [\"a\"] | /b#/\n"}, {"lark", "wide", "r: \"a\"", " | t{r#}"},
	}
	for _, shape := range shapes {
		for _, size := range []int{1000, 10000} {
			parts := slices.Repeat([]string{shape[3]}, size)
			for i := range parts {
				parts[i] = strings.ReplaceAll(parts[i], "#", fmt.Sprint(i))
			}
			text := shape[2] + strings.Join(parts, "")
			b.Run(fmt.Sprint(shape[0], "/", shape[1], "/", size), func(b *testing.B) {
				for b.Loop() {
					readAsTool(shape[0], text)
				}
			})
		}
	}
}
