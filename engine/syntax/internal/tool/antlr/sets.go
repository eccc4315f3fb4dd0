package antlr

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file checks strings, sets and what follows a ~.

// checkEscapes rejects the first unknown one in the current string or set, in which signs may be escaped too.
func (r *parser) checkEscapes(signs, kind string) {
	quoted := r.SpanAt(0)
	for i := quoted.Start + 1; i < quoted.End-1; i++ {
		if r.Source[i] != '\\' {
			continue
		}
		rest := r.Slice(i, quoted.End-1)
		_, size := antlrChar(rest)
		isCode := r.At(i+1) == 'u' && size > len(`\u`)
		isProperty := r.At(quoted.Start) == '[' && scan.OneOf(r.At(i+1), "pP") && r.At(i+2) == '{' && strings.Contains(rest, "}")
		if !isCode && !isProperty && !scan.OneOf(r.At(i+1), `nrtbf\`+signs) {
			escape := parse.Span{Start: i, End: i + size}
			r.Reject(escape, "ANTLR has no escape "+r.Quoted(escape)+" in a "+kind, r.unescape(escape)...)
			return
		}
		i++
	}
}

// unescape offers to drop the backslash before a sign. Before a letter, as in \d, more was meant.
func (r *parser) unescape(escape parse.Span) []parse.Fix {
	if scan.IsLetter(r.At(escape.Start+1)) || scan.IsDigit(r.At(escape.Start+1)) {
		return nil
	}
	return []parse.Fix{parse.Replace(escape, r.Slice(escape.Start+1, escape.End))}
}

func (r *parser) checkRanges(set parse.Span, ranges []grammar.CharRange) {
	slices.SortFunc(ranges, func(a, b grammar.CharRange) int { return int(a.Low - b.Low) })
	if i := slices.IndexFunc(ranges, func(c grammar.CharRange) bool { return c.Low > c.High }); i >= 0 {
		r.Reject(set, fmt.Sprintf("the range from %q to %q runs backwards", ranges[i].Low, ranges[i].High))
		return
	}
	for i := 1; i < len(ranges); i++ {
		if ranges[i].Low <= ranges[i-1].High {
			r.Warn(set, fmt.Sprintf("%s has %q twice", r.Quoted(set), ranges[i].Low))
			return
		}
	}
	if r.foldsCase {
		r.checkCases(set, ranges)
	}
}

// members lists the items of a plain choice between single symbols, or else just item.
func members(item grammar.Item) (all []grammar.Item) {
	if item.Group == nil || !item.Group.IsPlain() {
		return []grammar.Item{item}
	}
	for _, a := range item.Group.Alts {
		if len(a.Items) != 1 {
			return []grammar.Item{item}
		}
		all = append(all, a.Items[0])
	}
	return all
}

func (r *parser) isRuleName(item grammar.Item) bool {
	return item.Group == nil && r.Table.Infos[item.Symbol].Kind == grammar.Token && !dialect.IsANTLRToken(r.Table.Infos[item.Symbol].Name)
}

func (r *parser) checkNegated(operand grammar.Item) {
	for _, item := range members(operand) {
		switch text := r.File.Source(item.Span); {
		case item.Group != nil || text == "." || r.isRuleName(item):
			r.Reject(item.Span, "`~` takes only single "+scan.Pick(r.lexical, "characters", "tokens")+", or a choice of them")
		case !r.lexical:
		case r.Table.Infos[item.Symbol].Kind == grammar.Token:
			r.Reject(item.Span, "`~` cannot look into the rule "+r.Quoted(item.Span)+"; write its characters here")
		case r.Table.Infos[item.Symbol].Kind == grammar.Literal && len(antlrString(text)) > 1:
			r.Reject(item.Span, "`~` takes only single characters, and "+r.Quoted(item.Span)+" has several")
		}
	}
}
