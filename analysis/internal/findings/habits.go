package findings

import (
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// joinsHabit adds an ambiguity to an earlier one if both come from an option around a repetition, as
// in [{ x }]. That is how some authors write "any number" all through a file.
func (f *finder) joinsHabit(finding Finding) bool {
	const mostRelated = 32
	at := optionalRepetition(f, finding)
	if at.IsZero() {
		return false
	}
	i := slices.IndexFunc(f.found, func(other Finding) bool {
		return other.Code == codes.Ambiguous && !optionalRepetition(f, other).IsZero()
	})
	if i >= 0 && len(f.found[i].Related) < mostRelated {
		f.found[i].Related = append(f.found[i].Related, Related{at, f.Quote(at) + " is ambiguous in the same way"})
	}
	return i >= 0
}

// optionalRepetition returns the [{ x }] in which the two trees of an ambiguity part, or zero.
func optionalRepetition(f *finder, finding Finding) (at syntax.Span) {
	rule := f.Grammar.Rule(finding.symbol)
	if rule == nil || len(finding.Related) == 0 {
		return at
	}
	grammar.EachChoice(rule.Alts, func(alts []grammar.Alt) {
		for _, alt := range alts {
			for _, item := range alt.Items {
				if isOptionalRepetition(item.Group) && slices.ContainsFunc(finding.Related[:min(2, len(finding.Related))], func(fork Related) bool { return fork.Span == item.Span || fork.Span == item.Group.Alts[0].Span }) {
					at = item.Span
				}
			}
		}
	})
	return at
}

func isOptionalRepetition(g *grammar.Group) bool {
	if g == nil || g.Min != 0 || g.Max != 1 || len(g.Alts) != 1 || len(g.Alts[0].Items) != 1 {
		return false
	}
	inner := g.Alts[0].Items[0].Group
	return inner != nil && inner.Min == 0 && inner.Repeats()
}
