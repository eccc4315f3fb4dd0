package detect

import (
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// The sign and the form of names decide where rules start, so they are settled first, by a vote of the heads.

func usualSign(s scan.Source, o *scan.Outline) string {
	votes := make([]int, len(scan.Signs))
	for _, h := range o.Heads {
		sign, weight := s.Slice(h.Sign.Start, h.Sign.End), signVotes.usual
		switch {
		case sign == "=/":
			sign = "="
		case sign == "::=":
			weight = signVotes.sure
		case sign == ":" && o.RulesStart > 0:
			weight = signVotes.colonInYacc
		case h.Angled:
		case sign == "=":
			weight = signVotes.equals
		case sign == ":":
			weight = signVotes.colon
		}
		if h.Words <= 1 || sign == "=" {
			votes[slices.Index(scan.Signs, sign)] += weight
		}
	}
	return scan.Signs[slices.Index(votes, slices.Max(votes))]
}

func usualNames(s scan.Source, o *scan.Outline, sign string) string {
	const bareToOneSpaced = 20 // most names of an ISO grammar may well be one word
	angled, bare, spaced, searches := 0, 0, 0, 0
	for _, h := range o.Heads {
		switch {
		case s.Slice(h.Sign.Start, h.Sign.End) != sign:
		case h.Angled:
			angled++
		case h.Words == 1:
			bare++
		case sign == "=" && isSpacedHead(s, h, &searches):
			spaced++
		}
	}
	switch {
	case angled > 0 && angled >= bare:
		return dialect.Angle
	case spaced > 0 && bareToOneSpaced*spaced >= bare:
		return dialect.Spaced
	}
	return dialect.Bare
}

// isSpacedHead tells a rule from prose such as "so that x = y", which has no terminator or quotes
// and does not use the name again.
func isSpacedHead(s scan.Source, h scan.Head, searches *int) bool {
	const mostSearches = 16 // each one reads the whole text
	before := strings.TrimRightFunc(s.Slice(0, h.Start), scan.IsBlank)
	next, _ := s.Space(s.LineEnd(h.Sign.End))
	hasGrammar := strings.ContainsAny(s.Ahead(h.Sign.End), `;"'|`) || scan.OneOf(s.At(next), "|;,")
	followsRule := strings.HasSuffix(before, ";") || strings.HasSuffix(before, "*)")
	*searches++
	return hasGrammar || followsRule || *searches <= mostSearches && strings.Count(string(s), s.Slice(h.Name.Start, h.Name.End)) > 1
}

// acceptedHeads takes over the heads of o.
func acceptedHeads(s scan.Source, o *scan.Outline, d dialect.Dialect) []scan.Head {
	indent := 0
	return slices.DeleteFunc(o.Heads, func(h scan.Head) bool {
		if !d.Accepts(s, h, s.Indent(h.Start) > indent) {
			return true
		}
		indent = s.Indent(h.Start)
		return false
	})
}
