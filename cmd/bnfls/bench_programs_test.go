//go:build linux

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const larkScript = `import sys, lark
parser = lark.Lark(open(sys.argv[1]).read(), parser="earley", lexer="basic", ambiguity="forest")
for path in sys.argv[2:]:
    parser.parse(open(path, encoding="utf-8").read())`

// BenchmarkProgramsAgainstLark fails unless both take every file. Lark gets its faster lexer, and builds no tree.
func BenchmarkProgramsAgainstLark(b *testing.B) {
	paths, program := luaPrograms(b), built(b)
	home, _ := os.UserCacheDir()
	python := filepath.Join(home, "bnfls/judges/lark/bin/python3")
	converted, _, _ := printed("convert", "--to", "lark", luaGrammar)
	converted = regexp.MustCompile(`\b(name|number|string|comment)\b`).ReplaceAllStringFunc(converted, strings.ToUpper)
	forLark := stored(b, "lua.lark", converted+"%ignore COMMENT\n")
	var runs [2]samples
	for b.Loop() {
		runs[0].run(b, 0, append([]string{program, "match", luaGrammar, "--file"}, paths...)...)
		runs[1].run(b, 0, append([]string{python, "-c", larkScript, forLark}, paths...)...)
	}
	record(b, map[string]float64{"ms": runs[0].median(), "lark-ms": runs[1].median(), "times-as-fast": runs[1].median() / runs[0].median()})
}

// BenchmarkProgramGrowth runs each program at two sizes. Without its repetitions, every list of the grammar is right-recursive.
func BenchmarkProgramGrowth(b *testing.B) {
	const count = 50_000
	program := built(b)
	expanded, _, _ := printed("fix", "--apply", "ll2,expand", luaGrammar)
	for form, grammar := range map[string]string{"as written": luaGrammar, "right-recursive": stored(b, "g.ebnf", expanded)} {
		for name, parts := range map[string][3]string{"statements": {"", "local a = f(b, 1) + 2\n", ""}, "table": {"t = {", "1, ", "}"}} {
			b.Run(form+"/"+name, func(b *testing.B) {
				var runs [2]samples
				for b.Loop() {
					for i, n := range []int{count / 10, count} {
						runs[i].run(b, 0, program, "match", "--count", grammar, "--file", stored(b, "p.lua", parts[0]+strings.Repeat(parts[1], n)+parts[2]))
					}
				}
				record(b, map[string]float64{"ms": runs[1].median(), "MB": runs[1].peak, "time-ratio": runs[1].median() / runs[0].median(), "memory-ratio": runs[1].peak / runs[0].peak})
			})
		}
	}
}
