package analysis_test

import (
	"os"
	"path/filepath"
	"regexp"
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
