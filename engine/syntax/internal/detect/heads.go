package detect

import (
	"slices"
	"strings"
	"sync"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// The sign and the form of names decide where rules start, so they are settled first, by a vote of the heads.

func usualSign(s scan.Source, o *scan.Outline) string {
	votes := make([]int, len(scan.Signs))
	hasArrow := sync.OnceValue(func() bool { return strings.Contains(string(s), "→") || strings.Contains(string(s), "->") })
	for _, h := range o.Heads {
		sign, weight := s.In(h.Sign), signVotes.usual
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
		// A header such as V = {S, A} is outvoted by any rule, even one on its own line.
		if weight <= signVotes.equals && hasArrow() && isHeader(s, h) {
			first, ok := s.HeadAt(s.Blanks(s.Blanks(h.Sign.End) + 1))
			sign, weight = scan.Pick(ok, s.In(first.Sign), sign), scan.Pick(ok, signVotes.usual, 0)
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
		case s.In(h.Sign) != sign:
		case h.Angled:
			angled++
		case h.Words == 1:
			bare++
		case sign == "=" && isSpacedHead(s, h, &searches):
			spaced++
		}
	}
	switch {
	case angled > 0 && angled >= bare && !hidesRules(s, sign, bare):
		return dialect.Angle
	case spaced > 0 && bareToOneSpaced*spaced >= bare:
		return dialect.Spaced
	}
	return dialect.Bare
}

// hidesRules holds for Instaparse, where < > around a head only keep the rule out of the tree. Its regexes give it away.
func hidesRules(s scan.Source, sign string, bareHeads int) bool {
	if sign == "::=" && bareHeads == 0 {
		return false
	}
	return slices.ContainsFunc([]string{` #"`, " #'", `<#"`, "<#'"}, func(mark string) bool {
		at := strings.Index(string(s), mark)
		return at >= 0 && s.MarkedRegexEnd(at+1) > at+1
	})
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
	return hasGrammar || followsRule || *searches <= mostSearches && strings.Count(string(s), s.In(h.Name)) > 1
}

// acceptedHeads leaves o as it is, since it may be read under other marks too.
func acceptedHeads(s scan.Source, o *scan.Outline, d dialect.Dialect) []scan.Head {
	var names map[string]bool
	if d.Sign != ":" && d.Names == dialect.Bare && slices.ContainsFunc(o.Heads, func(h scan.Head) bool { return hasColon(s, h) }) {
		names = namesOf(s, o.Heads)
	}
	indent := 0
	isRejected := func(h scan.Head) bool {
		isDeeper := s.Indent(h.Start) > indent
		isColonRule := names != nil && !isDeeper && hasColon(s, h) && joinsRules(s.Ahead(h.Sign.End), names)
		if !d.Accepts(s, h, isDeeper) && !isColonRule || len(s.In(h.Sign)) == 1 && dialect.IsArrow(d.Sign) && isHeader(s, h) {
			return true
		}
		indent = s.Indent(h.Start)
		return false
	}
	first := slices.IndexFunc(o.Heads, isRejected)
	if first < 0 {
		return o.Heads
	}
	return slices.Concat(o.Heads[:first], slices.DeleteFunc(slices.Clone(o.Heads[first+1:]), isRejected))
}

func hasColon(s scan.Source, h scan.Head) bool {
	return h.Words == 1 && h.Start == h.Name.Start && s.In(h.Sign) == ":"
}

func namesOf(s scan.Source, heads []scan.Head) map[string]bool {
	names := make(map[string]bool, len(heads))
	for _, h := range heads {
		names[s.In(h.Name)] = true
	}
	return names
}

// joinsRules tells a rule written with a colon, in a file that mostly uses another sign, from a line
// such as "Note: …": it names a rule, and has no word that is not a rule or in capitals.
func joinsRules(body string, names map[string]bool) (namesRule bool) {
	for s, i := scan.Source(body), 0; i < len(s) && (s.LineMarkAt(i) == "" || !s.AfterGap(i)); i++ {
		if end := s.Word(i); end > i {
			word := s.Slice(i, end)
			if namesRule = namesRule || names[word]; !names[word] && word != strings.ToUpper(word) {
				return false
			}
			i = end - 1
		} else if end = s.LikelyStringEnd(i); end > i {
			i = end - 1
		}
	}
	return namesRule
}

func isHeader(s scan.Source, h scan.Head) bool {
	part, from := s.HeaderAt(h.Start)
	return part != "" && !strings.ContainsAny(s.Ahead(from), `"`)
}
