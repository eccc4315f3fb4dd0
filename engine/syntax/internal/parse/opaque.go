package parse

import (
	"fmt"
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

// This file reads what lies outside context-free grammars. Each piece is kept whole, and never looked into.

// TakePattern is an opaque piece that names no rule, such as a regex.
func (r *Reader) TakePattern(end int) (grammar.Item, bool) {
	return r.TakeTerminal(Opaque, grammar.Info{Kind: grammar.Opaque, Name: scan.Squeeze(r.Slice(r.Pos, end))}, end)
}

// TakeProse is an opaque piece that may name rules.
func (r *Reader) TakeProse(end int) (grammar.Item, bool) {
	span, count := Span{Start: r.Pos, End: end}, len(r.Tokens)
	mentions := r.markWithNames(Opaque, end)
	if len(mentions) == 0 {
		r.Tokens, r.Pos = r.Tokens[:count], span.Start
		return r.TakePattern(end)
	}
	info := r.opaque(span, nil)
	info.Mentions, r.rule.last = mentions, Token{Kind: Opaque, Span: span}
	return grammar.Item{Symbol: r.Table.Intern(info), Span: span}, true
}

// regexLookahead reads (?= x ) and (?! x ).
func (r *Reader) regexLookahead() (grammar.Item, bool) {
	group, ok := r.Enclosed(r.Pos+len("(?="), ')', r.choice, r.syntax.More)
	if !ok {
		return group, false
	}
	return r.opaqueItem(group.Span.Start, []grammar.Item{group}, true), true
}

// isAction tells the code of yacc and its kin from a repetition. Only rules with a colon have any.
func (r *Reader) isAction(i int) bool {
	mayBeCode := r.rulesStart > 0 || r.Braces != dialect.AsTerminal && r.Braces != dialect.Mixed
	return r.Sign == ":" && mayBeCode && r.ActionEnd(i) > i && (r.rulesStart > 0 || !r.holdsRule(i, r.ActionEnd(i)))
}

// holdsRule holds for braces with no statement in them, and with the name of a rule that is not part of a call.
func (r *Reader) holdsRule(i, end int) (holds bool) {
	for j, depth := i+1, 0; j < end; j++ {
		switch c, word := r.Source[j], r.Word(j); {
		case scan.OneOf(c, "$;="):
			return false
		case c == '(' && (depth > 0 || scan.ASCIIWord[r.Source[j-1]]):
			depth++
		case c == ')' && depth > 0:
			depth--
		case word > j:
			holds = holds || depth == 0 && r.At(word) != '(' && r.IsRule(r.Slice(j, word))
			j = word - 1
		default:
			j = max(j, r.StringEnd(j)-1)
		}
	}
	return holds
}

// isWeight holds for a number in brackets that opens or closes its alternative.
func (r *Reader) isWeight(end int) bool {
	return r.AfterGap(r.Pos) && (r.closesAlternative(end) || r.rule.last.Kind == Sign || r.rule.last.Kind == Bar)
}

// straySign keeps a bare sign that has no meaning here as opaque: where terminals are quoted, it is not one.
func (r *Reader) straySign(end int) (grammar.Item, bool) {
	item, ok := r.TakePattern(end)
	r.Freeze(r.rule.symbol, fmt.Sprintf("has a bare `%s`, which is not understood", r.File.Source(item.Span)))
	r.File.Strays = append(r.File.Strays, item.Span)
	return item, ok
}

// labelEnd is for a name that a parser generator gives to the item after it: TatSu's left:x, items+:x
// and @:x, and the a=x of Python's PEG.
func (r *Reader) labelEnd(i int) int {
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
	isLabel := r.At(end) == ':' && r.Sign == "=" || r.At(end) == '=' && r.Reads.Cuts
	if end == i || !isLabel || !r.OpensOperand(end+1) && r.At(end+1) != '/' {
		return i
	}
	// In Symbol:label it is the other way round.
	if r.IsWordStart(end+1) && r.IsRule(r.Slice(i, word)) && !r.IsRule(r.Slice(end+1, r.Word(end+1))) {
		return i
	}
	return end + 1
}

// macroEnd is for the rest of a call such as Menhir's separated_list(COMMA, item), after its name, and of
// a token with an argument, such as Word(IF). A group around one word would have no point.
func (r *Reader) macroEnd(name string, i int) int {
	if r.At(i) != '(' || r.Terminals != dialect.Quoted {
		return i
	}
	first := r.Blanks(i + 1)
	word := r.Word(first)
	if end := r.Blanks(word) + 1; word > first && r.At(end-1) == ')' && !scan.OneOf(r.At(r.Blanks(end)), "*+?") && r.syntax == r && (!r.IsRule(name) || !r.IsRule(r.Slice(first, word))) {
		return end
	}
	if r.IsRule(name) {
		return i
	}
	if end, hasComma := r.CallEnd(i, '(', ')'); hasComma && r.Commas == dialect.Off || slices.Contains(macros, name) {
		return end
	}
	return i
}

var macros = []string{"list", "nonempty_list", "option", "ioption", "loption", "boption", "opt", "optional", "many", "many1", "some"}
