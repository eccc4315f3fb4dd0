package propose

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// position is a field, by the number of its line and its number there.
type position struct{ line, field int }

// remark is the text after a mark that may open a comment.
type remark struct {
	scan.Span
	closing string
	fields  []field
}

// comments proposes each mark that has words of prose after it wherever it stands.
func comments(p *Page) (proposals []Proposal) {
	const mostMarks = 16
	var marks []string
	for _, l := range p.lines {
		for i, f := range l {
			if mark := p.markOf(f); mark != "" && len(marks) < mostMarks && !slices.Contains(marks, mark) && p.opensProse(l, i) {
				marks = append(marks, mark)
			}
		}
	}
	for _, mark := range marks {
		proposal, ok := p.commentsWith(mark)
		// A mark that is only ever seen inside another's remarks is part of their text.
		if ok && !slices.ContainsFunc(proposals, func(outer Proposal) bool {
			return slices.ContainsFunc(outer.Places, func(at scan.Span) bool { return at.Contains(proposal.Places[0]) })
		}) {
			proposals = append(proposals, proposal)
		}
	}
	return proposals
}

// markOf returns the signs that open f. A word is a mark only if it is set apart, and is in capitals or ends in a sign.
func (p *Page) markOf(f field) string {
	switch text := p.In(f.Span); {
	case f.hasString, p.isStandardTerminal(f), f.kind == parse.Head, f.kind == parse.Sign, f.kind == parse.Bar && text == p.read.Dialect.Bar:
		return ""
	case f.word.Start != f.Start || f.word.IsZero():
		if end, _ := p.rules.Marks.Name(p.Source, f.Start); end > f.Start || p.rules.Marks.SymbolEnd(p.Source, f.Start) > f.Start {
			return ""
		}
		return p.lead(f)
	case f.isApart && len(text) > 1 && !scan.IsDigit(text[0]) && (text == strings.ToUpper(text) || f.word.End < f.End) && !p.namesRule(f) && !p.isRepeated(f):
		return text
	}
	return ""
}

// opensProse is the quick test that most marks fail.
func (p *Page) opensProse(l line, i int) bool {
	if i > 0 && (l[i-1].kind == parse.Sign || l[i-1].kind == parse.Bar) && !l[i].isApart {
		return false
	}
	return len(l) == 1 && l[0].isSign() && l[0].kind != parse.Terminator || slices.ContainsFunc(l[i+1:min(len(l), i+3)], p.isPlainWord)
}

func (p *Page) commentsWith(mark string) (Proposal, bool) {
	var remarks []remark
	var places []scan.Span
	var closers ballot[string]
	for n, l := range p.lines {
		for i, f := range l {
			if p.MarkEnd(f.Start, mark) > f.Start && !f.hasString && (len(remarks) == 0 || f.Start >= remarks[len(remarks)-1].End) {
				r := p.remarkAt(position{n, i}, mark)
				remarks = append(remarks, r)
				places = append(places, r.Span)
				closers.vote(r.closing, r.Span)
			}
		}
	}
	closing, closed := closers.winner()
	if len(closed) < len(remarks) {
		// The last sign of a line is then part of the remark.
		if closing = ""; closers.places[scan.Mirror(mark)] != nil && scan.Mirror(mark) != mark {
			return Proposal{}, false
		}
	}
	marks := scan.Pick(closing == "", mark, scan.Pair{Open: mark, Close: closing}.String())
	if len(remarks) == 0 || strings.Contains(marks, ",") || strings.Contains(mark, scan.Hole) || !p.areProse(remarks, closing) {
		return Proposal{}, false
	}
	// One remark shows no habit, so it must leave no doubt itself.
	if only := remarks[0].fields; len(remarks) == 1 && !only[0].isApart && slices.ContainsFunc(only[1:], func(f field) bool { return f.word.IsZero() && f.End < remarks[0].End }) {
		return Proposal{}, false
	}
	return Proposal{
		Settings: map[string]string{"comments": dialect.Auto + "," + marks}, Unsure: len(remarks) < 2 || slices.ContainsFunc(remarks, p.couldBeGrammar),
		Places: places, Message: "the words after " + grammar.SetOff(mark) + " are read as symbols, but look like a comment",
	}, true
}

