//go:build linux

package main

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// BenchmarkAmbiguityAgainstBison leaves out Java.2, whose 738 conflicts keep bison busy far longer than all the others.
func BenchmarkAmbiguityAgainstBison(b *testing.B) {
	if _, err := exec.LookPath("bison"); err != nil {
		b.Skip("bison is not installed")
	}
	program, output := built(b), filepath.Join(b.TempDir(), "parser.c")
	for _, name := range []string{"C.1", "C.2", "Java.1", "Pascal.1", "Pascal.2", "SQL.1", "SQL.2"} {
		b.Run(name, func(b *testing.B) {
			path := corpusPath(b, "../formats/ambiguity/"+name+".y")
			var ours, bison samples
			for b.Loop() {
				ours.run(b, exitFindings, program, "check", "--ambiguity", path)
				bison.run(b, 0, "bison", "-Wcex", "-o", output, path)
			}
			record(b, map[string]float64{"ms": ours.median(), "bison-ms": bison.median(), "times-faster": bison.median() / ours.median()})
		})
	}
}
