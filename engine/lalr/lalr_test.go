package lalr

import (
	"math"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func TestACauseIsExplainedByItsNearestConflict(t *testing.T) {
	file := syntax.Read("%%\ne : e '+' e | e '*' e | 'n' ;\n", syntax.Options{FileName: "g.y"})
	a, err := Build(t.Context(), file.Grammar, []grammar.Symbol{file.Grammar.Start}, math.MaxInt)
	if err != nil {
		t.Fatal(err)
	}
	causes := a.Causes(nil)
	if want := (Counts{ShiftReduce: 4}); a.Counts != want || len(causes) != 1 || causes[0].Counts != want {
		t.Fatalf("%+v in %d causes", a.Counts, len(causes))
	}
	e := causes[0].Example(10, 10)
	if got := strings.Join(e.Input, " "); got != "'n' '+' 'n'" || e.IsCut || len(e.Involved) != 4 {
		t.Errorf("the input is %s, and %d alternatives are involved", got, len(e.Involved))
	}
	if reduce, shift := e.Choice[0], e.Choice[1]; reduce.Kind != Reduce || shift.Kind != Shift || !strings.HasPrefix(file.Text[shift.Dot:], shift.Token) {
		t.Errorf("the choice is %+v", e.Choice)
	}
	if short := causes[0].Example(1, 1); !short.IsCut || len(short.Input) != 1 || len(short.Involved) != 1 {
		t.Errorf("the limits give %+v", short)
	}
}

func build(t *testing.T, text string) *Automaton {
	t.Helper()
	g := syntax.Read(text, syntax.Options{FileName: "g.y"}).Grammar
	a, err := Build(t.Context(), g, []grammar.Symbol{g.Start}, math.MaxInt)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// Each of these leaves no conflict, and is allowed to settle all of them.
func TestTemptingDeclarationsAreNotAllowed(t *testing.T) {
	for name, c := range map[string]struct {
		before, after string
		isAllowed     bool
	}{
		"left":         {"%%\ne: e '<' e | 'n' ;", "%left '<'\n%%\ne: e '<' e | 'n' ;", true},
		"nonassoc":     {"%%\ne: e '<' e | 'n' ;", "%nonassoc '<'\n%%\ne: e '<' e | 'n' ;", false},
		"lookahead":    {"%%\ns: t 'i' | 'T' 'i' '[' ; t: 'T' ;", "%left 'T'\n%left 'i'\n%%\ns: t 'i' | 'T' 'i' '[' ; t: 'T' ;", false},
		"shared state": {"%%\np: '{' b '}' ; b: l ; l: i | l i ; i: ';' | 'I' b ';' ;", "%left ';'\n%%\np: '{' b '}' ; b: l %prec ';' ; l: i | l i ; i: ';' | 'I' b ';' ;", false},
		"sequence":     {"%%\ns: 'i' s | 'i' s 'e' s | s ';' s | 'x' ;", "%left ';'\n%left 'i'\n%left 'e'\n%%\ns: 'i' s | 'i' s 'e' s | s ';' s | 'x' ;", false},
		"unrelated":    {"%%\ns: e | o '-' 'A' | '-' '-' 'B' ; o: '-' ; e: e '-' e | 'n' ;", "%left '-'\n%%\ns: e | o '-' 'A' | '-' '-' 'B' ; o: '-' ; e: e '-' e | 'n' ;", false},
	} {
		before, after, change := build(t, c.before), build(t, c.after), Change{KeepsRules: true}
		for _, found := range before.Diagnose(t.Context()) {
			change.Mends = append(change.Mends, found.Conflicts...)
		}
		if got := before.Allows(t.Context(), after, change); got != c.isAllowed || after.Total() > 0 {
			t.Errorf("%s: allowed is %t, with %d conflicts left", name, got, after.Total())
		}
	}
}
