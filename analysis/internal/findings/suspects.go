package findings

import (
	"slices"
	"sort"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// findSuspects gives one notice for each habit that may have been misread.
func findSuspects(f *finder) {
	const mostRelated = 16
	for _, s := range f.File.Suspects {
		finding := Finding{Code: codes.Notation, Span: s.Places[0], symbol: grammar.None, Message: mayBeMisread(s.Message)}
		for _, at := range s.Places[1:min(len(s.Places), mostRelated+1)] {
			finding.Related = append(finding.Related, Related{at, "read in the same way"})
		}
		if len(s.Rules) > 0 {
			finding.Message += "\nThe rules that depend on this are not checked or rewritten."
		}
		if s.Setting != "" {
			finding.Message += toReadItSo(s.Setting)
			finding.directives = []directiveFix{{"Switch to the other reading (`bnfls: " + s.Setting + "`)", s.Setting}}
		}
		finding.Message += "\nTo keep this reading, add the comment `bnfls: " + acceptance + "`."
		all := f.File.Definitions
		next := sort.Search(len(all)-1, func(i int) bool { return f.File.WithComments(&all[i]).End >= finding.Span.Start })
		finding.fixes = []syntax.Fix{{Title: "Keep this reading (`bnfls: " + acceptance + "`)", Edits: []syntax.Edit{f.File.AddDirectiveAbove(&all[next], acceptance)}}}
		f.add(finding)
	}
}

const acceptance = document.VerbIgnore + " " + string(codes.Notation)

// isSuspect reports whether a suspect's notice covers the text at a place.
func isSuspect(doc *document.Document, at syntax.Span) bool {
	return slices.ContainsFunc(doc.File.Suspects, func(s syntax.Suspect) bool {
		i := sort.Search(len(s.Places), func(i int) bool { return s.Places[i].End >= at.End })
		return i < len(s.Places) && s.Places[i].Contains(at)
	})
}

// restsOnSuspect holds for a finding about the grammar that is in, is about or leads through a rule that may
// have been misread. Where the notice is turned off, nothing is held back in silence.
func restsOnSuspect(doc *document.Document, finding Finding) bool {
	isAboutText := slices.Contains([]codes.Code{codes.Syntax, codes.Notation, codes.Directive, codes.Format, codes.Limit, codes.ExampleFailed}, finding.Code)
	if len(doc.File.Suspects) == 0 || isAboutText || !Shows(doc, codes.Notation) {
		return false
	}
	rests := func(symbol grammar.Symbol) bool {
		return slices.ContainsFunc(doc.File.Suspects, func(s syntax.Suspect) bool {
			_, found := slices.BinarySearch(s.Rules, symbol)
			return found
		})
	}
	isIn := func(at syntax.Span) bool {
		d := doc.File.DefinitionAt(at.Start)
		return d != nil && rests(d.Symbol)
	}
	// That a name has no rule does not depend on what stands beside it.
	if finding.Code == codes.UndefinedRule {
		return rests(finding.symbol) || isSuspect(doc, finding.Span)
	}
	return rests(finding.symbol) || isIn(finding.Span) || slices.ContainsFunc(finding.Related, func(r Related) bool { return isIn(r.Span) })
}
