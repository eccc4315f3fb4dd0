// Package audit asks whether a reading looks like a grammar that someone meant. It needs no rival
// reading and no list of marks, so it also notices a habit that nobody has seen before.
package audit

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// auditor holds a reading, and what several checks need to know of it.
type auditor struct {
	*parse.File
	text scan.Source
	// uses counts how often the rules use each symbol.
	uses []int32
	// undefined lists the names that are used, have no rule and are not declared.
	undefined []grammar.Symbol
	// aside has the numbers of the tokens that are comments, prose or actions.
	aside []int
	// brackets has the numbers of those that open or close a group.
	brackets []int
	// quotesWords holds where keywords are quoted, so that a bare word is none.
	quotesWords bool
	quotedWords int
}

// manyKeywords in quotes show a habit even where signs stand bare.
const manyKeywords = 4

// Each check gives one suspect for all the places that it finds, or one with no place.
var checks = []func(*auditor) parse.Suspect{
	swallowedRules, rulesInProse, rulesWithOddHeads, rulesInComments, grammarAside,
	remarksInMargin, proseAsTerminals, labelsAsTerminals, weightsAsTerminals,
	wordsAsOperators, wordsBeforeRules, paddedNames, restOfSign, wrappedRules, quotedRules, mirroredSigns,
	linesAsOneAlternative, wordsForNothing, onlyWayOut, commentsAsEmpty, barsAsEmpty, emptyTwice, stackedOperators,
}

// Check records the suspects of f, and keeps rewrites away from their rules. It starts from those that
// inference has found already.
func Check(f *parse.File, found []parse.Suspect) {
	if len(f.Definitions) == 0 {
		return
	}
	a := newAuditor(f)
	for _, check := range checks {
		found = append(found, check(a))
	}
	var seen []scan.Span
	for _, s := range found {
		// One habit can trip several checks.
		s.Places = slices.DeleteFunc(s.Places, func(at scan.Span) bool { return overlaps(seen, at) })
		seen = append(seen, s.Places...)
		if slices.SortFunc(seen, func(x, y scan.Span) int { return x.Start - y.Start }); len(s.Places) > 0 {
			a.record(s)
		}
	}
}

func overlaps(sorted []scan.Span, at scan.Span) bool {
	after := sort.Search(len(sorted), func(i int) bool { return sorted[i].Start >= at.End })
	return after > 0 && sorted[after-1].End > at.Start
}

func newAuditor(f *parse.File) *auditor {
	a := &auditor{File: f, text: scan.Source(f.Text), uses: make([]int32, len(f.Grammar.Symbols))}
	for i := range f.Tokens {
		switch t := &f.Tokens[i]; t.Kind {
		case parse.Name, parse.Literal, parse.Opaque:
			if t.Symbol != grammar.None {
				a.uses[t.Symbol]++
			}
		case parse.Comment, parse.Prose, parse.Declaration:
			a.aside = append(a.aside, i)
		case parse.Open, parse.Close:
			a.brackets = append(a.brackets, i)
		}
	}
	for s := range f.Grammar.Symbols {
		switch info := &f.Grammar.Symbols[s]; {
		case a.uses[s] == 0:
		case a.isUndefined(grammar.Symbol(s)):
			a.undefined = append(a.undefined, grammar.Symbol(s))
		case info.Kind == grammar.Literal && len(info.Name) > 1 && info.Spelling != info.Name && scan.Source(info.Name).IsWordStart(0):
			a.quotedWords++
		}
	}
	a.quotesWords = a.quotedWords > 0 && f.Dialect.QuotesTerminals() || a.quotedWords >= manyKeywords
	return a
}

func (a *auditor) isUndefined(s grammar.Symbol) bool {
	if s == grammar.None || a.Grammar.Symbols[s].Kind != grammar.Token {
		return false
	}
	_, isDeclared := slices.BinarySearch(a.Declared, a.Grammar.Symbols[s].Name)
	return !isDeclared
}

// record leaves out the places whose reading the author has accepted. At the first, that goes for all.
func (a *auditor) record(s parse.Suspect) {
	accepted := a.accepted()
	if accepted[a.definitionNear(s.Places[0].Start).Symbol] {
		return
	}
	s.Places = slices.DeleteFunc(s.Places, func(at scan.Span) bool { return accepted[a.definitionNear(at.Start).Symbol] })
	for _, at := range s.Places {
		if d := a.definitionOnLine(at.Start); d != nil {
			s.Rules = append(s.Rules, d.Symbol)
		}
	}
	slices.Sort(s.Rules)
	s.Rules = slices.Compact(s.Rules)
	for _, symbol := range s.Rules {
		if rule := a.Grammar.Rule(symbol); rule != nil && rule.Frozen == "" {
			rule.Frozen = "may have been misread: see the notation finding"
		}
	}
	a.Suspects = append(a.Suspects, s)
}

// accepted gives the rules that have the comment bnfls: ignore notation.
func (a *auditor) accepted() map[grammar.Symbol]bool {
	rules := map[grammar.Symbol]bool{}
	for _, d := range a.Directives {
		verb, rest := d.Verb()
		codes := strings.Fields(strings.ReplaceAll(a.Source(rest), ",", " "))
		if verb == "ignore" && (len(codes) == 0 || slices.Contains(codes, "notation")) {
			rules[a.definitionNear(d.Start).Symbol] = true
		}
	}
	return rules
}

// definitionOnLine returns the definition that holds offset or ends before it on its line, or nil.
func (a *auditor) definitionOnLine(offset int) *parse.Definition {
	next := a.NextDefinition(offset)
	if next == 0 || a.text.BreaksBetween(a.Definitions[next-1].End, offset) {
		return nil
	}
	return &a.Definitions[next-1]
}

// definitionNear is definitionOnLine, or else the next definition, or else the last.
func (a *auditor) definitionNear(offset int) *parse.Definition {
	return cmp.Or(a.definitionOnLine(offset), &a.Definitions[min(a.NextDefinition(offset), len(a.Definitions)-1)])
}

// eachAlt visits the alternatives of the definitions that have no syntax error.
func (a *auditor) eachAlt(visit func(d *parse.Definition, i int)) {
	for n := range a.Definitions {
		for d, i := &a.Definitions[n], 0; !d.Broken && i < len(d.Alts); i++ {
			visit(d, i)
		}
	}
}

// quote gives the text at a place, short enough for a message.
func (a *auditor) quote(at scan.Span) string {
	const longest = 40
	text := []rune(scan.Squeeze(a.text.Slice(at.Start, min(at.End, at.Start+scan.LineReach))))
	if len(text) > longest {
		return string(text[:longest]) + "…"
	}
	return string(text)
}

// suspect puts the text of the first place before the message.
func (a *auditor) suspect(places []scan.Span, message string) parse.Suspect {
	if len(places) == 0 {
		return parse.Suspect{}
	}
	return parse.Suspect{Places: places, Message: grammar.SetOff(a.quote(places[0])) + message}
}
