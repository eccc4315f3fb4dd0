package decisions

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/ll1"
)

// List answers "where must I peek, and at what?".
type List struct {
	// Summary counts the decisions by what they need, and names what that rests on.
	Summary []string
	Groups  []Group
}

// Group is the places that need the same, on the same first tokens.
type Group struct {
	Title  string
	Places []Place

	needs  cause.Needs
	tokens int
}

// Place is the ways of one decision that one token does not tell apart.
type Place struct {
	Rule grammar.Symbol
	Span grammar.Span
	// Ways has the text of each and when it is taken. Notes are sentences.
	Ways  [][]string
	Notes []string
}

var needsInWords = map[cause.Needs]string{
	cause.NeedsLongest: "take the longest", cause.NeedsUnbounded: "no number of tokens decides", cause.NeedsAmbiguous: "ambiguous",
	cause.NeedsRecursion: "left-recursive", cause.NeedsUnknown: "unknown",
}

func inWords(doc *document.Document, needs cause.Needs, tokens int) string {
	switch {
	case needs != cause.NeedsTokens:
		return needsInWords[needs]
	case doc.Grammar.Exact && tokens > 1:
		return document.Counted(tokens, "character")
	}
	return document.Counted(tokens, "token")
}

// ListOf takes the decisions of a document, or some of them.
func ListOf(doc *document.Document, all []Decision) (list List) {
	hardestLast := func(a, b Decision) int { return harder(a.Needs, a.Tokens, b.Needs, b.Tokens) }
	sorted, count := slices.SortedFunc(slices.Values(all), hardestLast), 0
	var counts []string
	for i, d := range sorted {
		count++
		if i+1 == len(sorted) || hardestLast(d, sorted[i+1]) != 0 {
			counts, count = append(counts, fmt.Sprintf("%s: %d", inWords(doc, d.Needs, d.Tokens), count)), 0
		}
	}
	list.Summary = []string{strings.TrimSuffix(document.Counted(len(all), "decision")+" ("+strings.Join(counts, "; ")+")", " ()")}
	if len(doc.File.Errors) > 0 {
		list.Summary = append(list.Summary, "leaving out text with a syntax error")
	}
	list.Summary = slices.DeleteFunc(append(list.Summary, doc.GuessedTokens(), doc.View().Doubt()), func(line string) bool { return line == "" })
	groups := map[string]int{}
	add := func(title string, needs cause.Needs, tokens int, place Place) {
		if _, isKnown := groups[title]; !isKnown {
			groups[title], list.Groups = len(list.Groups), append(list.Groups, Group{Title: title, needs: needs, tokens: tokens})
		}
		list.Groups[groups[title]].Places = append(list.Groups[groups[title]].Places, place)
	}
	sets, _ := doc.Sets()
	for _, d := range all {
		if d.Needs == cause.NeedsRecursion {
			add(needsInWords[d.Needs], d.Needs, 0, Place{Rule: doc.OnTokens().Owner(d.head), Span: d.Span})
			continue
		}
		for _, c := range d.contests {
			add(inWords(doc, c.Needs, c.Tokens)+", on "+sets.Describe(c.On, mostTokens), c.Needs, c.Tokens, placeOf(d, c))
		}
	}
	slices.SortStableFunc(list.Groups, func(a, b Group) int { return harder(a.needs, a.tokens, b.needs, b.tokens) })
	return list
}

// mostTokens and mostRows keep a way to a line or two. JSON has the rest.
const mostTokens, mostRows = 6, 6

func placeOf(d Decision, c *cause.Contest) Place {
	place := Place{Rule: d.doc.OnTokens().Owner(d.head), Span: d.doc.OnTokens().Productions[c.Ways[0].Production].Span}
	for _, way := range c.Ways {
		when := ""
		switch {
		case way.IsDefault:
			when = "otherwise"
		case c.Needs == cause.NeedsTokens || c.Needs == cause.NeedsLongest:
			when = "on " + spellRows(d.doc.Explainer().RowSets(), way.Rows)
		case way.Example != "":
			when = "as in " + way.Example
		}
		place.Ways = append(place.Ways, []string{findings.DescribeChoice(d.doc, way.Production), when})
	}
	if c.Needs != cause.NeedsTokens {
		place.Notes = strings.Split(c.Details(), "\n")[1:]
	}
	return place
}

// spellRows writes a set of several tokens as a group.
func spellRows(sets *ll1.Sets, rows [][]ll1.Set) string {
	var spelled []string
	for _, row := range slices.SortedStableFunc(slices.Values(rows), func(a, b []ll1.Set) int { return cmp.Compare(len(a), len(b)) }) {
		var parts []string
		for i := 0; i < len(row) && len(spelled) < mostRows; i++ {
			part := strings.ReplaceAll(sets.Describe(row[i], mostTokens), "  ", " | ")
			if part != sets.Spell(row[i].Lowest()) {
				part = "( " + part + " )"
			}
			parts = append(parts, part)
		}
		spelled = append(spelled, strings.Join(parts, " "))
	}
	return document.Listed(spelled, mostRows)
}

// Of says in one line what the decisions of a rule need, or "" if it has none.
func Of(doc *document.Document, rule grammar.Symbol) string {
	all := In(doc, rule)
	var titles []string
	for _, group := range ListOf(doc, all).Groups {
		titles = append(titles, group.Title)
	}
	if len(titles) == 0 && len(all) > 0 {
		return "1 token"
	}
	return strings.Join(titles, "; ")
}
