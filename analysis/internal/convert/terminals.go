package convert

import (
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
)

// adaptTerminals leaves only terminals that the format can write. Each stage may leave work to the later ones.
func (c *conversion) adaptTerminals() {
	c.resolveLazyLoops()
	for i := 0; i < len(c.rules) && c.format.hasRegex; i++ {
		c.rules[i].Alts = c.writeLazyPatterns(c.rules[i].Alts)
	}
	c.adaptOpaque()
	c.noteInnerEnds()
	c.adaptTokens()
	c.mapSymbols(c.unfoldCase)
	c.listClasses()
	c.mapSymbols(c.cutLiteral)
}

// adaptOpaque translates what it can of the pieces that are not context-free, and reports the rest.
func (c *conversion) adaptOpaque() {
	var lookaheads, described, lost []symbol
	c.mapSymbols(func(s symbol) []alt {
		info := c.infos[s]
		switch {
		case info.Kind == grammar.Class && len(info.Chars) == 0:
		case info.Kind == grammar.Class && countChars(info.Chars) == 1:
			return sequence(c.class(info.Chars))
		case info.Kind != grammar.Opaque:
			return nil
		case info.Lookahead:
			lookaheads = append(lookaheads, s)
			return sequence()
		case isRegex(info.Name) && c.format.hasRegex && regexSuitsLark(info.Name):
			return nil
		case isRegex(info.Name):
			if alts, ok := c.regex(info.Name); ok {
				return alts
			}
		}
		if isProse := strings.ContainsAny(info.Name[:1], "?<!"); c.format.prose != nil && (isProse || unicode.IsLetter(firstRune(info.Name))) {
			c.infos[s].Kind, described, c.result.Incomplete = grammar.Opaque, append(described, s), c.result.Incomplete || !isProse
			return nil
		}
		lost = append(lost, s)
		return sequence(use(c.standIn(info.Spelling)))
	})
	c.note("lookaheads and predicates are left out: %s", c.spellings(lookaheads))
	c.note("these are kept only as descriptions: %s", c.spellings(described))
	c.note(c.format.title+" cannot say %s; each has a stand-in named `todo`", c.spellings(lost))
	c.result.Incomplete = c.result.Incomplete || len(lookaheads)+len(lost) > 0
}

// standIn holds the place and the text of a piece that has to be written by hand.
func (c *conversion) standIn(text string) symbol {
	s := c.addRule("todo", c.atEnd(), sequence(c.literal(text))).Symbol
	c.infos[s].Lexical = c.format.hasLexer
	return s
}

// noteInnerEnds reports each EOF that more could follow. Leaving it out is exact only at the end of a rule that nothing uses.
func (c *conversion) noteInnerEnds() {
	isUsed := map[symbol]bool{}
	for _, rule := range c.rules {
		grammar.EachSymbol(rule.Alts, func(it item) { isUsed[it.Symbol] = true })
	}
	var inexact []symbol
	for _, rule := range c.rules {
		ends := 0
		for _, a := range rule.Alts {
			if last := len(a.Items) - 1; last >= 0 && a.Items[last].Group == nil && c.infos[a.Items[last].Symbol].AtEnd && !isUsed[rule.Symbol] {
				ends--
			}
		}
		grammar.EachSymbol(rule.Alts, func(it item) {
			if c.infos[it.Symbol].AtEnd {
				ends++
			}
		})
		if ends > 0 {
			inexact = append(inexact, rule.Symbol)
		}
	}
	c.note("`EOF` is left out, so these also match before the end of the input: %s", c.spellings(inexact))
	c.result.Incomplete = c.result.Incomplete || len(inexact) > 0
}

// adaptTokens deals with names that have no rule. bnfls takes each for its own text, and so does the result.
func (c *conversion) adaptTokens() {
	var defined []symbol
	c.mapSymbols(func(s symbol) []alt {
		switch info := c.infos[s]; {
		case info.Kind != grammar.Token:
		case info.AtEnd:
			return sequence()
		case c.isBareWord(&info):
			return sequence(c.literal(info.Name))
		case !c.format.hasTokens:
			c.infos[s].Kind, c.infos[s].Lexical = grammar.Nonterminal, c.format.hasLexer
			c.rules = append(c.rules, &grammar.Rule{Symbol: s, Alts: sequence(c.literal(info.Name)), Head: c.atEnd()})
			defined = append(defined, s)
		}
		return nil
	})
	c.note("these have no rule in the source, so each is defined as its own name for now: %s", c.spellings(defined))
}

// isBareWord tells a keyword from the name of a token, in a file that quotes neither.
func (c *conversion) isBareWord(info *grammar.Info) bool {
	_, isDeclared := slices.BinarySearch(c.file.Declared, info.Name)
	return !c.file.Notation.QuotesTerminals() && !isDeclared && !strings.HasPrefix(info.Spelling, "<")
}

// unfoldCase writes "ab" in either case as [aA] [bB].
func (c *conversion) unfoldCase(s symbol) []alt {
	info := c.infos[s]
	if !info.FoldCase || c.format.foldsCase && !strings.ContainsFunc(info.Name, func(char rune) bool { return !isQuotableInABNF(char) }) {
		return nil
	}
	var items []item
	hasCases := func(char rune) bool { return countChars(grammar.Spellings(char, true)) > 1 }
	for _, run := range runsOf(info.Name, hasCases) {
		if !hasCases(firstRune(run)) {
			items = append(items, c.literal(run))
			continue
		}
		for _, char := range run {
			items = append(items, c.class(grammar.Spellings(char, true)))
		}
	}
	return sequence(items...)
}

// listClasses makes a choice of the characters of each class that the format wants so. A long choice
// gets a rule of its own, unless it is a whole alternative.
func (c *conversion) listClasses() {
	const mostInPlace = 2 // the two cases of a letter
	for _, rule := range c.rules {
		var alts []alt
		for _, a := range rule.Alts {
			if it, isOne := only([]alt{a}); isOne && it.Group == nil && c.isToBeListed(it.Symbol) {
				a.Items = once(c.characters(it.Symbol))
			}
			alts = append(alts, a)
		}
		rule.Alts = alts
	}
	c.mapSymbols(func(s symbol) []alt {
		if !c.isToBeListed(s) {
			return nil
		}
		alts := c.characters(s)
		if len(alts) <= mostInPlace {
			return alts
		}
		return sequence(use(c.addRule(className(c.infos[s].Chars), c.atEnd(), alts).Symbol))
	})
}

func (c *conversion) isToBeListed(s symbol) bool {
	return c.infos[s].Kind == grammar.Class && c.format.listsClass != nil && c.format.listsClass(c.infos[s].Chars)
}

func (c *conversion) characters(class symbol) (alts []alt) {
	for _, r := range c.infos[class].Chars {
		for char := r.Low; char <= r.High; char++ {
			alts = append(alts, sequence(c.literal(string(char)))...)
		}
	}
	return alts
}

func (c *conversion) cutLiteral(s symbol) []alt {
	info := c.infos[s]
	if info.Kind != grammar.Literal || info.FoldCase || c.format.pieces == nil {
		return nil
	}
	var items []item
	for _, piece := range c.format.pieces(info.Name) {
		items = append(items, c.literal(piece))
	}
	return sequence(items...)
}
