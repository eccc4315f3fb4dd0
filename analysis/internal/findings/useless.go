package findings

import (
	"fmt"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

func findUseless(f *finder) {
	productive, reachable := f.Productive(), f.Reachable()
	var unused []*grammar.Rule
	for _, rule := range f.Grammar.Rules {
		if !productive[rule.Symbol] {
			addUnproductive(f, rule)
		}
		if !reachable[rule.Symbol] {
			unused = append(unused, rule)
		}
	}
	switch {
	case len(unused) == 0:
	case f.Grammar.IsLibrary(len(unused)):
		addEntryPoints(f, len(unused))
	default:
		spared := f.Grammar.ReachableFrom(f.Protected()...)
		if f.Grammar.DoubtsStart(len(unused)) {
			// Removing a rule takes its users along, which here could be most of the file.
			for _, rule := range unused {
				grammar.EachSymbol(rule.Alts, func(item grammar.Item) { spared[item.Symbol] = spared[item.Symbol] || item.Symbol != rule.Symbol })
			}
		}
		for _, rule := range unused {
			finding := Finding{
				Code: codes.UnusedRule, symbol: rule.Symbol, Span: rule.Head,
				Message: f.Spell(rule.Symbol) + " is unused: the start " + f.Spell(f.Grammar.Start) + " never leads to it",
			}
			if !spared[rule.Symbol] {
				finding.step = rewrite.Useless
			}
			f.add(finding)
		}
	}
}

func addEntryPoints(f *finder, missed int) {
	const mostRelated = 8
	reachable, entries := f.Reachable(), []grammar.Symbol{f.Grammar.Start}
	tops, _ := f.Grammar.Tops(f.Grammar.Uses())
	for _, top := range tops {
		if !reachable[top] {
			entries = append(entries, top)
		}
	}
	finding := Finding{
		Code: codes.EntryPoints, symbol: f.Grammar.Start, Span: f.Grammar.Rule(f.Grammar.Start).Head,
		Message: fmt.Sprintf("this looks like a library of rules with %d entry points\nNo start is declared, and %s reaches only %d of the %d rules.\nDeclare the entry points with `bnfls: start=A,B` to have unused rules found.",
			len(entries), f.Spell(f.Grammar.Start), len(f.Grammar.Rules)-missed, len(f.Grammar.Rules)),
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = document.InSetting(f.Grammar.Symbols[entry].Name)
		if i > 0 && i <= mostRelated {
			finding.Related = append(finding.Related, Related{f.Grammar.Rule(entry).Head, f.Spell(entry) + " is another entry point"})
		}
	}
	finding.directives = []directiveFix{
		{fmt.Sprintf("Declare the %d entry points", len(entries)), "start=" + strings.Join(names, ",")},
		{"Declare " + f.Spell(f.Grammar.Start) + " as the only start", "start=" + names[0]},
	}
	f.add(finding)
}

func addUnproductive(f *finder, rule *grammar.Rule) {
	const mostRelated = 4
	finding := Finding{Code: codes.UnproductiveRule, symbol: rule.Symbol, step: rewrite.Useless, Span: rule.Head}
	reason := f.Spell(rule.Symbol) + " again"
	eachObstacle(f, rule.Alts, func(item grammar.Item) {
		if len(finding.Related) == mostRelated {
			return
		}
		finding.Related = append(finding.Related, Related{item.Span, f.Spell(item.Symbol) + " derives no sentence"})
		if item.Symbol != rule.Symbol {
			reason = "a rule that never ends, such as " + f.Spell(item.Symbol)
		}
	})
	finding.Message = f.Spell(rule.Symbol) + " derives no sentence\nEvery alternative needs " + reason + "."
	f.add(finding)
}

// eachObstacle visits the symbols that derive no sentence and that alts cannot do without.
func eachObstacle(f *finder, alts []grammar.Alt, visit func(grammar.Item)) {
	// A choice has a way out in the same sense as it can be empty: through one alternative, all of whose items have.
	hasWayOut := grammar.Nullable(f.Productive())
	for _, alt := range alts {
		for _, item := range alt.Items {
			switch {
			case hasWayOut.Item(item):
			case item.Group != nil:
				eachObstacle(f, item.Group.Alts, visit)
			default:
				visit(item)
			}
		}
	}
}
