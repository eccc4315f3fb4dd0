package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"bnfls/analysis"
)

// BenchmarkLALR1 reads and repairs each public grammar in the folder conflicts beside the corpus.
func BenchmarkLALR1(b *testing.B) {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("BNFLS_CORPUS"), "..", "conflicts", "*.y"))
	if len(paths) == 0 {
		b.Skip("set BNFLS_CORPUS to a corpus that has the folder conflicts beside it")
	}
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			for b.Loop() {
				rewritten(b, readBison(b, path), analysis.Request{Step: analysis.LALR1})
			}
		})
	}
}

// BenchmarkConflictsOfMySQL takes out %expect, so that there are causes to find. A keystroke waits only for quick.
func BenchmarkConflictsOfMySQL(b *testing.B) {
	path := filepath.Join(filepath.Dir(publicFiles(b, "yacc")[0]), "mysql.y")
	text := expectLine.ReplaceAllString(readBison(b, path).File.Text, "")
	b.Run("quick", func(b *testing.B) {
		for b.Loop() {
			analysis.New(text, analysis.Settings{FileName: path}).Quick().Findings()
		}
	})
	b.Run("causes", func(b *testing.B) {
		for b.Loop() {
			analysis.New(text, analysis.Settings{FileName: path}).Findings()
		}
	})
}

var expectLine = regexp.MustCompile(`(?m)^%expect \d+`)

// BenchmarkLALR1OnManyRules has as many conflicts as rules.
func BenchmarkLALR1OnManyRules(b *testing.B) {
	for _, count := range []int{100, 400} {
		var tokens, starts, rules string
		for i := range count {
			tokens, starts = tokens+fmt.Sprintf(" K%d O%[1]d", i), starts+fmt.Sprintf(" | K%d e%[1]d", i)
			rules += fmt.Sprintf("e%d : N | e%[1]d O%[1]d e%[1]d { $$ = f($1, $3); } ;\n", i)
		}
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				s := analysis.New("%token N"+tokens+"\n%%\ns : N"+starts+" ;\n"+rules, analysis.Settings{FileName: "g.y"})
				if left := rewritten(b, s, analysis.Request{Step: analysis.LALR1}).Refusals; len(left) > 0 {
					b.Fatal(left[0])
				}
			}
		})
	}
}
