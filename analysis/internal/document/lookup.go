package document

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"bnfls/analysis/internal/spelling"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Usable says why the grammar as a whole cannot be tried, exported or drawn, if it cannot.
func (doc *Document) Usable() error {
	switch f := doc.File; {
	case f.Limit != nil:
		return errors.New(f.Limit.Message)
	case f.Foreign != nil:
		return errors.New(f.Foreign.Message)
	case len(doc.Grammar.Rules) == 0:
		return errors.New("the file has no rules")
	}
	return nil
}

// RuleNamed returns the start for the empty name.
func (doc *Document) RuleNamed(name string) (grammar.Symbol, error) {
	if err := doc.Usable(); err != nil || name == "" {
		return doc.Grammar.Start, err
	}
	if rule := doc.File.Lookup(name); rule != nil {
		return rule.Symbol, nil
	}
	const stepsPerRule = 10
	if meant := spelling.New(doc.Grammar, len(doc.Grammar.Rules)*stepsPerRule).Nearest(strings.Trim(name, "<>"), true); meant != grammar.None {
		return grammar.None, fmt.Errorf("there is no rule %s; did you mean %s?", grammar.SetOff(name), doc.Spell(meant))
	}
	return grammar.None, fmt.Errorf("there is no rule %s", grammar.SetOff(name))
}

// SymbolAt finds the token of a symbol that holds offset, or else ends there.
func (doc *Document) SymbolAt(offset int) (syntax.Token, bool) {
	tokens := doc.File.Tokens
	next := sort.Search(len(tokens), func(i int) bool { return tokens[i].Start > offset })
	for i := next - 1; i >= max(0, next-2); i-- {
		if tokens[i].End >= offset && tokens[i].Symbol != grammar.None {
			return tokens[i], true
		}
	}
	for _, t := range doc.DirectiveNames() {
		if t.Touches(syntax.Span{Start: offset, End: offset}) {
			return t, true
		}
	}
	return syntax.Token{}, false
}

// DirectiveNames are the rules named by the comments start=, lexical=, skip= and order=.
func (doc *Document) DirectiveNames() []syntax.Token {
	var names []syntax.Token
	for _, directive := range doc.File.Directives {
		for _, setting := range directive.Settings() {
			at := setting.ValueSpan.Start
			for name := range strings.SplitSeq(doc.File.Source(setting.ValueSpan), ",") {
				if rule := doc.File.Lookup(name); rule != nil && slices.Contains([]string{"start", "lexical", "skip", "order"}, setting.Key) {
					names = append(names, syntax.Token{Kind: syntax.Name, Symbol: rule.Symbol, Span: syntax.Span{Start: at, End: at + len(name)}})
				}
				at += len(name) + len(",")
			}
		}
	}
	return names
}

// IsDeclared reports whether the file or a setting declares name as a token.
func (doc *Document) IsDeclared(name string) bool {
	_, declared := slices.BinarySearch(doc.File.Declared, name)
	return declared
}

// FirstUse is zero for a symbol that no token stands for.
func (doc *Document) FirstUse(of grammar.Symbol) syntax.Span {
	if i := slices.IndexFunc(doc.File.Tokens, func(t syntax.Token) bool { return t.Symbol == of }); i >= 0 {
		return doc.File.Tokens[i].Span
	}
	return syntax.Span{}
}

// IsBracketed holds for <name> and ⟨name⟩.
func IsBracketed(written string) bool {
	return strings.HasPrefix(written, "<") || strings.HasPrefix(written, "⟨")
}
