package parse

import (
	"fmt"
	"maps"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/scan"
)

// Builder is what every parser fills in: the tokens in order, the symbols, and the file's definitions.
type Builder struct {
	scan.Source
	File   *File
	Table  *Table
	Pos    int
	Tokens []Token
	Items  Stack[grammar.Item]
	Alts   Stack[grammar.Alt]
	// Kept lists the rules that text outside the model names, and Declared the names of tokens.
	Kept     []grammar.Symbol
	Declared map[string]bool
	frozen   map[grammar.Symbol]string
}

func tooManyTokens() string {
	return fmt.Sprintf("the file has more than %d symbols and signs, the limit", limit.Tokens)
}

// Reject records text that the format's own tool would not take. It matters only in a strict dialect.
func (b *Builder) Reject(at Span, message string, fixes ...Fix) {
	if b.File.Dialect.Strict {
		b.File.Rejections = append(b.File.Rejections, Remark{Problem{at, message}, fixes})
	}
}

// Warn is Reject for text that the tool only warns of, or that only some of its versions reject.
func (b *Builder) Warn(at Span, message string, fixes ...Fix) {
	if b.File.Dialect.Strict {
		b.File.Warnings = append(b.File.Warnings, Remark{Problem{at, message}, fixes})
	}
}

// Replace is the fix that writes text in the place of a span.
func Replace(at Span, text string) Fix { return NewFix("Write "+grammar.SetOff(text), at, text) }

// NewFix is a fix with one edit.
func NewFix(title string, at Span, text string) Fix { return Fix{title, []Edit{{at, text}}} }

// Point is the empty span at an offset.
func Point(at int) Span { return Span{Start: at, End: at} }

// Emit adds the token from Pos to end, and moves past it.
func (b *Builder) Emit(kind TokenKind, symbol grammar.Symbol, end int) Span {
	span := Span{Start: b.Pos, End: end}
	b.Tokens = append(b.Tokens, Token{kind, symbol, span})
	b.Pos = end
	if len(b.Tokens) > limit.Tokens {
		b.Exceed(span, tooManyTokens())
	}
	return span
}

// Mark is Emit for a token that is no symbol.
func (b *Builder) Mark(kind TokenKind, end int) Span { return b.Emit(kind, grammar.None, end) }

// RestOfLine returns the end of the line at Pos, less trailing blanks. It is always past Pos.
func (b *Builder) RestOfLine() int { return max(b.Pos+1, b.BlanksBefore(b.LineEnd(b.Pos))) }

// Exceed records that the file is past a limit, which ends the reading.
func (b *Builder) Exceed(at Span, message string) {
	if b.File.Limit == nil {
		b.File.Limit = &Problem{at, message}
	}
}

// AddDefinition adds d to the file. problem is its first mistake, or nil.
func (b *Builder) AddDefinition(d Definition, problem *Problem) {
	if d.Broken = problem != nil; d.Broken {
		b.File.Errors = append(b.File.Errors, *problem)
		b.frozen[d.Symbol] = "has a syntax error"
	}
	b.File.Definitions = append(b.File.Definitions, d)
}

// Assemble gathers the definitions into a grammar that has no start yet.
func (b *Builder) Assemble() {
	f, infos := b.File, b.Table.Infos
	store := make([]grammar.Rule, 0, min(len(f.Definitions), len(infos)))
	rules := make([]*grammar.Rule, 0, cap(store))
	bySymbol := make([]*grammar.Rule, len(infos))
	alts := make([]int32, len(infos))
	for i := range f.Definitions {
		alts[f.Definitions[i].Symbol] += int32(len(f.Definitions[i].Alts))
	}
	for i := range f.Definitions {
		d := &f.Definitions[i]
		if rule := bySymbol[d.Symbol]; rule != nil {
			rule.Alts = append(slices.Grow(rule.Alts, int(alts[d.Symbol])-len(rule.Alts)), d.Alts...)
			continue
		}
		store = append(store, grammar.Rule{Symbol: d.Symbol, Alts: d.Alts, Head: d.Head, Frozen: b.frozen[d.Symbol]})
		bySymbol[d.Symbol] = &store[len(store)-1]
		rules = append(rules, bySymbol[d.Symbol])
		infos[d.Symbol].Kind = grammar.Nonterminal
	}
	f.Declared = slices.Sorted(maps.Keys(b.Declared))
	f.Grammar = grammar.New(infos, rules, grammar.None, b.Kept)
	f.Tokens = b.Tokens
}

// Freeze keeps rewrites away from a rule. The first reason is the one shown.
func (b *Builder) Freeze(rule grammar.Symbol, reason string) {
	if b.frozen[rule] == "" {
		b.frozen[rule] = reason
	}
}
