// Package parse turns a text and a dialect into tokens and a grammar. It never chooses a dialect.
//
// Reader is the parser that most notations share, and Builder is what it and the parsers under tool
// fill in. A format plugs in as a Parser, which reads the whole text, or as a Variant of the Reader.
package parse

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// NewFile returns a file that has not been read yet, except for its directives.
func NewFile(text string, options Options) *File {
	f := &File{Text: text, Options: options}
	if len(text) > limit.FileSize {
		f.Limit = &Problem{Message: fmt.Sprintf("the file is larger than %d MiB, the limit", limit.FileSize>>20)}
		return f.unread()
	}
	f.Directives = scan.FindDirectives(scan.Source(text))
	return f
}

// Parser reads a whole text in a format that leaves nothing to infer.
type Parser func(*Reader)

// ParseOwn reads a new file with the parser of d's own. The new file stays as it was.
func (f File) ParseOwn(d dialect.Dialect, parser Parser) *File {
	r := newReader(&f, d, NewTable(0, d.FoldsCase), nil)
	parser(r)
	return r.finish()
}

// Plan is what is known of a text before the shared parser reads it.
type Plan struct {
	Outline *scan.Outline
	// Heads are those of the outline that the dialect accepts. Names has the rules that start in mid-line.
	Heads []scan.Head
	Names []string
	// Marks are the file's own, or nil.
	Marks *scan.Marks
	// Tokens is about how many there will be.
	Tokens int
}

// Table returns a new table with the names of the rules.
func (p *Plan) Table(text string, foldCase bool) *Table {
	names := make([]string, 0, len(p.Heads)/2)
	for _, h := range p.Heads {
		if name := text[h.Name.Start:h.Name.End]; len(names) == 0 || name != names[len(names)-1] {
			names = append(names, name)
		}
	}
	table := NewTable(len(names), foldCase)
	table.Marks = p.Marks
	for _, name := range append(names, p.Names...) {
		table.Name(name)
	}
	table.CloseHeads()
	return table
}

func newReader(f *File, d dialect.Dialect, table *Table, variant Variant) *Reader {
	f.Dialect, f.Names = d, table
	r := &Reader{Dialect: d}
	r.Builder = Builder{Source: scan.Source(f.Text), File: f, Table: table, Declared: f.declaredTokens(), frozen: map[grammar.Symbol]string{}}
	if r.syntax = r; variant != nil {
		r.syntax = variant(r)
	}
	return r
}

func (p *Plan) reader(f *File, d dialect.Dialect, table *Table, variant Variant) *Reader {
	r := newReader(f, d, table, variant)
	r.own = p.Marks
	r.hasWordMarks = r.own != nil || slices.ContainsFunc(f.Directives, func(d scan.Directive) bool { return r.IsWordStart(d.Comment.Start) })
	r.usualMark, r.heads, r.rulesStart = p.Outline.LineMarks, p.Heads, p.Outline.RulesStart
	f.Definitions, r.Tokens = make([]Definition, 0, len(p.Heads)), make([]Token, 0, p.Tokens)
	return r
}

// Parse reads a new file with the shared parser. It fills table, which comes from the plan.
func (f File) Parse(d dialect.Dialect, p *Plan, table *Table, variant Variant) *File {
	blank := f
	r := p.reader(&f, d, table, variant)
	if middle := r.middleHead(p); middle > 0 {
		r.readInHalves(blank, p, middle)
	}
	r.readUpTo(len(r.Source))
	return r.finish()
}

// Try reads only some parts of a new file, which start at the plan's heads, and chooses no start.
// outer, which may be nil, has the rules of the whole file.
func (f File) Try(d dialect.Dialect, p *Plan, parts []Span, outer *Table, variant Variant) *File {
	r := p.reader(&f, d, p.Table(f.Text, d.FoldsCase), variant)
	r.outer = outer
	for _, part := range parts {
		r.Source, r.Pos = scan.Source(f.Text[:part.End]), part.Start
		r.readUpTo(part.End)
	}
	r.Assemble()
	return &f
}

// finish assembles the grammar, unless the parser has done so to add to it, and chooses the start.
func (r *Reader) finish() *File {
	f := r.File
	if f.Limit != nil {
		return f.unread()
	}
	if f.Grammar == nil {
		r.Assemble()
	}
	f.Grammar.Exact = f.Grammar.Exact || f.Dialect.Exact && f.Dialect.Strict
	r.syntax.Check()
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
	if all, ok := scan.Source(f.Text).Trimmed(0, len(f.Text)); ok {
		f.Tokens = []Token{{Prose, grammar.None, all}}
	}
	return f
}
