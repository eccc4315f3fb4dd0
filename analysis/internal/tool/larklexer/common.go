package larklexer

import (
	"maps"
	"strings"
	"sync"

	"bnfls/engine/syntax"
)

// common has the terminals of Lark's library of that name.
var common = sync.OnceValue(func() map[string]pattern {
	digit, lower, upper, dot, cr, lf := regex("[0-9]"), regex("[a-z]"), regex("[A-Z]"), text("."), regex("\r"), regex("\n")
	signed := func(p pattern) pattern { return sequence(choice(text("+"), text("-")).repeated("?"), p) }
	integer, letter := digit.repeated("+"), choice(upper, lower)
	decimal := choice(sequence(integer, dot, integer.repeated("?")), sequence(dot, integer))
	exponent := sequence(choice(text("e"), text("E")), signed(integer))
	float := choice(sequence(integer, exponent), sequence(decimal, exponent.repeated("?")))
	number := choice(float, integer)
	return map[string]pattern{
		"DIGIT": digit, "HEXDIGIT": choice(regex("[a-f]"), regex("[A-F]"), digit), "INT": integer, "SIGNED_INT": signed(integer),
		"DECIMAL": decimal, "FLOAT": float, "SIGNED_FLOAT": signed(float), "NUMBER": number, "SIGNED_NUMBER": signed(number),
		"LCASE_LETTER": lower, "UCASE_LETTER": upper, "LETTER": letter, "WORD": letter.repeated("+"),
		"CNAME":          sequence(choice(text("_"), letter), choice(text("_"), letter, digit).repeated("*")),
		"ESCAPED_STRING": regex(`".*?(?<!\\)(\\\\)*?"`),
		"WS_INLINE":      choice(text(" "), regex("\t")).repeated("+"), "WS": regex("[ \t\f\r\n]").repeated("+"),
		"CR": cr, "LF": lf, "NEWLINE": sequence(cr.repeated("?"), lf).repeated("+"),
		"SH_COMMENT": regex("#[^\n]*"), "CPP_COMMENT": regex("\\/\\/[^\n]*"), "SQL_COMMENT": regex("--[^\n]*"),
		"C_COMMENT": sequence(text("/*"), regex("(.|\n)*?"), text("*/")),
	}
})

// importedPatterns finds what "%import common" brings in and the file does not define again, under the file's own names.
func importedPatterns(f *syntax.File) map[symbol]pattern {
	imported, extended := map[symbol]pattern{}, map[symbol]bool{}
	for _, operand := range f.OperandsOf("%import") {
		if name, isCommon := strings.CutPrefix(operand.Origin, "common."); isCommon {
			imported[operand.Symbol] = common()[name]
		}
	}
	for _, a := range f.Annotations {
		if f.Source(a.Name) == "%extend" {
			extended[f.DefinitionAt(a.Start).Symbol] = true
		}
	}
	// %extend also changes the library's terminals that are built on the extended one, which are then not known.
	known := map[symbol]pattern{}
	for s, p := range imported {
		known[s] = p
		for base := range extended {
			if imported[base].isKnown() && strings.Contains(p.source(), imported[base].source()) {
				known[s] = pattern{}
			}
		}
	}
	maps.DeleteFunc(known, func(s symbol, _ pattern) bool { return f.Grammar.Rule(s) != nil })
	return known
}
