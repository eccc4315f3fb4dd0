package audit

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file looks for an empty alternative that the reading has made, or has missed.

// wordsForNothing finds the one bare word of a file that quotes its keywords, if it is always a whole
// alternative. It must say that it is nothing, or close several choices in a file with no ε.
func wordsForNothing(a *auditor) parse.Suspect {
	if !a.quotesWords || len(a.undefined) != 1 || a.Overrides()["empty"] != "" || slices.ContainsFunc(a.Doubts, func(d parse.Doubt) bool { return d.Key == "empty" }) {
		return parse.Suspect{}
	}
	word := a.undefined[0]
	var places []scan.Span
	closes, hasEmpty := 0, false
	a.eachAlt(func(d *parse.Definition, i int) {
		items := d.Alts[i].Items
		if hasEmpty = hasEmpty || len(items) == 0; len(items) == 1 && len(d.Alts) > 1 && unwrapped(items[0]).Symbol == word {
			if places = append(places, unwrapped(items[0]).Span); i == len(d.Alts)-1 {
				closes++
			}
		}
	})
	info := a.Grammar.Symbols[word]
	if len(places) < int(a.uses[word]) || !parse.SaysEmpty(info.Name) && !isOptional().MatchString(info.Name) && (closes < 2 || hasEmpty || tokenLike().MatchString(info.Name)) {
		return parse.Suspect{}
	}
	s := a.suspect(places, " is read as a terminal, but stands where an empty alternative would")
	s.Setting = scan.WriteSetting("empty", info.Spelling)
	return s
}

var tokenLike = scan.LazyPattern(`(?i)id|name|num|int|str|lit|char|var|const|word|text|val|digit|letter|eof|line`)

// onlyWayOut finds an undefined word that ends several lists, and stands nowhere else.
func onlyWayOut(a *auditor) parse.Suspect {
	const shortestWord = 3
	ends := map[grammar.Symbol][]scan.Span{}
	for _, rule := range a.Grammar.Rules {
		ways := slices.DeleteFunc(slices.Clone(rule.Alts), func(alt grammar.Alt) bool {
			return slices.ContainsFunc(alt.Items, func(item grammar.Item) bool { return item.Symbol == rule.Symbol })
		})
		if len(ways) == 1 && len(rule.Alts) > 1 && len(ways[0].Items) == 1 {
			ends[ways[0].Items[0].Symbol] = append(ends[ways[0].Items[0].Symbol], ways[0].Items[0].Span)
		}
	}
	for _, word := range a.undefined {
		info := &a.Grammar.Symbols[word]
		if len(ends[word]) > 1 && len(ends[word]) == int(a.uses[word]) && len(info.Name) >= shortestWord && !tokenLike().MatchString(info.Name) && a.Overrides()["empty"] == "" {
			s := a.suspect(ends[word], " is read as a terminal, but is the only way out of several lists, as an empty alternative would be")
			s.Setting = scan.WriteSetting("empty", info.Spelling)
			return s
		}
	}
	return parse.Suspect{}
}

// emptyTwice finds a definition that is nothing but bars, and so reads as ε | ε.
func emptyTwice(a *auditor) parse.Suspect {
	var places []scan.Span
	for _, d := range a.Definitions {
		isWritten := func(alt grammar.Alt) bool { return alt.Span.Start < alt.Span.End }
		if len(d.Alts) > 1 && !d.Broken && !slices.ContainsFunc(d.Alts, isWritten) {
			places = append(places, d.Span)
		}
	}
	return a.suspect(places, " is read as having only empty alternatives; if its bar is a terminal, quote it")
}

// commentsAsEmpty finds an alternative that is empty only because its text is read as a comment.
// With a colon as the sign, a remark in an empty alternative is the custom.
func commentsAsEmpty(a *auditor) parse.Suspect {
	var places []scan.Span
	if a.Dialect.Sign == ":" {
		return parse.Suspect{}
	}
	for _, i := range a.aside {
		t := a.Tokens[i]
		if t.Kind != parse.Comment || i == 0 || a.Tokens[i-1].Kind != parse.Sign && a.Tokens[i-1].Kind != parse.Bar {
			continue
		}
		before := a.Tokens[i-1].Span
		d, isEmpty := a.DefinitionAt(before.Start), func(alt grammar.Alt) bool { return alt.Span == parse.Point(before.End) }
		isInPlace := t.Start-before.End <= 1 && !a.text.StartsLine(t.Start)
		if d != nil && isInPlace && slices.ContainsFunc(d.Alts, isEmpty) && !parse.SaysEmpty(a.Source(t.Span)) && !parse.SaysEmpty(a.Source(d.Head)) && !isOptional().MatchString(a.Source(t.Span)) {
			places = append(places, t.Span)
		}
	}
	return a.suspect(places, " is read as a comment, which leaves its alternative empty, but may say what stands there")
}

var isOptional = scan.LazyPattern(`(?i)\b(optional|omitted|absent|default|blank|bnfls)\b`)

// barsAsEmpty finds a group that opens with a bar, where its other bars stand below that one.
func barsAsEmpty(a *auditor) parse.Suspect {
	var places []scan.Span
	if a.Dialect.LeadingBar == dialect.AsEmpty && a.Overrides()["leading-bar"] != "" {
		return parse.Suspect{}
	}
	for _, open := range a.brackets {
		i := min(open+1, len(a.Tokens)-1)
		if t := &a.Tokens[i]; t.Kind == parse.Bar && a.Tokens[open].Kind == parse.Open {
			next := slices.IndexFunc(a.Tokens[i+1:], func(t parse.Token) bool { return t.Kind == parse.Bar || t.Kind == parse.Head })
			if next >= 0 && a.Tokens[i+1+next].Kind == parse.Bar && a.text.StartsLine(a.Tokens[i+1+next].Start) {
				places = append(places, t.Span)
			}
		}
	}
	return a.suspect(places, " is read as following an empty alternative, but may only line up the others; if so, remove it")
}
