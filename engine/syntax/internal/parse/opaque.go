package parse

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file reads what lies outside context-free grammars. Each piece is kept whole, and never looked into.

// pattern is an opaque piece that names no rule, such as a regex.
func (r *reader) pattern(end int) (grammar.Item, bool) {
	return r.symbol(Opaque, grammar.Info{Kind: grammar.Opaque, Name: scan.Squeeze(r.Slice(r.pos, end))}, end)
}

// prose is an opaque piece that may name rules.
func (r *reader) prose(end int) (grammar.Item, bool) {
	span, count := Span{Start: r.pos, End: end}, len(r.tokens)
	mentions := r.markWithNames(Opaque, end)
	if len(mentions) == 0 {
		r.tokens, r.pos = r.tokens[:count], span.Start
		return r.pattern(end)
	}
	info := r.opaque(span, nil)
	info.Mentions, r.rule.last = mentions, Token{Kind: Opaque, Span: span}
	return grammar.Item{Symbol: r.table.other(info), Span: span}, true
}

// regexLookahead reads (?= x ) and (?! x ).
func (r *reader) regexLookahead() (grammar.Item, bool) {
	start := r.pos
	group, ok := r.enclosed(start+len("(?="), ')', r.choice, r.more)
	if !ok {
		return group, false
	}
	return r.opaqueItem(start, []grammar.Item{group}, true), true
}

// isAction tells the code of yacc and its kin from a repetition. Only rules with a colon have any.
func (r *reader) isAction(i int) bool {
	mayBeCode := r.rulesStart > 0 || r.Braces != dialect.AsTerminal && r.Braces != dialect.Mixed
	return r.Sign == ":" && mayBeCode && r.ActionEnd(i) > i
}

// isWeight holds for a number in brackets that opens or closes its alternative.
func (r *reader) isWeight(end int) bool {
	next := r.Blanks(end)
	isLast := r.AtLineEnd(next) || r.endsSequence(next) || r.isTerminatorAt(next) || r.commentEnd(next) > next
	return r.AfterGap(r.pos) && (isLast || r.rule.last.Kind == Sign || r.rule.last.Kind == Bar)
}

// straySign keeps a bare sign that has no meaning here as opaque: where terminals are quoted, it is not one.
func (r *reader) straySign(end int) (grammar.Item, bool) {
	item, ok := r.pattern(end)
	r.freeze(r.rule.symbol, fmt.Sprintf("has a bare %s, which is not understood", r.file.Source(item.Span)))
	r.file.Strays = append(r.file.Strays, item.Span)
	return item, ok
}

// labelEnd is for a name that a parser generator gives to the item after it: TatSu's left:x, items+:x
// and @:x, and the a=x of Python's PEG.
func (r *reader) labelEnd(i int) int {
	if r.Terminals != dialect.Quoted || r.Names != dialect.Bare || r.Sign == "->" || r.Sign == "::=" {
		return i
	}
	word := r.Letters(i)
	end := word
	if r.Source[i] == '@' {
		end++
	}
	if r.At(end) == '+' {
		end++
	}
	isLabel := r.At(end) == ':' && r.Sign == "=" && !r.Reads.PrefixCounts || r.At(end) == '=' && r.Reads.Cuts
	if end == i || !isLabel || !r.opensOperand(end+1) && r.At(end+1) != '/' {
		return i
	}
	// In Symbol:label it is the other way round.
	if r.IsWordStart(end+1) && r.isRule(r.Slice(i, word)) && !r.isRule(r.Slice(end+1, r.Word(end+1))) {
		return i
	}
	return end + 1
}

// macroEnd is for the rest of a call such as Menhir's separated_list(COMMA, item), after its name.
func (r *reader) macroEnd(name string, i int) int {
	if r.At(i) != '(' || r.Terminals != dialect.Quoted || r.isRule(name) {
		return i
	}
	line, depth, hasComma := scan.Source(r.Ahead(i)), 0, false
	for j := 0; j < len(line); j++ {
		switch line[j] {
		case '"', '\'':
			_, end := line.StringAt(j, true, scan.LineReach)
			j = max(j, end-1)
		case ',':
			hasComma = r.Commas == dialect.Off
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 && (hasComma || slices.Contains(macros, name)) {
				return i + j + 1
			} else if depth == 0 {
				return i
			}
		}
	}
	return i
}

var macros = []string{"list", "nonempty_list", "option", "ioption", "loption", "boption", "opt", "optional", "many", "many1", "some"}