// remarkAt reads from a mark to its mirror image or to a sign that ends a line of prose, or else to the end of the line.
func (p *Page) remarkAt(at position, mark string) remark {
	const mostLines = 24
	first := p.lines[at.line][at.field:]
	start, mirror := first[0].Start, scan.Mirror(mark)
	var fields []field
	for n, l := at.line, first; ; l = p.lines[n] {
		for _, f := range l {
			fields = append(fields, f)
			if closer := strings.Index(p.Slice(min(max(f.Start, start+len(mark)), f.End), f.End), mirror); closer >= 0 && !p.IsWordStart(start) {
				return remark{scan.Span{Start: start, End: max(f.Start, start+len(mark)) + closer + len(mirror)}, mirror, fields}
			}
		}
		if last := l[len(l)-1]; last.isSign() && last.Start > start && len(strings.Trim(p.In(last.Span), ".,;:!?|")) > 0 && len(mark) > 1 {
			return remark{scan.Span{Start: start, End: last.End}, p.In(last.Span), fields}
		}
		// A mark that opens the next line too is the mark of a line comment.
		if n++; n == len(p.lines) || n-at.line > mostLines || !p.goesOnAsProse(p.lines[n]) || p.Has(p.lines[n][0].Start, mark) && len(p.lines[n]) > 1 {
			return remark{scan.Span{Start: start, End: first.end()}, "", first}
		}
	}
}

func (p *Page) goesOnAsProse(l line) bool {
	return !l.isHead() && (l[0].kind != parse.Bar || len(l) == 1) && !slices.ContainsFunc(l[1:], func(f field) bool { return f.isApart && f.isSign() })
}

// areProse holds if none of the remarks looks like grammar, most have words that the rules do not
// use, and the present reading takes some of those words into a rule.
func (p *Page) areProse(remarks []remark, closing string) bool {
	used := p.wordsOutside(remarks)
	wordy, isMisread := 0, false
	for _, r := range remarks {
		words, others, opening := 0, 0, r.fields[0]
		for i, f := range r.fields {
			switch {
			case p.isPlainWord(f) && !used[p.In(f.word)]:
				words++
				isMisread = isMisread || f.isInRule()
			case i > 0 && f.End < r.End && (f.hasString || f.kind == parse.Bar || p.namesRule(f)):
				others++
			}
		}
		// A bracket or a terminal with a few keywords after it is ordinary, so it takes more to tell.
		isStray := slices.ContainsFunc(p.read.Strays, func(at scan.Span) bool { return at.Start == r.Start }) || opening.kind == parse.Invalid
		if opening.kind == parse.Opaque && !isStray {
			return false // it is known as a description in words
		}
		isApart := opening.isApart && !p.followsSign(opening) && (!p.StartsLine(r.Start) || !opening.isInRule() || isStray || words > 3)
		switch {
		case isApart && words >= 2 && words > others, (isStray && words >= 2 || closing == "" && words >= 4 && opening.isSign()) && words > 2*others:
			wordy++
		case !isApart:
			return false
		}
	}
	return isMisread && 2*wordy >= len(remarks)
}

func (p *Page) followsSign(f field) bool {
	before := p.read.TokensIn(scan.Span{End: f.Start})
	return len(before) > 0 && (before[len(before)-1].Kind == parse.Sign || before[len(before)-1].Kind == parse.Bar)
}

// wordsOutside gives the words that the rules use outside the remarks.
func (p *Page) wordsOutside(remarks []remark) map[string]bool {
	used := map[string]bool{}
	for _, t := range p.read.Tokens {
		for len(remarks) > 0 && remarks[0].End <= t.Start {
			remarks = remarks[1:]
		}
		if t.Kind == parse.Name && (len(remarks) == 0 || t.Start < remarks[0].Start) {
			used[p.In(t.Span)] = true
		}
	}
	return used
}
