package write

import (
	"bytes"
	"cmp"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// lineWriter builds text and knows its current column.
type lineWriter struct {
	text    []byte
	newline string
	column  int
	// commentColumn is where the last comment after code began.
	commentColumn int
	endsInComment bool
}

func (p *lineWriter) String() string { return string(p.text) }

func (p *lineWriter) write(text string) {
	if text != "" {
		p.text, p.column, p.endsInComment = append(p.text, text...), scan.Advance(p.column, text), false
	}
}

func (p *lineWriter) trim() {
	trimmed := bytes.TrimRight(p.text, " \t")
	p.text, p.column = trimmed, p.column-(len(p.text)-len(trimmed))
}

// line starts a new line with text.
func (p *lineWriter) line(text string) {
	p.trim()
	p.text, p.column, p.endsInComment = append(p.text, p.newline...), 0, false
	p.write(text)
}

func (p *lineWriter) commentLines(comments []note, indent string) {
	for _, c := range comments {
		p.line(scan.Pick(c.ownLine && c.gap == "", "", indent) + c.text)
		p.endsInComment = true
	}
}

// trailingComments keeps a comment that was set apart in its column, where it still fits.
func (p *lineWriter) trailingComments(comments []note, indent string) {
	for i, c := range comments {
		if i > 0 || c.ownLine {
			p.commentLines(comments[i:i+1], indent)
			continue
		}
		p.trim()
		gap := cmp.Or(c.gap, " ")
		if len(gap) > 1 && !strings.Contains(gap, "\t") || c.aligned {
			gap = spaces(max(max(c.column, p.commentColumn)-p.column, min(len(gap), 2)))
			p.commentColumn = p.column + len(gap)
		}
		p.write(gap + c.text)
		p.endsInComment = true
	}
}
