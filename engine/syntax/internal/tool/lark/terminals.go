package lark

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
)

// checkTerminals finds the patterns that do not compile, and the tokens that can be empty. Lark looks
// only at those that its parser needs.
func (r *parser) checkTerminals() {
	g := r.File.Grammar
	isNeeded := slices.Repeat([]bool{true}, len(g.Symbols))
	if start := r.File.Lookup(r.File.Dialect.Root); start != nil {
		isNeeded = g.Uses().Reach(append([]grammar.Symbol{start.Symbol}, g.Kept...)...)
	}
	isEmpty := r.checkPatterns(isNeeded)
	r.findEmptyTerminals(isEmpty)
	told := map[grammar.Symbol]bool{}
	checkToken := func(item grammar.Item) {
		if rule := g.Rule(item.Symbol); rule != nil {
			item.Span = rule.Head
		}
		if isEmpty[item.Symbol] && !told[item.Symbol] {
			told[item.Symbol] = true
			r.Reject(item.Span, r.Quoted(item.Span)+" can match the empty string, which Lark allows no token to; make it match something, and its uses optional")
		}
	}
	for _, rule := range g.Rules {
		switch {
		case !g.Symbols[rule.Symbol].Lexical && isNeeded[rule.Symbol]:
			grammar.EachSymbol(rule.Alts, checkToken)
		case g.Symbols[rule.Symbol].Lexical && len(rule.Alts) == 1 && len(rule.Alts[0].Items) == 0:
			r.Reject(rule.Head, "the terminal "+r.Quoted(rule.Head)+" has nothing to match")
		}
	}
	for _, a := range r.ignored {
		if len(a.Items) == 1 && a.Items[0].Group == nil {
			checkToken(a.Items[0])
		} else if isEmpty.Sequence(a.Items) {
			r.Reject(a.Span, r.Quoted(a.Span)+" can match the empty string, which Lark allows no token to")
		}
	}
}

// checkPatterns marks the regular expressions that can match the empty string.
func (r *parser) checkPatterns(isNeeded []bool) grammar.Nullable {
	isEmpty := make(grammar.Nullable, len(r.File.Grammar.Symbols))
	for _, t := range r.File.Tokens {
		if t.Kind != parse.Opaque || r.At(t.Start) != '/' {
			continue
		}
		read := readPattern(r.File.Source(t.Span))
		complain := r.Reject
		if d := r.File.DefinitionAt(t.Start); d != nil && !isNeeded[d.Symbol] {
			complain = r.Warn
		}
		isEmpty[t.Symbol] = read.canBeEmpty && read.mistake == ""
		if read.mistake != "" {
			complain(t.Span, "Python cannot compile this pattern: "+read.mistake)
		} else if read.needsRegexModule {
			r.Warn(t.Span, "a look-behind needs one fixed width, unless Lark is run with `regex=True`")
		}
	}
	return isEmpty
}

// findEmptyTerminals needs one pass, since a terminal that uses itself is rejected anyway.
func (r *parser) findEmptyTerminals(isEmpty grammar.Nullable) {
	g := r.File.Grammar
	g.Uses().Components(func(members []grammar.Symbol) {
		if rule := g.Rule(members[0]); rule != nil && g.Symbols[rule.Symbol].Lexical {
			isEmpty[rule.Symbol] = isEmpty.Choice(rule.Alts) && (len(rule.Alts) > 1 || len(rule.Alts[0].Items) > 0)
		}
	})
}
