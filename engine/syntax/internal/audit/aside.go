package audit

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file looks for grammar in the text that the reading has set aside.

// swallowedRules finds a comment that lacks its end, and so runs over a rule to the end of a later comment.
func swallowedRules(a *auditor) (s parse.Suspect) {
	for _, i := range a.aside {
		t := a.Tokens[i]
		open, _ := a.text.BlockMarksAt(t.Start)
		if own, ok := a.Names.Marks.CommentAt(a.text, t.Start); ok && own.Close != "" {
			open = own.Open
		}
		if t.Kind != parse.Comment || open == "" || len(a.undefined) == 0 {
			continue
		}
		inside := a.text.Slice(t.Start+len(open), t.End)
		if !strings.Contains(inside, open) || strings.Count(inside, scan.Mirror(open)) > strings.Count(inside, open) {
			continue
		}
		for line := range strings.Lines(inside[:strings.LastIndex(inside, open)]) {
			if name := a.missingRuleIn(line); name != grammar.None {
				s.Places, s.Rules = append(s.Places, scan.Span{Start: t.Start, End: t.Start + len(open)}), append(s.Rules, name)
				break
			}
		}
	}
	if s.Places != nil {
		s.Message = "this comment runs on to the end of a later one, and takes in the rule " + grammar.SetOff(a.Grammar.Symbols[s.Rules[0]].Spelling) + "; its own end may be missing"
	}
	return s
}

// rulesInProse finds a line that is read as prose, though it defines a name that the rules use and lack.
func rulesInProse(a *auditor) (s parse.Suspect) {
	for _, i := range a.aside {
		if t := a.Tokens[i]; t.Kind == parse.Prose && len(a.undefined) > 0 {
			if name := a.missingRuleIn(a.text.Ahead(t.Start)); name != grammar.None {
				s.Places, s.Rules = append(s.Places, t.Span), append(s.Rules, name)
			}
		}
	}
	if s.Places != nil {
		s.Message = "this line is read as prose, but looks like the missing rule for " + grammar.SetOff(a.Grammar.Symbols[s.Rules[0]].Spelling)
	}
	return s
}

// rulesWithOddHeads finds a line that is read as prose only for its head: one word, a sign that prose
// does not have, and then names of rules.
func rulesWithOddHeads(a *auditor) parse.Suspect {
	var places []scan.Span
	for i := 0; i < len(a.aside) && len(a.Dialect.Sign) >= len("::="); i++ {
		t := a.Tokens[a.aside[i]]
		head, body, hasSign := strings.Cut(a.text.Ahead(t.Start), a.Dialect.Sign)
		if t.Kind != parse.Prose || !hasSign || len(strings.Fields(head)) != 1 {
			continue
		}
		if c := a.contentOf(scan.Source(body)); len(c.rules) > 0 && c.words <= len(c.rules)+c.strings {
			places = append(places, t.Span)
		}
	}
	return a.suspect(places, " is read as prose, but looks like a rule whose name has a sign in it")
}

// rulesInComments finds a file whose rules mostly stand behind a comment mark, which may only set them off.
func rulesInComments(a *auditor) parse.Suspect {
	const fewest = 3
	var places []scan.Span
	for _, i := range a.aside {
		t := a.Tokens[i]
		if mark := a.text.LineMarkAt(t.Start); t.Kind == parse.Comment && mark != "" && a.text.StartsLine(t.Start) {
			if h, ok := a.text.HeadAt(a.text.Blanks(t.Start + len(mark))); ok && h.Words <= 1 && (a.Source(h.Sign) == a.Dialect.Sign || a.Source(h.Sign) == "::=") && a.Lookup(a.Source(h.Name)) == nil {
				places = append(places, t.Span)
			}
		}
	}
	if len(places) < fewest || len(places) <= len(a.Definitions) {
		return parse.Suspect{}
	}
	return a.suspect(places, " is read as a comment, but so are most rules of this file")
}

// missingRuleIn returns the undefined name that stands before the defining sign in line, or None.
func (a *auditor) missingRuleIn(line string) grammar.Symbol {
	before, _, hasSign := strings.Cut(line, a.Dialect.Sign)
	fields := strings.Fields(before)
	if !hasSign || len(fields) == 0 || len(fields) > 3 && len(a.Dialect.Sign) < len("::=") {
		return grammar.None
	}
	for i := range fields {
		written := strings.Trim(strings.Join(fields[i:], " "), "*`")
		if name, ok := a.Named(written); ok && a.isUndefined(name) && a.uses[name] > 0 {
			return name
		}
	}
	return grammar.None
}

