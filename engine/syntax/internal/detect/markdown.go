package detect

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/audit"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/latex"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// The grammar of a Markdown file is its grammar fences taken together. They are read in place, in a
// copy of the text with all else blanked out, so every offset holds for the real file.

// MarkdownExtensions are the endings of the names of Markdown files.
var MarkdownExtensions = []string{".md", ".markdown", ".mdx"}

// IsMarkdown goes by the name, and by the editor's language id where the name has no extension.
func IsMarkdown(options parse.Options) bool {
	extension := extensionOf(options.FileName)
	return slices.Contains(MarkdownExtensions, extension) || options.LanguageID == "markdown" && extension == ""
}

func readMarkdown(host *parse.File) *parse.File {
	l := readLayout(host.Text, false)
	fences := grammarFences(host.Text, l.fences)
	if len(fences) == 0 {
		fences = unfencedRules(host.Text, l.blocks)
	}
	if len(fences) > 0 || latex.HasArrow(host.Text) {
		l = readLayout(host.Text, true)
	}
	if len(fences) == 0 {
		if f := readFormulas(host, &l); f != nil {
			f.Host, f.IsMarkdown = host.Text, true
			return f
		}
	}
	options := host.Options
	options.FileName, options.LanguageID = "", commonLabel(fences)
	var directives []scan.Span
	for _, d := range host.Directives {
		if scan.Source(host.Text).Has(d.Comment.Start, "<!--") && strings.HasSuffix(host.Source(d.Comment), "-->") && len(fences) > 0 && !l.isCode(d.Comment) {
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
		own.Rejections, own.Warnings, own.EmptyLoops, own.Dialect.Strict, options.LanguageID = nil, nil, nil, false, ""
		audit.Sketches(own)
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
		} else if end := scan.Source(f.Text).LineEnd(d.End); f.Text[d.Start:end] != host.Text[d.Start:end] && hardBreak().MatchString(host.Text[d.Start:end]) {
			f.Grammar.Rule(d.Symbol).Frozen = "has the line breaks of Markdown in it"
		}
	}
	if len(f.Definitions) > 0 {
		code, prose := l.outside(fences)
		audit.LeftOut(f, code, prose)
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
	if kind := dialect.First(func(k *dialect.Kind) bool { return slices.Contains(k.FenceLabels, label) }); kind != nil && kind.LanguageIDs != nil {
		return kind.LanguageIDs[0]
	}
	return label
}

// mask blanks out all but the fences and kept. With borders, a ``` above and below each fence stops its rules there.
func mask(source string, fences []fence, kept []scan.Span, borders bool) string {
	masked := []byte(source)
	for i, c := range masked {
		if !scan.IsNewline(c) && c != '\t' {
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
func grammarFences(source string, all []fence) []fence {
	if len(all) > limit.Fences || !slices.ContainsFunc(all, fence.couldBeGrammar) {
		return unlessBlank(source, slices.DeleteFunc(slices.Clone(all), func(f fence) bool { return !f.isLabelled() }))
	}
	// hasRule has each name of the fences taken, under their sign.
	readings, taken, hasRule := make([]*parse.File, len(all)), make([]bool, len(all)), map[[2]string]bool{}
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
			eachName(f, func(name string) {
				key := [2]string{f.Dialect.Sign, name}
				hasRule[key] = hasRule[key] || f.Lookup(name) != nil
			})
		}
		return took
	}
	take(func(i int, f *parse.File) bool { return all[i].isLabelled() || isPlainlyGrammar(f) })
	for take(func(_ int, f *parse.File) bool {
		shares := false
		eachName(f, func(name string) {
			// An example may well use the name of a rule, but seldom with the sign of a grammar and a string.
			isRule, isKnown := hasRule[[2]string{f.Dialect.Sign, name}]
			shares = shares || isKnown && f.Lookup(name) != nil || isRule && len(f.Dialect.Sign) > 1 && f.Dialect.QuotesTerminals() && len(f.Suspects) == 0
		})
		return shares && readsAsRules(f) && len(f.Errors)+len(f.Strays) == 0
	}) {
	}
	var fences []fence
	for i, f := range all {
		if taken[i] || readings[i] != nil && f.isBlank(source) {
			fences = append(fences, f)
		}
	}
	return unlessBlank(source, fences)
}

// unlessBlank returns fences if any of them has text.
func unlessBlank(source string, fences []fence) []fence {
	if !slices.ContainsFunc(fences, func(f fence) bool { return !f.isBlank(source) }) {
		return nil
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

func count(f *parse.File, kind parse.TokenKind) int {
	return scan.Count(f.Tokens, func(t parse.Token) bool { return t.Kind == kind })
}

func readsAsRules(f *parse.File) bool {
	return len(f.Definitions) > 0 && len(f.Definitions) >= count(f, parse.Prose)+2*len(f.Errors)
}

func isPlainlyGrammar(f *parse.File) bool {
	return readsAsRules(f) && (f.Dialect.Sign == "::=" || looksLikeRules(f))
}

// links counts how often one rule uses another.
func links(f *parse.File) (count int) {
	uses := f.Grammar.Uses()
	for _, rule := range f.Grammar.Rules {
		count += len(uses.From(rule.Symbol))
	}
	return count
}

// looksLikeRules asks more of the signs that programs, settings and diagrams have too: a choice or
// a quoted terminal beside a name, and rules that use each other.
func looksLikeRules(f *parse.File) bool {
	isMarked := f.Dialect.HasAngleNames() || f.Dialect.QuotesTerminals() || dialect.IsArrow(f.Dialect.Sign) || f.Dialect.Reads.Stacked
	hasChoice := count(f, parse.Bar) > 0 || f.Dialect.Reads.Stacked && strings.Contains(f.Text, "opt")
	return isMarked && hasChoice && links(f) > 0 && 2*links(f) >= len(f.Grammar.Rules) && 4*len(f.Strays) <= len(f.Definitions)
}
