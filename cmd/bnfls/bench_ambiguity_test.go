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
