// Package convert writes a grammar in another format. It reshapes the model until the format's tool
// would take it (terminals, then groups, then recursion), makes the names legal, and prints.
package convert

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

type (
	symbol = grammar.Symbol
	alt    = grammar.Alt
	item   = grammar.Item
)

// Request says what to write.
type Request struct {
	Format string
	// Name is the name of the result's file without its extension, which ANTLR wants in the text.
	Name string
	// Ordered says that the order of alternatives in the source is the precedence of its operators.
	Ordered bool
	// Loss says what the file's model lacks of its tokens, or is empty.
	Loss string
}

// Result is a converted grammar.
type Result struct {
	Text, Extension string
	// Notes tell what was changed on the way, or could not be carried over.
	Notes []string
	// Incomplete is set when a piece had to be left out, so that the language differs.
	Incomplete bool

	conversion *conversion
}

// conversion is a grammar on its way to a format. Alternatives are never changed in place.
type conversion struct {
	Request
	ctx    context.Context
	file   *syntax.File
	format *format
	infos  []grammar.Info
	// rules are ordered by Head.Start when printed; a new rule has the Head of the rule it follows.
	rules   []*grammar.Rule
	start   symbol
	entries []symbol
	// recovers says that the source has yacc's token error.
	recovers bool
	// literals interns the terminals made here, and made marks the rules.
	literals map[string]symbol
	made     map[symbol]bool
	// tokens marks the lexer rules that the parser uses; the others are fragments.
	tokens map[symbol]bool
	names  []string
	result Result
}

// Convert needs a file that has rules and no syntax error.
func Convert(ctx context.Context, file *syntax.File, request Request) (*Result, error) {
	all := formats()
	i := slices.IndexFunc(all, func(f *format) bool { return f.name == request.Format })
	if i < 0 {
		return nil, fmt.Errorf("there is no format %q; choose from %s", request.Format, strings.Join(Formats(), ", "))
	}
	f := all[i]
	c := newConversion(ctx, file, f, request)
	if f.family != "" && file.Notation.Family == f.family {
		c.remark("the file is in this format already, and is left as it is")
		c.result.Text = file.Text
		return &c.result, nil
	}
	c.noteLosses()
	c.dropRecovery()
	if err := c.restatePrecedence(); err != nil {
		return nil, err
	}
	c.adaptLexer()
	c.adaptTerminals()
	for _, step := range []func() error{c.dropUnproductive, c.adaptGroups, c.adaptRecursion} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if f.finish != nil {
		f.finish(c)
	}
	c.nameSymbols()
	c.result.Text, c.result.conversion = c.print(), c
	return &c.result, ctx.Err()
}

func newConversion(ctx context.Context, file *syntax.File, f *format, request Request) *conversion {
	g := file.Grammar
	c := &conversion{
		Request: request, ctx: ctx, file: file, format: f, infos: slices.Clone(g.Symbols), start: g.Start, entries: g.Entries,
		literals: map[string]symbol{}, made: map[symbol]bool{}, result: Result{Extension: f.extension},
	}
	for _, rule := range g.Rules {
		c.rules = append(c.rules, &grammar.Rule{Symbol: rule.Symbol, Alts: rule.Alts, Head: rule.Head})
	}
	for s, info := range c.infos {
		if info.Kind == grammar.Literal && !info.FoldCase {
			c.literals[info.Name] = symbol(s)
		}
	}
	return c
}

func (c *conversion) grammar() *grammar.Grammar {
	g := grammar.New(slices.Clip(c.infos), c.rules, c.start, nil)
	g.Entries = c.entries
	return g
}

func (c *conversion) addSymbol(info grammar.Info) symbol {
	c.infos = append(c.infos, info)
	return symbol(len(c.infos) - 1)
}

// addRule defines a rule that is printed after the one with this head. The name changes if it is illegal or taken.
func (c *conversion) addRule(name string, after grammar.Span, alts []alt) *grammar.Rule {
	rule := &grammar.Rule{Symbol: c.addSymbol(grammar.Info{Name: name, Spelling: strings.ReplaceAll(name, wordBreak, "_")}), Alts: alts, Head: after}
	c.rules, c.made[rule.Symbol] = append(c.rules, rule), true
	return rule
}

// atEnd is the head of a rule that follows all written ones.
func (c *conversion) atEnd() grammar.Span {
	return grammar.Span{Start: len(c.file.Text), End: len(c.file.Text)}
}

// startAs gives the grammar a first rule with the name that the tool starts at, which leads to the
// old start and then to more.
func (c *conversion) startAs(name string, more ...item) {
	if c.infos[c.start].Name != name || len(more) > 0 {
		c.start = c.addRule(name, grammar.Span{Start: beforeAll}, sequence(append([]item{use(c.start)}, more...)...)).Symbol
	}
}

// note adds a remark about subjects, unless there are none. The format has one %s.
func (c *conversion) note(format string, subjects []string) {
	const mostListed = 8
	if len(subjects) > 0 {
		c.remark(fmt.Sprintf(format, document.Listed(subjects, mostListed)))
	}
}

func (c *conversion) remark(text string) { c.result.Notes = append(c.result.Notes, text) }

func (c *conversion) spell(s symbol) string { return grammar.SetOff(c.infos[s].Spelling) }

func (c *conversion) spellings(symbols []symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = c.spell(s)
	}
	return names
}

// noteLosses reports what the source says besides its rules.
func (c *conversion) noteLosses() {
	var annotated []symbol
	for i := range c.file.Definitions {
		d := &c.file.Definitions[i]
		if slices.ContainsFunc(c.file.TokensIn(d.Span), c.isAnnotation) {
			annotated = append(annotated, d.Symbol)
		}
	}
	c.note("actions, labels and other annotations are left out of %s", c.spellings(slices.Compact(annotated)))
	if c.Loss != "" {
		c.remark(c.Loss)
		// A scanner is written by hand in any case.
		c.result.Incomplete = !c.format.hasScanner
	}
	if c.file.Notation.IsOrdered() {
		c.remark("the source takes the first alternative that matches and the result takes any, so it may accept more")
	}
	if c.format.exact && !c.file.Grammar.Exact {
		c.remark(c.format.title + " skips no blanks: write them into the rules where they may stand")
	}
}

// isAnnotation leaves out the numbers that standards put before their heads, and what the model holds.
func (c *conversion) isAnnotation(t syntax.Token) bool {
	text := c.file.Source(t.Span)
	isNumber := strings.ContainsAny(text[:1], "[(0123456789")
	return (t.Kind == syntax.Declaration || t.Kind == syntax.Label && !isNumber) && !slices.Contains([]string{"fragment", "->", "skip"}, text)
}
