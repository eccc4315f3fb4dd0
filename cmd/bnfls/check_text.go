package main

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"bnfls/analysis"
)

type textReporter struct {
	*app
	colours      palette
	flags        []string
	files, rules int
	counts       [analysis.Off]int
}

var severityColours = map[analysis.Severity]string{analysis.Error: red, analysis.Warning: yellow, analysis.Info: blue, analysis.Hint: cyan}

func (r *textReporter) file(s *source) {
	r.files, r.rules = r.files+1, r.rules+len(s.File.Grammar.Rules)
	paint := r.colours.paint
	target := r.fixTarget(s.path)
	rulesOf := map[string][]string{}
	for _, finding := range s.Findings() {
		rulesOf[s.SharedCause(finding)] = append(rulesOf[s.SharedCause(finding)], finding.Rule)
	}
	for _, finding := range s.Findings() {
		r.counts[finding.Severity]++
		if rules := rulesOf[s.SharedCause(finding)]; s.SharedCause(finding) != "" && len(rules) > 1 {
			if finding.Rule != rules[0] {
				continue
			}
			finding.Message += "\nThe same loop has `" + strings.Join(rules[1:], "`, `") + "`."
		}
		lines := strings.Split(harmlessLines(finding.Message), "\n")
		r.print(s.marked(finding.Span, severityColours[finding.Severity], finding.Severity.String()+":", lines[0]+" "+paint(faint, "["+string(finding.Code)+"]"), r.colours))
		gutter := s.gutter(finding.Span)
		for _, detail := range lines[1:] {
			r.print(paint(faint, " "+gutter+" = "), detail, "\n")
		}
		if finding.Witness != nil {
			r.printTrees(finding.Witness, paint(faint, " "+gutter+" |"))
		}
		if step := s.FixFor(finding); step != "" {
			r.print(paint(faint, " "+gutter+" = fix: "), paint(green, "bnfls fix --apply "+string(step)+" --rule "+harmless(shellWord(finding.Rule))+target), "\n")
		}
	}
	if verdict := s.Ambiguity(); verdict.Result != analysis.NotSearched {
		r.print(paint(bold, harmless(s.path)+":"), " ", harmless(verdict.Text), "\n")
	}
}

func (r *textReporter) printTrees(w *analysis.Witness, gutter string) {
	// The message has the gist of trees that would fill the screen.
	const mostLines = 40
	lines := w.Lines()
	for i := 0; i < len(lines) && len(lines) <= mostLines; i++ {
		r.print(gutter, strings.TrimRight(" "+harmless(lines[i]), " "), "\n")
	}
}

// fixTarget is the end of a suggested command: the settings in force, and the file.
func (r *textReporter) fixTarget(path string) string {
	words := append([]string{""}, r.flags...)
	if path != standardInput {
		words = append(words, "--write")
	}
	if path != standardInput && path[0] == '-' {
		path = "./" + path
	}
	words = append(words, path)
	for i := 1; i < len(words); i++ {
		words[i] = harmless(shellWord(words[i]))
	}
	return strings.Join(words, " ")
}

// marked is a message as compilers print one, with its line below it.
func (s *located) marked(at analysis.Span, colour, severity, message string, colours palette) string {
	paint, line, gutter := colours.paint, s.lines().LineOf(at.Start), s.gutter(at)
	text, margin, marker := excerpt(s, line, at)
	number := strconv.Itoa(line + 1)
	return paint(bold, harmless(s.place(at.Start))+":") + " " + paint(colour, severity) + " " + message + "\n" +
		paint(faint, " "+gutter[len(number):]+number+" | ") + text + "\n" + paint(faint, " "+gutter+" | ") + margin + paint(colour, marker) + "\n"
}

// gutter is as wide as the number of a line.
func (s *located) gutter(at analysis.Span) string {
	return strings.Repeat(" ", max(len(strconv.Itoa(s.lines().LineOf(at.Start)+1)), 4))
}

// excerpt returns the part of a line around span, and a marker with the margin that puts it under span.
func excerpt(s *located, line int, span analysis.Span) (text, margin, marker string) {
	const around, longest = 60, 140
	all := s.text
	lineStart, lineEnd := s.lines().Line(line)
	onRune := func(i int) int {
		for i < lineEnd && !utf8.RuneStart(all[i]) {
			i++
		}
		return i
	}
	start, from, to := min(span.Start, lineEnd), lineStart, lineEnd
	if lineEnd-lineStart > longest {
		from = onRune(max(lineStart, start-around))
		to = onRune(min(lineEnd, from+longest))
	}
	shown := func(from, to int) string { return harmless(strings.ReplaceAll(all[from:to], "\t", "    ")) }
	end := max(start, min(span.End, to))
	before, marked, after := shown(from, start), shown(start, end), shown(end, to)
	if from > lineStart {
		before = "…" + before
	}
	if to < lineEnd {
		after += "…"
	}
	return before + marked + after, strings.Repeat(" ", columns(before)), "^" + strings.Repeat("~", max(columns(marked)-1, 0))
}

func columns(text string) int {
	if utf8.RuneCountInString(text) == len(text) {
		return len(text)
	}
	return uniseg.StringWidth(text)
}

func (r *textReporter) end() error {
	if r.files == 0 {
		return nil
	}
	var parts []string
	for severity, count := range r.counts {
		if count > 0 {
			parts = append(parts, counted(count, analysis.Severity(severity).String()))
		}
	}
	if len(parts) == 0 {
		parts = []string{"no findings"}
	}
	r.print(counted(r.files, "file"), ", ", counted(r.rules, "rule"), ": ", strings.Join(parts, ", "), "\n")
	return nil
}
