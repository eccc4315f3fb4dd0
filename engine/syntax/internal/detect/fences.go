package detect

import (
	"bytes"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file finds the parts of a Markdown text that could hold rules.

type fence struct {
	label string
	// lines leave out what marks them as part of a list or a quote.
	lines []scan.Span
}

func (f fence) span() scan.Span {
	return scan.Span{Start: f.lines[0].Start, End: f.lines[len(f.lines)-1].End}
}

var grammarLabels = sync.OnceValue(dialect.FenceLabels)

func (f fence) isLabelled() bool { return slices.Contains(grammarLabels(), f.label) }

// couldBeGrammar leaves out fences in a named language. People do label <a> ::= … as markup, for the colours.
func (f fence) couldBeGrammar() bool {
	return slices.Contains([]string{"", "text", "txt", "plain", "plaintext", "none", "syntax", "xml", "html"}, f.label)
}

// layout is where a Markdown text has what.
type layout struct {
	fences []fence
	// blocks are the paragraphs and the other blocks of text, with no label.
	blocks    []fence
	codeSpans []scan.Span
}

// readLayout looks for code spans only if asked to, since that takes as long as all the rest.
func readLayout(source string, withSpans bool) (l layout) {
	data := []byte(source)
	// To Markdown a byte order mark is text, and would hide a fence on the first line.
	if bytes.HasPrefix(data, []byte("\ufeff")) {
		copy(data, "\n\n\n")
	}
	// goldmark does not take a lone CR as a line end.
	for i, c := range data {
		if c == '\r' && scan.Source(source).At(i+1) != '\n' {
			data[i] = '\n'
		}
	}
	options := []parser.Option{parser.WithBlockParsers(parser.DefaultBlockParsers()...)}
	if withSpans {
		options = append(options, parser.WithInlineParsers(util.Prioritized(parser.NewCodeSpanParser(), 0)))
	}
	_ = ast.Walk(parser.NewParser(options...).Parse(text.NewReader(data)), func(n ast.Node, entering bool) (ast.WalkStatus, error) { // the walker never fails
		if entering {
			l.add(n, data)
		}
		return ast.WalkContinue, nil
	})
	return l
}

func (l *layout) add(n ast.Node, data []byte) {
	switch n := n.(type) {
	case *ast.FencedCodeBlock:
		label, _, _ := strings.Cut(strings.ToLower(strings.Trim(string(n.Language(data)), "{.}")), ",")
		found := fence{label, linesOf(n)}
		// A fence that a rewrite has emptied is still one.
		if at := max(n.Pos(), 0); found.lines == nil {
			at += bytes.IndexByte(data[at:], '\n') + 1
			found.lines = []scan.Span{{Start: at, End: at}}
		}
		l.fences = append(l.fences, found)
	case *ast.Paragraph, *ast.TextBlock, *ast.CodeBlock, *ast.HTMLBlock:
		if lines := linesOf(n); lines != nil {
			l.blocks = append(l.blocks, fence{lines: lines})
		}
	case *ast.CodeSpan:
		first, _ := n.FirstChild().(*ast.Text)
		if last, _ := n.LastChild().(*ast.Text); first != nil && last != nil {
			l.codeSpans = append(l.codeSpans, scan.Span{Start: first.Segment.Start, End: last.Segment.Stop})
		}
	}
}

func linesOf(n ast.Node) (lines []scan.Span) {
	for i := range n.Lines().Len() {
		lines = append(lines, scan.Span{Start: n.Lines().At(i).Start, End: n.Lines().At(i).Stop})
	}
	return lines
}

// isCode reports whether the text at a place is shown as it is, and so is no HTML comment.
func (l *layout) isCode(at scan.Span) bool {
	return slices.ContainsFunc(l.codeSpans, func(code scan.Span) bool { return code.Contains(at) }) ||
		slices.ContainsFunc(l.fences, func(f fence) bool { return f.span().Contains(at) })
}

// outside lists the code spans, and the lines that are in none of the fences that are read.
func (l *layout) outside(read []fence) (code, prose []scan.Span) {
	isRead := func(at scan.Span) bool {
		i := sort.Search(len(read), func(i int) bool { return read[i].span().End > at.Start })
		return i < len(read) && read[i].span().Start <= at.Start
	}
	code = slices.Clone(l.codeSpans)
	for _, f := range l.fences {
		code = append(code, f.lines...)
	}
	for _, block := range l.blocks {
		prose = append(prose, block.lines...)
	}
	return slices.DeleteFunc(code, isRead), slices.DeleteFunc(prose, isRead)
}

// HasLabelledFence reports whether a Markdown text has a fence that is labelled as a grammar.
func HasLabelledFence(source string) bool {
	hasMark := strings.Contains(source, "```") || strings.Contains(source, "~~~")
	return hasMark && slices.ContainsFunc(readLayout(source, false).fences, func(f fence) bool { return f.isLabelled() && !f.isBlank(source) })
}

func (f fence) isBlank(source string) bool {
	return strings.TrimSpace(source[f.span().Start:f.span().End]) == ""
}
