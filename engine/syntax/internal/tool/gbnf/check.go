package gbnf

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Check records what llama.cpp rejects in the grammar as a whole.
func (r *parser) Check() {
	f := r.File
	r.CheckNames()
	if root := f.Dialect.Root; f.Lookup(root) == nil && len(f.Definitions) > 0 {
		first := f.Definitions[0]
		var fixes []parse.Fix
		if _, isUsed := f.Named(root); !isUsed {
			name := f.Grammar.Symbols[parse.GuessStart(f.Grammar)].Name
			text := root + " ::= " + name + scan.Pick(strings.Contains(f.Text, "\r\n"), "\r\n", "\n")
			fixes = []parse.Fix{parse.NewFix("Add `"+root+" ::= "+name+"`", parse.Point(first.Start), text)}
		}
		r.Reject(first.Head, "llama.cpp starts at the rule `"+root+"`, and there is none", fixes...)
	}
	for _, d := range f.Definitions {
		if f.Grammar.Rule(d.Symbol).Head != d.Head {
			r.Warn(d.Head, "llama.cpp would keep only this definition of `"+f.Source(d.Head)+"`; merge it with the earlier one, or remove one")
		}
	}
	nullable, _ := grammar.Lower(f.Grammar).Nullable()
	for _, rule := range f.Grammar.Rules {
		grammar.EachChoice(rule.Alts, func(alts []grammar.Alt) {
			for _, alt := range alts {
				for _, item := range alt.Items {
					if g := item.Group; g != nil && g.Max == grammar.Unbounded && nullable.Choice(g.Alts) {
						r.Reject(item.Span, "this repeats something that can be empty, which llama.cpp rejects as left recursion")
						f.EmptyLoops = append(f.EmptyLoops, item.Span)
					}
				}
			}
		})
	}
}
