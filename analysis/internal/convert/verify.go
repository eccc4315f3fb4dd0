package convert

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// IsUnchanged reports whether the text is that of the source, which needs no check.
func (r *Result) IsUnchanged() bool { return r.conversion == nil }

// Versions returns the text, and then the text under ever more settings that hold its reading.
func (r *Result) Versions() []string {
	c := r.conversion
	start := document.InSetting(c.names[c.start])
	versions := []string{r.Text}
	for _, settings := range []string{"start=" + start, c.format.choices, "start=" + start + " " + c.format.choices} {
		if settings != "" {
			versions = append(versions, c.format.layout.comment("bnfls: "+settings)+"\n"+r.Text)
		}
	}
	return versions
}

// Check says how the reading of a version differs from the grammar that was printed, if it does.
func (r *Result) Check(read *syntax.File) error {
	c, g := r.conversion, read.Grammar
	for _, problem := range []*syntax.Problem{read.Limit, read.Foreign} {
		if problem != nil {
			return errors.New(problem.Message)
		}
	}
	if len(read.Errors) > 0 {
		return errors.New(read.Errors[0].Message)
	}
	for _, rule := range c.rules {
		name := c.names[rule.Symbol]
		if other := read.Lookup(name); other == nil || !slices.Equal(outline(c.infos, rule.Alts, c.format.describes), outline(g.Symbols, other.Alts, nil)) {
			return fmt.Errorf("the rule %s is read differently", name)
		}
	}
	if g.Start != read.Lookup(c.names[c.start]).Symbol {
		return errors.New("another rule is taken for the start")
	}
	return nil
}

// outline lists the symbols of alts in order: a literal by its text, and any other as a blank.
func outline(infos []grammar.Info, alts []alt, isDescribed func(*grammar.Info) bool) []string {
	var parts []string
	grammar.EachSymbol(alts, func(it item) {
		text := ""
		switch info := &infos[it.Symbol]; {
		case isDescribed != nil && isDescribed(info):
		case info.Kind == grammar.Literal:
			text = info.Name
		case info.Kind == grammar.Class && countChars(info.Chars) == 1:
			text = string(info.Chars[0].Low)
		}
		parts = append(parts, strings.ToLower(text))
	})
	return parts
}
