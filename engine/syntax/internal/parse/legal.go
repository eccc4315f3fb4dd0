package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// This file finds what the tools of GBNF and ABNF reject in a grammar that has been read.

func (b *Builder) checkGBNF() {
	f := b.File
	b.CheckNames()
	if root := f.Dialect.Root; f.Lookup(root) == nil && len(f.Definitions) > 0 {
		first := f.Definitions[0]
		var fixes []Fix
		if _, isUsed := f.Named(root); !isUsed {
			name := f.Grammar.Symbols[GuessStart(f.Grammar)].Name
			text := root + " ::= " + name + scan.Pick(strings.Contains(f.Text, "\r\n"), "\r\n", "\n")
			fixes = []Fix{{"Add " + root + " ::= " + name, []Edit{{Span{Start: first.Start, End: first.Start}, text}}}}
		}
		b.Reject(first.Head, "llama.cpp starts at the rule "+root+", and there is none", fixes...)
	}
	for _, d := range f.Definitions {
		if f.Grammar.Rule(d.Symbol).Head != d.Head {
			b.Reject(d.Head, "llama.cpp would keep only this definition of "+f.Source(d.Head)+"; merge it with the earlier one, or remove one")
		}
	}
	nullable, _ := grammar.Lower(f.Grammar).Nullable()
	for _, rule := range f.Grammar.Rules {
		grammar.EachChoice(rule.Alts, func(alts []grammar.Alt) {
			for _, alt := range alts {
				for _, item := range alt.Items {
					if g := item.Group; g != nil && g.Max == grammar.Unbounded && nullable.Choice(g.Alts) {
						b.Reject(item.Span, "this repeats something that can be empty, which llama.cpp rejects as left recursion")
						f.EmptyLoops = append(f.EmptyLoops, item.Span)
					}
				}
			}
		})
	}
}

// CheckNames rejects each illegal name once, with a fix that puts hyphens in it everywhere.
func (b *Builder) CheckNames() {
	f := b.File
	if !f.Dialect.Strict {
		return
	}
	places := map[grammar.Symbol][]Span{}
	var illegal []grammar.Symbol
	for _, t := range f.Tokens {
		if t.Kind != Head && t.Kind != Name || f.Dialect.CheckName(f.Grammar.Symbols[t.Symbol].Name, "") == nil {
			continue
		}
		if places[t.Symbol] = append(places[t.Symbol], t.Span); len(places[t.Symbol]) == 1 {
			illegal = append(illegal, t.Symbol)
		}
	}
	offered := map[string]bool{}
	for _, s := range illegal {
		at := places[s][0]
		if rule := f.Grammar.Rule(s); rule != nil {
			at = rule.Head
		}
		name := strings.Join(strings.FieldsFunc(f.Grammar.Symbols[s].Name, func(r rune) bool { return r == '-' || r == '_' || !scan.IsWordRune(r) }), "-")
		var fixes []Fix
		if _, taken := f.Named(name); name != "" && !taken && !offered[name] && f.Dialect.CheckName(name, "") == nil && f.Dialect.Reads.Predefined[strings.ToLower(name)] == "" {
			fix := Fix{Title: "Rename " + f.Source(at) + " to " + name}
			for _, place := range append(places[s], f.startsNaming(s)...) {
				fix.Edits = append(fix.Edits, Edit{place, name})
			}
			slices.SortFunc(fix.Edits, func(x, y Edit) int { return x.Start - y.Start })
			fixes, offered[name] = []Fix{fix}, true
		}
		b.Reject(at, f.Dialect.CheckName(f.Grammar.Symbols[s].Name, "").Error(), fixes...)
	}
}

func (b *Builder) checkABNF() {
	f := b.File
	b.CheckNames()
	for _, d := range f.Definitions {
		isFirst, adds := f.Grammar.Rule(d.Symbol).Head == d.Head, f.Source(d.Sign) == "=/"
		switch name := f.Source(d.Head); {
		case d.Broken:
		case isFirst && adds && !b.Declared[name]:
			b.Reject(d.Sign, "=/ adds to a rule, but "+name+" has no definition above; if another document has it, declare it with bnfls: tokens="+name, Fix{"Write =", []Edit{{d.Sign, "="}}})
		case !isFirst && !adds:
			b.Reject(d.Sign, name+" is already defined; ABNF adds alternatives with =/", Fix{"Write =/", []Edit{{d.Sign, "=/"}}})
		case !adds && f.Source(d.Sign) != "=":
			b.Reject(d.Sign, "ABNF defines a rule with =", Fix{"Write =", []Edit{{d.Sign, "="}}})
		}
		grammar.EachChoice(d.Alts, func(alts []grammar.Alt) {
			for _, alt := range alts {
				if at := alt.Span.Start; at == alt.Span.End && len(alt.Items) == 0 && !d.Broken {
					b.Reject(Span{Start: b.BlanksBefore(at) - 1, End: at}, `ABNF writes an empty alternative as ""`, Fix{`Write ""`, []Edit{{alt.Span, ` ""`}}})
				}
			}
		})
	}
	for _, t := range f.Tokens {
		if t.Kind == Open && b.At(t.Start) == '{' {
			b.Reject(t.Span, "ABNF writes a repetition as *( … ), not { … }")
		}
	}
}
