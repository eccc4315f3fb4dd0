//go:build linux

package main

import (
	"path/filepath"
	"testing"
)

// BenchmarkAmbiguityAgainstBison leaves out Java.2, whose 738 conflicts keep bison busy far longer than all the others.
func BenchmarkAmbiguityAgainstBison(b *testing.B) {
	skipWithoutBison(b)
	program, output := built(b), filepath.Join(b.TempDir(), "parser.c")
	for _, name := range []string{"C.1", "C.2", "Java.1", "Pascal.1", "Pascal.2", "SQL.1", "SQL.2"} {
		b.Run(name, func(b *testing.B) {
			path := corpusPath(b, "../formats/ambiguity/"+name+".y")
			besideBison(b, []string{program, "check", "--ambiguity", path}, []string{"-Wcex", "-o", output, path})
		})
	}
}

// BenchmarkAmbiguityMemory gives the highest resident size and the longest time over all public files.
func BenchmarkAmbiguityMemory(b *testing.B) {
	program := built(b)
	paths, _ := filepath.Glob(corpusPath(b, "../formats") + "/*/*")
	others, _ := filepath.Glob(corpusPath(b, "../corpus") + "/*/*")
	for b.Loop() {
		var all samples
		largest := ""
		for _, path := range append(paths, others...) {
			before := all.peak
			if all.run(b, exitTrouble, program, "check", "--ambiguity", path); all.peak > before {
				largest = path
			}
		}
		b.Log("the most memory is for", filepath.Base(largest))
		record(b, map[string]float64{"files": float64(len(all.times)), "peak-MB": all.peak, "longest-ms": all.quantile(1)})
	}
}
