package findings

import (
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
)

// findNeverReduced reports the alternatives that declarations have put out of use with no conflict to
// show for it. A parser that splits states may keep what these tables lose, and so may one that forks.
func findNeverReduced(f *finder, a *lalr.Automaton) {
	g := f.Grammar
	if len(g.Precedence) == 0 && g.Expect == nil || g.SplitsStates || len(f.File.Errors) > 0 || !Shows(f.Document, codes.NeverMatched) {
		return
	}
	for _, lost := range a.Unreduced() {
		if lost.InConflict && (g.Forks || !f.Expects(a.Counts)) {
			continue
		}
		finding := Finding{Code: codes.NeverMatched, symbol: lost.Rule, Span: f.Visible(lost.Alt.Span)}
		why := "precedence keeps the parser from every place where it could stand"
		switch {
		case lost.Token == grammar.None:
		case lost.InConflict:
			why = "it always loses a conflict that `%expect` hides"
		case lost.Rival != nil:
			why = "precedence keeps the parser from shifting its " + f.Spell(lost.Token) + ", where it could reduce " + f.Quote(lost.Rival.Span)
			finding.Related = []Related{{f.Visible(lost.Rival.Span), "this decides against the shift"}}
		default:
			why = "precedence keeps the parser from reducing it before " + f.Spell(lost.Token)
		}
		finding.Message = f.Production(lost.Rule, lost.Alt.Span) + " is never used: " + why
		f.add(finding)
	}
}

// isToldApart holds for alternatives with the same items and different predicates.
func isToldApart(doc *document.Document, first, again grammar.Alt) bool {
	text := func(alt grammar.Alt) string { return strings.Join(strings.Fields(doc.File.Source(alt.Span)), "") }
	return (tool.Of(doc).IsGuarded(doc, first) || tool.Of(doc).IsGuarded(doc, again)) && text(first) != text(again)
}
