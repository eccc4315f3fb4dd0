package analysis

import (
	"bnfls/engine/earley"
	"bnfls/engine/grammar"
)

func findExamples(f *finder) {
	if !shows(f.document, ExampleFailed) {
		return
	}
	left := stepsPerFile
	for _, e := range f.directives.examples {
		budget := &earley.Budget{Steps: min(left, stepsPerExample)}
		left -= budget.Steps
		m, err := matchExample(f.document, e, budget)
		left += max(budget.Steps, 0)
		finding := Finding{Code: ExampleFailed, Span: e.Span, symbol: grammar.None}
		if e.Start == e.End {
			finding.Span = e.comment
		}
		switch {
		case err != nil:
			finding.Severity, finding.Message = Info, "this example was not checked: it needs more work than an edit allows; try bnfls match"
		case m.Verdict == earley.Unknown:
			finding.Severity, finding.Message = Info, "this example cannot be checked: "+m.Reason
		case e.accept && m.Verdict == earley.Rejected:
			finding.Message = "this should be accepted, but is rejected " + m.Reason
		case !e.accept && m.Verdict == earley.Accepted:
			finding.Message = "this should be rejected, but " + f.spell(f.g.Start) + " accepts it"
		default:
			continue
		}
		f.add(finding)
	}
}
