package dialect

import (
	"slices"

	"bnfls/engine/syntax/internal/scan"
)

// gbnf is the format of llama.cpp.
var gbnf = &Kind{
	Name: "gbnf", Title: "GBNF",
	Recognition: Recognition{Extensions: []string{".gbnf"}, LanguageIDs: []string{"gbnf"}, Resembles: definesRoot},
	Fixed: Notation{
		Sign: "::=", Names: Bare, Terminals: Quoted, Bar: "|", Terminator: None, Commas: Off, Postfix: On,
		Parens: AsGroup, Brackets: AsClass, Braces: AsRepeat, Escapes: On, Comments: Auto, Empty: Auto,
		LeadingBar: AsEmpty, TrailingBar: AsEmpty, Choice: FreeChoice,
	},
	Parser:    "gbnf",
	Writes:    Writes{Empty: EmptyQuotes, Separator: "-", OnlySeparator: true, Groups: true, BarEndsLine: true, OneDefinition: true, OnlyPostfix: true},
	CheckName: hyphenated("GBNF"),
	Root:      "root",
	Exact:     true,
	Closed:    true,
}

func definesRoot(s scan.Source, o *scan.Outline) bool {
	return slices.ContainsFunc(o.Heads, func(h scan.Head) bool {
		return s.Has(h.Name.Start, "root") && h.Name.End-h.Name.Start == len("root") && s.Has(h.Sign.Start, "::=")
	})
}
