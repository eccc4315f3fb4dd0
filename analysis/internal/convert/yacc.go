package convert

import (
	"fmt"
	"strings"
	"unicode"

	"bnfls/engine/grammar"
)

// yacc is for Bison 3, which has %empty and aliases.
func yacc() *format {
	return &format{
		name: "yacc", title: "Bison", extension: ".y", family: "bison", hasScanner: true, hasTokens: true, leftLists: true, needsSentences: true,
		listsClass: func(chars grammar.CharSet) bool {
			return len(chars) > 0 && chars[0].Low > 0 && chars[len(chars)-1].High <= unicode.MaxASCII
		},
		names:  naming{separator: "_", others: "_", isReserved: reservedIn("bison")},
		layout: layout{sign: ":", bar: "|", gap: " ", empty: "%empty", end: ";", stacked: true, comment: blockComment("/*", "*/")},
		finish: tokensForScanner, header: yaccDeclarations,
		terminal: func(info *grammar.Info) string {
			if len(info.Name) == 1 {
				return quoteWith(info.Name, '\'', cEscape)
			}
			return quoteWith(info.Name, '"', cEscape)
		},
	}
}

// cEscape is in octal, since \x would take the digits after it too.
func cEscape(c rune) string {
	var out strings.Builder
	for _, b := range []byte(string(c)) {
		fmt.Fprintf(&out, `\%03o`, b)
	}
	return out.String()
}

// tokensForScanner makes a token of each terminal that Bison cannot spell.
func tokensForScanner(c *conversion) {
	var named []symbol
	c.mapSymbols(func(s symbol) []alt {
		info := c.infos[s]
		if info.Kind != grammar.Class && (info.Kind != grammar.Literal || !strings.Contains(info.Name, "\x00")) {
			return nil
		}
		named, c.result.Incomplete = append(named, s), true
		return sequence(use(c.addSymbol(grammar.Info{Kind: grammar.Token, Name: "CHARACTER", Spelling: info.Spelling})))
	})
	c.note("the scanner must supply a `CHARACTER` token for each of %s", c.spellings(named))
}

func yaccDeclarations(c *conversion) string {
	var out strings.Builder
	taken := map[string]bool{}
	for _, name := range c.names {
		taken[name] = true
	}
	for _, s := range c.usedOfKind(grammar.Token) {
		out.WriteString("%token " + c.names[s] + "\n")
	}
	names := uniqueNames{naming: &c.format.names, taken: taken, tried: map[string]int{}}
	for _, s := range c.usedOfKind(grammar.Literal) {
		if info := &c.infos[s]; len(info.Name) > 1 {
			out.WriteString("%token " + names.take(tokenName(info.Name)) + " " + c.format.terminal(info) + "\n")
		}
	}
	return out.String() + "%start " + c.names[c.start] + "\n\n%%\n"
}

// tokenName spells a literal out, as in IF or LT_EQ.
func tokenName(text string) string {
	const signs = `!"#$%&'()*+,-./:;<=>?@[\]^{|}~`
	words := strings.Fields("NOT QUOTE HASH DOLLAR PERCENT AND APOSTROPHE LPAREN RPAREN STAR PLUS COMMA MINUS DOT SLASH COLON " +
		"SEMICOLON LT EQ GT QUESTION AT LBRACKET BACKSLASH RBRACKET CARET LBRACE OR RBRACE TILDE")
	var out strings.Builder
	for _, c := range text {
		switch i := strings.IndexRune(signs, c); {
		case i >= 0:
			out.WriteString(" " + words[i] + " ")
		case isASCIIWord(c):
			out.WriteRune(unicode.ToUpper(c))
		default:
			out.WriteByte(' ')
		}
	}
	name := strings.Join(strings.Fields(out.String()), "_")
	if name == "" || !unicode.IsLetter(rune(name[0])) {
		return strings.TrimSuffix("TOKEN_"+name, "_")
	}
	return name
}
