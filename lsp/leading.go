package lsp

import (
	"cmp"
	"slices"

	"bnfls/analysis"
)

// mendFirst has the codes in the order of work: each fix can undo the reason for a later finding, or
// come too late after it.
var mendFirst = []analysis.Code{
	analysis.Syntax, analysis.Format, analysis.UndefinedRule, analysis.UnproductiveRule, analysis.Cycle, analysis.LRConflict, analysis.Ambiguous,
	analysis.LeftRecursionHidden, analysis.LeftRecursionIndirect, analysis.LeftRecursionDirect,
}

func byUrgency(a, b analysis.Finding) int {
	rank := func(code analysis.Code) uint { return uint(slices.Index(mendFirst, code)) } // one that is not listed comes last
	return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(rank(a.Code), rank(b.Code)))
}

// leadingFirst puts first, on each line, the finding to mend first. A hover shows every related place
// as a line above the server's own text, so of the findings at one place only the first keeps them.
func leadingFirst(d *document, findings []analysis.Finding) []analysis.Finding {
	lineOf := func(span analysis.Span) int { return d.mapper().LineOf(span.Start) }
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
