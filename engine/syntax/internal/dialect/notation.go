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
	// These are empty in a file with no such marks of its own.
	Quotes, NameMarks, Numbers string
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
	// Values is nil where any text will do. The sign and the bar may also be a mark that is not listed.
	Values []string
	Doc    string
}

// Choices lists the decisions, those that others depend on first.
var Choices = []Choice{
	{"sign", slices.DeleteFunc(slices.Clone(scan.Signs), func(s string) bool { return s == "=/" }),
		"The sign that defines a rule. Any other sign or word will do too."},
	{"names", []string{Angle, Bare, Spaced},
		"Rule names are `<like this>`, single words, or several words as in ISO EBNF."},
	{"notation", kindNames(),
		"The family, which guides the choices below."},
	{"terminals", []string{Quoted, Bare, Compact},
		"Punctuation is quoted or stands bare; `compact` reads one symbol per character."},
	{"bar", []string{"|", "/"},
		"What separates alternatives. Any other sign or word will do too."},
	{"terminator", []string{";", ".", None},
		"What ends a rule. A forgotten one is no error."},
	{"commas", []string{On, Off},
		"Commas join the items of a sequence."},
	{"postfix", []string{On, Attached, Off},
		"`*`, `+` and `?` are operators always, only with no blank before them, or never."},
	{"parens", []string{AsGroup, Mixed, AsTerminal},
		"What `( )` is. `mixed` is a group only around a bar or before an operator."},
	{"brackets", []string{AsOption, AsClass, Mixed, AsTerminal},
		"What `[ ]` is. `mixed` tells options from character classes by their content."},
	{"braces", []string{AsRepeat, AsGroup, Mixed, AsTerminal},
		"What `{ }` is. `mixed` is as for `parens`."},
	{"escapes", []string{On, Off},
		"A backslash escapes the next character of a string."},
	{"comments", nil,
		"The marks that start a comment after a rule's text, such as `#,//`, or `none` or `auto`. A mark of the file's own is added as in `auto,%` or `auto,{-...-}`."},
	{"empty", nil,
		"The one word that means ε besides `ε` and `\"\"`, or `none`; `auto` takes the usual ones."},
	{"leading-bar", []string{AsEmpty, AsDecoration, Mixed},
		"What a bar before the first alternative is. `mixed` is decoration only at the start of a line."},
	{"trailing-bar", []string{AsEmpty, AsDecoration},
		"What a bar after the last alternative is."},
	{"choice", []string{FreeChoice, OrderedChoice},
		"`ordered` takes the first alternative that matches, as a PEG does, and withholds rewrites."},
	{"quotes", nil,
		"The file's own marks around a terminal, such as `«...»`, or `none`."},
	{"name-marks", nil,
		"The file's own marks around a name, such as `[...]` or `$...`, or `none`."},
	{"numbers", nil,
		"The file's own marks around the number before a rule, such as `R...:`, or `none`."},
}

// CheckChoice reports whether key names a choice, and if so what is wrong with value.
func CheckChoice(key, value string) (known bool, err error) {
	for _, c := range Choices {
		switch {
		case c.Key != key:
		case c.Values == nil && value == "":
			return true, fmt.Errorf("`%s` needs a value", key)
		case takesOwnMark(key, value), slices.Contains(c.Values, value):
			return true, nil
		case takesOwnMark(key, "["+scan.Hole+"]") && c.Values == nil:
			return true, fmt.Errorf("`%s` cannot be %q; write the marks around three dots, as in `%[1]s=[...]`, or `none`", key, value)
		case c.Values == nil:
			return true, nil
		default:
			return true, fmt.Errorf("`%s` cannot be %q; choose from %s", key, value, strings.Join(c.Values, " "))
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
	if own := pairOf(n.Quotes); own.Open != "" {
		terminal = own.Open + "x" + own.Close
	}
	if own := pairOf(n.NameMarks); own.Open != "" {
		head, name = own.Open+"a"+own.Close, own.Open+"b"+own.Close
	}
	if n.Commas == On {
		gap = ", "
	}
	if n.Terminator != None {
		end = " " + n.Terminator
	}
	return fmt.Sprintf("%s: %s %s %s%s%s %s %s%s", n.Family, head, n.Sign, name, gap, terminal, n.Bar, terminal, end)
}

// Chosen maps the key of each choice to its value, but leaves out the marks that the file has none of.
// It is empty for a file that was not read.
func (n Notation) Chosen() map[string]string {
	chosen := map[string]string{}
	for i := 0; i < len(Choices) && n.Family != ""; i++ {
		if value := *Field(&n, Choices[i].Key); value != "" {
			chosen[Choices[i].Key] = value
		}
	}
	return chosen
}

// Field returns the place in n of the choice with this key, or nil.
func Field(n *Notation, key string) *string {
	switch key {
	case "sign":
		return &n.Sign
	case "names":
		return &n.Names
	case "notation":
		return &n.Family
	case "terminals":
		return &n.Terminals
	case "bar":
		return &n.Bar
	case "terminator":
		return &n.Terminator
	case "commas":
		return &n.Commas
	case "postfix":
		return &n.Postfix
	case "parens":
		return &n.Parens
	case "brackets":
		return &n.Brackets
	case "braces":
		return &n.Braces
	case "escapes":
		return &n.Escapes
	case "comments":
		return &n.Comments
	case "empty":
		return &n.Empty
	case "leading-bar":
		return &n.LeadingBar
	case "trailing-bar":
		return &n.TrailingBar
	case "choice":
		return &n.Choice
	case "quotes":
		return &n.Quotes
	case "name-marks":
		return &n.NameMarks
	case "numbers":
		return &n.Numbers
	}
	return nil
}

// IsValidChoice reports whether key names a choice that can have value.
func IsValidChoice(key, value string) bool {
	known, err := CheckChoice(key, value)
	return known && err == nil
}
