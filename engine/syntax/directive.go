package syntax

import "bnfls/engine/syntax/internal/scan"

// Directive is a `bnfls:` comment. Text is what follows the colon, trimmed and without the
// comment's closing mark, and Span is where Text stands.
type Directive struct {
	Text string
	Span
	Comment Span
}

// Setting is a key=value pair in a directive. Span covers the pair, and ValueSpan the value.
type Setting struct {
	Key, Value string
	Span
	ValueSpan Span
}

// Verb returns the first word of a directive that is not a setting, such as "ignore", and the
// span of what follows it.
func (d Directive) Verb() (verb string, rest Span) { return scan.Directive(d).Verb() }

// Settings splits a directive with no verb into pairs. A value with blanks is written in quotes
// or angle brackets. A word with no = has an empty Value.
func (d Directive) Settings() []Setting {
	return each(scan.Directive(d).Settings(), func(s scan.Setting) Setting { return Setting(s) })
}