// content is what a piece of text is made of.
type content struct {
	rules          []grammar.Symbol
	strings, words int
	// depth is how many more brackets it opens than it closes.
	depth int
}

func (a *auditor) contentOf(text scan.Source) (c content) {
	for i := 0; i < len(text); {
		name, _ := a.Names.Marks.Name(text, i)
		_, quoted := text.StringAt(i, false, scan.LineReach)
		_, own := a.Names.Marks.StringAt(text, i)
		end := max(name, text.Primes(text.Word(i)))
		switch {
		case max(quoted, own) > i:
			c.strings++
			end = max(quoted, own)
		case name > i || text.Word(i) > i:
			if rule := a.Lookup(text.Slice(i, end)); rule != nil && (name > i || !a.Dialect.HasAngleNames()) {
				c.rules = append(c.rules, rule.Symbol)
			} else {
				c.words++
			}
		default:
			c.depth += scan.Nesting(text[i])
		}
		i = max(i+1, end)
	}
	return c
}

// grammarAside finds a comment, prose or action that goes on where a rule breaks off, and is made as a
// rule is: it closes a bracket of its line, or has only names and strings. People do comment out a piece
// of a rule, so that is suspect only where the mark could be something else.
func grammarAside(a *auditor) parse.Suspect {
	var places []scan.Span
	var rules []grammar.Symbol
	for _, i := range a.aside {
		t := a.Tokens[i]
		if i == 0 || t.End-t.Start > scan.LineReach || !a.mayBeMisread(t, a.Tokens[i-1]) {
			continue
		}
		owner := a.definitionOnLine(a.Tokens[i-1].Start)
		if owner == nil || owner.Broken {
			continue
		}
		c := a.contentOf(a.text[t.Start:t.End])
		// A rule that nothing else uses is missed here, even if a few keywords stand beside it.
		missed := slices.DeleteFunc(slices.Clone(c.rules), func(rule grammar.Symbol) bool {
			return a.uses[rule] > 0 || rule == a.Grammar.Start || rule == owner.Symbol
		})
		isGrammar := c.words == 0 && len(c.rules) > 0 || len(missed) > 0 && c.words <= len(c.rules)+c.strings
		touchesGroup := a.Tokens[i-1].Kind == parse.Close && a.Tokens[i-1].End == t.Start && c.words == 0
		if isGrammar || touchesGroup || c.depth < 0 && a.contentOf(a.text[max(owner.Sign.End, t.Start-scan.LineReach):t.End]).depth == 0 {
			places, rules = append(places, t.Span), append(append(rules, owner.Symbol), missed...)
		}
	}
	s := a.suspect(places, " is set aside as a comment, prose or an action, but looks like a part of the rule before it")
	s.Rules = rules
	return s
}

// mayBeMisread holds where it took a guess to set t aside.
func (a *auditor) mayBeMisread(t, before parse.Token) bool {
	if before.Kind == parse.Terminator || before.Kind == parse.Comment || before.Kind == parse.Prose || before.Kind == parse.Declaration {
		return false
	}
	switch _, isOwn := a.Names.Marks.CommentAt(a.text, t.Start); {
	case t.Kind == parse.Prose:
		_, breaks := a.text.Space(before.End)
		return breaks == 1 || a.text.Indent(t.Start) > 0 && !a.IsMarkdown
	case t.Kind == parse.Declaration:
		return a.text[t.Start] == '{' && !strings.ContainsAny(a.Source(t.Span), "$;=%")
	case isOwn:
		return !a.text.StartsLine(t.Start)
	}
	mark := a.text.LineMarkAt(t.Start)
	if mark == "" || strings.Contains(a.Source(t.Span), scan.DirectiveMark) {
		return false
	}
	if a.text.StartsLine(t.Start) {
		// Right under the sign, it stands where a bar would.
		d := a.definitionOnLine(before.Start)
		return d != nil && len(d.Alts) == 1 && a.text.Indent(t.Start) > 0 && a.text.Indent(t.Start) >= a.text.Column(d.Sign.Start) && !strings.Contains(a.Source(t.Span), "|")
	}
	return t.Start-before.End <= 1 && (!a.Dialect.QuotesTerminals() || mark == ";" || mark == "#" && t.Start == before.End)
}
