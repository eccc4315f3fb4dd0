package detect

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// The grammar of a Markdown file is its grammar fences taken together. They are read in place, in a
// copy of the text with all else blanked out, so every offset holds for the real file.

// IsMarkdown goes by the name, and by the editor's language id where the name has no extension.
func IsMarkdown(options parse.Options) bool {
	extension := extensionOf(options.FileName)
	return extension == ".md" || extension == ".markdown" || extension == ".mdx" || options.LanguageID == "markdown" && extension == ""
}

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

func findFences(source string) (fences []fence) {
	if !strings.Contains(source, "```") && !strings.Contains(source, "~~~") {
		return nil
	}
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
	document := parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...)).Parse(text.NewReader(data))
	_ = ast.Walk(document, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // the walker never fails
		if block, ok := n.(*ast.FencedCodeBlock); ok && entering && block.Lines().Len() > 0 {
			label, _, _ := strings.Cut(strings.ToLower(strings.Trim(string(block.Language(data)), "{.}")), ",")
			found := fence{label: label}
			for i := range block.Lines().Len() {
				found.lines = append(found.lines, scan.Span{Start: block.Lines().At(i).Start, End: block.Lines().At(i).Stop})
			}
			fences = append(fences, found)
		}
		return ast.WalkContinue, nil
	})
	return fences
}

// HasLabelledFence reports whether a Markdown text has a fence that is labelled as a grammar.
func HasLabelledFence(source string) bool {
	return slices.ContainsFunc(findFences(source), fence.isLabelled)
}

func readMarkdown(host *parse.File) *parse.File {
	fences := grammarFences(host.Text)
	options := host.Options
	options.FileName, options.LanguageID = "", commonLabel(fences)
	var directives []scan.Span
	for _, d := range host.Directives {
		if scan.Source(host.Text).Has(d.Comment.Start, "<!--") && strings.HasSuffix(host.Source(d.Comment), "-->") && len(fences) > 0 {
			directives = append(directives, d.Comment)
		}
	}
	shared := func() *parse.File {
		return readPlain(parse.NewFile(mask(host.Text, fences, directives, true), options))
	}
	var f *parse.File
	if kind := declaredKind(nil, options); kind != nil && kind.Parser != "" {
		// A fence is often only a part of a tool's file, or is labelled so for its colours.
		own := readPlain(parse.NewFile(mask(host.Text, fences, nil, false), options))
		own.Rejections, own.EmptyLoops, own.Dialect.Strict, options.LanguageID = nil, nil, false, ""
		f = fewerErrors(own, shared)
	} else {
		f = shared()
	}
	f.Options, f.Host, f.IsMarkdown, f.Editable = host.Options, host.Text, true, directives
	for _, fence := range fences {
		f.Fences = append(f.Fences, fence.span())
	}
	for _, d := range f.Definitions {
		if margin := scan.Source(f.Text).BlanksBefore(d.Start); strings.Contains(host.Text[margin:d.Start], ">") {
			f.Grammar.Rule(d.Symbol).Frozen = "stands in a block quote"
		}
	}
	if len(fences) == 0 && host.Options.LanguageID == "" {
		f.Foreign = &parse.Problem{Message: "this Markdown file has no grammar fence; label one as ```ebnf"}
	}
	return f
}

func commonLabel(fences []fence) (label string) {
	for _, f := range fences {
		if f.isLabelled() && label != "" && f.label != label {
			return ""
		} else if f.isLabelled() {
			label = f.label
		}
	}
	if kind := firstKind(func(k *dialect.Kind) bool { return slices.Contains(k.FenceLabels, label) }); kind != nil && kind.LanguageIDs != nil {
		return kind.LanguageIDs[0]
	}
	return label
}

