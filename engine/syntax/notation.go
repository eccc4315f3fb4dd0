package syntax

import "bnfls/engine/syntax/internal/dialect"

// Notation holds the choices that a file was read under. Choices documents each field.
type Notation struct {
	Family, Sign, Names, Terminals, Bar, Terminator string
	Parens, Brackets, Braces, Postfix, Commas       string
	Escapes, Comments, Empty                        string
	LeadingBar, TrailingBar, Choice                 string
}

// IsOrdered reports whether the first alternative that matches wins.
func (n Notation) IsOrdered() bool { return dialect.Notation(n).IsOrdered() }

// HasAngleNames reports whether rule names are written between < and >.
func (n Notation) HasAngleNames() bool { return dialect.Notation(n).HasAngleNames() }

// QuotesTerminals reports whether punctuation has to be quoted.
func (n Notation) QuotesTerminals() bool { return dialect.Notation(n).QuotesTerminals() }

// String names the family and shows a rule in it.
func (n Notation) String() string { return dialect.Notation(n).String() }

// Chosen maps the key of each choice to its value. It is empty for a file that was not read.
func (n Notation) Chosen() map[string]string { return dialect.Notation(n).Chosen() }

// Choice is one decision about a notation that a directive can override.
type Choice struct {
	Key string
	// Values is nil where any text will do.
	Values []string
	Doc    string
}

// Choices lists the decisions that make up a notation.
func Choices() []Choice {
	return each(dialect.Choices, func(c dialect.Choice) Choice { return Choice{c.Key, c.Values, c.Doc} })
}

// CheckChoice reports whether key names a choice, and if so what is wrong with value.
func CheckChoice(key, value string) (known bool, err error) { return dialect.CheckChoice(key, value) }

// Doubt is a choice for which another reading comes close, with the value that was not taken.
type Doubt struct {
	Problem
	Key, Other string
}
