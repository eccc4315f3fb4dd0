package write

import (
	"cmp"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// habits are the choices that an author makes where the notation leaves several open. New text follows them.
type habits struct {
	newline            string
	empty              string
	emptyIsKnown       bool
	quote              string
	itemGap, barGap    string // barGap is on either side of a bar within a line
	padding            map[byte]string
	option, star, plus string // an opening bracket or an operator; empty if the file has none
	// optSuffix marks an optional symbol, as in item_opt. It is empty where that is not done.
	optSuffix          string
	hasGroups, hasBars bool
	// bareParens is positive where parentheses are only terminals, and bracketedUses where bare heads are mostly used in < >.
	bareParens, bracketedUses  int
	blankBetweenRules, perLine bool
	repeatsHeads               bool
	// ruleGap is the line ends between two rules that stand apart.
	ruleGap string
	// model is a definition with alternatives on several lines, or nil.
	model   *parse.Definition
	width   int
	comment scan.Pair
}

// ballot counts votes and keeps the first to lead, so that ties are settled by the file's order.
type ballot struct {
	votes  map[string]int
	winner string
	total  int
}

func (b *ballot) vote(choice string) {
	if b.votes == nil {
		b.votes, b.winner = map[string]int{}, choice
	}
	b.total++
	if b.votes[choice]++; b.votes[choice] > b.votes[b.winner] {
		b.winner = choice
	}
}

func (b *ballot) or(fallback string) string { return scan.Pick(b.votes == nil, fallback, b.winner) }

// habitOr returns the winner if two votes in three are for it.
func (b *ballot) habitOr(fallback string) string {
	return scan.Pick(b.total > 0 && 3*b.votes[b.winner] >= 2*b.total, b.winner, fallback)
}

// isCommon holds for a choice that is made too often to be a slip: three times, and one time in three.
func (b *ballot) isCommon(choice string) bool {
	return b.votes[choice] >= 3 && 3*b.votes[choice] >= b.total
}

func (f *Editor) learnHabits() *habits {
	h := &habits{newline: f.source.Newline(), width: 100}
	h.learnTokens(f)
	h.learnLayout(f)
	for _, t := range f.Tokens {
		if f.Source(t.Span) == "(" {
			h.bareParens += scan.Pick(t.Kind == parse.Literal, 1, -len(f.Tokens))
		} else if t.Kind == parse.Name && f.Dialect.Names == dialect.Bare && f.Grammar.Rule(t.Symbol) != nil {
			h.bracketedUses += scan.Pick(f.Text[t.Start] == '<', 1, -1)
		}
	}
	return h
}

func (h *habits) learnTokens(f *Editor) {
	var empty, quote, itemGap, commaGap, barGap, option, star, plus, comment, anyPadding ballot
	padding := map[byte]*ballot{'(': {}, '[': {}, '{': {}}
	n := f.Dialect
	for i, t := range f.Tokens {
		text, before, after := f.Source(t.Span), f.gapBefore(i), f.gapBefore(i+1)
		switch t.Kind {
		case parse.Empty:
			empty.vote(text)
		case parse.Comment:
			if marks := f.marksOf(scan.Source(text)); marks.Open != "" {
				comment.vote(marks.String())
			}
		case parse.Comma:
			commaGap.vote(blankFor(before) + "," + blankFor(after))
		case parse.Bar:
			if h.hasBars = true; !strings.ContainsAny(before+after, "\r\n") {
				barGap.vote(blankFor(before + after))
			}
		case parse.Open:
			if own := padding[text[0]]; own != nil {
				own.vote(blankFor(after))
			}
			anyPadding.vote(blankFor(after))
			h.hasGroups = true
			if text == "[" {
				option.vote(text)
			} else if text == "{" && n.Braces == dialect.AsRepeat {
				star.vote(text)
			}
		case parse.Operator:
			h.hasGroups = h.hasGroups || scan.OneOf(text[len(text)-1], "?*+")
			switch {
			case strings.HasSuffix(text, "opt"):
				h.optSuffix = before + text
			case text == "?":
				option.vote(text)
			case text == "*", text == "*?", n.Writes.PrefixCounts && strings.Contains(text, "*"):
				star.vote("*")
			case text == "+", text == "...", text == "-" && before == "" && f.Text[t.Start-1] == '}':
				plus.vote(text)
			}
		case parse.Literal, parse.Name:
			if scan.OneOf(text[0], `"'`) && len(text) > 1 {
				quote.vote(text[:1])
			}
			if n.Names == dialect.Angle && t.Kind == parse.Name && i > 0 && f.Tokens[i-1].Symbol != grammar.None {
				itemGap.vote(blankFor(before))
			}
		}
	}
	h.quote, h.barGap = quote.or(`"`), barGap.or(" ")
	h.empty, h.emptyIsKnown = empty.winner, empty.votes != nil
	h.option, h.star, h.plus = option.winner, star.winner, plus.winner
	h.itemGap = scan.Pick(n.Terminals == dialect.Compact, "", itemGap.or(" "))
	if n.Commas == dialect.On {
		h.itemGap = commaGap.or(", ")
	}
	h.padding = map[byte]string{}
	for bracket, votes := range padding {
		h.padding[bracket] = votes.or(anyPadding.or(" "))
	}
	if n.Reads.Stacked {
		h.optSuffix = cmp.Or(h.optSuffix, scan.Pick(h.hasGroups, "", "_opt"))
	}
	usual := cmp.Or(n.Writes.Comment, scan.Pick(n.Sign == "=" && n.Terminator != dialect.None, "(*", "#"))
	h.comment = scan.ParsePair(comment.or(f.marksOf(scan.Source(usual)).String()))
}

// blankFor is one blank for a gap of any size, and nothing for none.
func blankFor(gap string) string { return scan.Pick(gap == "", "", " ") }

// marksOf returns the marks of a comment, if a `bnfls:` comment could be written in them too.
func (f *Editor) marksOf(comment scan.Source) scan.Pair {
	if f.Names != nil {
		if own, ok := f.Names.Marks.CommentAt(comment, 0); ok {
			found := scan.FindDirectives(scan.Source(own.Open + " " + scan.DirectiveMark + " ignore " + own.Close))
			if len(found) == 1 && found[0].Text == "ignore" {
				return own
			}
			return scan.Pair{}
		}
	}
	open, closing := comment.BlockMarksAt(0)
	if open == "--p" {
		return scan.Pair{}
	}
	return scan.Pair{Open: cmp.Or(open, comment.LineMarkAt(0)), Close: closing}
}

// gapBefore returns the blanks before token i.
func (f *Editor) gapBefore(i int) string {
	if i == 0 || i >= len(f.Tokens) {
		return "\n"
	}
	return f.Text[f.Tokens[i-1].End:f.Tokens[i].Start]
}

func (h *habits) learnLayout(f *Editor) {
	s := f.source
	var gaps ballot
	blank, tight, perLine, oneLine, repeats := 0, 0, 0, 0, 0
	for i := range f.Definitions {
		d := &f.Definitions[i]
		if i > 0 && f.Definitions[i-1].Symbol == d.Symbol {
			repeats++
		} else if i > 0 && s.HasBlankLine(f.Definitions[i-1].End, d.Start) {
			blank++
			_, breaks := s.Space(s.LineEnd(f.Definitions[i-1].End))
			gaps.vote(strings.Repeat(h.newline, max(breaks, 2)))
		} else if i > 0 {
			tight++
		}
		if d.Broken {
			continue
		}
		switch breaks := f.breaks(d); {
		case breaks > 0 && breaks == len(d.Alts)-1:
			if perLine++; perLine == 1 {
				h.model = d
			}
		case breaks > 0 && h.model == nil:
			h.model = d
		case breaks == 0 && len(d.Alts) > 1:
			oneLine++
		}
		for _, alt := range d.Alts {
			h.emptyIsKnown = h.emptyIsKnown || alt.Span.Start == alt.Span.End && len(d.Alts) > 1
		}
		if d.End-d.Start < 2*h.width && !s.BreaksBetween(d.Start, d.End) {
			h.width = max(h.width, min(d.End-d.Start, 140))
		}
	}
	h.blankBetweenRules, h.perLine = blank > tight, perLine > oneLine
	h.ruleGap = gaps.habitOr(h.newline + h.newline)
	h.repeatsHeads = repeats > perLine+oneLine && !f.Dialect.Writes.OneDefinition
}

// breaks counts the alternatives of d, after the first, that start a line.
func (f *Editor) breaks(d *parse.Definition) (count int) {
	for i := 1; i < len(d.Alts); i++ {
		if f.startsOwnLine(d, i) {
			count++
		}
	}
	return count
}

func (f *Editor) startsOwnLine(d *parse.Definition, alt int) bool {
	return !f.Dialect.Writes.OneLine && f.source.BreaksBetween(d.Alts[alt-1].Span.End, d.Alts[alt].Span.Start)
}

// CommentMarks returns how this file opens and closes a comment. A line comment has no closing mark.
func (f *Editor) CommentMarks() (open, closing string) {
	if f.IsLaTeX {
		return scan.Pick(f.IsMarkdown, "<!--", "%"), scan.Pick(f.IsMarkdown, "-->", "")
	}
	marks := f.habits().comment
	return marks.Open, marks.Close
}
