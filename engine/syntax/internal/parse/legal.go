package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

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
		if _, taken := f.Named(name); name != "" && !taken && !offered[name] && f.Dialect.CheckName(name, "") == nil && f.Dialect.Predefined[strings.ToLower(name)] == "" {
			fix := Fix{Title: "Rename " + grammar.SetOff(f.Source(at)) + " to " + grammar.SetOff(name)}
			for _, place := range append(places[s], f.startsNaming(s)...) {
				fix.Edits = append(fix.Edits, Edit{place, name})
			}
			slices.SortFunc(fix.Edits, func(x, y Edit) int { return x.Start - y.Start })
			fixes, offered[name] = []Fix{fix}, true
		}
		b.Reject(at, f.Dialect.CheckName(f.Grammar.Symbols[s].Name, "").Error(), fixes...)
	}
}
