package analysis_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/rewrite"
)

// BenchmarkLRFindings is what a keystroke costs in a Bison file.
func BenchmarkLRFindings(b *testing.B) {
	for _, path := range publicFiles(b, "yacc") {
		text := readBison(b, path).File.Text
		b.Run(filepath.Base(path), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				analysis.New(text, analysis.Settings{FileName: path}).Quick().Findings()
			}
		})
	}
}

// ambiguousShapes grow in one direction, and have an operator and a dangling else to find and mend.
var ambiguousShapes = map[string]func(size int) string{
	"wide": func(size int) string {
		return "e ::= e \"+\" e | p\np ::= \"n\"" + numbered(size, ` | "k%d" "x"`)
	},
	"deep": func(size int) string {
		return "e ::= e \"+\" e | p0\n" + numbered(size, "p%d ::= \"(\" p%d \")\" | \"n\"\n") + fmt.Sprintf("p%d ::= \"n\"", size)
	},
	"long": func(size int) string {
		return "e ::= e \"+\" e | \"n\" | \"[\"" + numbered(size, ` "k%d" [ "," ]`)
	},
	"many": func(size int) string {
		return "e ::= \"n\"" + numbered(size, ` | "k%d" e%[1]d`) + "\n" + numbered(size, "e%d ::= e%[1]d \"+\" e%[1]d | \"n\"\n")
	},
}

// numbered repeats a format, which may take its number and the next.
func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		line, _, _ := strings.Cut(fmt.Sprintf(format, i, i+1), "%!(EXTRA")
		text.WriteString(line)
	}
	return text.String()
}

func BenchmarkAmbiguityScaling(b *testing.B) {
	tasks := map[string]func(b *testing.B, s *analysis.Snapshot){
		"lalr1":  func(_ *testing.B, s *analysis.Snapshot) { s.Findings() },
		"search": func(b *testing.B, s *analysis.Snapshot) { searched(b, s) },
		"repairs": func(b *testing.B, s *analysis.Snapshot) {
			rewritten(b, rewritten(b, s, analysis.Request{Step: rewrite.Precedence}).After, analysis.Request{Step: rewrite.DanglingElse})
		},
	}
	for shape, grow := range ambiguousShapes {
		for task, run := range tasks {
			for _, size := range []int{1000, 10_000} {
				text := "s ::= \"if\" e \":\" s [ \"else\" s ] | \"go\"\n" + grow(size) + "\n"
				b.Run(fmt.Sprintf("%s/%s/%d", shape, task, size), func(b *testing.B) {
					for b.Loop() {
						run(b, analysis.New(text, analysis.Settings{Target: analysis.TargetLALR1}))
					}
				})
			}
		}
	}
}
