// Package syntax reads grammar files in the notation they are written in, and writes changes back
// in the same notation.
//
// It is a front for five packages: scan knows characters, dialect says what each notation is,
// detect chooses one, parse reads under it, and write makes edits in it.
package syntax

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/write"
)

type (
	// Span is a range of bytes in File.Text.
	Span = grammar.Span
	// Options are the caller's settings. A directive in the file wins over each.
	Options = parse.Options
	// Notation holds the choices that a file was read under. Choices documents each field.
	Notation = dialect.Notation
	// Choice is one decision about a notation that a directive can override.
	Choice = dialect.Choice
	// Doubt is a choice for which the evidence is split, with the value that was not taken.
	Doubt = parse.Doubt
	// Token is a piece of text with no blank at either end.
	Token = parse.Token
	// TokenKind says what role a piece of text plays.
	TokenKind = parse.TokenKind
	// Definition is one place where a rule is defined.
	Definition = parse.Definition
	// Problem is a mistake or a remark at a place in the text.
	Problem = parse.Problem
	// Remark is a problem that leaves the text readable, with the ways to settle it.
	Remark = parse.Remark
	// Fix is a change that settles a Remark.
	Fix = parse.Fix
	// Import is a file that a grammar takes names from.
	Import = parse.Import
	// Directive is a `bnfls:` comment.
	Directive = scan.Directive
	// Setting is a key=value pair in a directive.
	Setting = scan.Setting
	// Edit replaces Span by Text.
	Edit = parse.Edit
	// Change is a grammar to write over a file's own.
	Change = write.Change
	// Forms says which kinds of group a file already uses, and which more its notation could write.
	Forms = write.Forms
	// MisreadError says which written rule, or rule added for it, would not read back as intended.
	MisreadError = write.MisreadError
)

// The kinds of token.
const (
	Comment     = parse.Comment
	Prose       = parse.Prose       // a line between rules that is not grammar
	Declaration = parse.Declaration // %start, %token, attributes, semantic actions
	Label       = parse.Label       // a number or modifier before a head, a label after a name
	Head        = parse.Head        // the name being defined
	Sign        = parse.Sign        // ::= and its kin
	Bar         = parse.Bar         // between alternatives
	Terminator  = parse.Terminator  // ends a rule
	Name        = parse.Name        // a rule or a token, with its <> if it has them
	Literal     = parse.Literal     // a string or bare punctuation
	Class       = parse.Class       // a character class or range
	Opaque      = parse.Opaque      // prose, a regex or an external call inside a rule
	Empty       = parse.Empty       // a spelling of ε
	Open        = parse.Open        // an opening bracket of any shape
	Close       = parse.Close       // a closing bracket of any shape
	Operator    = parse.Operator    // repetition, exception or lookahead
	Comma       = parse.Comma       // between the items of a sequence
	Invalid     = parse.Invalid     // text that cannot be read
)

// Limits on what is read. A text past one has File.Limit set.
const (
	MaxFileSize = scan.MaxFileSize
	// MaxTokens bounds memory, which grows with the number of symbols rather than of bytes.
	MaxTokens  = scan.MaxTokens
	MaxNesting = scan.MaxNesting
	// MaxCount bounds a counted repetition, multiplied by the counts around it.
	MaxCount = scan.MaxCount
	// MaxCountSum bounds all counts of a file added up.
	MaxCountSum = scan.MaxCountSum
)

// Choices lists the decisions that make up a notation.
func Choices() []Choice { return slices.Clone(dialect.Choices) }

// CheckChoice reports whether key names a choice, and if so what is wrong with value.
func CheckChoice(key, value string) (known bool, err error) { return dialect.CheckChoice(key, value) }

// ApplyEdits returns text with edits made. They must be in order and must not overlap.
func ApplyEdits(text string, edits []Edit) string { return write.ApplyEdits(text, edits) }
