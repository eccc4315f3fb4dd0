package propose

import (
	"fmt"
	"testing"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/parse/parsetest"
	"bnfls/engine/syntax/internal/scan"
)

// pageOf reads all of text as plain quoted EBNF.
func pageOf(text string) *Page {
	outline := scan.ReadOutline(scan.Source(text))
	plan := &parse.Plan{Outline: &outline, Heads: outline.Heads}
	read := parsetest.Shared(dialect.EBNF.Name, nil)(text)
	return NewPage(read, []scan.Span{{End: len(text)}}, plan.Table(text, false))
}

// A stepCase wants the settings of each proposal, the text at its places, and a ? if it is unsure.
type stepCase struct{ name, text, want string }

func checkStep(t *testing.T, step func(*Page) []Proposal, cases []stepCase) {
	t.Helper()
	for _, c := range cases {
		page, got := pageOf(c.text), ""
		for _, proposal := range step(page) {
			got += fmt.Sprint(proposal.Settings)
			for _, at := range proposal.Places {
				got += " ‹" + page.In(at) + "›"
			}
			if proposal.Unsure {
				got += " ?"
			}
		}
		if got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestHeads(t *testing.T) {
	checkStep(t, heads, []stepCase{
		{"a word for the sign", "sum is term | sum \"+\" term\nterm is \"x\"\n", "map[sign:is] ‹sum› ‹term›"},
		{"marks around names", "$sum$ ::= $term$ \"+\"\n$term$ ::= \"x\"\n", "map[name-marks:$...$] ‹$sum$› ‹$term$›"},
		{"numbered rules", "§1 sum ::= term \"+\"\n§2 term ::= \"x\"\n", "map[numbers:§...] ‹sum› ‹term›"},
		{"usual rules", "sum ::= term \"+\"\nterm ::= \"x\"\n", ""},
		{"prose", "this is prose\nthat is more\n", ""},
	})
}

func TestComments(t *testing.T) {
	checkStep(t, comments, []stepCase{
		{"to the end of the line", "a ::= b  !! the first rule\nb ::= \"x\"  !! and another one\n", "map[comments:auto,!!] ‹!! the first rule› ‹!! and another one›"},
		{"with a closing mark", "a ::= b  <! the first rule !>\nb ::= \"x\"  <! and another one !>\n", "map[comments:auto,<!...!>] ‹<! the first rule !>› ‹<! and another one !>›"},
		{"only one", "a ::= b  !! the first rule\nb ::= \"x\"\n", "map[comments:auto,!!] ‹!! the first rule› ?"},
		{"rules after the mark", "sum ::= term  !! term sum\nterm ::= \"x\"  !! sum term\n", ""},
		{"usual comments", "a ::= b  // the first rule\nb ::= \"x\"  // and another one\n", ""},
	})
}

func TestQuotes(t *testing.T) {
	checkStep(t, quotes, []stepCase{
		{"a pair of signs", "a ::= ~if~ b ~then~\nb ::= ~go~\n", "map[quotes:~...~] ‹~if~› ‹~then~› ‹~go~›"},
		{"one sign before many words", "a ::= @if @then @else @do @od\n", "map[quotes:@...] ‹@if› ‹@then› ‹@else› ‹@do› ‹@od› ?"},
		{"one sign before few words", "a ::= @if @then\n", ""},
		{"most terminals in usual quotes", "a ::= ~if~ ~then~ \"x\" \"y\" \"z\"\n", ""},
	})
}

func TestBar(t *testing.T) {
	checkStep(t, bar, []stepCase{
		{"at the breaks of lines", "a ::= \"x\"\n  or \"y\"\n  or \"z\"\n", "map[bar:or] ‹or› ‹or›"},
		{"inside a line", "a ::= \"w\" or \"x\" or \"y\" or \"z\"\n", "map[bar:or] ‹or› ‹or› ‹or› ?"},
		{"also at the end of a rule", "a ::= \"w\" or \"x\" or \"y\" or \"z\" or\n", ""},
		{"beside a usual bar", "a ::= \"w\" or \"x\" or \"y\" or \"z\" | \"v\"\n", ""},
	})
}
