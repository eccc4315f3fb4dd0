package audit

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// linesAsOneAlternative finds short lines that stand one under another with no bar, in a rule with no
// terminator. As one sequence they need their own rule, which is what several alternatives tend to do.
func linesAsOneAlternative(a *auditor) parse.Suspect {
	const fewestBreaks, longestLine = 2, 48
	var places []scan.Span
	a.eachAlt(func(d *parse.Definition, i int) {
		items := d.Alts[i].Items
		if len(items) <= fewestBreaks || !d.Terminator.IsZero() || !slices.ContainsFunc(items, func(item grammar.Item) bool { return item.Symbol == d.Symbol }) {
			return
		}
		var starts []scan.Span
		for _, item := range items[1:] {
			if a.text.StartsLine(item.Span.Start) {
				starts = append(starts, scan.Span{Start: item.Span.Start, End: min(d.Alts[i].Span.End, a.text.BlanksBefore(a.text.LineEnd(item.Span.Start)))})
			}
		}
		isOutOfLine := func(line scan.Span) bool {
			return line.End-line.Start > longestLine || a.text.Indent(line.Start) != a.text.Indent(starts[0].Start)
		}
		if len(starts) >= fewestBreaks && !slices.ContainsFunc(starts, isOutOfLine) {
			places = append(places, starts[0])
		}
	})
	return a.suspect(places, " is read as going on from the line above, but looks like an alternative with no bar")
}
