//go:build linux

package main

import (
	"fmt"
	"strings"
	"testing"

	"bnfls/analysis"
)

// growthShapes write a grammar of about n alternatives. Each has work for most steps, and a rule r1.
var growthShapes = map[string]func(out *strings.Builder, n int){
	// One rule, whose alternatives recurse, share prefixes in pairs, and have groups and comments.
	"wide": func(out *strings.Builder, n int) {
		out.WriteString("r0 ::= r1 \"x\"\n")
		for i := range n / 4 {
			fmt.Fprintf(out, "  | r0 \"o%d\" \"x\" # recursion\n  | \"a%[1]d\" ( \"b\" | \"c\" )*\n  | \"a%[1]d\" \"d\"\n  | \"e%[1]d\" r1\n", i)
		}
		out.WriteString("r1 ::= \"y\" | \"\"\n")
	},
	// A chain of rules, each the left corner of the one before.
	"deep": func(out *strings.Builder, n int) {
		for i := range n / 2 {
			fmt.Fprintf(out, "r%d ::= r%[1]d \"o%[1]d\" r%d | r%[2]d\n", i, i+1)
		}
		fmt.Fprintf(out, "r%d ::= \"x\" | \"(\" r0 \")\"\n", n/2)
	},
	// Statements that need two tokens, the longest, or more than any number.
	"peeking": func(out *strings.Builder, n int) {
		for i := range n / 8 {
			fmt.Fprintf(out, "r%d ::= \"k%[1]d\" s%[1]d | \"n\" r%d\n", i, i+1)
			fmt.Fprintf(out, "s%d ::= \"a\" \"b\" | \"a\" \"c\" | \"if\" s%[1]d ( \"else\" s%[1]d )? | \"x\"+ \"y\" | \"x\"+ \"z\"\n", i)
		}
		fmt.Fprintf(out, "r%d ::= \"x\"\n", n/8)
	},
	// Two alternatives with a long common prefix, and a long recursive one.
	"long": func(out *strings.Builder, n int) {
		var items strings.Builder
		for i := range n / 3 {
			fmt.Fprintf(&items, " \"t%d\"", i)
		}
		fmt.Fprintf(out, "r0 ::= r0%s | r1%[1]s \"a\" | r1%[1]s \"b\"?\nr1 ::= \"y\" | \"x\"\n", items.String())
	},
}

func growthCommands() [][]string {
	var commands [][]string
	for _, line := range []string{
		"check", "check --target ll1", "check --target ll2", "table", "table --format json", "check --target lalr1", "check --ambiguity", "fmt", "export --to bnf", "generate --seed 1",
		"report", "match FILE x", "compare FILE FILE", "convert --to w3c", "convert --to yacc", "convert --to antlr", "convert --to gbnf",
	} {
		commands = append(commands, strings.Fields(line))
	}
	for _, info := range analysis.Steps() {
		if command := []string{"fix", "--apply", string(info.Step)}; info.Title != "" {
			commands = append(commands, command)
		} else {
			commands = append(commands, append(command, "--rule", "r1"))
		}
	}
	return commands
}

// BenchmarkGrowth runs every step and command on each shape at two sizes, one ten times the other.
func BenchmarkGrowth(b *testing.B) {
	const size = 20_000
	program := built(b)
	for name, write := range growthShapes {
		var paths [2]string
		for i, n := range []int{size / 10, size} {
			var text strings.Builder
			write(&text, n)
			paths[i] = saved(b, "g.bnf", text.String())
		}
		for _, command := range growthCommands() {
			line := strings.Join(command, " ")
			if !strings.Contains(line, "FILE") {
				line += " FILE"
			}
			b.Run(name+"/"+strings.Join(command, "_"), func(b *testing.B) {
				var runs [2]samples
				for b.Loop() {
					for i, path := range paths {
						runs[i].run(b, exitTrouble, append([]string{program}, strings.Fields(strings.ReplaceAll(line, "FILE", path))...)...)
					}
				}
				record(b, map[string]float64{"ms": runs[1].median(), "MB": runs[1].peak, "time-ratio": runs[1].median() / runs[0].median(), "memory-ratio": runs[1].peak / runs[0].peak})
			})
		}
	}
}
