package analysis_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"bnfls/analysis"
)

// family writes a grammar of about n rules or levels. exit ends an alternative list with a way out of
// the recursion, which some members of a family have in every rule and some in one.
type family struct {
	name  string
	write func(n int, exit func(i int) string) string
}

var families = []family{
	{"ring", func(n int, exit func(int) string) string {
		return lines(n, func(i int) string { return fmt.Sprintf(`<r%d> ::= <r%d> "x"%s`, i, (i+1)%n, exit(i)) })
	}},
	// Each rung starts with the one above it and with the one below.
	{"ladder", func(n int, exit func(int) string) string {
		return lines(n, func(i int) string {
			return fmt.Sprintf(`<r%d> ::= <r%d> "u%[1]d" | <r%[3]d> "d%[1]d"%[4]s`, i, min(i+1, n-1), max(i-1, 0), exit(i))
		})
	}},
	{"star", func(n int, exit func(int) string) string {
		return `<r0> ::= "y"` + "\n" + lines(n, func(i int) string { return fmt.Sprintf("  | <r%d>", i+1) }) +
			lines(n, func(i int) string { return fmt.Sprintf(`<r%d> ::= <r0> "x%[1]d"%s`, i+1, ownExit(exit, i+1)) })
	}},
	{"levels", func(n int, exit func(int) string) string {
		// A hundredth as many, or all sizes would be past the limit on levels.
		pairs := max(1, n/100)
		order := lines(pairs, func(i int) string { return fmt.Sprintf(`prefix "p%d" < left "i%[1]d" <`, i) })
		return "# bnfls: precedence " + strings.TrimSuffix(strings.ReplaceAll(order, "\n", " "), " < ") + "\n" + `<r0> ::= <r1>` + "\n" +
			lines(pairs, func(i int) string {
				return fmt.Sprintf(`  | "p%d" <r0> | <r0> "i%[1]d" <r0>%s`, i, ownExit(exit, i+1))
			}) + `<r1> ::= "y"` + "\n"
	}},
}

// ownExit is for exits that end up in one rule, where equal ones would be duplicates.
func ownExit(exit func(int) string, i int) string {
	return strings.Replace(exit(i), "y", fmt.Sprint("y", i), 1)
}

// eachFamily visits every step on every family, with and without exits.
func eachFamily(visit func(name string, text func(n int) string, request analysis.Request)) {
	for _, f := range families {
		for _, kind := range []string{"exits", "one-exit"} {
			exit := func(i int) string {
				if i == 0 || kind == "exits" {
					return ` | "y"`
				}
				return ""
			}
			for _, info := range analysis.Steps() {
				request := analysis.Request{Step: info.Step}
				if info.Title == "" {
					request.Rule = "r1"
				}
				visit(f.name+"/"+kind+"/"+string(info.Step), func(n int) string { return f.write(n, exit) }, request)
			}
		}
	}
}

func hitsALimit(outcome *analysis.Outcome) bool {
	return len(outcome.Edits) == 0 && slices.ContainsFunc(outcome.Refusals, func(r analysis.Refusal) bool { return strings.Contains(r.Reason, "limit") })
}

func TestOutputGrowsWithTheInput(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	eachFamily(func(name string, text func(int) string, request analysis.Request) {
		small, large := rewritten(t, read(text(40)), request), rewritten(t, read(text(400)), request)
		if a, b := len(small.After.File.Text), len(large.After.File.Text); b > 14*a && !hitsALimit(large) {
			t.Errorf("%s: the output grows from %d to %d bytes", name, a, b)
		}
	})
}

// BenchmarkFamilies gives the output, work and memory of each step at the largest size, and the worst
// ratio between one size and the next, which is ten times it. Work is time, and memory is all that is allocated.
func BenchmarkFamilies(b *testing.B) {
	sizes := []int{200, 2000, 20_000}
	eachFamily(func(name string, text func(int) string, request analysis.Request) {
		b.Run(name, func(b *testing.B) {
			costs := make([]map[string]float64, len(sizes))
			for b.Loop() {
				for i, n := range sizes {
					cost := costOf(b, text(n), request)
					if costs[i] == nil || cost["ms"] < costs[i]["ms"] {
						costs[i] = cost
					}
				}
			}
			for unit, value := range costs[len(sizes)-1] {
				b.ReportMetric(value, unit)
			}
			for _, unit := range []string{"KB-out", "ms", "MB"} {
				b.ReportMetric(max(costs[1][unit]/costs[0][unit], costs[2][unit]/costs[1][unit]), unit+"-ratio")
			}
		})
	})
}

func costOf(b *testing.B, text string, request analysis.Request) map[string]float64 {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	outcome := rewritten(b, read(text), request)
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	cost := map[string]float64{"KB-out": float64(len(outcome.After.File.Text)) / 1e3, "ms": elapsed.Seconds() * 1e3, "MB": float64(after.TotalAlloc-before.TotalAlloc) / 1e6}
	if hitsALimit(outcome) {
		cost["refused"] = 1
	}
	return cost
}
