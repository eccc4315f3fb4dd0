package dialect

import (
	"errors"
	"fmt"
	"slices"

	"bnfls/engine/syntax/internal/scan"
)

// bison is the input of Bison 3.8, which takes that of POSIX yacc too.
var bison = &Kind{
	Name: "bison", Title: "Bison", Parser: "bison", Target: "lalr1", Closed: true,
	Recognition: Recognition{Extensions: []string{".y", ".yy", ".ypp", ".yxx", ".y++"}, LanguageIDs: []string{"yacc", "bison"}, Signature: hasBisonSections},
	Fixed:       toolNotation(func(n *Notation) { n.Postfix, n.Parens = Off, AsTerminal }),
	Writes:      Writes{Empty: EmptyRemarked, Comment: "/*", NoGroups: true, NoFormat: true},
	CheckName:   checkBisonName,
}

// BisonTokens need no declaration.
var BisonTokens = []string{"error", "YYEOF", "YYerror", "YYUNDEF"}

// hasBisonSections holds for a %% above a rule with a colon. Other notations borrow the %% too.
func hasBisonSections(s scan.Source, o *scan.Outline) bool {
	return o.RulesStart > 0 && len(o.Heads) > 0 && !o.Heads[0].Angled && s.In(o.Heads[0].Sign) == ":"
}

func checkBisonName(name, _ string) error {
	switch {
	case !isMadeOf(name, "_.-"):
		return errors.New("a name in Bison has only ASCII letters, digits, `_`, `.` and `-`")
	case slices.Contains(BisonTokens, name):
		return fmt.Errorf("`%s` is one of Bison's own tokens", name)
	}
	return nil
}
