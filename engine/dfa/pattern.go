package dfa

import (
	"regexp"
	"regexp/syntax"
	"slices"

	"bnfls/engine/grammar"
)

// patternSpelling has the text and the flags of /…/i, or the text of #'…', r"…" and their kin.
var patternSpelling = regexp.MustCompile(`^(?s:/([^*].*)/([a-z]*)|(?:#|~r|re|r)["'](.+)["'])$`)

// Pattern returns what a regular expression in a grammar is in Go's syntax, or "" for any other symbol.
// It may still use something that Go does not have.
func Pattern(info *grammar.Info) string {
	if info.Kind != grammar.Opaque {
		return ""
	}
	parts := patternSpelling.FindStringSubmatch(info.Spelling)
	if parts == nil {
		return ""
	}
	return "(?" + parts[2] + ":" + parts[1] + parts[3] + ")"
}

// pattern has all the texts that a pattern could match, however lazy it is and whatever it asserts of its surroundings.
func (b *builder) pattern(source string, next int32) (start int32, ok bool) {
	parsed, err := syntax.Parse(source, syntax.Perl)
	if err != nil || source == "" {
		return nowhere, false
	}
	program, _ := syntax.Compile(parsed.Simplify()) // it fails on nothing that parses
	first := int32(len(b.nodes))
	b.isLoose = b.isLoose || isLazy(parsed)
	for _, inst := range program.Inst {
		n := node{next: first + int32(inst.Out), other: nowhere}
		switch inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			n.other = first + int32(inst.Arg)
		case syntax.InstMatch:
			n.next = next
		case syntax.InstEmptyWidth:
			b.isLoose = true
		case syntax.InstFail:
			n.next = nowhere
		}
		if len(inst.Rune) == 1 {
			n.chars = grammar.Spellings(inst.Rune[0], syntax.Flags(inst.Arg)&syntax.FoldCase != 0)
		}
		for i := 1; i < len(inst.Rune); i += 2 {
			n.chars = append(n.chars, grammar.CharRange{Low: inst.Rune[i-1], High: inst.Rune[i]})
		}
		b.add(n)
	}
	return first + int32(program.Start), true
}

func isLazy(pattern *syntax.Regexp) bool {
	return pattern.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(pattern.Sub, isLazy)
}
