package dialect

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/scan"
)

// Notation is the small description that drives the reader. Choices documents each field.
type Notation struct {
	Family, Sign, Names, Terminals, Bar, Terminator string
	Parens, Brackets, Braces, Postfix, Commas       string
	Escapes, Comments, Empty                        string
	LeadingBar, TrailingBar, Choice                 string
}

// Values of the fields of Notation.
const (
	Angle, Bare, Spaced       = "angle", "bare", "spaced"
	Quoted, Compact           = "quoted", "compact"
	AsGroup, AsTerminal       = "group", "terminal"
	AsOption, AsClass, Mixed  = "option", "class", "mixed"
	AsRepeat                  = "repeat"
	On, Off, Attached         = "on", "off", "attached"
	None, Auto                = "none", "auto"
	AsEmpty, AsDecoration     = "empty", "decoration"
	OrderedChoice, FreeChoice = "ordered", "unordered"
)

// Choice is one decision about a notation that a directive can override.
type Choice struct {
	Key string
	// Values is nil where any text will do.
	Values []string
	Doc    string
	field  func(*Notation) *string
}

// Choices lists the decisions, those that others depend on first.
var Choices = []Choice{
	{"sign", slices.DeleteFunc(slices.Clone(scan.Signs), func(s string) bool { return s == "=/" }),
		"The sign that defines a rule.", func(n *Notation) *string { return &n.Sign }},
	{"names", []string{Angle, Bare, Spaced},
		"Rule names are `<like this>`, single words, or several words as in ISO EBNF.", func(n *Notation) *string { return &n.Names }},
	{"notation", kindNames(),
		"The family, which guides the choices below.", func(n *Notation) *string { return &n.Family }},
	{"terminals", []string{Quoted, Bare, Compact},
		"Punctuation is quoted or stands bare; `compact` reads one symbol per character.", func(n *Notation) *string { return &n.Terminals }},
	{"bar", []string{"|", "/"},
		"What separates alternatives.", func(n *Notation) *string { return &n.Bar }},
	{"terminator", []string{";", ".", None},
		"What ends a rule. A forgotten one is no error.", func(n *Notation) *string { return &n.Terminator }},
	{"commas", []string{On, Off},
		"Commas join the items of a sequence.", func(n *Notation) *string { return &n.Commas }},
	{"postfix", []string{On, Attached, Off},
		"`*`, `+` and `?` are operators always, only with no blank before them, or never.", func(n *Notation) *string { return &n.Postfix }},
	{"parens", []string{AsGroup, Mixed, AsTerminal},
		"What `( )` is. `mixed` is a group only around a bar or before an operator.", func(n *Notation) *string { return &n.Parens }},
	{"brackets", []string{AsOption, AsClass, Mixed, AsTerminal},
		"What `[ ]` is. `mixed` tells options from character classes by their content.", func(n *Notation) *string { return &n.Brackets }},
	{"braces", []string{AsRepeat, AsGroup, Mixed, AsTerminal},
		"What `{ }` is. `mixed` is as for `parens`.", func(n *Notation) *string { return &n.Braces }},
	{"escapes", []string{On, Off},
		"A backslash escapes the next character of a string.", func(n *Notation) *string { return &n.Escapes }},
	{"comments", nil,
		"The marks that start a comment after a rule's text, such as `#,//`, or `none` or `auto`.", func(n *Notation) *string { return &n.Comments }},
	{"empty", nil,
		"The one word that means ε besides `ε` and `\"\"`, or `none`; `auto` takes the usual ones.", func(n *Notation) *string { return &n.Empty }},
	{"leading-bar", []string{AsEmpty, AsDecoration, Mixed},
		"What a bar before the first alternative is. `mixed` is decoration only at the start of a line.", func(n *Notation) *string { return &n.LeadingBar }},
	{"trailing-bar", []string{AsEmpty, AsDecoration},
		"What a bar after the last alternative is.", func(n *Notation) *string { return &n.TrailingBar }},
	{"choice", []string{FreeChoice, OrderedChoice},
		"`ordered` takes the first alternative that matches, as a PEG does, and withholds rewrites.", func(n *Notation) *string { return &n.Choice }},
}

// CheckChoice reports whether key names a choice, and if so what is wrong with value.
func CheckChoice(key, value string) (known bool, err error) {
	for _, c := range Choices {
		switch {
		case c.Key != key:
		case c.Values == nil && value == "":
			return true, fmt.Errorf("%s needs a value", key)
		case c.Values == nil || slices.Contains(c.Values, value):
			return true, nil
		default:
			return true, fmt.Errorf("%s cannot be %q; choose from %s", key, value, strings.Join(c.Values, " "))
		}
	}
	return false, nil
}

// IsOrdered reports whether the first alternative that matches wins.
func (n Notation) IsOrdered() bool { return n.Choice == OrderedChoice }

// HasAngleNames reports whether rule names are written between < and >.
func (n Notation) HasAngleNames() bool { return n.Names == Angle }

// QuotesTerminals reports whether punctuation has to be quoted.
func (n Notation) QuotesTerminals() bool { return n.Terminals == Quoted }

// String names the family and shows a rule in it.
func (n Notation) String() string {
	if n.Family == "" {
		return None
	}
	head, name, terminal, gap, end := "a", "b", "x", " ", ""
	switch {
	case n.Names == Angle:
		head, name = "<a>", "<b>"
	case n.Terminals == Compact:
		head, name, gap = "A", "B", ""
	}
	if n.Terminals == Quoted {
		terminal = `"x"`
	}
	if n.Commas == On {
		gap = ", "
	}
	if n.Terminator != None {
		end = " " + n.Terminator
	}
	return fmt.Sprintf("%s: %s %s %s%s%s %s %s%s", n.Family, head, n.Sign, name, gap, terminal, n.Bar, terminal, end)
}

// Chosen maps the key of each choice to its value. It is empty for a file that was not read.
func (n Notation) Chosen() map[string]string {
	chosen := map[string]string{}
	for i := 0; i < len(Choices) && n.Family != ""; i++ {
		chosen[Choices[i].Key] = *Choices[i].field(&n)
	}
	return chosen
}

// Field returns the place in n of the choice with this key.
func Field(n *Notation, key string) *string {
	return Choices[slices.IndexFunc(Choices, func(c Choice) bool { return c.Key == key })].field(n)
}

// IsValidChoice reports whether key names a choice that can have value.
func IsValidChoice(key, value string) bool {
	known, err := CheckChoice(key, value)
	return known && err == nil
}
