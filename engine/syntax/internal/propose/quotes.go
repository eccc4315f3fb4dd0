package propose

import (
	"strings"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// quotes proposes the signs that stand around nearly every word that is no rule.
func quotes(p *Page) []Proposal {
	var pairs ballot[scan.Pair]
	var quoted []field
	terminals, groups := 0, 0
	for _, l := range p.lines {
		for _, f := range l {
			switch word := p.In(f.word); {
			case f.kind == parse.Prose || f.kind == parse.Label || p.isStandardTerminal(f) || f.kind == parse.Declaration && p.StartsLine(f.Start):
			case f.hasString:
				quoted = append(quoted, f)
			case f.isSign() && f.kind != parse.Sign && f.kind != parse.Bar:
				p.voteForEdges(&pairs, f)
			case word == "" || f.kind == parse.Empty || f.kind == parse.Head || f.kind == parse.Sign || f.kind == parse.Bar || p.namesRule(f):
			case f.word.Start > f.Start:
				terminals++
				p.voteForWrappers(&pairs, f)
				if p.opensStandardGroup(f) {
					groups++
				}
			case word != strings.ToUpper(word): // a token in capitals needs no quotes
				terminals++
			}
		}
	}
	marks, places := pairs.winner()
	words := len(p.timesOf(places))
	// A quote that closes with another sign pairs wrongly with the next.
	terminals += scan.Count(quoted, func(f field) bool {
		return !strings.Contains(p.In(f.Span), marks.Open) || !strings.Contains(p.In(f.Span), marks.Close)
	})
	// One sign before a word, or a usual bracket, means something in many grammars.
	isUnsure := marks.Close == "" || 2*groups >= len(places) || standardOpening().MatchString(marks.Open)
	if words < 2 || isUnsure && words < 5 || 4*len(places) < 3*terminals || marks.Open == "<" || strings.Contains(marks.Open, scan.Hole) {
		return nil
	}
	return []Proposal{{
		Settings: map[string]string{"quotes": marks.String()}, Places: places, Unsure: isUnsure,
		Message: grammar.SetOff(marks.Open) + " is not read as a quote, but stands before nearly every terminal",
	}}
}

// voteForWrappers votes for all the signs around the word, and for the innermost, since a bracket may touch a quote.
func (p *Page) voteForWrappers(pairs *ballot[scan.Pair], f field) {
	outer := scan.Pair{Open: p.lead(f), Close: p.tail(f)}
	pairs.vote(outer, f.Span)
	last, _ := utf8.DecodeLastRuneInString(outer.Open)
	first, size := utf8.DecodeRuneInString(outer.Close)
	inner := scan.Pair{Open: outer.Open[len(strings.TrimRight(outer.Open, string(last))):]}
	if size > 0 {
		inner.Close = strings.Repeat(string(first), utf8.RuneCountInString(inner.Open))
	}
	if inner != outer && inner.Open != "" && strings.HasPrefix(outer.Close, inner.Close) {
		pairs.vote(inner, scan.Span{Start: f.word.Start - len(inner.Open), End: f.word.End + len(inner.Close)})
	}
}

// voteForEdges is for a quoted sign, as in «+».
func (p *Page) voteForEdges(pairs *ballot[scan.Pair], f field) {
	if runes := []rune(p.In(f.Span)); len(runes) > 2 && runes[0] != runes[1] && runes[0] != '|' {
		pairs.vote(scan.Pair{Open: string(runes[0]), Close: string(runes[len(runes)-1])}, f.Span)
	}
}
