package analysis_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"bnfls/analysis"
)

// growthShapes are grammars of any size, each with the requests that have work to do on it. The
// request "check" asks for the findings under the target ll1, and for their fixes.
var growthShapes = []struct {
	name     string
	size     int
	text     func(size int) string
	requests []string
}{
	{"operators", 300, func(n int) string {
		return "e ::= \"x\"\n" + lines(n, func(i int) string { return fmt.Sprint("  | b", i) }) +
			lines(n, func(i int) string { return fmt.Sprintf(`b%d ::= e "op%[1]d" "x"`, i) })
	}, []string{"check", "top-down", "ll1"}},
	{"commented-pairs", 3000, func(n int) string {
		return "s ::= \"x\"\n" + lines(n, func(i int) string { return fmt.Sprintf(`  | "p%d" "q%d"  # case %[2]d`, i/2, i) })
	}, []string{"left-factor", "ll1"}},
	{"commented-pairs-ebnf", 3000, func(n int) string {
		return "s ::= \"x\"*\n" + lines(n, func(i int) string { return fmt.Sprintf(`  | "p%d" "q%d"  /* case %[2]d */`, i/2, i) })
	}, []string{"left-factor"}},
	{"groups", 2000, func(n int) string {
		return "s ::= \"x\"\n" + lines(n, func(i int) string { return fmt.Sprintf(`  | "p%d" ( "a" | "q%[1]d" )*`, i) })
	}, []string{"expand"}},
	{"wide-conflicts", 1000, func(n int) string {
		return "s ::= \"x\"\n" + lines(n, func(i int) string { return fmt.Sprint("  | b", i) }) +
			lines(n, func(i int) string { return fmt.Sprintf(`b%d ::= "p%d" "q%[1]d"`, i, i/2) })
	}, []string{"check", "ll1"}},
	{"many-lists", 300, func(n int) string {
		return lines(n, func(i int) string {
			return fmt.Sprintf("a%d ::= \"[\" l%[1]d \"]\" | \"[\" l%[1]d \",\" \"]\"\nl%[1]d ::= a%d | m%[1]d\nm%[1]d ::= l%[1]d \",\" a%[2]d", i, i+1)
		}) + fmt.Sprintf("a%d ::= \"x\"\n", n)
	}, []string{"check", "top-down", "ll1"}},
	{"deep-conflict", 1000, func(n int) string {
		return "s ::= r0 \"a\" | \"x\" \"b\"\n" + lines(n, func(i int) string { return fmt.Sprintf("r%d ::= r%d", i, i+1) }) + fmt.Sprintf("r%d ::= \"x\"\n", n)
	}, []string{"check", "ll1"}},
	{"long-conflict", 1000, func(n int) string {
		prefix := strings.Repeat(`"x" "y" `, n)
		return "s ::= a | b | s " + prefix + "\na ::= " + prefix + "\"a\"\nb ::= " + prefix + "\"b\"\n"
	}, []string{"check", "ll1"}},
}

// BenchmarkGrowth reports how many times as long a request takes on ten times the input. The time
// for each operation is that of both sizes.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range growthShapes {
		for _, request := range shape.requests {
			b.Run(shape.name+"/"+request, func(b *testing.B) {
				small, large := shape.text(shape.size), shape.text(10*shape.size)
				var smallTime, largeTime time.Duration
				for b.Loop() {
					smallTime += timeRequest(b, small, request)
					largeTime += timeRequest(b, large, request)
				}
				b.ReportMetric(float64(largeTime)/float64(smallTime), "ratio")
			})
		}
	}
}

func timeRequest(b *testing.B, text, request string) time.Duration {
	start, s := time.Now(), readForLL1(text)
	if request != "check" {
		if outcome := rewritten(b, s, parseRequest(request)); len(outcome.Edits)+len(outcome.Refusals) == 0 {
			b.Fatal("there is nothing to do")
		}
		return time.Since(start)
	}
	for _, finding := range s.Findings() {
		if finding.Code == analysis.Limit && finding.Severity != analysis.Info {
			b.Fatal(finding.Message)
		}
		s.FixFor(finding)
	}
	return time.Since(start)
}
