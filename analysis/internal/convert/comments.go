package convert

import (
	"slices"
	"sort"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// beforeAll is the position of a rule that is added above the written ones.
const beforeAll = -1

// comment is a comment or a line of prose of the source, without its marks.
type comment struct {
	lines []string
	// anchor is the position of the rule that it goes above.
	anchor int
	// These tell of a blank line on either side in the source.
	gapBefore, gapAfter bool
}

// comments has a place for each comment of the source.
type comments struct {
	// header stands before everything, and above is in the order of its anchors.
	header, above []comment
	// before and after are keyed by the span of an alternative.
	before, after map[grammar.Span][]string
}

func (c *conversion) placeComments() *comments {
	f, placed := c.file, &comments{before: map[grammar.Span][]string{}, after: map[grammar.Span][]string{}}
	printed := map[grammar.Span]bool{}
	for _, rule := range c.rules {
		for _, a := range rule.Alts {
			printed[a.Span] = !a.Span.IsZero()
		}
	}
	for _, t := range f.Tokens {
		if t.Kind != syntax.Comment && t.Kind != syntax.Prose {
			continue
		}
		one := comment{lines: commentLines(f, t), anchor: len(f.Text), gapBefore: lineEndsBefore(f.Text, t.Start) > 1, gapAfter: lineEndsAfter(f.Text, t.End) > 1}
		d, at, trails := describedBy(f, t)
		switch {
		case len(one.lines) == 0:
		case printed[at] && trails:
			placed.after[at] = append(placed.after[at], one.lines...)
		case printed[at]:
			placed.before[at] = append(placed.before[at], one.lines...)
		case d == nil:
			placed.above = append(placed.above, one)
		default:
			one.anchor = f.Grammar.Rule(d.Symbol).Head.Start
			placed.above = append(placed.above, one)
		}
	}
	sort.SliceStable(placed.above, func(i, j int) bool { return placed.above[i].anchor < placed.above[j].anchor })
	// What a blank line parts from the first rule is about the file.
	for i, one := range placed.above {
		if one.anchor == f.Definitions[0].Head.Start && one.gapAfter {
			placed.header = placed.above[:i+1]
		}
	}
	placed.above = placed.above[len(placed.header):]
	return placed
}

// describedBy finds the definition that a comment belongs to and, unless it stands above a rule, the alternative.
func describedBy(f *syntax.File, t syntax.Token) (d *syntax.Definition, at grammar.Span, trails bool) {
	next := sort.Search(len(f.Definitions), func(i int) bool { return f.Definitions[i].Start > t.Start })
	trails = lineEndsBefore(f.Text, t.Start) == 0
	if next > 0 {
		d = &f.Definitions[next-1]
		if t.Start < d.End || trails && lineEndsAfter(f.Text, d.End) == 0 {
			following := sort.Search(len(d.Alts), func(i int) bool { return d.Alts[i].Span.Start > t.Start })
			switch {
			case following == 0:
				return d, grammar.Span{}, false
			case trails || following == len(d.Alts) || t.End <= d.Alts[following-1].Span.End:
				return d, d.Alts[following-1].Span, true
			}
			return d, d.Alts[following].Span, false
		}
	}
	if next == len(f.Definitions) {
		return nil, grammar.Span{}, false
	}
	if d = &f.Definitions[next]; f.Grammar.Rule(d.Symbol).Head != d.Head && len(d.Alts) > 0 {
		at = d.Alts[0].Span
	}
	return d, at, false
}

const blanks = " \t\r\n"

// lineEndsBefore counts the line ends in the blanks that end at i. The start of the text counts as one.
func lineEndsBefore(text string, i int) int {
	code := strings.TrimRight(text[:i], blanks)
	if code == "" {
		return 1
	}
	return strings.Count(text[len(code):i], "\n")
}

func lineEndsAfter(text string, i int) int {
	return strings.Count(text[i:len(text)-len(strings.TrimLeft(text[i:], blanks))], "\n")
}

// commentLines strips the marks of the source. It drops the settings that were about its notation.
func commentLines(f *syntax.File, t syntax.Token) []string {
	if i := sort.Search(len(f.Directives), func(i int) bool { return f.Directives[i].Comment.Start >= t.Start }); i < len(f.Directives) && f.Directives[i].Comment.Start == t.Start {
		return portableDirective(f, f.Directives[i])
	}
	text := f.Source(t.Span)
	if t.Kind == syntax.Comment {
		text = withoutMarks(text)
	}
	lines := strings.FieldsFunc(text, func(c rune) bool { return c == '\n' || c == '\r' })
	if t.Kind == syntax.Prose {
		if lines = slices.DeleteFunc(lines, isFence); len(lines) == 0 {
			return nil
		}
	}
	for i, line := range lines {
		if lines[i] = strings.TrimRight(line, blanks); i > 0 {
			lines[i] = strings.TrimPrefix(strings.TrimLeft(lines[i], blanks), "*")
		}
		lines[i] = strings.TrimPrefix(lines[i], " ")
	}
	for len(lines) > 0 && lines[0] == "" {
		lines = lines[1:]
	}
	for len(lines) > 0 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	if len(lines) == 0 {
		return []string{""}
	}
	return lines
}

func isFence(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~")
}

func withoutMarks(text string) string {
	for _, marks := range [][2]string{{"/**", "*/"}, {"/*", "*/"}, {"(*", "*)"}, {"<!--", "-->"}, {"//", ""}, {"--", ""}, {"#", ""}, {";", ""}} {
		if len(text) >= len(marks[0]+marks[1]) && strings.HasPrefix(text, marks[0]) {
			return strings.TrimSuffix(text[len(marks[0]):], marks[1])
		}
	}
	return text
}

func portableDirective(f *syntax.File, d syntax.Directive) []string {
	if verb, _ := d.Verb(); verb != "" {
		return []string{"bnfls: " + d.Text}
	}
	var kept []string
	for _, setting := range d.Settings() {
		if isChoice, _ := syntax.CheckChoice(setting.Key, setting.Value); !isChoice && !slices.Contains([]string{"start", "tokens"}, setting.Key) {
			kept = append(kept, f.Source(setting.Span))
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return []string{"bnfls: " + strings.Join(kept, " ")}
}

func lineComment(mark string) func(string) string {
	return func(line string) string { return strings.TrimSpace(mark + " " + line) }
}

// blockComment parts the marks inside the text, which would end the comment or nest in it.
func blockComment(open, closing string) func(string) string {
	return func(line string) string {
		for _, mark := range []string{open, closing} {
			line = strings.ReplaceAll(line, mark, mark[:1]+" "+mark[1:])
		}
		return open + " " + line + " " + closing
	}
}
