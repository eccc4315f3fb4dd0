package syntax

import (
	"slices"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
)

// Notation holds the choices that a file was read under. Choices documents each field.
type Notation = dialect.Notation

// Choice is one decision about a notation that a directive can override.
type Choice = dialect.Choice

// Choices lists the decisions that make up a notation.
func Choices() []Choice { return slices.Clone(dialect.Choices) }

// CheckChoice reports whether key names a choice, and if so what is wrong with value.
func CheckChoice(key, value string) (known bool, err error) { return dialect.CheckChoice(key, value) }

// Doubt is a choice for which another reading comes close, with the value that was not taken.
type Doubt = parse.Doubt

// Suspect is a habit of a file that may have been misread, with its places.
type Suspect = parse.Suspect
