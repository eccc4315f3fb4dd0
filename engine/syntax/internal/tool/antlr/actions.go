package antlr

import (
	"slices"
	"sort"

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
	for _, action := range r.File.AnnotationsIn(d.Span, parse.Action, parse.Predicate, parse.Arguments) {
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
// it sees only labels. An item counts as its own label.
func (r *parser) lookUp(d *parse.Definition, at int, name string) (found parse.Annotation, ok bool) {
	scope := d.Span
	var alts []grammar.Alt
	if i := sort.Search(len(d.Alts), func(i int) bool { return d.Alts[i].Span.End > at }); i < len(d.Alts) && d.Alts[i].Span.Start < at {
		scope, alts = d.Alts[i].Span, d.Alts[i:i+1]
	}
	for _, label := range r.File.AnnotationsIn(scope, parse.ItemLabel) {
		if r.File.Source(label.Name) == name {
			return label, true
		}
	}
	symbol, isName := r.Table.Lookup(name)
	if !isName {
		return found, false
	}
	grammar.EachSymbol(alts, func(item grammar.Item) {
		if item.Symbol == symbol || slices.Contains(r.File.Grammar.Symbols[item.Symbol].Mentions, symbol) {
			found.Symbol, ok = symbol, true
			if dialect.IsANTLRToken(name) {
				found.Symbol = grammar.None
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
	case r.isList(target) && (property != "" || r.At(next) == '=' && r.At(next+1) != '='):
		r.Reject(at, r.Quoted(at)+" is a list, so it has no attributes and cannot be assigned")
	case r.isList(target):
	case target.Symbol != grammar.None:
		r.checkRuleProperty(at, target.Symbol, property)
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