// mask blanks out all but the fences and kept. With borders, a ``` above and below each fence stops its rules there.
func mask(source string, fences []fence, kept []scan.Span, borders bool) string {
	masked := []byte(source)
	for i, c := range masked {
		if !scan.IsNewline(c) {
			masked[i] = ' '
		}
	}
	for _, f := range fences {
		kept = append(slices.Clip(kept), f.lines...)
		s, span := scan.Source(source), f.span()
		above := s.LineStart(len(strings.TrimRight(source[:s.LineStart(span.Start)], "\r\n")))
		for _, line := range []int{above, span.End} {
			if borders && s.LineEnd(line)-line >= len("```") {
				copy(masked[line:], "```")
			}
		}
	}
	for _, span := range kept {
		copy(masked[span.Start:], source[span.Start:span.End])
	}
	return string(masked)
}

// grammarFences takes those that are labelled or plainly a grammar, and then those that read as rules
// with the same sign and share a name with them.
func grammarFences(source string) []fence {
	const mostTried = 1000
	all := findFences(source)
	if len(all) > mostTried || !slices.ContainsFunc(all, fence.couldBeGrammar) {
		return slices.DeleteFunc(all, func(f fence) bool { return !f.isLabelled() })
	}
	readings, taken, names := make([]*parse.File, len(all)), make([]bool, len(all)), map[[2]string]bool{}
	for i, f := range all {
		if f.isLabelled() || f.couldBeGrammar() {
			var content strings.Builder
			for _, line := range f.lines {
				content.WriteString(source[line.Start:line.End])
			}
			readings[i] = readPlain(parse.NewFile(content.String(), parse.Options{}))
		}
	}
	take := func(test func(int, *parse.File) bool) (took bool) {
		for i, f := range readings {
			if f == nil || taken[i] || !test(i, f) {
				continue
			}
			taken[i], took = true, true
			eachName(f, func(name string) { names[[2]string{f.Dialect.Sign, name}] = true })
		}
		return took
	}
	take(func(i int, f *parse.File) bool { return all[i].isLabelled() || isPlainlyGrammar(f) })
	for take(func(_ int, f *parse.File) bool {
		shares := false
		for _, rule := range f.Grammar.Rules {
			shares = shares || names[[2]string{f.Dialect.Sign, f.Grammar.Symbols[rule.Symbol].Name}]
		}
		return shares && readsAsRules(f) && len(f.Errors)+len(f.Strays) == 0
	}) {
	}
	var fences []fence
	for i, f := range all {
		if taken[i] {
			fences = append(fences, f)
		}
	}
	return fences
}

func eachName(f *parse.File, visit func(string)) {
	for _, info := range f.Grammar.Symbols {
		if info.Kind == grammar.Token || info.Kind == grammar.Nonterminal {
			visit(info.Name)
		}
	}
}

func count(f *parse.File, kind parse.TokenKind) (n int) {
	for _, t := range f.Tokens {
		if t.Kind == kind {
			n++
		}
	}
	return n
}

func readsAsRules(f *parse.File) bool {
	return len(f.Definitions) > 0 && len(f.Definitions) >= count(f, parse.Prose)+2*len(f.Errors)
}

// isPlainlyGrammar asks more of the signs that programs, settings and diagrams have too: a choice or
// a quoted terminal beside a name, and rules that use each other.
func isPlainlyGrammar(f *parse.File) bool {
	if !readsAsRules(f) || f.Dialect.Sign == "::=" {
		return readsAsRules(f)
	}
	uses, links := f.Grammar.Uses(), 0
	for _, rule := range f.Grammar.Rules {
		links += len(uses.From(rule.Symbol))
	}
	isMarked := f.Dialect.HasAngleNames() || f.Dialect.QuotesTerminals() || dialect.IsArrow(f.Dialect.Sign) || f.Dialect.Reads.Stacked
	hasChoice := count(f, parse.Bar) > 0 || f.Dialect.Reads.Stacked && strings.Contains(f.Text, "opt")
	return isMarked && hasChoice && links > 0 && 2*links >= len(f.Grammar.Rules) && 4*len(f.Strays) <= len(f.Definitions)
}
