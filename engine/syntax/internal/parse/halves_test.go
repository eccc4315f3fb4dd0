package parse_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"bnfls/engine/syntax/internal/parse"
)

func TestTwoReadersGiveWhatOneDoes(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	pieces := []string{
		`r%d`, `r%d`, `"t%d"`, `TOKEN%d`, `( r%d | "x" )*`, `[a-z] r%d?`, `? like r%d ?`, `word%d - "y"`, `@ r%d`, `!late%d`, `"x"{%d}`,
		"/* %d */", "\n  | r%d", `"a" | ... | "z" | r%d`,
	}
	// Each of these can reach across the middle, or changes what follows it.
	hazards := []string{"", "( ", "/* open ", "/* a /* b */", "\n%left lambda\n", "\n%start r7\n", "\n  |\n", "\nr1 :: x\n"}
	for seed := range uint64(2 * len(hazards)) {
		r := rand.New(rand.NewPCG(seed, 1))
		const rules = 2000
		var text strings.Builder
		for rule := range rules {
			fmt.Fprintf(&text, "r%d ::= lambda |", rule)
			for range 1 + r.IntN(3) {
				fmt.Fprintf(&text, " "+pieces[r.IntN(len(pieces))], 1+r.IntN(99))
			}
			if rule == rules/4+int(seed%2)*rules/2 {
				text.WriteString(" " + hazards[seed/2])
			}
			text.WriteString("\n")
		}
		if text.Len() < parse.LeastSplit {
			t.Fatal("the text is too short to be split")
		}
		runtime.GOMAXPROCS(1)
		one := read(text.String())
		runtime.GOMAXPROCS(2)
		if two := read(text.String()); !reflect.DeepEqual(one, two) {
			t.Errorf("with %q in the text, two readers give another result", hazards[seed/2])
		}
	}
}
