package analysis

import (
	"errors"
	"fmt"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Renamable returns the name at offset, without its <>, if it can be renamed.
func (s *Snapshot) Renamable(offset int) (Span, error) {
	t, ok := s.symbolAt(offset)
	if !ok || t.Kind != syntax.Head && t.Kind != syntax.Name {
		return Span{}, errors.New("only the name of a rule can be renamed")
	}
	if s.g.Rule(t.Symbol) == nil && s.File.Text[t.Start] != '<' {
		return Span{}, fmt.Errorf("%s is a terminal, so renaming it would change the language", s.spell(t.Symbol))
	}
	return s.withoutBrackets(t.Span), nil
}

func (s *Snapshot) withoutBrackets(span Span) Span {
	if text := s.File.Source(span); len(text) > 2 && strings.ContainsAny(text[:1], `<"`) {
		return Span{Start: span.Start + 1, End: span.End - 1}
	}
	return span
}

// Rename renames the rule at offset everywhere but in strings and comments, though in start= comments too.
func (s *Snapshot) Rename(offset int, name string) ([]Edit, error) {
	if _, err := s.Renamable(offset); err != nil {
		return nil, err
	}
	target, _ := s.symbolAt(offset)
	written, err := s.File.CheckName(name)
	if err != nil {
		return nil, err
	}
	if name = written; s.File.Notation.HasAngleNames() {
		name = written[1 : len(written)-1]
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
