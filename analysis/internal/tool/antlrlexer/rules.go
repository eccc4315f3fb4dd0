package antlrlexer

import (
	"cmp"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// This file gathers what the model of a grammar leaves out.

// DefaultMode is the mode that a lexer starts in.
const DefaultMode = "DEFAULT_MODE"

// tokenRule is a lexer rule that is no fragment, or a string of the parser that has no such rule.
type tokenRule struct {
	symbol    grammar.Symbol
	mode      string
	commands  []syntax.Annotation
	hasAction bool
}

// Alias returns the string by which parser rules can write the token that a lexer rule makes.
func Alias(f *syntax.File, rule *grammar.Rule) (text string, ok bool) {
	if !f.Grammar.Symbols[rule.Symbol].Lexical || len(rule.Alts) != 1 || len(rule.Alts[0].Items) != 1 || rule.Alts[0].Items[0].Group != nil {
		return "", false
	}
	info := &f.Grammar.Symbols[rule.Alts[0].Items[0].Symbol]
	return info.Name, info.Kind == grammar.Literal && !f.DefinitionAt(rule.Head.Start).Fragment
}

func readTokenRules(f *syntax.File) (rules []tokenRule) {
	for _, d := range f.Definitions {
		if f.Grammar.Symbols[d.Symbol].Lexical && !d.Fragment {
			hasAction := len(f.AnnotationsIn(d.Span, syntax.Action)) > 0
			rules = append(rules, tokenRule{d.Symbol, cmp.Or(d.Mode, DefaultMode), f.AnnotationsIn(d.Span, syntax.LexerCommand), hasAction})
		}
	}
	return rules
}

// withPredicates gives each predicate of alts an item.
func (n *network) withPredicates(alts []grammar.Alt) []grammar.Alt {
	alts = slices.Clone(alts)
	for i, a := range alts {
		var items []grammar.Item
		addBetween := func(start, end int) {
			for _, predicate := range n.file.AnnotationsIn(syntax.Span{Start: start, End: end}, syntax.Predicate) {
				items = append(items, grammar.Item{Symbol: n.predicate(predicate.Span), Span: predicate.Span})
			}
		}
		end := a.Span.Start
		for _, item := range a.Items {
			addBetween(end, item.Span.Start)
			if item.Group != nil {
				item.Group = &grammar.Group{Alts: n.withPredicates(item.Group.Alts), Min: item.Group.Min, Max: item.Group.Max}
			}
			items, end = append(items, item), item.Span.End
		}
		addBetween(end, a.Span.End)
		alts[i].Items = items
	}
	return alts
}

// UnportableCommands lists the lexer rules with a command that changes the mode, or which token is made.
func UnportableCommands(f *syntax.File) (found []grammar.Symbol) {
	for _, rule := range readTokenRules(f) {
		if slices.ContainsFunc(rule.commands, func(c syntax.Annotation) bool { return f.Source(c.Name) != "skip" && f.Source(c.Name) != "channel" }) {
			found = append(found, rule.symbol)
		}
	}
	return found
}
