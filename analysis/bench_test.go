package analysis_test

import (
	"testing"
)

func BenchmarkFindings(b *testing.B) {
	for name, pattern := range map[string]string{"sql-2016": "w3c/*sql-2016.ebnf", "commandtalk": "nltk/*commandtalk.cfg"} {
		b.Run(name, func(b *testing.B) {
			text := corpusText(b, pattern)
			b.ReportAllocs()
			for b.Loop() {
				read(text).Findings()
			}
		})
	}
}

// BenchmarkRewrite covers reading, rewriting, printing and reading back.
func BenchmarkRewrite(b *testing.B) {
	for _, c := range [][2]string{
		{"atis", "left-recursion"}, {"atis", "top-down"}, {"atis", "left-recursion --method substitution"}, {"commandtalk", "left-recursion"},
	} {
		b.Run(c[0]+" "+c[1], func(b *testing.B) {
			text, size := corpusText(b, "nltk/*"+c[0]+".cfg"), 0
			for b.Loop() {
				size = rewritten(b, read(text), parseRequest(c[1])).After.File.Grammar.Size()
			}
			b.ReportMetric(float64(size), "size")
		})
	}
}

// BenchmarkMatch reads the grammar and counts the trees of all its test sentences.
func BenchmarkMatch(b *testing.B) {
	for _, name := range []string{"atis", "commandtalk"} {
		b.Run(name, func(b *testing.B) {
			text, all := corpusText(b, "nltk/*"+name+".cfg"), publishedCounts(b, name)
			for b.Loop() {
				matcher := matcherOf(b, read(text))
				for _, c := range all {
					matchOf(b, matcher, c.text, true).Trees()
				}
			}
		})
	}
}
