package dialect

import (
	"errors"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// lark is the format of Lark 1. Its usual parser is Earley's, which takes any grammar.
var lark = &Kind{
	Name: "lark", Title: "Lark", Parser: "lark", Target: "general", Root: "start", Closed: true,
	Recognition: Recognition{Extensions: []string{".lark"}, LanguageIDs: []string{"lark"}, Signature: importsLarkCommon},
	Fixed:       toolNotation(func(n *Notation) { n.Terminator, n.Brackets, n.Comments = None, AsOption, "//,#" }),
	Writes:      Writes{Empty: EmptyNothing, Comment: "//", Separator: "_", OnlySeparator: true, Groups: true, OneDefinition: true},
	CheckName:   checkLarkName,
}

func importsLarkCommon(s scan.Source, _ *scan.Outline) bool {
	at := strings.Index(string(s), "%import common")
	return at >= 0 && s.StartsLine(at)
}

// IsLarkTerminal reports whether name is that of a terminal.
func IsLarkTerminal(name string) bool {
	return scan.IsUpper(scan.Source(strings.TrimPrefix(name, "_")).At(0))
}

// IsLarkName holds for rule_name and TERMINAL_NAME, each with one _ before it or none.
func IsLarkName(name string) bool {
	hasOneCase := name == strings.ToLower(name) || name == strings.ToUpper(name)
	return isMadeOf(name, "_") && hasOneCase && scan.IsLetter(scan.Source(strings.TrimPrefix(name, "_")).At(0))
}

func checkLarkName(name, old string) error {
	switch {
	case !IsLarkName(name):
		return errors.New("a name in Lark has only digits, `_` and ASCII letters of one case, and starts with a letter or `_` and a letter")
	case old != "" && IsLarkTerminal(old) != IsLarkTerminal(name):
		return errors.New("in Lark a terminal is in capitals, and a rule is in lower case")
	}
	return nil
}
