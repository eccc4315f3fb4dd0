//go:build linux

package main

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// besideBison times a check and a run of bison on one of the public grammars, in the same loop.
func besideBison(b *testing.B, program, pattern, checkFlag, bisonFlag string) {
	if _, err := exec.LookPath("bison"); err != nil {
		b.Skip("bison is not installed")
	}
	path, output := corpusPath(b, filepath.Join("..", "formats", pattern)), filepath.Join(b.TempDir(), "parser.c")
	var ours, bison samples
	for b.Loop() {
		ours.run(b, exitFindings, program, "check", checkFlag, path)
		bison.run(b, 0, "bison", bisonFlag, "-o", output, path)
	}
	record(b, map[string]float64{"ms": ours.median(), "bison-ms": bison.median(), "times-faster": bison.median() / ours.median()})
}

func BenchmarkLALRAgainstBison(b *testing.B) {
	besideBison(b, built(b), "yacc/mysql.y", "--target=lalr1", "-Wconflicts-sr")
}

// BenchmarkAmbiguityAgainstBison leaves out Java.2, whose 738 conflicts keep bison busy far longer than all the others.
func BenchmarkAmbiguityAgainstBison(b *testing.B) {
	program := built(b)
	for _, name := range []string{"C.1", "C.2", "Java.1", "Pascal.1", "Pascal.2", "SQL.1", "SQL.2"} {
		b.Run(name, func(b *testing.B) { besideBison(b, program, "ambiguity/"+name+".y", "--ambiguity", "-Wcex") })
	}
}
