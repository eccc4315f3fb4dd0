package antlrlexer

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// This file reads from the text what the model of a grammar leaves out.

// DefaultMode is the mode that a lexer starts in.
const DefaultMode = "DEFAULT_MODE"

// tokenRule is a lexer rule that is no fragment, or a string of the parser that has no such rule.
type tokenRule struct {
	symbol    grammar.Symbol
	mode      string
	commands  []command
	hasAction bool
}

// command is one of those after ->.
type command struct{ name, argument string }

func isFragment(f *syntax.File, d *syntax.Definition) bool {
	return slices.ContainsFunc(f.TokensIn(syntax.Span{Start: d.Start, End: d.Head.Start}), func(t syntax.Token) bool { return f.Source(t.Span) == "fragment" })
}

// Alias returns the string by which parser rules can write the token that a lexer rule makes.
func Alias(f *syntax.File, rule *grammar.Rule) (text string, ok bool) {
	if !f.Grammar.Symbols[rule.Symbol].Lexical || len(rule.Alts) != 1 || len(rule.Alts[0].Items) != 1 || rule.Alts[0].Items[0].Group != nil {
		return "", false
	}
	info := &f.Grammar.Symbols[rule.Alts[0].Items[0].Symbol]
	return info.Name, info.Kind == grammar.Literal && !isFragment(f, f.DefinitionAt(rule.Head.Start))
}

// words has the text of each token in span but the comments. Code that names a symbol is in several pieces.
func words(f *syntax.File, span syntax.Span) (texts []string) {
	for _, t := range f.TokensIn(span) {
		if t.Kind != syntax.Comment {
			texts = append(texts, f.Source(t.Span))
		}
	}
	return texts
}

func readTokenRules(f *syntax.File) (rules []tokenRule) {
	mode, end := DefaultMode, 0
	for i := range f.Definitions {
		d := &f.Definitions[i]
		between := words(f, syntax.Span{Start: end, End: d.Start})
		for j := 1; j < len(between); j++ {
			if between[j-1] == "mode" {
				mode = between[j]
			}
		}
		if end = d.End; f.Grammar.Symbols[d.Symbol].Lexical && !isFragment(f, d) {
			body := words(f, syntax.Span{Start: d.Sign.End, End: d.End})
			rules = append(rules, tokenRule{d.Symbol, mode, commandsIn(body), hasAction(body)})
		}
	}
	return rules
}

func commandsIn(body []string) (commands []command) {
	for i := slices.Index(body, "->") + 1; i > 0 && i < len(body); i++ {
		switch body[i-1] {
		case "->", ",":
			commands = append(commands, command{name: body[i]})
		case "(":
			commands[len(commands)-1].argument = body[i]
		}
	}
	return commands
}

func hasAction(body []string) bool {
	for i := 1; i < len(body); i++ {
		if strings.HasSuffix(body[i-1], "}") && body[i] != "?" {
			return true
		}
	}
	return false
}

// predicates has the span of each { }? in a file, in order.
type predicates []syntax.Span

func readPredicates(f *syntax.File) (found predicates) {
	start := 0
	for _, t := range f.Tokens {
		switch text := f.Source(t.Span); {
		case t.Kind != syntax.Declaration:
		case text[0] == '{':
			start = t.Start
		case text == "?":
			found = append(found, syntax.Span{Start: start, End: t.End})
		}
	}
	return found
}

// insert gives each predicate of alts an item, with the symbol that piece makes for it.
func (all predicates) insert(alts []grammar.Alt, piece func(syntax.Span) grammar.Symbol) []grammar.Alt {
	alts = slices.Clone(alts)
	for i, a := range alts {
		var items []grammar.Item
		addBetween := func(start, end int) {
			first, _ := slices.BinarySearchFunc(all, start, func(at syntax.Span, start int) int { return at.Start - start })
			for ; first < len(all) && all[first].End <= end; first++ {
				items = append(items, grammar.Item{Symbol: piece(all[first]), Span: all[first]})
			}
		}
		end := a.Span.Start
		for _, item := range a.Items {
			if addBetween(end, item.Span.Start); item.Group != nil {
				item.Group = &grammar.Group{Alts: all.insert(item.Group.Alts, piece), Min: item.Group.Min, Max: item.Group.Max}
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
		if slices.ContainsFunc(rule.commands, func(c command) bool { return c.name != "skip" && c.name != "channel" }) {
			found = append(found, rule.symbol)
		}
	}
	return found
}
