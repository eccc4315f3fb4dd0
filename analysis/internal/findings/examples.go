package findings

import (
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/sentences"
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax"
)

func findExamples(f *finder) {
	if !Shows(f.Document, codes.ExampleFailed) {
		return
	}
	left, examples := limit.FileExampleSteps, sentences.ExamplesOf(f.Document)
	for _, e := range f.Directives.Examples {
		budget := &earley.Budget{Steps: min(left, limit.ExampleSteps)}
		left -= budget.Steps
		m, err := examples.Match(e, budget)
		left += max(budget.Steps, 0)
		finding := Finding{Code: codes.ExampleFailed, Span: e.Span, symbol: grammar.None}
		if e.Start == e.End {
			finding.Span = e.Comment
		}
		switch {
		case err != nil:
			finding.Severity, finding.Message = codes.Info, "this example was not checked: it needs more work than an edit allows; try bnfls match"
		case m.Verdict == earley.Unknown:
			finding.Severity, finding.Message = codes.Info, "this example cannot be checked: "+m.Reason
		case e.Accept && m.Verdict == earley.Rejected:
			finding.Message = "this should be accepted, but is rejected " + m.Reason
		case !e.Accept && m.Verdict == earley.Accepted:
			finding.Message = "this should be rejected, but " + f.Spell(f.Grammar.Start) + " accepts it"
		default:
			continue
		}
		if finding.Severity == 0 {
			written, opposite := document.VerbReject, document.VerbAccept
			if e.Accept {
				written, opposite = opposite, written
			}
			at := e.Comment.Start + strings.Index(f.File.Source(e.Comment), written)
			edit := syntax.Edit{Span: syntax.Span{Start: at, End: at + len(written)}, Text: opposite}
			finding.fixes = []syntax.Fix{{Title: "The grammar is right: change the example to `" + opposite + "`", Edits: []syntax.Edit{edit}}}
		}
		f.add(finding)
	}
}
