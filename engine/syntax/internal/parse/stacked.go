package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// stackedReader reads the style of the C and Java standards. Each indented line is an alternative, a
// line indented further goes on with it, and blanks part the symbols.
type stackedReader struct{ *reader }

func parseStacked(b *builder) {
	r := stackedReader{&reader{builder: *b, Dialect: b.file.Dialect}}
	heads := r.findHeads()
	for r.skip(); r.pos < len(r.Source) && r.file.Limit == nil; r.skip() {
		for len(heads) > 0 && heads[0].Start < r.pos {
			heads = heads[1:]
		}
		if len(heads) > 0 && heads[0].Start == r.pos {
			r.definition(heads[0])
		} else {
			r.markProse()
		}
	}
	*b = r.builder
}

// findHeads takes a name and a colon that end their line or stand before "one of". In a body, default : is no head.
func (r stackedReader) findHeads() []scan.Head {
	outline, indent := scan.ReadOutline(r.Source), -1
	heads := slices.DeleteFunc(outline.Heads, func(h scan.Head) bool {
		next := r.Blanks(h.Sign.End)
		isAlone := r.AtLineEnd(next) || r.OneOfEnd(next) > next || r.remarkEnd(next) > next
		if strings.Trim(r.file.Source(h.Sign), ":") != "" || h.Words != 1 || indent >= 0 && r.Indent(h.Start) > indent || !isAlone && !r.isUsed(h) {
			return true
		}
		indent = r.Indent(h.Start)
		r.table.Name(r.file.Source(h.Name))
		return false
	})
	r.table.CloseHeads()
	return heads
}

// isUsed tells a rule on one line from a line such as "Note: …".
func (r stackedReader) isUsed(h scan.Head) bool {
	const mostSearches = 64 // each one reads the whole text
	r.titleSearches++
	return r.titleSearches <= mostSearches && strings.Contains(r.file.Text, " "+r.file.Source(h.Name))
}

// remarkEnd returns the end of the comment at i, or i. An indented #, // or /* may well be a terminal.
func (r stackedReader) remarkEnd(i int) int {
	if r.Has(i, "/*") && r.StartsLine(i) && r.Indent(i) == 0 {
		return r.comments.End(r.Source, i)
	}
	mark := r.LineMarkAt(i)
	isLeftmost := mark != "" && r.StartsLine(i) && r.Indent(i) == 0
	text := r.Blanks(i + len("//"))
	hasWords := r.AfterGap(i) && r.IsWordStart(text) && !r.isRule(strings.TrimSuffix(strings.TrimSuffix(r.Slice(text, r.Word(text)), "opt"), "_"))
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
	for r.pos, _ = r.Space(r.pos); r.remarkEnd(r.pos) > r.pos && r.file.Limit == nil; r.pos, _ = r.Space(r.pos) {
		r.mark(Comment, r.remarkEnd(r.pos))
	}
}

func (r stackedReader) definition(h scan.Head) {
	r.rule = ruleState{symbol: r.table.Name(r.file.Source(h.Name)), indent: r.Indent(h.Start)}
	if h.Name.Start > h.Start {
		r.mark(Label, r.BlanksBefore(h.Name.Start))
	}
	r.pos = h.Name.Start
	r.emit(Head, r.rule.symbol, h.Name.End)
	r.pos = h.Sign.Start
	r.take(Sign, h.Sign.End)
	d := Definition{Symbol: r.rule.symbol, Head: h.Name, Sign: h.Sign}
	isList := false
	for depth := 0; r.goesOn(); {
		if end := r.OneOfEnd(r.pos); end > r.pos && r.rule.last.Kind == Sign {
			isList = true
			r.take(Label, end)
			continue
		}
		start, continues := r.pos, depth > 0 && r.StartsLine(r.pos) && r.Indent(r.pos) > depth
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
			d.Alts = append(d.Alts, grammar.Alt{Items: items, Span: Span{Start: start, End: r.rule.last.End}})
		}
	}
	if d.Span = (Span{Start: h.Start, End: r.rule.last.End}); len(d.Alts) == 0 {
		r.fail(h.Name, "%s has no alternatives; write each on an indented line below it", r.file.Source(h.Name))
		d.Alts = []grammar.Alt{r.unreadable(d.Span, nil)}
	}
	r.closeDefinition(d)
}

