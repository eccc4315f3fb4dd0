package parse

import (
	"fmt"
	"maps"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// builder is what every parser fills in: the tokens in order, the symbols, and the file's definitions.
type builder struct {
	scan.Source
	file   *File
	table  *Table
	pos    int
	tokens []Token
	items  Stack[grammar.Item]
	alts   Stack[grammar.Alt]
	// kept lists the rules that text outside the model names, and declared the names of tokens.
	kept     []grammar.Symbol
	declared map[string]bool
	frozen   map[grammar.Symbol]string
}

func newBuilder(f *File, table *Table) builder {
	f.Names = table
	return builder{Source: scan.Source(f.Text), file: f, table: table, declared: f.declaredTokens(), frozen: map[grammar.Symbol]string{}}
}

func tooManyTokens() string {
	return fmt.Sprintf("the file has more than %d symbols and signs, the limit", scan.MaxTokens)
}

// reject records text that the format's own tool would not take. It matters only in a strict dialect.
func (b *builder) reject(at Span, message string, fixes ...Fix) {
	if b.file.Dialect.Strict {
		b.file.Rejections = append(b.file.Rejections, Remark{Problem{at, message}, fixes})
	}
}

func (b *builder) emit(kind TokenKind, symbol grammar.Symbol, end int) Span {
	span := Span{Start: b.pos, End: end}
	b.tokens = append(b.tokens, Token{kind, symbol, span})
	b.pos = end
	if len(b.tokens) > scan.MaxTokens {
		b.exceed(span, tooManyTokens())
	}
	return span
}

func (b *builder) mark(kind TokenKind, end int) Span { return b.emit(kind, grammar.None, end) }

func (b *builder) restOfLine() int { return max(b.pos+1, b.BlanksBefore(b.LineEnd(b.pos))) }

func (b *builder) exceed(at Span, message string) {
	if b.file.Limit == nil {
		b.file.Limit = &Problem{at, message}
	}
}

// assemble gathers the definitions into a grammar that has no start yet.
func (b *builder) assemble() {
	f, infos := b.file, b.table.Infos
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
	f.Declared = slices.Sorted(maps.Keys(b.declared))
	f.Grammar = grammar.New(infos, rules, grammar.None, b.kept)
	f.Tokens = b.tokens
}

func (b *builder) freeze(rule grammar.Symbol, reason string) {
	if b.frozen[rule] == "" {
		b.frozen[rule] = reason
	}
}
