package convert

import (
	"fmt"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

func lark() *format {
	return &format{
		name: "lark", title: "Lark", extension: ".lark", family: "lark", hasLexer: true, foldsCase: true, hasRegex: true,
		repeats: func(low, high int) bool { return hasPostfix(low, high) || high != grammar.Unbounded },
		names:   naming{separator: "_", others: "_", ruleCase: snakeCase, tokenCase: func(name string) string { return strings.ToUpper(snakeCase(name)) }},
		layout:  layout{sign: ":", bar: "|", gap: " ", comment: lineComment("//")},
		finish: func(c *conversion) {
			c.skipBlanks()
			c.startAs("start")
		},
		footer: larkIgnores, terminal: larkTerminal,
		repeat: func(_, atom string, low, high int) string {
			switch {
			case hasPostfix(low, high):
				return atom + postfixOperator(low, high)
			case low == high:
				return fmt.Sprintf("%s ~ %d", atom, low)
			}
			return fmt.Sprintf("%s ~ %d..%d", atom, low, high)
		},
	}
}

func larkTerminal(info *grammar.Info) string {
	switch {
	case info.Kind == grammar.Opaque:
		return info.Name
	case info.Kind == grammar.Class && isEveryChar(info.Chars):
		return "/./s"
	case info.Kind == grammar.Class:
		return "/" + bracketClass(info.Chars, "[^", func(c rune) string { return escape(c, "[]^-/", hexEscape) }) + "/"
	case info.FoldCase:
		return quoteLikeC(info.Name) + "i"
	}
	return quoteLikeC(info.Name)
}

func larkIgnores(c *conversion) string {
	var out strings.Builder
	for _, rule := range c.rules {
		if c.infos[rule.Symbol].Skipped {
			out.WriteString("%ignore " + c.names[rule.Symbol] + "\n")
		}
	}
	return out.String()
}

// larkCommon has a pattern for each much used terminal of Lark's library, and "" for other names.
func larkCommon(name string) string {
	const (
		float  = `[0-9]+[eE][+-]?[0-9]+|([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?`
		number = float + `|[0-9]+`
	)
	pattern := map[string]string{
		"DIGIT": `[0-9]`, "HEXDIGIT": `[0-9a-fA-F]`, "INT": `[0-9]+`, "SIGNED_INT": `[+-]?[0-9]+`, "DECIMAL": `[0-9]+\.[0-9]*|\.[0-9]+`,
		"FLOAT": float, "SIGNED_FLOAT": `[+-]?(` + float + `)`, "NUMBER": number, "SIGNED_NUMBER": `[+-]?(` + number + `)`,
		"LCASE_LETTER": `[a-z]`, "UCASE_LETTER": `[A-Z]`, "LETTER": `[a-zA-Z]`, "WORD": `[a-zA-Z]+`, "CNAME": `[_a-zA-Z][_a-zA-Z0-9]*`,
		"ESCAPED_STRING": `"([^"\\\n]|\\.)*"`, "WS_INLINE": `[ \t]+`, "WS": `[ \t\f\r\n]+`, "CR": `\r`, "LF": `\n`, "NEWLINE": `(\r?\n)+`,
		"SH_COMMENT": `#[^\n]*`, "CPP_COMMENT": `\/\/[^\n]*`, "SQL_COMMENT": `--[^\n]*`, "C_COMMENT": `\/\*([^*]|\*+[^*\/])*\*+\/`,
	}[name]
	if pattern == "" {
		return ""
	}
	return "/" + pattern + "/"
}

// importedFromCommon finds the names that "%import common" brings in unchanged.
func importedFromCommon(f *syntax.File) map[string]bool {
	names, inImport := map[string]bool{}, false
	for i, t := range f.Tokens {
		switch text := f.Source(t.Span); {
		case text == "common" && i > 0:
			inImport = f.Source(f.Tokens[i-1].Span) == "%import"
		case text == "->" || text == "%import" || t.Kind == syntax.Head:
			inImport = false
		case inImport && t.Kind == syntax.Name:
			names[text] = true
		}
	}
	return names
}