// goesOn moves to the next word of the body, if there is one.
func (r stackedReader) goesOn() bool {
	next, afterBlankLine := r.pastRemarks(r.pos)
	if next >= len(r.Source) || r.file.Limit != nil || r.StartsLine(next) && r.Indent(next) <= r.rule.indent {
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

// line reads items up to the end of the line, or up to the closer of the open group.
func (r stackedReader) line(closer byte) (items []grammar.Item) {
	if end := r.BlanksBefore(r.pos + len(r.Ahead(r.pos))); closer == 0 && r.isDescription(end) {
		r.freeze(r.rule.symbol, "is described in words")
		item, _ := r.prose(end)
		return []grammar.Item{item}
	}
	for r.file.Limit == nil && (closer == 0 || !r.closesGroup(r.pos, closer)) {
		next := r.Blanks(r.pos)
		if r.AtLineEnd(next) || r.remarkEnd(next) > next {
			break
		}
		r.pos = next
		if item, ok := r.item(); ok {
			items = append(items, item)
		}
	}
	return items
}

// isDescription holds for a line such as "any character but a quote", and for "Name but not Keyword".
func (r stackedReader) isDescription(end int) bool {
	line := " " + strings.ToLower(r.Slice(r.pos, end)) + " "
	return slices.ContainsFunc([]string{" but not ", " except ", " other than ", " that cannot "}, func(phrase string) bool { return strings.Contains(line, phrase) }) ||
		strings.Count(line, " ") > 3 && slices.ContainsFunc([]string{" any ", " each ", " other ", " all ", " the "}, func(word string) bool { return strings.HasPrefix(line, word) })
}

// closesGroup holds for a closer that touches what it closes. With a blank before it, it is a terminal.
func (r stackedReader) closesGroup(i int, closer byte) bool {
	return r.At(i) == closer && !r.AfterGap(i)
}

// opensGroup holds for Java's [x] and {x}, which touch what they hold.
func (r stackedReader) opensGroup(i int) bool {
	if c := r.At(i); c != '[' && c != '{' || r.AtGap(i+1) || r.At(i+1) == scan.CloserOf(c) || len(r.rule.closers) >= scan.MaxNesting {
		return false
	}
	for j, closer := i+2, scan.CloserOf(r.Source[i]); j < i+len(r.Ahead(i)); j++ {
		if r.closesGroup(j, closer) {
			return true
		}
	}
	return false
}

func (r stackedReader) item() (item grammar.Item, ok bool) {
	start := r.pos
	switch end := r.wordEnd(start); {
	case r.Has(start, "[empty]"):
		return r.empty(start + len("[empty]"))
	case r.Has(start, "[lookahead") || r.Has(start, "[no "):
		item, _ = r.prose(max(r.Closer(start, "]"), end))
		r.table.Infos[item.Symbol].Lookahead = true
		return item, true
	case r.opensGroup(start):
		closer := scan.CloserOf(r.Source[start])
		inside := func() []grammar.Alt {
			from := r.pos
			return []grammar.Alt{{Items: r.line(closer), Span: Span{Start: from, End: r.rule.last.End}}}
		}
		item, _ = r.enclosed(start+1, closer, inside, func() bool { return r.pos < len(r.Source) })
		if item.Group.Min = 0; closer == '}' {
			item.Group.Max = grammar.Unbounded
		}
		return item, true
	case r.Slice(start, end) == "ε":
		return r.empty(end)
	default:
		item = r.word(r.stemEnd(start, end))
	}
	// Copied from a typeset page, the subscript may stand apart.
	for _, suffix := range []string{"_opt", "opt", " opt"} {
		if end := r.pos + len(suffix); r.Has(r.pos, suffix) && r.Word(end-1) == end && !r.isRule("opt") {
			r.pos = r.Blanks(r.pos)
			return r.repeat(item, 0, 1, Span{Start: start, End: r.take(Operator, end).End}), true
		}
	}
	return item, true
}

// wordEnd skips a name, a string, or a run of signs.
func (r stackedReader) wordEnd(i int) int {
	if end := r.Word(i); end > i {
		return end
	}
	if content, end := r.StringAt(i, false, scan.LineReach); end > i && !r.AtGap(content.Start) && !r.AfterGap(content.End) {
		return end
	}
	_, size := r.RuneAt(i)
	end := i + size
	for !scan.OneOf(r.Source[i], "()[]{}") && !r.AtGap(end) && !r.IsWordStart(end) && !scan.OneOf(r.Source[end], "()[]{}") {
		_, size = r.RuneAt(end)
		end += size
	}
	return end
}

// stemEnd leaves off the opt of an optional word. A short word such as adopt keeps it, unless the rest is a rule.
func (r stackedReader) stemEnd(start, end int) int {
	const shortestStem = 4
	word := r.Slice(start, end)
	stem, isOptional := strings.CutSuffix(word, "opt")
	stem, isMarked := strings.CutSuffix(stem, "_")
	if isOptional && stem != "" && !r.isRule(word) && (isMarked || r.isRule(stem) || len(stem) >= shortestStem) {
		return start + len(stem)
	}
	return end
}

func (r stackedReader) word(end int) grammar.Item {
	text := r.Slice(r.pos, end)
	if r.Word(r.pos) >= end {
		symbol := r.table.Name(text)
		return grammar.Item{Symbol: symbol, Span: r.takeSymbol(Name, symbol, end)}
	}
	if content, closed := r.StringAt(r.pos, false, scan.LineReach); closed == end && content.Start < content.End {
		text = r.file.Source(content)
	}
	item, _ := r.literal(text, end)
	return item
}
