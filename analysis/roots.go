package analysis

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// usedRoots are the rules that count as used: the start, what the file keeps, and those marked as unused on purpose.
func usedRoots(doc *document) []symbol {
	return slices.Concat([]symbol{doc.g.Start}, doc.g.Kept, unusedOnPurpose(doc))
}

func unusedOnPurpose(doc *document) (rules []symbol) {
	for key := range doc.directives.ignored {
		if key.code == "" || key.code == UnusedRule {
			rules = append(rules, key.rule)
		}
	}
	return rules
}

// protected lists the rules that no step removes as unused: those marked so on purpose, and those
// that a line of prose or a name such as <any letter but vowel> mentions.
func (doc *document) protected() []symbol {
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
	for _, info := range doc.g.Symbols {
		if info.Kind == grammar.Token && strings.Count(info.Name, " ") > 1 {
			mention(info.Name)
		}
	}
	return rules
}

// doubtsStart holds where so many rules are unused that the guessed start is the likelier fault.
func (doc *document) doubtsStart() bool {
	missed := 0
	for _, rule := range doc.g.Rules {
		if !doc.reachable()[rule.Symbol] {
			missed++
		}
	}
	return doc.g.DoubtsStart(missed)
}
