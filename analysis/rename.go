package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Renamable returns the name at offset, without its <>, if it can be renamed.
func (s *document) Renamable(offset int) (Span, error) {
	t, ok := s.symbolAt(offset)
	if !ok || t.Kind != syntax.Head && t.Kind != syntax.Name && t.Kind != syntax.Declaration {
		return Span{}, errors.New("only the name of a rule can be renamed")
	}
	if reason := s.whyNameIsFixed(t.Symbol); reason != "" {
		return Span{}, fmt.Errorf("%s cannot be renamed here: %s", s.spell(t.Symbol), reason)
	}
	if s.g.Rule(t.Symbol) == nil && !isBracketed(s.File.Source(t.Span)) {
		return Span{}, fmt.Errorf("%s is a terminal, so renaming it would change the language", s.spell(t.Symbol))
	}
	return s.withoutBrackets(t.Span), nil
}

// whyNameIsFixed tells of a tool or another file that relies on the name of a rule.
func (s *document) whyNameIsFixed(rule symbol) string {
	name := s.g.Symbols[rule].Name
	for _, other := range s.readImports().siblings {
		if used, ok := other.File.Named(name); ok && other.offers(used) {
			return other.fileName + " has this name too"
		}
	}
	switch {
	case s.g.Rule(rule) == nil:
		return ""
	case rule == s.g.Start && s.File.NeedsRootStart() && (name == "root" || name == "start"):
		return "the file's tool starts at the rule with this name"
	case s.File.DefinesEveryName() && s.isDeclared(name):
		return cmp.Or(toolOf(s).WhyNameIsFixed(s, rule), "it is imported under this name")
	}
	return toolOf(s).WhyNameIsFixed(s, rule)
}

// checkMentions refuses a name that the actions which mention the rule, as $name, could not use.
func (s *document) checkMentions(rule symbol, name string) error {
	for i := range s.File.Definitions {
		tokens := s.File.TokensIn(s.File.Definitions[i].Span)
		if !slices.ContainsFunc(tokens, func(t syntax.Token) bool { return t.Symbol == rule }) {
			continue
		}
		for _, t := range tokens {
			switch {
			case t.Kind != syntax.Declaration:
			case t.Symbol == rule && strings.ContainsAny(name, ".-"):
				return errors.New("an action refers to this rule by name, which then cannot hold . or -")
			case t.Symbol != rule && strings.Trim(s.File.Source(t.Span), "[] ") == name:
				return fmt.Errorf("%s is already a label in %s", name, s.spell(s.File.Definitions[i].Symbol))
			}
		}
	}
	return nil
}

// isBracketed holds for <name> and ⟨name⟩.
func isBracketed(written string) bool {
	return strings.HasPrefix(written, "<") || strings.HasPrefix(written, "⟨")
}

// inside is what stands between the first and the last character of a span.
func inside(text string, span Span) Span {
	_, opening := utf8.DecodeRuneInString(text[span.Start:span.End])
	_, closing := utf8.DecodeLastRuneInString(text[span.Start:span.End])
	return Span{Start: span.Start + opening, End: span.End - closing}
}

func (s *document) withoutBrackets(span Span) Span {
	if text := s.File.Source(span); utf8.RuneCountInString(text) > 2 && (isBracketed(text) || text[0] == '"') {
		return inside(s.File.Text, span)
	}
	return span
}

// Rename renames the rule at offset everywhere but in strings and comments, though in start= comments
// and where actions refer to it.
func (s *document) Rename(offset int, name string) ([]Edit, error) {
	if _, err := s.Renamable(offset); err != nil {
		return nil, err
	}
	target, _ := s.symbolAt(offset)
	written, err := s.File.CheckRename(s.g.Symbols[target.Symbol].Name, name)
	if err != nil {
		return nil, err
	}
	if name = written; s.File.Notation.HasAngleNames() {
		bare := inside(written, Span{End: len(written)})
		name = written[bare.Start:bare.End]
	}
	if other, _, taken := s.readImports().find(name); taken {
		return nil, fmt.Errorf("%s is already defined in %s", name, other.fileName)
	}
	if err := s.checkMentions(target.Symbol, name); err != nil {
		return nil, err
	}
	if other, taken := s.File.Named(name); taken && other != target.Symbol {
		if s.g.Rule(other) != nil {
			return nil, fmt.Errorf("there is already a rule %s", s.spell(other))
		}
		return nil, fmt.Errorf("%s is already used as a terminal", s.spell(other))
	}
	var edits []Edit
	for _, o := range s.Occurrences(offset) {
		edit := Edit{Span: s.withoutBrackets(o.Span), Text: name}
		if inComment := len(s.File.TokensIn(o.Span)) == 0; inComment && edit.Span == o.Span && strings.Contains(name, " ") {
			edit.Text = "<" + name + ">"
		}
		edits = append(edits, edit)
	}
	edits, err = s.File.Renamed(edits, func(of grammar.Symbol) string {
		if of == target.Symbol {
			return name
		}
		return s.g.Symbols[of].Name
	})
	if err != nil {
		return nil, fmt.Errorf("%s cannot be the new name: %w", written, err)
	}
	return edits, nil
}
