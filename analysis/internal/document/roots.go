package document

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// usedRoots are the rules that count as used: the start, what the file keeps, and those marked as unused on purpose.
func usedRoots(doc *Document) []grammar.Symbol {
	return slices.Concat([]grammar.Symbol{doc.Grammar.Start}, doc.Grammar.Kept, unusedOnPurpose(doc))
}

func unusedOnPurpose(doc *Document) []grammar.Symbol {
	rules := doc.Skipped()
	for key := range doc.Directives.ignored {
		if key.code == "" || key.code == codes.UnusedRule {
			rules = append(rules, key.rule)
		}
	}
	return rules
}

// Protected lists the rules that no step removes as unused: those marked so on purpose, and those
// that a line of prose or a name such as <any letter but vowel> mentions.
func (doc *Document) Protected() []grammar.Symbol {
	rules := unusedOnPurpose(doc)
	mention := func(text string) {
		for _, bracketed := range strings.Split(text, "<")[1:] {
			name, _, _ := strings.Cut(bracketed, ">")
			if rule := doc.File.Lookup(name); rule != nil {
				rules = append(rules, rule.Symbol)
			}
		}
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n,.;:!?()[]{}<>\"`*|", r) }) {
			if rule := doc.File.Lookup(word); rule != nil {
				rules = append(rules, rule.Symbol)
			}
		}
	}
	for _, t := range doc.File.Tokens {
		if t.Kind == syntax.Prose {
			mention(doc.File.Source(t.Span))
		}
	}
	for _, info := range doc.Grammar.Symbols {
		if info.Kind == grammar.Token && strings.Count(info.Name, " ") > 1 {
			mention(info.Name)
		}
	}
	return rules
}

// DoubtsStart holds where so many rules are unused that the guessed start is the likelier fault.
func (doc *Document) DoubtsStart() bool {
	missed := 0
	for _, rule := range doc.Grammar.Rules {
		if !doc.Reachable()[rule.Symbol] {
			missed++
		}
	}
	return doc.Grammar.DoubtsStart(missed)
}
