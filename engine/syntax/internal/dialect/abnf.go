package dialect

import (
	"fmt"
	"slices"

	"bnfls/engine/syntax/internal/scan"
)

// ABNF is RFC 5234 with the case marks of RFC 7405, and the | and # lists of RFC 822 and RFC 2616.
var ABNF = &Kind{
	Name: "abnf", Title: "ABNF",
	Recognition: Recognition{
		Extensions: []string{".abnf"}, LanguageIDs: []string{"abnf"}, Signature: addsAlternatives,
		Fits: func(sign, names string) bool { return sign == "=" && names == Bare },
	},
	Exact: true, Closed: true, FoldsCase: true, Predefined: coreRules,
	Fixed: Notation{
		Sign: "=", Names: Bare, Terminals: Quoted, Terminator: None, Commas: Off, Postfix: Off,
		Parens: AsGroup, Brackets: AsOption, Braces: AsRepeat, Escapes: Off,
	},
	Writes:    Writes{Comment: ";", Separator: "-", OnlySeparator: true, Groups: true, PrefixCounts: true, OneDefinition: true},
	CheckName: hyphenated("ABNF"),
}

func addsAlternatives(s scan.Source, o *scan.Outline) bool {
	return slices.ContainsFunc(o.Heads, func(h scan.Head) bool { return s.Has(h.Sign.Start, "=/") && s.AtGap(h.Sign.End) && h.Words == 1 })
}

func hyphenated(title string) func(name, old string) error {
	return func(name, _ string) error {
		if !isMadeOf(name, "-") {
			return fmt.Errorf("a name in %s has only letters, digits and hyphens", title)
		}
		return nil
	}
}

// coreRules are the names that RFC 5234 lets every ABNF grammar use, as classes.
var coreRules = map[string]string{
	"alpha": "A-Za-z", "bit": "01", "char": "#x1-#x7F", "cr": "#xD", "ctl": "#x0-#x1F#x7F", "digit": "0-9",
	"dquote": `"`, "hexdig": "0-9A-Fa-f", "htab": "#x9", "lf": "#xA", "octet": "#x0-#xFF", "sp": " ",
	"vchar": "!-~", "wsp": " #x9",
}
