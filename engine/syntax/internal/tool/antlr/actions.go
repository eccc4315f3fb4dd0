package antlr

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// This file checks each $x and $x.y. ANTLR translates them in the strings and comments of an action too.

// The properties that ANTLR gives to every rule and token.
const (
	ruleProperties  = "parser text start stop ctx"
	tokenProperties = "text type line index pos channel int"
)

func (r *parser) checkActions(d *parse.Definition) {
	for _, action := range within(r.actions, itself, d.Span) {
		for i := action.Start; i < action.End; i++ {
			switch {
			case r.Source[i] == '\\':
				i++
			case r.Source[i] == '$' && (scan.IsLetter(r.At(i+1)) || r.At(i+1) == '_'):
				r.checkReference(d, parse.Span{Start: i, End: r.WordEnd(i+1, "")})
			}
		}
	}
}

// lookUp finds the label or item that an action at an offset can mean by name. Outside the alternatives
// it sees only labels.
func (r *parser) lookUp(d *parse.Definition, at int, name string) (found label, ok bool) {
	scope, alts := d.Span, within(d.Alts, func(a grammar.Alt) parse.Span { return a.Span }, parse.Span{End: at})
	if alts = alts[max(len(alts)-1, 0):]; len(alts) > 0 && at < alts[0].Span.End {
		scope = alts[0].Span
	} else {
		alts = nil
	}
	labels := within(r.labels, label.span, scope)
	if i := slices.IndexFunc(labels, func(l label) bool { return r.File.Source(l.Span) == name }); i >= 0 {
		return labels[i], true
	}
	symbol, isName := r.Table.Lookup(name)
	if !isName {
		return found, false
	}
	grammar.EachSymbol(alts, func(item grammar.Item) {
		if item.Symbol == symbol || slices.Contains(r.File.Grammar.Symbols[item.Symbol].Mentions, symbol) {
			if found.rule, ok = symbol, true; dialect.IsANTLRToken(name) {
				found.rule = grammar.None
			}
		}
	})
	return found, ok
}

func (r *parser) checkReference(d *parse.Definition, at parse.Span) {
	name, property := r.Slice(at.Start+1, at.End), ""
	// What follows the dot is no property if it is called.
	if end := r.WordEnd(at.End+1, ""); r.At(at.End) == '.' && r.At(end) != '(' {
		property = r.Slice(at.End+1, end)
	}
	next, _ := r.Space(at.End)
	target, isItem := r.lookUp(d, at.Start, name)
	switch {
	case r.File.Grammar.Symbols[d.Symbol].Lexical:
		r.Reject(at, "an action in a lexer rule cannot use "+r.Quoted(at)+"; call a method such as `getText()`")
	case r.Has(at.End, "::") || r.attributeOf(d.Symbol, name) != "" || isAmong(ruleProperties, name):
	case !isItem && name == r.File.Source(d.Head):
		r.Reject(at, "an action cannot name its own rule; write `$ctx`, or just the name of the attribute")
	case !isItem:
		r.Reject(at, r.Quoted(at)+" is no label, item or attribute of this alternative")
	case target.isList && (property != "" || r.At(next) == '=' && r.At(next+1) != '='):
		r.Reject(at, r.Quoted(at)+" is a list, so it has no attributes and cannot be assigned")
	case target.isList:
	case target.rule != grammar.None:
		r.checkRuleProperty(at, target.rule, property)
	case property != "" && !isAmong(tokenProperties, property):
		r.Reject(at, "a token has no attribute `"+property+"`; it has `text`, `type`, `line`, `index`, `pos`, `channel` and `int`")
	}
}

func (r *parser) checkRuleProperty(at parse.Span, rule grammar.Symbol, property string) {
	switch {
	case property == "":
		r.Reject(at, r.Quoted(at)+" is a rule, so it needs an attribute, as in `"+r.File.Source(at)+".ctx`")
	case r.File.Grammar.Rule(rule) != nil && !isAmong(ruleProperties, property) && r.attributeOf(rule, property) != returnValue:
		r.Reject(at, "the rule `"+r.File.Grammar.Symbols[rule].Name+"` returns no `"+property+"`")
	}
}
