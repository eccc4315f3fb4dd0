package findings

import (
	"cmp"
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

func findCycles(f *finder) {
	if !Shows(f.Document, codes.Cycle) {
		return
	}
	units := f.Units()
	for _, members := range units.All {
		ways := newCycleFinder(units, members)
		for _, rule := range members {
			var way cyclePath
			if i := slices.IndexFunc(units.Graph.From(rule), isSelfEdge); i >= 0 {
				way.first = units.Graph.From(rule)[i : i+1]
			} else {
				way = ways.from(rule)
			}
			addCyclePath(f, codes.Cycle, rewrite.Cycles, way, " can derive itself, so its sentences have endless parse trees", " can shrink to ")
		}
	}
}

func isSelfEdge(e grammar.Edge) bool { return e.From == e.To }

func findLeftRecursion(f *finder) {
	if f.Settings.Target == document.TargetGeneral {
		return
	}
	corners := f.LeftCorners()
	for _, members := range corners.All {
		var ways *cycleFinder
		if len(members) > 1 {
			ways = newCycleFinder(corners, members)
		}
		for _, rule := range members {
			findSelfRecursion(f, rule, corners.Graph.From(rule))
			if ways != nil {
				addCyclePath(f, codes.LeftRecursionIndirect, rewrite.LeftRecursion, ways.from(rule),
					" is left-recursive through other rules"+cmp.Or(tool.TargetOf(f.Document).OnIndirectRecursion, wouldLoop), " can start with ")
			}
		}
	}
}

// wouldLoop ends a message on left recursion, unless the target has words of its own.
const wouldLoop = ", so a top-down parser would loop"

func addCyclePath(f *finder, code codes.Code, step rewrite.Step, way cyclePath, predicate, link string) {
	rule := way.first[0].From
	path := []string{f.Spelling(rule)}
	related := make([]Related, 0, len(way.first)+len(way.last))
	for i, e := range slices.Concat(way.first, way.last) {
		if way.hasGap && i == len(way.first) {
			path = append(path, "…", f.Spelling(e.From))
		}
		path = append(path, f.Spelling(e.To))
		related = append(related, Related{e.Span, f.Spell(e.From) + link + f.Spell(e.To)})
	}
	message := f.Spell(rule) + predicate + "\nThe loop is " + grammar.SetOff(strings.Join(path, " → ")) + "."
	f.add(Finding{Code: code, symbol: rule, step: step, Span: f.HeadAt(way.first[0].Span), Message: message, Related: related})
}

func findSelfRecursion(f *finder, rule grammar.Symbol, edges []grammar.Edge) {
	const mostRelated = 8
	name, alts := f.Spell(rule), f.Grammar.Rule(rule).Alts
	direct := Finding{Code: codes.LeftRecursionDirect, symbol: rule, step: rewrite.DirectLeftRecursion}
	hidden := Finding{Code: codes.LeftRecursionHidden, symbol: rule, step: rewrite.LeftRecursion}
	for _, e := range edges {
		switch alt := alts[e.Alt].Span; {
		case !isSelfEdge(e):
		case !e.Hidden && len(direct.Related) < mostRelated:
			if direct.Related = append(direct.Related, Related{e.Span, name + " starts with itself here"}); direct.Message == "" {
				direct.Message = name + " is left-recursive" + wouldLoop
			}
		case e.Hidden && len(hidden.Related) < mostRelated:
			if hidden.Related = append(hidden.Related, Related{e.Span, "all that stands before this " + name + " can be empty"}); hidden.Message == "" {
				hidden.Message = name + " is left-recursive when " + f.Quote(prefixBefore(alts[e.Alt], e.Span)) + " is empty" +
					cmp.Or(tool.TargetOf(f.Document).OnHiddenRecursion, wouldLoop) + "\nThat can happen in " + f.Production(rule, alt) + "."
			}
		}
	}
	for _, finding := range []Finding{direct, hidden} {
		if finding.Message != "" {
			finding.Span = f.HeadAt(finding.Related[0].Span)
			f.add(finding)
		}
	}
}

// prefixBefore is the first run of items that stands before the symbol at target.
func prefixBefore(alt grammar.Alt, target syntax.Span) syntax.Span {
	at := slices.IndexFunc(alt.Items, func(item grammar.Item) bool { return item.Span.Contains(target) })
	if at > 0 {
		return syntax.Span{Start: alt.Items[0].Span.Start, End: alt.Items[at-1].Span.End}
	}
	inner := alt.Items[0].Group.Alts
	return prefixBefore(inner[slices.IndexFunc(inner, func(a grammar.Alt) bool { return a.Span.Contains(target) })], target)
}
