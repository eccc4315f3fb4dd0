package lr

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func read(t *testing.T, text string) *grammar.Grammar {
	t.Helper()
	file := syntax.Read(text, syntax.Options{})
	if len(file.Errors) > 0 {
		t.Fatalf("%v in %s", file.Errors, text)
	}
	return file.Grammar
}

func build(t *testing.T, g *grammar.Grammar) *Automaton {
	t.Helper()
	a, err := Build(t.Context(), g, Options{Roots: []symbol{g.Start}, Steps: 1 << 20})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestCountsAndCauses(t *testing.T) {
	for _, c := range []struct {
		name, text                        string
		shiftReduce, reduceReduce, causes int
	}{
		{"LALR and not SLR", `s ::= l "=" r | r` + "\n" + `l ::= "*" r | "id"` + "\nr ::= l", 0, 0, 0},
		{"LR and not LALR", `s ::= "a" x "d" | "b" y "d" | "a" y "e" | "b" x "e"` + "\n" + `x ::= "c"` + "\n" + `y ::= "c"`, 0, 2, 1},
		{"operators", `e ::= e "+" e | e "*" e | "-" e | "n"`, 6, 0, 1},
		{"operators and a dangling else", `s ::= "if" e s | "if" e s "else" s | "go"` + "\n" + `e ::= e "+" e | "n"`, 2, 0, 2},
		{"three reductions", "s ::= x | y | z\n" + `x ::= "a"` + "\n" + `y ::= "a"` + "\n" + `z ::= "a"`, 0, 2, 1},
		{"an unproductive alternative", `s ::= "a" | "a" dead | s dead s` + "\n" + `dead ::= "b" dead`, 0, 0, 0},
		{"a cycle through the start", `s ::= s | "a"`, 1, 0, 1},
		{"an option before a shared token", `s ::= [ "x" ] "y" "z" | "y" "w"`, 0, 0, 0},
		{"a list with a trailing comma", `s ::= "x" { "," "x" } [ "," ]`, 0, 0, 0},
		{"two lists that start alike", `s ::= { "a" } "b" | { "a" } "a" "c"`, 0, 0, 0},
		{"a group that ends early", `s ::= ( "a" | "b" ) "c" "d" | "a" "c" "e"`, 0, 0, 0},
		{"counts", `s ::= "a"{1,3} "a" "b" | "a"+ "c"`, 0, 0, 0},
		{"classes that overlap harmlessly", `s ::= [a-z] "0" "1" | [a-f] "0" "2"`, 0, 0, 0},
		{"classes that overlap", `s ::= [a-z] | [a-f0-9]`, 0, 1, 1},
		{"an option that dangles", `s ::= "if" s [ "else" s ] | "go"`, 1, 0, 1},
	} {
		a := build(t, read(t, c.text))
		if causes := len(a.Causes(nil)); a.ShiftReduce != c.shiftReduce || a.ReduceReduce != c.reduceReduce || causes != c.causes {
			t.Errorf("%s: %d shift/reduce and %d reduce/reduce in %d causes", c.name, a.ShiftReduce, a.ReduceReduce, causes)
		}
	}
}

func TestPrecedenceAndActions(t *testing.T) {
	for assoc, want := range map[grammar.Assoc]int{grammar.AssocLeft: 0, grammar.AssocRight: 0, grammar.AssocNone: 0, grammar.AssocUnset: 1} {
		g := read(t, `e ::= e "+" e | "n"`)
		g.Precedence = map[symbol]grammar.Precedence{g.Rules[0].Alts[0].Items[1].Symbol: {Level: 1, Assoc: assoc}}
		if a := build(t, g); a.ShiftReduce != want || a.Settled != (want == 0) {
			t.Errorf("associativity %d leaves %d conflicts", assoc, a.ShiftReduce)
		}
	}
	g := read(t, `s ::= "a" "b" "c" | "a" "b" "d"`)
	g.Rules[0].Alts[0].Marks = &grammar.Marks{Prec: grammar.None, Actions: []int{1}}
	if a := build(t, g); a.ShiftReduce != 1 || !a.Origins[a.Conflicts[0].Reductions[0]].Action {
		t.Errorf("a mid-rule action gives the conflicts %v", a.Conflicts)
	}
}

// The shortest way to the state is "if" "go", but there an "else" cannot follow the reduction.
func TestTheInputLetsTheTokenFollow(t *testing.T) {
	a := build(t, read(t, `s ::= "if" s | "if" s "else" s | "go"`))
	for limit, want := range map[int]string{24: "if if go", 2: "if go"} {
		terminals, isCut := a.Inputs().Before(a.Conflicts[0], limit)
		var names []string
		for _, terminal := range terminals {
			names = append(names, a.Source.Symbols[terminal].Name)
		}
		if got := strings.Join(names, " "); got != want || isCut != (limit == 2) {
			t.Errorf("with the limit %d the input is %q, cut: %t", limit, got, isCut)
		}
	}
}

func TestLimitAndCancellation(t *testing.T) {
	g := read(t, `s ::= ( ( ( "a" | "b" ){1,20} "c" ){1,20} "d" ){1,20}`)
	options := Options{Roots: []symbol{g.Start}, Steps: 100_000}
	if _, err := Build(t.Context(), g, options); !errors.Is(err, ErrTooLarge) {
		t.Errorf("past the limit: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, g, options); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestExponentiallyManyStatesPassTheLimit(t *testing.T) {
	g := read(t, `s ::= "a" s | "b" s | "a"`+strings.Repeat(` x`, 17)+`; x ::= "a" | "b"`)
	if _, err := Build(t.Context(), g, Options{Roots: []symbol{g.Start}, Steps: 1 << 30}); err != nil {
		t.Errorf("with a rule for the choice: %v", err)
	}
	rules := `s ::= "a" s | "b" s | "a" t0; t17 ::= "c"`
	for i := range 17 {
		rules += fmt.Sprintf(`; t%d ::= "a" t%d | "b" t%[2]d`, i, i+1)
	}
	g = read(t, rules)
	if _, err := Build(t.Context(), g, Options{Roots: []symbol{g.Start}, Steps: 1 << 30}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("with a state for each of the last 17 letters: %v", err)
	}
}
