package syntax

import (
	"fmt"
	"slices"
	"strings"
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
	familyBNF        = "bnf"
	familyEBNF       = "ebnf"
	familyArrow      = "arrow"
	familyABNF       = "abnf"
	familyGBNF       = "gbnf"
	familyYacc       = "yacc"
	familySQL        = "sql"
	familyGrammarKit = "grammar-kit"
	familyPEG        = "peg"

	angle, bare, spaced       = "angle", "bare", "spaced"
	quoted, compact           = "quoted", "compact"
	asGroup, asTerminal       = "group", "terminal"
	asOption, asClass, mixed  = "option", "class", "mixed"
	asRepeat                  = "repeat"
	on, off, attached         = "on", "off", "attached"
	none, auto                = "none", "auto"
	asEmpty, asDecoration     = "empty", "decoration"
	orderedChoice, freeChoice = "ordered", "unordered"
)

// signs are the defining signs, longest first where one starts another.
var signs = []string{"::=", "::", ":=", ":", "=/", "=>", "=", "-->", "->", "→", "⟶", "⇒", "<-", "←"}

// Choice is one decision about a notation that a directive can override.
type Choice struct {
	Key string
	// Values is nil where any text will do.
	Values []string
	Doc    string
	field  func(*Notation) *string
}

// of returns what n says for this choice.
func (c Choice) of(n Notation) string { return *c.field(&n) }

// Choices lists the decisions in the order they are made.
func Choices() []Choice { return slices.Clone(choices) }

var choices = []Choice{
	{"sign", slices.DeleteFunc(slices.Clone(signs), func(s string) bool { return s == "=/" }),
		"The sign that defines a rule.", func(n *Notation) *string { return &n.Sign }},
	{"names", []string{angle, bare, spaced},
		"Rule names are `<like this>`, single words, or several words as in ISO EBNF.", func(n *Notation) *string { return &n.Names }},
	{"notation", []string{familyBNF, familyEBNF, familyArrow, familyABNF, familyGBNF, familyYacc, familySQL, familyGrammarKit, familyPEG},
		"The family, which guides the choices below.", func(n *Notation) *string { return &n.Family }},
	{"terminals", []string{quoted, bare, compact},
		"Punctuation is quoted or stands bare; `compact` reads one symbol per character.", func(n *Notation) *string { return &n.Terminals }},
	{"bar", []string{"|", "/"},
		"What separates alternatives.", func(n *Notation) *string { return &n.Bar }},
	{"terminator", []string{";", ".", none},
		"What ends a rule. A forgotten one is no error.", func(n *Notation) *string { return &n.Terminator }},
	{"commas", []string{on, off},
		"Commas join the items of a sequence.", func(n *Notation) *string { return &n.Commas }},
	{"postfix", []string{on, attached, off},
		"`*`, `+` and `?` are operators always, only with no blank before them, or never.", func(n *Notation) *string { return &n.Postfix }},
	{"parens", []string{asGroup, mixed, asTerminal},
		"What `( )` is. `mixed` is a group only around a bar or before an operator.", func(n *Notation) *string { return &n.Parens }},
	{"brackets", []string{asOption, asClass, mixed, asTerminal},
		"What `[ ]` is. `mixed` tells options from character classes by their content.", func(n *Notation) *string { return &n.Brackets }},
	{"braces", []string{asRepeat, asGroup, mixed, asTerminal},
		"What `{ }` is. `mixed` is as for `parens`.", func(n *Notation) *string { return &n.Braces }},
	{"escapes", []string{on, off},
		"A backslash escapes the next character of a string.", func(n *Notation) *string { return &n.Escapes }},
	{"comments", nil,
		"The marks that start a comment after a rule's text, such as `#,//`, or `none` or `auto`.", func(n *Notation) *string { return &n.Comments }},
	{"empty", nil,
		"The one word that means ε besides `ε` and `\"\"`, or `none`; `auto` takes the usual ones.", func(n *Notation) *string { return &n.Empty }},
	{"leading-bar", []string{asEmpty, asDecoration, mixed},
		"What a bar before the first alternative is. `mixed` is decoration only at the start of a line.", func(n *Notation) *string { return &n.LeadingBar }},
	{"trailing-bar", []string{asEmpty, asDecoration},
		"What a bar after the last alternative is.", func(n *Notation) *string { return &n.TrailingBar }},
	{"choice", []string{freeChoice, orderedChoice},
		"`ordered` takes the first alternative that matches, as a PEG does, and withholds rewrites.", func(n *Notation) *string { return &n.Choice }},
}

// CheckChoice reports whether key names a choice, and if so what is wrong with value.
func CheckChoice(key, value string) (known bool, err error) {
	for _, c := range choices {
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

// Doubt is a choice for which the evidence is split, with the value that was not taken.
type Doubt struct {
	Problem
	Key, Other string
}

// IsOrdered reports whether the first alternative that matches wins.
func (n Notation) IsOrdered() bool { return n.Choice == orderedChoice }

// HasAngleNames reports whether rule names are written between < and >.
func (n Notation) HasAngleNames() bool { return n.Names == angle }

// QuotesTerminals reports whether punctuation has to be quoted.
func (n Notation) QuotesTerminals() bool { return n.Terminals == quoted }

// String names the family and shows a rule in it.
func (n Notation) String() string {
	if n.Family == "" {
		return none
	}
	head, name, terminal, gap, end := "a", "b", "x", " ", ""
	switch {
	case n.Names == angle:
		head, name = "<a>", "<b>"
	case n.Terminals == compact:
		head, name, gap = "A", "B", ""
	}
	if n.Terminals == quoted {
		terminal = `"x"`
	}
	if n.Commas == on {
		gap = ", "
	}
	if n.Terminator != none {
		end = " " + n.Terminator
	}
	return fmt.Sprintf("%s: %s %s %s%s%s %s %s%s", n.Family, head, n.Sign, name, gap, terminal, n.Bar, terminal, end)
}

func isArrow(sign string) bool {
	return slices.Contains([]string{"->", "-->", "→", "⟶", "⇒", "=>"}, sign)
}

// Chosen maps the key of each choice to its value. It is empty for a file that was not read.
func (n Notation) Chosen() map[string]string {
	chosen := map[string]string{}
	for i := 0; i < len(choices) && n.Family != ""; i++ {
		chosen[choices[i].Key] = choices[i].of(n)
	}
	return chosen
}
