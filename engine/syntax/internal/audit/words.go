package audit

import (
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file looks for text that is read as terminals, but is about the grammar and not part of it.

// remarksInMargin finds words that are set apart at the end of several alternatives, in marks that
// have another meaning here, such as those of a group or a string.
func remarksInMargin(a *auditor) parse.Suspect {
	const margin, fewestWords = "   ", 3
	var places []scan.Span
	a.eachAlt(func(d *parse.Definition, i int) {
		alt := &d.Alts[i]
		if len(alt.Items) == 0 {
			return
		}
		at := alt.Items[len(alt.Items)-1].Span
		if at.Start == alt.Span.Start || !strings.HasSuffix(a.Text[:at.Start], margin) || a.text.StartsLine(at.Start) || a.text.Has(at.Start, "!!") {
			return
		}
		inside := strings.TrimFunc(a.text[:at.End].Ahead(at.Start), func(r rune) bool { return !scan.IsWordRune(r) })
		if c := a.contentOf(scan.Source(inside)); c.words >= fewestWords && len(c.rules)+c.strings == 0 && !strings.ContainsAny(inside, "|<>") && a.Lookup(a.Source(at)) == nil {
			places = append(places, at)
		}
	})
	if len(places) < 2 {
		return parse.Suspect{}
	}
	return a.suspect(places, " is read as a part of its rule, but stands in the margin as a remark would")
}

// proseAsTerminals finds runs of ordinary words that the rules use nowhere else.
func proseAsTerminals(a *auditor) parse.Suspect {
	const shortestRun, shortestAmongKeywords = 3, 7
	runs, inRuns := a.wordRuns(shortestRun), map[grammar.Symbol]int32{}
	for _, run := range runs {
		for _, t := range run {
			inRuns[t.Symbol]++
		}
	}
	var places []scan.Span
	for _, run := range runs {
		fresh := scan.Count(run, func(t parse.Token) bool { return inRuns[t.Symbol] == a.uses[t.Symbol] && t.End-t.Start > 1 })
		at := scan.Span{Start: run[0].Start, End: run[len(run)-1].End}
		d := a.DefinitionAt(at.Start)
		isPlain := a.quotesWords || a.isInMargin(at) || fresh >= shortestAmongKeywords
		if d != nil && !d.Broken && isPlain && fresh >= shortestRun && 2*fresh > len(run) {
			places = append(places, at)
		}
	}
	return a.suspect(places, " is read as a row of terminals, but looks like prose")
}

// wordRuns lists the ordinary words that stand side by side on a line.
func (a *auditor) wordRuns(shortest int) (runs [][]parse.Token) {
	isOrdinary := make([]bool, len(a.uses))
	for _, s := range a.undefined {
		isOrdinary[s] = isOrdinaryWord(a.Grammar.Symbols[s].Spelling)
	}
	count := scan.Count(a.undefined, func(s grammar.Symbol) bool { return isOrdinary[s] })
	for i := 0; i < len(a.Tokens) && count >= shortest; i++ {
		end := i
		for end < len(a.Tokens) && a.Tokens[end].Kind == parse.Name && isOrdinary[a.Tokens[end].Symbol] && (end == i || a.Tokens[end].Start == a.Tokens[end-1].End+1 && a.text[a.Tokens[end-1].End] == ' ') {
			end++
		}
		if end-i >= shortest {
			runs, i = append(runs, a.Tokens[i:end]), end-1
		}
	}
	return runs
}

// isOrdinaryWord holds for letters with no capital but the first. Prose has digits too, as in utf8.
func isOrdinaryWord(word string) bool {
	for i, r := range word {
		if !unicode.IsLetter(r) && (i == 0 || r != '\'' && !unicode.IsDigit(r)) || i > 0 && unicode.IsUpper(r) {
			return false
		}
	}
	return true
}

// isInMargin holds for text that ends its line and is set apart from an alternative, perhaps with a mark on each side.
func (a *auditor) isInMargin(at scan.Span) bool {
	tokens := a.TokensIn(scan.Span{Start: max(0, at.Start-scan.LineReach), End: at.End})
	first := slices.IndexFunc(tokens, func(t parse.Token) bool { return t.Start == at.Start })
	for ; first > 0 && tokens[first-1].Kind != parse.Sign && tokens[first-1].Kind != parse.Bar; first-- {
		if gap := a.text.Slice(tokens[first-1].End, tokens[first].Start); len(gap) > 2 || gap == "\t" {
			return !strings.ContainsAny(gap, "\r\n") && !strings.ContainsAny(a.text.Ahead(at.End), "|<")
		}
		if a.text.IsWordStart(tokens[first-1].Start) && !a.isUndefined(tokens[first-1].Symbol) {
			break
		}
	}
	return false
}

// labelsAsTerminals finds a name of its own at one end of nearly every alternative, where keywords are quoted.
func labelsAsTerminals(a *auditor) parse.Suspect {
	const fewest = 4
	if !a.quotesWords || len(a.undefined) < fewest || 3*len(a.undefined) < 2*len(a.Definitions) {
		return parse.Suspect{}
	}
	places := a.atMostEdges(lastItem, a.isUsedOnce)
	if first := a.atMostEdges(firstItem, a.isUsedOnce); len(first) > len(places) {
		places = first
	}
	if len(places) < fewest {
		return parse.Suspect{}
	}
	return a.suspect(places, " is read as a terminal, but nearly every alternative has such a name of its own, so it looks like a label")
}

func firstItem(items []grammar.Item) grammar.Item { return items[0] }

func lastItem(items []grammar.Item) grammar.Item { return items[len(items)-1] }

// atMostEdges lists the items at one edge of the longer alternatives that pass the test, if two alternatives in three have one.
func (a *auditor) atMostEdges(edge func([]grammar.Item) grammar.Item, test func(grammar.Item) bool) (places []scan.Span) {
	alts := 0
	a.eachAlt(func(d *parse.Definition, i int) {
		alts++
		if items := d.Alts[i].Items; len(items) > 1 && test(edge(items)) {
			places = append(places, edge(items).Span)
		}
	})
	if 3*len(places) < 2*alts {
		return nil
	}
	return places
}

// weightsAsTerminals finds a bare fraction at the end of nearly every alternative.
func weightsAsTerminals(a *auditor) parse.Suspect {
	isFraction := func(s grammar.Symbol) bool {
		name := scan.Source(a.Grammar.Symbols[s].Spelling)
		return name.Digits(0) == 1 && name.At(1) == '.' && name.Digits(2) == len(name)
	}
	if !slices.ContainsFunc(a.undefined, isFraction) {
		return parse.Suspect{}
	}
	places := a.atMostEdges(lastItem, func(item grammar.Item) bool { return a.isUndefined(item.Symbol) && isFraction(item.Symbol) })
	return a.suspect(places, " is read as a terminal, but nearly every alternative ends in such a number, so it looks like a weight")
}

func (a *auditor) isUsedOnce(item grammar.Item) bool {
	// With a sign before it, a label may be read as a lookahead.
	if item = unwrapped(item); item.Group == nil && len(a.Grammar.Symbols[item.Symbol].Mentions) == 1 {
		item.Symbol = a.Grammar.Symbols[item.Symbol].Mentions[0]
	}
	return a.isUndefined(item.Symbol) && a.uses[item.Symbol] == 1
}

// unwrapped gives the symbol of a group that has only one.
func unwrapped(item grammar.Item) grammar.Item {
	for item.Group != nil && len(item.Group.Alts) == 1 && len(item.Group.Alts[0].Items) == 1 {
		item = item.Group.Alts[0].Items[0]
	}
	return item
}
