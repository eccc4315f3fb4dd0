package detect

import (
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
)

// parsers has the parser that each Kind.Parser names.
var parsers = map[string]parse.Parser{
	"antlr": parse.ParseANTLR, "bison": parse.ParseBison, "gbnf": parse.ParseGBNF, "lark": parse.ParseLark, "stacked": parse.Stacked,
}

// variants has the kinds that are inferred like the others, but read their items in their own way.
var variants = map[*dialect.Kind]parse.Variant{dialect.ABNF: parse.ABNF}
