package convert

import (
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
)

// adaptLexer decides what becomes of the source's lexer rules: they stay such, become tokens for a
// scanner, or become rules like any other.
func (c *conversion) adaptLexer() {
	if c.nameAnonymousTokens(); !c.sourceHasLexer() {
		return
	}
	var ordinary []bool
	switch hasParser := !c.infos[c.start].Lexical; {
	case c.format.hasScanner && hasParser:
		c.leaveToScanner()
		return
	case c.format.hasLexer && hasParser:
		ordinary = c.irregularRules()
		c.remark("where lexer rules overlap, " + c.format.title + " may choose another token than the source's tool did")
	default:
		c.remark("lexer rules become ordinary rules, so the longest token no longer wins")
	}
	var unskipped []symbol
	for _, rule := range c.rules {
		if info := &c.infos[rule.Symbol]; ordinary == nil || ordinary[rule.Symbol] {
			if info.Skipped {
				unskipped = append(unskipped, rule.Symbol)
			}
			info.Lexical, info.Skipped = false, false
		}
	}
	c.note("the text of %s is no longer skipped", c.spellings(unskipped))
}

// nameAnonymousTokens gives a lexer rule to each pattern that Lark imports from its library or skips,
// and to those in parser rules that the format's parser cannot hold.
func (c *conversion) nameAnonymousTokens() {
	common := importedFromCommon(c.file)
	for s, info := range slices.Clip(c.infos) {
		switch pattern := larkCommon(info.Name); {
		case info.Kind == grammar.Opaque && info.Lexical && pattern != "" && common[info.Name]:
			piece := c.addSymbol(grammar.Info{Kind: grammar.Opaque, Name: pattern, Spelling: pattern})
			c.infos[s].Kind = grammar.Nonterminal
			c.rules = append(c.rules, &grammar.Rule{Symbol: symbol(s), Alts: sequence(use(piece)), Head: c.atEnd()})
		case info.Kind == grammar.Opaque && info.Lexical:
			c.infos[s].Kind = grammar.Token
		case info.Kind != grammar.Nonterminal && info.Skipped:
			c.infos[s].Skipped = false
			c.infos[c.addToken("skipped", sequence(use(symbol(s))))].Skipped = true
		}
	}
	if c.format.hasRegex || !c.format.hasLexer && !c.format.hasScanner || !c.sourceHasLexer() {
		return
	}
	tokens := map[symbol][]alt{}
	for _, s := range c.usedByParser(grammar.Literal) {
		if c.infos[s].FoldCase {
			tokens[s] = sequence(use(c.addToken(tokenName(c.infos[s].Name), sequence(use(s)))))
		}
	}
	for _, s := range c.usedByParser(grammar.Opaque) {
		if isRegex(c.infos[s].Name) && regexSuitsLark(c.infos[s].Name) {
			tokens[s] = sequence(use(c.addToken("pattern", sequence(use(s)))))
		}
	}
	c.replaceInParser(tokens)
}

// replaceInParser leaves the symbols as they are in lexer rules.
func (c *conversion) replaceInParser(choices map[symbol][]alt) {
	c.mapRules(func(owner *grammar.Rule, it item) []item {
		if choice := choices[it.Symbol]; choice != nil && !c.infos[owner.Symbol].Lexical {
			return once(choice)
		}
		return []item{it}
	})
}

// irregularRules marks the rules that no regular expression can stand for: those that lead to
// recursion, and the tokens that can be empty.
func (c *conversion) irregularRules() []bool {
	g := c.grammar()
	uses := g.Uses()
	roots := slices.Concat(uses.Loops()...)
	nullable, _ := grammar.Lower(g).Nullable()
	for _, s := range c.usedByParser(grammar.Nonterminal) {
		if nullable[s] {
			roots = append(roots, s)
		}
	}
	for _, rule := range c.rules {
		if info := &c.infos[rule.Symbol]; info.Lexical && nullable[rule.Symbol] && (info.Skipped || grammar.Size(rule.Alts) == 0) {
			roots = append(roots, rule.Symbol)
		}
	}
	return uses.Reversed().Reach(roots...)
}

// leaveToScanner keeps a lexer rule only as the name of a token, or as its text if that is fixed.
func (c *conversion) leaveToScanner() {
	g := c.grammar()
	var tokens []symbol
	c.rules = slices.DeleteFunc(slices.Clone(c.rules), func(rule *grammar.Rule) bool { return c.infos[rule.Symbol].Lexical })
	c.mapSymbols(func(s symbol) []alt {
		if !c.infos[s].Lexical || g.Rule(s) == nil {
			return nil
		}
		if it, ok := only(g.Rule(s).Alts); ok && c.isOfKind(it, grammar.Literal) {
			return sequence(it)
		}
		c.infos[s].Kind, tokens = grammar.Token, append(tokens, s)
		return nil
	})
	c.entries = nil
	c.note("lexer rules are left out; the scanner must supply %s", c.spellings(tokens))
}

func (c *conversion) addToken(name string, alts []alt) symbol {
	s := c.addRule(name, c.atEnd(), alts).Symbol
	c.infos[s].Lexical = true
	return s
}

func (c *conversion) sourceHasLexer() bool {
	return slices.ContainsFunc(c.file.Grammar.Symbols, func(info grammar.Info) bool { return info.Lexical || info.Skipped })
}

// isOfCharacters holds for a grammar that spells out its blanks, and so was written for no lexer.
func (c *conversion) isOfCharacters() bool {
	matchesBlank := func(_ symbol, info *grammar.Info) bool {
		return info.Kind == grammar.Literal && unicode.IsSpace(firstRune(info.Name)) || strings.ContainsFunc(blanks, info.Chars.Contains)
	}
	return !c.sourceHasLexer() && (c.file.Grammar.Exact || len(c.used(matchesBlank)) > 0)
}

// skipBlanks lets blanks stand between tokens, as they could in a source that never mentions them.
func (c *conversion) skipBlanks() {
	if c.sourceHasLexer() || c.isOfCharacters() {
		return
	}
	var ranges []grammar.CharRange
	for _, blank := range blanks {
		ranges = append(ranges, grammar.CharRange{Low: blank, High: blank})
	}
	run := grammar.GroupOf(sequence(c.class(grammar.NewCharSet(ranges...))), 1, grammar.Unbounded)
	c.infos[c.addToken("WS", sequence(run))].Skipped = true
}
