package dialect

import (
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// grammarKit is the format of JetBrains' parser generator.
var grammarKit = &Kind{
	Name: "grammar-kit", Title: "Grammar-Kit",
	Recognition:  Recognition{Signature: hasAttributes},
	FirstIsStart: true,
	Fixed:        Notation{Sign: "::=", Names: Bare, Terminals: Quoted, Bar: "|", Commas: Off, Postfix: On, Parens: AsGroup, Brackets: AsOption, Braces: AsGroup, Choice: OrderedChoice},
	Reads:        Reads{Attributes: true},
	Writes:       Writes{Comment: "//"},
}

var ruleAttribute = scan.LazyPattern(`^\{\s*(pin|recoverWhile|extends|elementType|implements|methods|mixin)\s*[=(]`)

// hasAttributes looks for a header, a modifier such as private, or an attribute of a rule.
func hasAttributes(s scan.Source, o *scan.Outline) bool {
	if !slices.ContainsFunc(o.Heads, func(h scan.Head) bool { return !h.Angled && s.Has(h.Sign.Start, "::=") }) {
		return false
	}
	if o.HasAttributes || slices.ContainsFunc(o.Heads, func(h scan.Head) bool { return h.Modified }) {
		return true
	}
	for rest := string(s); ; rest = rest[1:] {
		at := strings.IndexByte(rest, '{')
		if at < 0 {
			return false
		}
		rest = rest[at:]
		if end := scan.Source(rest).AttributesEnd(0); end > 0 && ruleAttribute().MatchString(rest[:end]) {
			return true
		}
	}
}
