package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// stackedReader reads the style of the C and Java standards. Each indented line is an alternative, a
// line indented further goes on with it, and blanks part the symbols.
type stackedReader struct{ *Reader }

// Stacked is the Parser of that style.
func Stacked(shared *Reader) {
	r := stackedReader{shared}
	heads := r.findHeads()
	for r.skip(); r.Pos < len(r.Source) && r.File.Limit == nil; r.skip() {
		for len(heads) > 0 && heads[0].Start < r.Pos {
			heads = heads[1:]
		}
		if len(heads) > 0 && heads[0].Start == r.Pos {
			r.definition(heads[0])
		} else {
			r.markProse()
		}
	}
}

// findHeads takes a name and a colon that end their line or stand before "one of". In a body, default : is no head.
func (r stackedReader) findHeads() []scan.Head {
	outline, indent := scan.ReadOutline(r.Source), -1
	heads := slices.DeleteFunc(outline.Heads, func(h scan.Head) bool {
		next := r.Blanks(h.Sign.End)
		isAlone := r.AtLineEnd(next) || r.OneOfEnd(next) > next || r.remarkEnd(next) > next
		if strings.Trim(r.File.Source(h.Sign), ":") != "" || h.Words != 1 || indent >= 0 && r.Indent(h.Start) > indent || !isAlone && !r.isUsed(h) {
			return true
		}
		indent = r.Indent(h.Start)
		r.Table.Name(r.File.Source(h.Name))
		return false
	})
	r.Table.CloseHeads()
	return heads
}

// isUsed tells a rule on one line from a line such as "Note: …".
func (r stackedReader) isUsed(h scan.Head) bool {
	const mostSearches = 64 // each one reads the whole text
	r.titleSearches++
	return r.titleSearches <= mostSearches && strings.Contains(r.File.Text, " "+r.File.Source(h.Name))
}

// remarkEnd returns the end of the comment at i, or i. An indented #, // or /* may well be a terminal.
func (r stackedReader) remarkEnd(i int) int {
	if r.Has(i, "/*") && r.StartsLine(i) && r.Indent(i) == 0 {
		return r.comments.End(r.Source, i)
	}
	mark := r.LineMarkAt(i)
	isLeftmost := mark != "" && r.StartsLine(i) && r.Indent(i) == 0
	text := r.Blanks(i + len("//"))
	hasWords := r.AfterGap(i) && r.IsWordStart(text) && !r.IsRule(strings.TrimSuffix(strings.TrimSuffix(r.Slice(text, r.Word(text)), "opt"), "_"))
	switch {
	case isLeftmost, mark != "" && r.IsDirectiveAt(i+len(mark)), mark == "//" && hasWords:
		return r.BlanksBefore(r.LineEnd(i))
	case r.Has(i, "/*") && hasWords:
		return r.Closer(i, "*/")
	}
	return i
}

func (r stackedReader) pastRemarks(i int) (next int, afterBlankLine bool) {
	for {
		next, lines := r.Space(i)
		if afterBlankLine = afterBlankLine || lines > 1; r.remarkEnd(next) == next {
			return next, afterBlankLine
		}
		i = r.remarkEnd(next)
	}
}

func (r stackedReader) skip() {
	for r.Pos, _ = r.Space(r.Pos); r.remarkEnd(r.Pos) > r.Pos && r.File.Limit == nil; r.Pos, _ = r.Space(r.Pos) {
		r.Mark(Comment, r.remarkEnd(r.Pos))
	}
}

func (r stackedReader) definition(h scan.Head) {
	r.rule = ruleState{symbol: r.Table.Name(r.File.Source(h.Name)), indent: r.Indent(h.Start)}
	r.takeHead(h)
	r.Pos = h.Sign.Start
	r.Take(Sign, h.Sign.End)
	d := Definition{Symbol: r.rule.symbol, Head: h.Name, Sign: h.Sign}
	isList := false
	for depth := 0; r.goesOn(); {
		if end := r.OneOfEnd(r.Pos); end > r.Pos && r.rule.last.Kind == Sign {
			isList = true
			r.Take(Label, end)
			continue
		}
		start, continues := r.Pos, depth > 0 && r.StartsLine(r.Pos) && r.Indent(r.Pos) > depth
		if depth == 0 && r.StartsLine(start) {
			depth = r.Indent(start)
		}
		var items []grammar.Item
		if isList {
			items = []grammar.Item{r.word(r.gapAfter(start))}
		} else {
			items = r.line(0)
		}
		if continues && !isList {
			last := &d.Alts[len(d.Alts)-1]
			last.Items, last.Span.End = append(last.Items, items...), r.rule.last.End
		} else {
			d.Alts = append(d.Alts, grammar.Alt{Items: items, Span: r.Since(start)})
		}
	}
	d.Span = r.Since(h.Start)
	if len(d.Alts) == 0 {
		r.Fail(h.Name, "`%s` has no alternatives; write each on an indented line below it", r.File.Source(h.Name))
		d.Alts = []grammar.Alt{r.unreadable(d.Span, nil)}
	}
	r.CloseDefinition(d)
}

// goesOn moves to the next word of the body, if there is one.
func (r stackedReader) goesOn() bool {
	next, afterBlankLine := r.pastRemarks(r.Pos)
	if next >= len(r.Source) || r.File.Limit != nil || r.StartsLine(next) && r.Indent(next) <= r.rule.indent {
		return false
	}
	// An indented paragraph after a rule is prose, as in the Java specification.
	if shape := r.shapeOf(next); afterBlankLine && r.rule.last.Kind != Sign && r.rule.last.Kind != Label && shape.words > 2*shape.marks+1 {
		return false
	}
	r.skip()
	return true
}

func (r stackedReader) gapAfter(i int) int {
	for !r.AtGap(i) {
		i++
	}
	return i
}
