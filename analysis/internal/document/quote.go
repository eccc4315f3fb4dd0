package document

import (
	"fmt"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// This file puts pieces of the grammar into messages.

// Spell names a symbol in a message.
func (doc *Document) Spell(of grammar.Symbol) string { return grammar.SetOff(doc.Spelling(of)) }

// Spelling is a symbol as the user writes it, cut short if it is huge.
func (doc *Document) Spelling(of grammar.Symbol) string {
	return ClipName(doc.Grammar.Symbols[of].Spelling)
}

// Quote shows the Excerpt of span in a message.
func (doc *Document) Quote(span syntax.Span) string { return grammar.SetOff(doc.Excerpt(span)) }

// Excerpt is the text of span on one line and without comments or actions, cut short if it is long.
func (doc *Document) Excerpt(span syntax.Span) string {
	const longest = 60
	tokens := doc.File.TokensIn(span)
	shows := func(t syntax.Token) bool { return t.Kind != syntax.Comment && t.Kind != syntax.Declaration }
	if len(tokens) == 1 && shows(tokens[0]) {
		return Clip(doc.File.Source(tokens[0].Span), longest)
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
	return Clip(out.String(), longest)
}

// Production shows an alternative with its rule, as in expr ::= expr "+" term.
func (doc *Document) Production(rule grammar.Symbol, alt syntax.Span) string {
	return grammar.SetOff(doc.ProductionText(rule, alt))
}

// ProductionText is Production for a place that sets it off in another way.
func (doc *Document) ProductionText(rule grammar.Symbol, alt syntax.Span) string {
	return doc.Spelling(rule) + " " + doc.File.Notation.Sign + " " + doc.Excerpt(alt)
}

// Clip cuts text after a number of characters, and marks the cut.
func Clip(text string, characters int) string {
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

// Listed joins up to limit of names with commas and says how many more there are.
func Listed(names []string, limit int) string {
	if len(names) <= limit {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:limit], ", "), len(names)-limit)
}

// ListRules is listed for the spellings of symbols.
func (doc *Document) ListRules(rules []grammar.Symbol, limit int) string {
	names := make([]string, len(rules))
	for i, rule := range rules[:min(len(rules), limit)] {
		names[i] = doc.Spell(rule)
	}
	return Listed(names, limit)
}

// HeadAt is the head of the definition that holds span.
func (doc *Document) HeadAt(span syntax.Span) syntax.Span {
	return doc.File.DefinitionAt(span.Start).Head
}

// ClipName keeps a huge name or string from filling a message.
func ClipName(spelling string) string {
	const longest = 120
	return Clip(spelling, longest)
}

// Visible widens the span of an alternative written as nothing to the sign or bar before it.
func (doc *Document) Visible(span syntax.Span) syntax.Span {
	if before := doc.File.TokensIn(syntax.Span{End: span.End}); span.Start == span.End && len(before) > 0 {
		return before[len(before)-1].Span
	}
	return span
}

// SpellAll spells each of rules.
func (doc *Document) SpellAll(rules []grammar.Symbol) []string {
	names := make([]string, len(rules))
	for i, rule := range rules {
		names[i] = doc.Spell(rule)
	}
	return names
}

// Counted puts a number before a noun, in the plural unless it is 1.
func Counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// Columns lines up the cells of rows.
func Columns(indent string, rows [][]string) (lines []string) {
	var out strings.Builder
	w, oneCell := tabwriter.NewWriter(&out, 0, 0, 3, ' ', 0), strings.NewReplacer("\t", " ", "\n", " ", "\v", " ", "\f", " ")
	for _, row := range rows {
		for i, cell := range row {
			row[i] = oneCell.Replace(cell)
		}
		_, _ = fmt.Fprintln(w, strings.Join(row, "\t")) // a Builder never fails
	}
	_ = w.Flush()
	for line := range strings.Lines(out.String()) {
		lines = append(lines, indent+strings.TrimRight(line, " \n"))
	}
	return lines
}
