package convert

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
)

// layout is how a format writes a rule.
type layout struct {
	// rightAssoc stands before the alternative of a right-associative operator, where their order is their precedence.
	rightAssoc                 string
	sign, bar, gap, empty, end string
	// stacked puts the sign and the end of a long rule on lines of their own, under its name.
	stacked bool
	// trailingBars end the lines of a long rule instead of starting them.
	trailingBars bool
	comment      func(line string) string
	// decorate gives what stands before a rule's name and after its last alternative. It may be nil.
	decorate func(*conversion, symbol) (before, after string)
}

// widest is the width past which a rule takes a line for each alternative.
const widest = 100

type printer struct {
	*conversion
	*layout
	*comments
	out strings.Builder
	// gapIsDue asks for a blank line before the next one.
	gapIsDue bool
}

func (c *conversion) print() string {
	p := &printer{conversion: c, layout: &c.format.layout, comments: c.placeComments()}
	p.remarks(p.header)
	p.section(c.format.header)
	slices.SortStableFunc(c.rules, func(a, b *grammar.Rule) int { return a.Head.Start - b.Head.Start })
	for i, rule := range c.rules {
		isFirstAtEnd := rule.Head == c.atEnd() && i > 0 && c.rules[i-1].Head != rule.Head
		p.gapIsDue = p.gapIsDue || isFirstAtEnd || p.stacked
		if !p.remarksUpTo(rule.Head.Start) && !c.made[rule.Symbol] && rule.Head != c.atEnd() {
			p.gapIsDue = p.gapIsDue || lineEndsBefore(c.file.Text, rule.Head.Start) > 1
		}
		p.rule(rule)
	}
	p.remarksUpTo(len(c.file.Text))
	p.section(c.format.footer)
	return p.out.String()
}

func (p *printer) line(text string) {
	if p.gapIsDue && p.out.Len() > 0 {
		p.out.WriteByte('\n')
	}
	p.gapIsDue = false
	p.out.WriteString(strings.TrimRight(text, " ") + "\n")
}

func (p *printer) section(write func(*conversion) string) {
	if write == nil {
		return
	}
	if text := write(p.conversion); text != "" {
		p.gapIsDue = true
		p.line(strings.TrimSuffix(text, "\n"))
		p.gapIsDue = true
	}
}

func (p *printer) remarks(list []comment) {
	for _, one := range list {
		p.gapIsDue = p.gapIsDue || one.gapBefore
		p.commentLines("", one.lines)
		p.gapIsDue = one.gapAfter
	}
}

func (p *printer) remarksUpTo(position int) (printed bool) {
	due := 0
	for due < len(p.above) && p.above[due].anchor <= position {
		due++
	}
	p.remarks(p.above[:due])
	p.above = p.above[due:]
	return due > 0
}

func (p *printer) commentLines(indent string, lines []string) {
	for _, line := range lines {
		p.line(indent + p.comment(line))
	}
}

// printedAlt is an alternative with its comments.
type printedAlt struct {
	text          string
	before, after []string
}

func (p *printer) rule(rule *grammar.Rule) {
	alts, needsLines := make([]printedAlt, len(rule.Alts)), p.stacked && len(rule.Alts) > 1 && !p.made[rule.Symbol]
	for i, a := range rule.Alts {
		alts[i] = printedAlt{p.sequence(a.Items), p.before[a.Span], p.after[a.Span]}
		if a.Marks != nil && a.Marks.RightAssoc {
			alts[i].text = p.rightAssoc + alts[i].text
		}
		delete(p.before, a.Span)
		delete(p.after, a.Span)
		needsLines = needsLines || i > 0 && len(alts[i].before)+len(alts[i-1].after) > 0
	}
	if isList(rule.Alts) {
		alts = p.filled(alts)
	}
	name := p.name(rule.Symbol)
	if p.decorate != nil {
		before, after := p.decorate(p.conversion, rule.Symbol)
		if name = before + name; after != "" && len(alts) > 1 {
			alts = []printedAlt{{"( " + p.choice(rule.Alts) + " )", nil, commentsOf(alts)}}
		}
		alts[0].text += after
	}
	p.commentLines("", alts[0].before)
	alts[0].before = nil
	texts := make([]string, len(alts))
	for i, a := range alts {
		texts[i] = a.text
	}
	oneLine := p.opening(name) + strings.TrimLeft(p.joinAlts(texts), " ")
	if len(alts) > 1 && (needsLines || len(oneLine) > widest) {
		p.ruleOnLines(name, alts)
		return
	}
	p.code(p.ended(oneLine), alts[len(alts)-1].after, "")
}

// isList holds for a long choice of single symbols, which would be tedious at one to a line.
func isList(alts []alt) bool {
	const fewest = 10
	return len(alts) >= fewest && !slices.ContainsFunc(alts, func(a alt) bool { return len(a.Items) != 1 || a.Items[0].Group != nil })
}

// filled joins neighbours that no comment parts, leaving room for the name before them.
func (p *printer) filled(alts []printedAlt) []printedAlt {
	const room = widest * 3 / 4
	lines := alts[:1]
	for _, a := range alts[1:] {
		if last := &lines[len(lines)-1]; len(last.after)+len(a.before)+len(a.after) == 0 && len(last.text)+len(a.text) < room {
			last.text = p.joinAlts([]string{last.text, a.text})
		} else {
			lines = append(lines, a)
		}
	}
	return lines
}

func commentsOf(alts []printedAlt) (lines []string) {
	for _, a := range alts {
		lines = append(append(lines, a.before...), a.after...)
	}
	return lines
}

func (p *printer) opening(name string) string {
	if p.stacked {
		return name + " " + p.sign + " "
	}
	return name + p.sign + " "
}

func (p *printer) ended(text string) string {
	return strings.TrimRight(strings.TrimRight(text, " ")+" "+p.end, " ")
}

func (p *printer) ruleOnLines(name string, alts []printedAlt) {
	const stackIndent = "    "
	lead := p.opening(name)
	indent := strings.Repeat(" ", len([]rune(lead))-2)
	if p.stacked {
		p.line(name)
		lead, indent = stackIndent+p.sign+" ", stackIndent
	}
	for i, a := range alts {
		p.commentLines(indent, a.before)
		text := lead + a.text
		switch isLast := i == len(alts)-1; {
		case p.trailingBars && !isLast:
			text, lead = text+" "+p.bar, indent+"  "
		case isLast && !p.stacked:
			text = p.ended(text)
		default:
			lead = indent + p.bar + " "
		}
		p.code(text, a.after, indent)
	}
	if p.stacked {
		p.line(indent + p.end)
	}
}

// code prints a line with the first of its comments beside it, and the others below.
func (p *printer) code(text string, after []string, indent string) {
	if len(after) == 0 {
		p.line(text)
		return
	}
	p.line(strings.TrimRight(text, " ") + "  " + p.comment(after[0]))
	p.commentLines(indent+"  ", after[1:])
}
