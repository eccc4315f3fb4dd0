package bison

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file checks the $ and @ of actions, and the types of the values that they name.

// values has the alternatives as their actions count them.
type values struct {
	bodies []body
	parts  []part
	// isTyped holds once a type is named, after which every value needs one. usedUntyped is set if one came before.
	isTyped, usedUntyped bool
}

// body is an alternative, with the parts from one index up to another. It follows the colon or bar at opener.
type body struct {
	rule     grammar.Symbol
	label    string
	opener   parse.Span
	from, to int
}

// part is a symbol, or with None an action.
type part struct {
	parse.Span
	symbol     grammar.Symbol
	label, tag string
}

// result is the position of $$.
const result = -1 << 31

func (r *parser) typeOf(p part) string {
	if p.symbol == grammar.None {
		return p.tag
	}
	return r.said[statement{p.symbol, valueType}]
}

func (r *parser) checkValues() {
	for _, b := range r.bodies {
		parts := r.parts[b.from:b.to]
		for i, p := range parts {
			if p.symbol == grammar.None {
				r.checkAction(b, parts, i)
			}
		}
		if last := len(parts) - 1; last < 0 || parts[last].symbol != grammar.None {
			r.checkDefaultAction(b, parts)
		} else if parts[last].tag != "" {
			r.Warn(parts[last].Span, "only a mid-rule action can have a type; the last one has that of its rule")
		}
	}
}

// checkDefaultAction is for an alternative with no action, which hands on $1.
func (r *parser) checkDefaultAction(b body, parts []part) {
	wanted := r.typeOf(part{symbol: b.rule})
	if wanted == "" || r.isGo {
		return
	}
	rule := "`" + r.File.Grammar.Symbols[b.rule].Name + "` has the type `" + wanted + "`"
	if len(parts) == 0 {
		r.Warn(b.opener, rule+", but this empty alternative has no action that gives it a value")
	} else if got := r.typeOf(parts[0]); got != wanted {
		r.Warn(parts[0].Span, rule+", but with no action it gets the value of "+r.Quoted(parts[0].Span)+", which has "+scan.Pick(got == "", "no type", "the type `"+got+"`"))
	}
}

func (r *parser) checkAction(b body, parts []part, at int) {
	for i := parts[at].Start; i < parts[at].End; i = r.nextInAction(i) {
		if r.Source[i] != '$' && (r.Source[i] != '@' || r.isGo) {
			continue
		}
		from, hasTag := i+1, r.Has(i, "$<") && r.tagEnd(i+1) > i+1
		if hasTag {
			from = r.tagEnd(from)
		}
		name, end := r.referenceAt(from)
		span := parse.Span{Start: i, End: end}
		if i = end - 1; name == "" {
			r.Warn(span, r.Quoted(span)+" names no value, so Bison copies it as it is")
		} else if position, ok := r.resolve(b, parts, at, name, span); ok && r.Source[span.Start] == '$' {
			r.checkType(b, parts, at, position, hasTag, span)
		}
	}
}

// nextInAction also steps over the raw strings of Go.
func (r *parser) nextInAction(i int) int {
	if r.isGo && r.Source[i] == '`' {
		return i + 2 + strings.IndexByte(r.Slice(i+1, len(r.Source)), '`')
	}
	return r.NextInCode(i)
}

// referenceAt reads what follows a $ or @. The name is empty if nothing does.
func (r *parser) referenceAt(i int) (name string, end int) {
	switch c := r.At(i); {
	case c == '$':
		end = i + 1
	case scan.IsDigit(c) || c == '-' && scan.IsDigit(r.At(i+1)):
		end = r.Digits(i + 1)
	case c == '[' && r.At(r.WordEnd(i+1, ".-")) == ']':
		end = r.WordEnd(i+1, ".-")
		return r.Slice(i+1, end), end + 1
	default:
		end = r.WordEnd(i, "")
	}
	return r.Slice(i, end), end
}

// resolve finds the position, counted from 1, that the action parts[at] means by name.
func (r *parser) resolve(b body, parts []part, at int, name string, span parse.Span) (position int, ok bool) {
	if name == "$" {
		return result, true
	}
	if number, err := strconv.Atoi(name); err == nil {
		if number > at {
			r.Reject(span, fmt.Sprintf("%s is out of range: %s before this action", r.Quoted(span),
				cmp.Or(map[int]string{0: "nothing stands", 1: "only one item stands"}[at], "only "+strconv.Itoa(at)+" items stand")))
		}
		return number, number <= at
	}
	matches, own := 0, parts[at].label
	if at == len(parts)-1 {
		own = cmp.Or(b.label, r.File.Grammar.Symbols[b.rule].Name)
	}
	if own == name {
		position, matches = result, 1
	}
	for i, p := range parts[:at] {
		if cmp.Or(p.label, r.File.Source(p.Span)) == name {
			position, matches = i+1, matches+1
		}
	}
	if matches == 0 {
		r.Reject(span, r.Quoted(span)+" names nothing that this action can see")
	} else if matches > 1 {
		r.Reject(span, r.Quoted(span)+" could mean more than one symbol; use its number, or give it a name in [ ]")
	}
	return position, matches == 1
}

func (r *parser) checkType(b body, parts []part, at, position int, hasTag bool, span parse.Span) {
	if hasTag || !r.isTyped {
		if hasTag && r.usedUntyped && !r.isTyped {
			r.Reject(span, r.Quoted(span)+" names a type, but earlier actions use values without one")
		}
		r.isTyped, r.usedUntyped = r.isTyped || hasTag, r.usedUntyped || !hasTag
		return
	}
	named := part{symbol: grammar.None}
	switch {
	case position == result && at == len(parts)-1:
		named.symbol = b.rule
	case position == result:
		named = parts[at]
	case position > 0:
		named = parts[position-1]
	}
	switch {
	case r.typeOf(named) != "":
	case named.symbol == grammar.None:
		r.Reject(span, r.Quoted(span)+" has no type; write one, as in `$<type>"+r.Slice(span.Start+1, span.End)+"`")
	default:
		r.Reject(span, r.Quoted(span)+" has no type, since none is declared for `"+r.File.Grammar.Symbols[named.symbol].Spelling+"`")
	}
}
