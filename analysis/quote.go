package analysis

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"bnfls/engine/syntax"
)

// This file puts pieces of the grammar into messages.

// spell is a symbol as the user writes it.
func (doc *document) spell(of symbol) string { return clipName(doc.g.Symbols[of].Spelling) }

// Quote is the text of span on one line and without comments or actions, cut short if it is long.
func (doc *document) Quote(span Span) string {
	const longest = 60
	tokens := doc.File.TokensIn(span)
	shows := func(t syntax.Token) bool { return t.Kind != syntax.Comment && t.Kind != syntax.Declaration }
	if len(tokens) == 1 && shows(tokens[0]) {
		return clip(doc.File.Source(tokens[0].Span), longest)
	}
	var out strings.Builder
	end := span.Start
	for _, t := range tokens {
		if out.Len() > utf8.UTFMax*longest {
			break
		}
		if shows(t) {
			if out.Len() > 0 && t.Start > end {
				out.WriteByte(' ')
			}
			out.WriteString(doc.File.Source(t.Span))
			end = t.End
		}
	}
	if out.Len() == 0 {
		return "ε"
	}
	return clip(out.String(), longest)
}

// production shows an alternative with its rule, as in expr ::= expr "+" term.
func (doc *document) production(rule symbol, alt Span) string {
	return doc.spell(rule) + " " + doc.File.Notation.Sign + " " + doc.Quote(alt)
}

// clip cuts text after a number of characters, and marks the cut.
func clip(text string, characters int) string {
	if len(text) <= characters {
		return text
	}
	for i := range text {
		if characters--; characters < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// listed joins up to limit of names with commas and says how many more there are.
func listed(names []string, limit int) string {
	if len(names) <= limit {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:limit], ", "), len(names)-limit)
}

// listRules is listed for the spellings of symbols.
func (doc *document) listRules(rules []symbol, limit int) string {
	names := make([]string, len(rules))
	for i, rule := range rules[:min(len(rules), limit)] {
		names[i] = doc.spell(rule)
	}
	return listed(names, limit)
}

// headAt is the head of the definition that holds span.
func (doc *document) headAt(span Span) Span { return doc.File.DefinitionAt(span.Start).Head }

// clipName keeps a huge name or string from filling a message.
func clipName(spelling string) string {
	const longest = 120
	return clip(spelling, longest)
}

// visible widens the span of an alternative written as nothing to the sign or bar before it.
func (doc *document) visible(span Span) Span {
	if before := doc.File.TokensIn(Span{End: span.End}); span.Start == span.End && len(before) > 0 {
		return before[len(before)-1].Span
	}
	return span
}

// spellAll spells each of rules.
func (doc *document) spellAll(rules []symbol) []string {
	names := make([]string, len(rules))
	for i, rule := range rules {
		names[i] = doc.spell(rule)
	}
	return names
}
