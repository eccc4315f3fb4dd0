package findings

import (
	"slices"
	"strconv"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/steps"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// findDoubts reports a near tie between two readings if they differ in a finding, or in how words are cut.
func findDoubts(f *finder) {
	if len(f.File.Doubts) == 0 || !Shows(f.Document, codes.Notation) {
		return
	}
	verdicts := func(doc *document.Document, p *rewrite.Predictor) []string {
		other := &finder{Document: doc, predictor: p}
		findInGrammar(other)
		all := []string{strconv.FormatBool(len(doc.File.Strays) > 0)}
		for _, finding := range other.found {
			// Which bare names stand among quoted terminals says little about a reading.
			if finding.Code != codes.UndefinedRule || finding.Severity != codes.Info {
				all = append(all, string(finding.Code)+" "+finding.Rule)
			}
		}
		slices.Sort(all)
		return all
	}
	for _, doubt := range f.File.Doubts {
		other, current := document.OtherReading(f.Document, doubt), f.File.Notation.Chosen()[doubt.Key]
		changesTokens := current == "compact" || doubt.Other == "compact"
		if other == nil || !changesTokens && slices.Equal(verdicts(f.Document, f.predictor), verdicts(other, steps.NewPredictor(other))) {
			continue
		}
		effect := map[bool]string{false: "findings", true: "tokens"}[changesTokens]
		f.add(Finding{
			Code: codes.Notation, Span: doubt.Span, symbol: grammar.None, suggestion: []string{doubt.Key + "=" + current, doubt.Key + "=" + doubt.Other},
			Message: mayBeMisread(doubt.Message) + "\nThat would change the " + effect + "." + toReadItSo(doubt.Key+"="+doubt.Other),
		})
	}
}

// mayBeMisread puts a headline above the reader's account of what it read, which starts in ASCII.
func mayBeMisread(account string) string {
	return "this may have been misread\n" + strings.ToUpper(account[:1]) + account[1:] + "."
}

func toReadItSo(setting string) string {
	return "\nTo read it that way, add the comment " + grammar.SetOff("bnfls: "+setting) + "."
}

// findStraySigns gives one notice for all the bare signs that are not understood.
func findStraySigns(f *finder) {
	const mostRelated = 16
	strays := slices.DeleteFunc(slices.Clone(f.File.Strays), func(at syntax.Span) bool { return isSuspect(f.Document, at) })
	if len(strays) == 0 {
		return
	}
	finding := Finding{Code: codes.Notation, Span: strays[0], symbol: grammar.None}
	var signs []string
	quoting := syntax.Fix{Title: "Quote the bare signs, to make them terminals"}
	for i, at := range strays {
		sign := f.File.Source(at)
		if len(signs) <= mostRelated && !slices.Contains(signs, f.Quote(at)) {
			signs = append(signs, f.Quote(at))
		}
		if i > 0 && i <= mostRelated {
			finding.Related = append(finding.Related, Related{at, f.Quote(at) + " is not understood either"})
		}
		quoting.Edits = append(quoting.Edits, syntax.Edit{Span: at, Text: strconv.Quote(sign)})
	}
	finding.Message = "the bare " + signs[0] + " is not understood\nThis file quotes its terminals, so it is not taken as one, and its rule is not rewritten.\nQuote it"
	if len(signs) > 1 {
		finding.Message = "the bare signs " + document.Listed(signs, 6) + " are not understood\nThis file quotes its terminals, so they are not taken as any, and their rules are not rewritten.\nQuote them"
	}
	finding.Message += ", or add the comment `bnfls: terminals=bare`."
	finding.fixes = []syntax.Fix{quoting}
	finding.directives = []directiveFix{{"Switch to reading every bare sign as a terminal (`bnfls: terminals=bare`)", "terminals=bare"}}
	f.add(finding)
}
