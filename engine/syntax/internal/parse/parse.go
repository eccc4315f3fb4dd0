// Package parse turns a text and a dialect into tokens and a grammar. It never chooses a dialect.
package parse

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// NewFile returns a file that has not been read yet, except for its directives.
func NewFile(text string, options Options) *File {
	f := &File{Text: text, Options: options}
	if len(text) > scan.MaxFileSize {
		f.Limit = &Problem{Message: fmt.Sprintf("the file is larger than %d MiB, the limit", scan.MaxFileSize>>20)}
		return f.unread()
	}
	f.Directives = scan.FindDirectives(scan.Source(text))
	return f
}

// ParseOwn reads a new file with the parser of d's own. The new file stays as it was.
func (f File) ParseOwn(d dialect.Dialect) *File {
	f.Dialect = d
	b := newBuilder(&f, NewTable(0, d.Reads.FoldsCase))
	ownParsers[d.Parser](&b)
	return b.finish()
}

// Parse reads a new file with the shared parser. table holds the names of heads.
func (f File) Parse(d dialect.Dialect, o *scan.Outline, heads []scan.Head, table *Table, tokens int) *File {
	f.Dialect, f.Definitions = d, make([]Definition, 0, len(heads))
	r := &reader{builder: newBuilder(&f, table), Dialect: d, usualMark: o.LineMarks, heads: heads, rulesStart: o.RulesStart}
	r.tokens = make([]Token, 0, tokens)
	r.readFile()
	return r.finish()
}

// finish assembles the grammar, unless the parser has done so to add to it, and chooses the start.
func (b *builder) finish() *File {
	f := b.file
	if f.Limit != nil {
		return f.unread()
	}
	if f.Grammar == nil {
		b.assemble()
	}
	f.chooseStart()
	return f
}

func (f *File) eachSetting(visit func(scan.Setting)) {
	for _, d := range f.Directives {
		for _, s := range d.Settings() {
			visit(s)
		}
	}
}

// Overrides merges the caller's choices with the directives, skipping values that are not valid.
func (f *File) Overrides() map[string]string {
	overrides := map[string]string{}
	maps.Copy(overrides, f.Options.Overrides)
	maps.DeleteFunc(overrides, func(key, value string) bool { return !dialect.IsValidChoice(key, value) })
	f.eachSetting(func(s scan.Setting) {
		if dialect.IsValidChoice(s.Key, s.Value) {
			overrides[s.Key] = s.Value
		}
	})
	return overrides
}

func (f *File) declaredTokens() map[string]bool {
	tokens, declared := slices.Clone(f.Options.Tokens), map[string]bool{}
	f.eachSetting(func(s scan.Setting) {
		if s.Key == "tokens" {
			tokens = append(tokens, strings.Split(s.Value, ",")...)
		}
	})
	for _, token := range tokens {
		if token = strings.Trim(token, ` "`); token != "" {
			declared[scan.PlainName(token)] = true
		}
	}
	return declared
}

// Refuse marks the file as being in another language, with a message on its first line.
func (f *File) Refuse(message string) *File {
	s := scan.Source(f.Text)
	first, _ := s.Space(0)
	f.Foreign = &Problem{Span{Start: first, End: max(first, s.BlanksBefore(s.LineEnd(first)))}, message}
	return f.unread()
}

// TooLong marks the file as past the limit on tokens.
func (f *File) TooLong() *File {
	f.Limit = &Problem{Message: tooManyTokens()}
	return f.unread()
}

func (f *File) unread() *File {
	*f = File{
		Text: f.Text, Foreign: f.Foreign, Limit: f.Limit, Options: f.Options,
		Dialect: dialect.Dialect{Kind: dialect.EBNF}, Grammar: grammar.New(nil, nil, grammar.None, nil),
	}
	if first, _ := scan.Source(f.Text).Space(0); first < len(f.Text) {
		f.Tokens = []Token{{Prose, grammar.None, Span{Start: first, End: len(strings.TrimRightFunc(f.Text, scan.IsBlank))}}}
	}
	return f
}
