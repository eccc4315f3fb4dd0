package bison

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse/parsetest"
)

var read = parsetest.Own("bison", Parse)

func TestModel(t *testing.T) {
	// An alias is its token.
	read.WantModel(t, "%left \"+\"\n%token PLUS \"+\" NUM \"number\"\n%%\ne : PLUS \"+\" '+' NUM", `e: "+" "+" "+" NUM`)
	// Code is skipped.
	read.WantModel(t, "%{ a : b; %}\n%%\ns[out] : t[in] { x = '}'; /* } */ } | %empty\nt : '\\n' '\\0' ; | 'b'\n%%\nu : 'c' ;", "s: t | \nt: \"\\n\" \"\\x00\" | \"b\"")
}

func TestWhatARewriteWouldBreakIsFrozen(t *testing.T) {
	read.WantFrozen(t, "%left '+'\n%type <n> typed\n%%\nfree : 'a' ;\nacts : 'a' {} ;\nnames : 'a'[x] ;\nprec : 'a' %prec '+' ;\nranks : '+' ;\ntyped : 'a' ;")
}

func TestOneMistakeIsOneError(t *testing.T) {
	read.WantOneError(t, "%%\na : b { f( ;\nb : 'x' ;\nlast : b ;", "this { is never closed")
	read.WantOneError(t, "%%\na : ( b )* ;\nlast : 'x' ;", "Bison does not allow this in a rule")
}

func TestDeclarationsReachTheModel(t *testing.T) {
	f := read("%expect 2\n%left '+'\n%right POW\n%nonassoc '<'\n%precedence NEG\n%start e t\n%%\ne : {} 'a' {} {} e {} %prec NEG | 'n' {} ;\nt : 'b' ;")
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

func BenchmarkToolFormats(b *testing.B) {
	read.Time(b, "long", "%%\n", "r# : r# 'a' { $$ = $r#; } | 'b' ;\n")
	read.Time(b, "wide", "%%\nr : 'a'", " | r T# { f(); }")
	read.Time(b, "unclosed", "%%\n", "r# : { /* \n")
}

func TestEachFixSettlesItsRejection(t *testing.T) {
	read.WantFix(t, "%%\ns : 'a' = { f(); } ;", "%%\ns : 'a' { f(); } ;")
	read.WantFix(t, "%%\ns : 'é' ;", "%%\ns : \"é\" ;")
}

func TestGoyaccTakesMore(t *testing.T) {
	const rest = "%union { n int }\n%token <n> A, B\n%type <n> A s\n%%\ns : A 'é' { f(`$9 @`); $$ = $1 } | 'b' ;"
	if f := read("%{\npackage p\n%}\n" + rest); len(f.Errors)+len(f.Rejections)+len(f.Warnings) > 0 {
		t.Error(f.Errors, f.Rejections, f.Warnings)
	}
	if f := read(rest); len(f.Rejections) != 3 {
		t.Error("Bison rejects the second type, the character and $9, but there are", f.Rejections)
	}
}
