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
