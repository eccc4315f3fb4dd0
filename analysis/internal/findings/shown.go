package findings

import (
	"cmp"
	"fmt"
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/cause"
	"bnfls/engine/syntax"
)

// This file says which findings an editor shows, and in what order.

// Shown keeps at most so many findings, with a notice if there were more, and shows each cause once.
func Shown(all []Finding, most int) []Finding {
	if len(all) <= most {
		return withoutEchoes(all)
	}
	notice := Finding{Code: codes.Limit, Severity: codes.Info, Message: fmt.Sprintf(
		"showing the %d most serious of %d findings; bnfls check lists them all", most-1, len(all))}
	return withoutEchoes(append([]Finding{notice}, MostSerious(all, most-1)...))
}

// mendFirst has the codes in the order of work: each fix can undo the reason for a later finding, or
// come too late after it.
var mendFirst = []codes.Code{
	codes.Syntax, codes.Format, codes.UndefinedRule, codes.UnproductiveRule, codes.Cycle, codes.LRConflict, codes.Ambiguous,
	codes.LeftRecursionHidden, codes.LeftRecursionIndirect, codes.LeftRecursionDirect,
}

func byUrgency(a, b Finding) int {
	rank := func(code codes.Code) uint { return uint(slices.Index(mendFirst, code)) } // one that is not listed comes last
	return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(rank(a.Code), rank(b.Code)))
}

// LeadingFirst puts first, on each line, the finding to mend first. A hover shows every related place
// as a line above the server's own text, so of the findings at one place only the first keeps them.
func LeadingFirst(doc *document.Document, findings []Finding) []Finding {
	lineOf := func(span syntax.Span) int { return doc.Mapper().LineOf(span.Start) }
	ordered := slices.Clone(findings)
	for rest := ordered; len(rest) > 0; {
		line, count := lineOf(rest[0].Span), 1
		for count < len(rest) && lineOf(rest[count].Span) == line {
			count++
		}
		slices.SortStableFunc(rest[:count], byUrgency)
		for i := range rest[:count] {
			// Its trees tell more of an ambiguity than its places.
			if i > 0 && rest[i].Span == rest[0].Span || rest[i].Witness != nil {
				rest[i].Related = nil
			}
		}
		rest = rest[count:]
	}
	return ordered
}

// withoutEchoes shows a cause once: it leaves out an ambiguity at the alternatives of an LR conflict,
// which has the repair.
func withoutEchoes(findings []Finding) []Finding {
	var places []syntax.Span
	for _, finding := range findings {
		if finding.Code == codes.LRConflict && !slices.Contains([]cause.Cause{"", cause.Lookahead, cause.Merge, cause.MidRule}, finding.Cause) {
			for _, related := range finding.Related {
				places = append(places, related.Span)
			}
		}
	}
	if len(places) == 0 {
		return findings
	}
	return slices.DeleteFunc(slices.Clone(findings), func(finding Finding) bool {
		return finding.Code == codes.Ambiguous && slices.ContainsFunc(finding.Related, func(fork Related) bool {
			return slices.ContainsFunc(places, func(place syntax.Span) bool { return place.Contains(fork.Span) })
		})
	})
}
