package convert

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
)

func antlr() *format {
	return &format{
		name: "antlr", title: "ANTLR", extension: ".g4", family: "antlr", hasLexer: true, recursion: directLeftRecursion, needsSentences: true,
		repeats: hasPostfix, repeat: postfix,
		names: naming{separator: "_", others: "_", isReserved: reservedIn("antlr", "tree"), ruleCase: lowerFirst, tokenCase: strings.ToUpper},
		layout: layout{
			sign: ":", bar: "|", gap: " ", end: ";", stacked: true, comment: lineComment("//"), decorate: antlrDecorations, rightAssoc: "<assoc=right> ",
		},
		finish: finishANTLR, header: antlrHeader, terminal: antlrTerminal,
	}
}

func antlrHeader(c *conversion) string {
	name := c.format.names.legal(c.Name)
	if c.format.names.isReserved(name) {
		name = strings.ToUpper(name[:1]) + name[1:]
	}
	if name != c.Name {
		c.remark("ANTLR needs the result in a file named " + name + ".g4")
	}
	return "grammar " + name + ";\n"
}

func antlrDecorations(c *conversion, s symbol) (before, after string) {
	switch {
	case c.infos[s].Skipped:
		return "", " -> skip"
	case c.infos[s].Lexical && !c.tokens[s]:
		return "fragment ", ""
	}
	return "", ""
}

func antlrEscape(c rune) string {
	if c > 0xFFFF {
		return fmt.Sprintf(`\u{%X}`, c)
	}
	return fmt.Sprintf(`\u%04X`, c)
}

func antlrTerminal(info *grammar.Info) string {
	if info.Kind != grammar.Class {
		return quoteWith(info.Name, '\'', antlrEscape)
	}
	if isEveryChar(info.Chars) {
		return "."
	}
	return bracketClass(info.Chars, "~[", func(c rune) string { return escape(c, "]-", antlrEscape) })
}

func finishANTLR(c *conversion) {
	c.separateLiterals()
	c.tokensForClasses()
	c.skipBlanks()
	name := "start"
	if c.file.Lookup(name) != nil {
		name = "input"
	}
	c.startAs(name, use(c.addSymbol(grammar.Info{Kind: grammar.Token, Name: "EOF", AtEnd: true})))
	c.tokens = map[symbol]bool{}
	for _, s := range c.usedByParser(grammar.Nonterminal) {
		c.tokens[s] = true
	}
}

func (c *conversion) usedByParser(kind grammar.Kind) []symbol {
	return c.used(func(owner symbol, info *grammar.Info) bool { return info.Kind == kind && !c.infos[owner].Lexical })
}

// separateLiterals deals with the lexer's taking the longest token, whatever the parser expects.
// In a grammar of characters a string that could be read another way is taken apart. In a grammar
// of tokens the longest one is usually what is meant, so there is only a note.
func (c *conversion) separateLiterals() {
	literals := c.usedByParser(grammar.Literal)
	var ranges []grammar.CharRange
	for _, s := range c.usedByParser(grammar.Class) {
		ranges = append(ranges, c.infos[s].Chars...)
	}
	inClass, texts := grammar.NewCharSet(ranges...), map[string]bool{}
	for _, s := range literals {
		texts[c.infos[s].Name] = true
	}
	shadowing := slices.DeleteFunc(literals, func(s symbol) bool { return !hasShorterToken(c.infos[s].Name, texts, inClass) })
	if !c.isOfCharacters() {
		c.note("ANTLR's lexer takes the longest token, so these are never read as shorter ones: %s", c.spellings(shadowing))
		return
	}
	// A string that is taken apart leaves characters that others begin with, so all go together.
	c.mapSymbols(func(s symbol) []alt {
		if len(shadowing) == 0 || c.infos[s].Kind != grammar.Literal {
			return nil
		}
		var items []item
		for _, char := range c.infos[s].Name {
			items = append(items, c.literal(string(char)))
		}
		return sequence(items...)
	})
}

func hasShorterToken(text string, texts map[string]bool, inClass grammar.CharSet) bool {
	first := firstRune(text)
	for end := range text {
		if end > 0 && (texts[text[:end]] || inClass.Contains(first)) {
			return true
		}
	}
	return false
}

// tokensForClasses replaces the classes in parser rules by tokens that share no character, since the
// lexer gives each character to one token only. A character that is also a literal stays one.
func (c *conversion) tokensForClasses() {
	classes := c.usedByParser(grammar.Class)
	sets := make([]grammar.CharSet, len(classes))
	for i, s := range classes {
		sets[i] = c.infos[s].Chars
	}
	for _, s := range c.usedByParser(grammar.Literal) {
		sets = append(sets, c.infos[s].AsClass())
	}
	choices := map[symbol][]alt{}
	for _, part := range grammar.Partition(sets) {
		if part.Owners[0] >= len(classes) {
			continue
		}
		token := c.class(part.Chars)
		if c.infos[token.Symbol].Kind == grammar.Class {
			token = use(c.addToken(className(part.Chars), sequence(token)))
		}
		for _, owner := range part.Owners {
			if owner < len(classes) {
				choices[classes[owner]] = append(choices[classes[owner]], sequence(token)...)
			}
		}
	}
	for _, s := range classes {
		const mostInPlace = 3 // a longer choice is clearer with a name
		if len(choices[s]) > mostInPlace {
			choices[s] = sequence(use(c.addRule(className(c.infos[s].Chars), c.atEnd(), choices[s]).Symbol))
		}
	}
	c.replaceInParser(choices)
}

// className says what the characters of a class have in common.
func className(chars grammar.CharSet) string {
	all := func(test func(rune) bool) bool {
		return !slices.ContainsFunc(chars, func(r grammar.CharRange) bool { return !test(r.Low) || !test(r.High) || !test((r.Low+r.High)/2) })
	}
	switch {
	case all(unicode.IsDigit):
		return "digit"
	case all(unicode.IsLetter):
		return "letter"
	case all(unicode.IsSpace):
		return "blank"
	}
	return "character"
}
