package parse

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/scan"
)

// line reads items up to the end of the line, or up to the closer of the open group.
func (r stackedReader) line(closer byte) (items []grammar.Item) {
	if end := r.BlanksBefore(r.Pos + len(r.Ahead(r.Pos))); closer == 0 && r.isDescription(end) {
		r.Freeze(r.rule.symbol, "is described in words")
		item, _ := r.TakeProse(end)
		return []grammar.Item{item}
	}
	for r.File.Limit == nil && (closer == 0 || !r.closesGroup(r.Pos, closer)) {
		next := r.Blanks(r.Pos)
		if r.AtLineEnd(next) || r.remarkEnd(next) > next {
			break
		}
		r.Pos = next
		if item, ok := r.item(); ok {
			items = append(items, item)
		}
	}
	return items
}

// isDescription holds for a line such as "any character but a quote", and for "Name but not Keyword".
func (r stackedReader) isDescription(end int) bool {
	line := " " + strings.ToLower(r.Slice(r.Pos, end)) + " "
	return slices.ContainsFunc([]string{" but not ", " except ", " other than ", " that cannot "}, func(phrase string) bool { return strings.Contains(line, phrase) }) ||
		strings.Count(line, " ") > 3 && slices.ContainsFunc([]string{" any ", " each ", " other ", " all ", " the "}, func(word string) bool { return strings.HasPrefix(line, word) })
}

// closesGroup holds for a closer that touches what it closes. With a blank before it, it is a terminal.
func (r stackedReader) closesGroup(i int, closer byte) bool {
	return r.At(i) == closer && !r.AfterGap(i)
}

// opensGroup holds for Java's [x] and {x}, which touch what they hold.
func (r stackedReader) opensGroup(i int) bool {
	if c := r.At(i); c != '[' && c != '{' || r.AtGap(i+1) || r.At(i+1) == scan.CloserOf(c) || len(r.rule.closers) >= limit.Nesting {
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
	start := r.Pos
	switch end := r.wordEnd(start); {
	case r.Has(start, "[empty]"):
		return r.TakeEmpty(start + len("[empty]"))
	case r.Has(start, "[lookahead") || r.Has(start, "[no "):
		item, _ = r.TakeProse(max(r.Closer(start, "]"), end))
		r.Table.Infos[item.Symbol].Lookahead = true
		return item, true
	case r.opensGroup(start):
		closer := scan.CloserOf(r.Source[start])
		inside := func() []grammar.Alt {
			from := r.Pos
			return []grammar.Alt{{Items: r.line(closer), Span: r.Since(from)}}
		}
		item, _ = r.Enclosed(start+1, closer, inside, func() bool { return r.Pos < len(r.Source) })
		if item.Group.Min = 0; closer == '}' {
			item.Group.Max = grammar.Unbounded
		}
		return item, true
	case r.Slice(start, end) == "ε":
		return r.TakeEmpty(end)
	default:
		item = r.word(r.stemEnd(start, end))
	}
	// Copied from a typeset page, the subscript may stand apart.
	for _, suffix := range []string{"_opt", "opt", " opt"} {
		if end := r.Pos + len(suffix); r.Has(r.Pos, suffix) && r.Word(end-1) == end && !r.IsRule("opt") {
			r.Pos = r.Blanks(r.Pos)
			return r.Repeat(item, 0, 1, Span{Start: start, End: r.Take(Operator, end).End}), true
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
	if isOptional && stem != "" && !r.IsRule(word) && (isMarked || r.IsRule(stem) || len(stem) >= shortestStem) {
		return start + len(stem)
	}
	return end
}

func (r stackedReader) word(end int) grammar.Item {
	if r.Word(r.Pos) >= end {
		return r.TakeName(end)
	}
	text := r.Slice(r.Pos, end)
	if content, closed := r.StringAt(r.Pos, false, scan.LineReach); closed == end && content.Start < content.End {
		text = r.File.Source(content)
	}
	item, _ := r.TakeLiteral(text, end)
	return item
}
