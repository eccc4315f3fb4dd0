package tool

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/ordered"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// peg stands for any tool that takes the first alternative that matches, and backtracks.
type peg struct{ noTool }

// Mutes what matters only to a predictive parser, unless the user has asked for one.
func (peg) Mutes(doc *document.Document, code codes.Code) bool {
	return (code == codes.Nullable || code == codes.CommonPrefix) && doc.Settings.Target == doc.File.Target()
}

func (peg) Check(doc *document.Document) (found []Problem) {
	g := doc.Grammar
	readsNothing := g.ReadsNothing(doc.Nullable())
	// Ford's notation describes characters. The others have a lexer, for which '<' is no prefix of '<='.
	judge := ordered.NewJudge(g, doc.Nullable(), doc.File.Notation.Sign == "<-" || doc.File.Notation.Sign == "←")
	for _, rule := range g.Rules {
		if d := doc.File.DefinitionAt(rule.Head.Start); d == nil || d.Broken {
			continue
		}
		grammar.EachChoice(rule.Alts, func(alts []grammar.Alt) {
			for i, alt := range alts {
				if earlier := judge.Preempting(alts, i); earlier >= 0 {
					found = append(found, preempted(doc, rule.Symbol, alts[earlier:i+1], judge))
				}
				for _, item := range alt.Items {
					if loop := item.Group; loop != nil && loop.Max == grammar.Unbounded && readsNothing.Choice(loop.Alts) {
						message := doc.Quote(item.Span) + " never ends, since what it repeats can match without reading anything"
						found = append(found, Problem{Severity: codes.Warning, Rule: rule.Symbol, Span: item.Span, Message: message})
					}
				}
			}
		})
	}
	return found
}

// preempted tells of the last of alts, which the first keeps from being tried.
func preempted(doc *document.Document, rule grammar.Symbol, alts []grammar.Alt, judge *ordered.Judge) Problem {
	first, last := alts[0], alts[len(alts)-1]
	winner, loser := doc.Quote(first.Span), doc.Quote(last.Span)
	p := Problem{
		Code: codes.NeverMatched, Rule: rule, Span: doc.Visible(last.Span), Cause: syntax.Problem{Span: doc.Visible(first.Span), Message: "this is tried first"},
		Message: loser + " never matches: " + winner + " is tried first, and succeeds wherever it would",
	}
	// In Grammar-Kit, what follows the last alternative belongs to the rule.
	endsInAttributes := doc.File.Notation.Family == "grammar-kit" && strings.HasSuffix(doc.File.Source(last.Span), "}")
	places := movableSpans(doc, alts)
	if places == nil || endsInAttributes || judge.Preempts(last, first) {
		return p
	}
	// Each alternative moves one place on, so the bars and the layout stay.
	fix := syntax.Fix{Title: "Try " + loser + " before " + winner}
	for i, place := range places {
		fix.Edits = append(fix.Edits, syntax.Edit{Span: place, Text: doc.File.Source(places[(i+len(places)-1)%len(places)])})
	}
	p.Fixes = []syntax.Fix{fix}
	return p
}

// movableSpans has the text of each alternative, with its comment where each ends a line. It is nil if
// a comment would be left beside another alternative.
func movableSpans(doc *document.Document, alts []grammar.Alt) []syntax.Span {
	text, all := doc.File.Text, syntax.Span{Start: alts[0].Span.Start, End: alts[len(alts)-1].Span.End}
	isComment := func(t syntax.Token) bool { return t.Kind == syntax.Comment }
	var bare, whole []syntax.Span
	for _, alt := range alts {
		rest, _, _ := strings.Cut(text[alt.Span.End:], "\n")
		after := doc.File.TokensIn(syntax.Span{Start: alt.Span.End, End: alt.Span.End + len(rest)})
		if bare = append(bare, alt.Span); alt.Span.Start == alt.Span.End {
			return nil
		} else if len(after) == 0 {
			whole = append(whole, alt.Span)
		} else if len(after) == 1 && isComment(after[0]) {
			whole = append(whole, syntax.Span{Start: alt.Span.Start, End: after[0].End})
		}
	}
	if len(whole) == len(alts) {
		bare = whole
	}
	if slices.ContainsFunc(doc.File.TokensIn(all), func(t syntax.Token) bool {
		return isComment(t) && !slices.ContainsFunc(bare, func(span syntax.Span) bool { return span.Contains(t.Span) })
	}) {
		return nil
	}
	return bare
}
