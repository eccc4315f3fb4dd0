package detect

import (
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/tool/abnf"
	"bnfls/engine/syntax/internal/tool/antlr"
	"bnfls/engine/syntax/internal/tool/bison"
	"bnfls/engine/syntax/internal/tool/gbnf"
	"bnfls/engine/syntax/internal/tool/lark"
)

// parsers has the parser that each Kind.Parser names.
var parsers = map[string]parse.Parser{
	"antlr": antlr.Parse, "bison": bison.Parse, "gbnf": gbnf.Parse, "lark": lark.Parse, "stacked": parse.Stacked,
}

// variants has the kinds that are inferred like the others, but read their items in their own way.
var variants = map[*dialect.Kind]parse.Variant{dialect.ABNF: abnf.New}
