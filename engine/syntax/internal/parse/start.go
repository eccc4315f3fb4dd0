package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// chooseStart takes the first of: the last start= directive, the file's own declaration, the
// caller's setting, the name that the format fixes, a guess.
func (f *File) chooseStart() {
	g := f.Grammar
	directives, last := f.startDirectives()
	own := f.RulesAt(f.Starts)
	if g.Start != grammar.None {
		own = append([]grammar.Symbol{g.Start}, g.Entries...)
	}
	f.Starts = append(directives, f.Starts...)
	for _, starts := range [][]grammar.Symbol{f.RulesAt(last), own, f.rulesNamed(f.SplitNames(f.Options.Start)...), f.rulesNamed(f.Dialect.Root)} {
		if len(starts) > 0 {
			// What the format itself starts at stays an entry point, or removing it would break the file.
			others := slices.DeleteFunc(slices.Concat(starts[1:], own, f.rulesNamed(f.Dialect.Root)), func(s grammar.Symbol) bool { return s == starts[0] })
			slices.Sort(others)
			g.Start, g.Entries = starts[0], slices.Compact(others)
			g.Kept = append(g.Kept, g.Entries...)
			return
		}
	}
	if g.GuessedStart = len(g.Rules) > 0; !g.GuessedStart {
		return
	}
	if g.Start = g.Rules[0].Symbol; !f.Dialect.FirstIsStart && !f.Dialect.IsOrdered() {
		g.Start = GuessStart(g)
	}
}

// startDirectives returns where each start= directive names a rule, and those places in the last one.
func (f *File) startDirectives() (all, last []Span) {
	f.eachSetting(func(s scan.Setting) {
		if s.Key != "start" {
			return
		}
		last = nil
		at := s.ValueSpan.Start
		for _, name := range f.SplitNames(f.Source(s.ValueSpan)) {
			at += strings.Index(f.Text[at:], name)
			last = append(last, Span{Start: at, End: at + len(name)})
			at += len(name)
		}
		all = append(all, last...)
	})
	return all, last
}

// SplitNames splits a list of names at its commas, unless it is itself the name of a rule.
func (f *File) SplitNames(list string) []string {
	if f.Lookup(strings.Trim(list, `"`)) != nil {
		return []string{list}
	}
	var names []string
	for len(list) > 0 {
		end, _ := scan.Source(list).AngleName(0)
		name, _, _ := strings.Cut(list[end:], ",")
		end += len(name)
		if name = strings.Trim(list[:end], ` "`); name != "" {
			names = append(names, name)
		}
		list = list[min(end+1, len(list)):]
	}
	return names
}

// RulesAt returns the rules that are named at spans.
func (f *File) RulesAt(spans []Span) (rules []grammar.Symbol) {
	for _, span := range spans {
		rules = append(rules, f.rulesNamed(f.Source(span))...)
	}
	return rules
}

func (f *File) rulesNamed(names ...string) (rules []grammar.Symbol) {
	for _, name := range names {
		if rule := f.Lookup(strings.Trim(name, `"`)); rule != nil {
			rules = append(rules, rule.Symbol)
		}
	}
	return rules
}

// startsNaming returns the places where a start= directive names s.
func (f *File) startsNaming(s grammar.Symbol) []Span {
	all, _ := f.startDirectives()
	return slices.DeleteFunc(all, func(span Span) bool { return !f.NamesRule(span, s) })
}

// NamesRule reports whether the text of span is the name of the rule s.
func (f *File) NamesRule(span Span, s grammar.Symbol) bool {
	return slices.Contains(f.rulesNamed(f.Source(span)), s)
}

// SetEntries makes the first of entries the start. The caller's choice goes first unless the file declares one.
func (f *File) SetEntries(entries []grammar.Symbol) {
	if len(f.Starts) == 0 {
		entries = append(f.rulesNamed(f.SplitNames(f.Options.Start)...), entries...)
	}
	if len(entries) > 0 {
		f.Grammar.Start, f.Grammar.Entries = entries[0], entries[1:]
	}
}
