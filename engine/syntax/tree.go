package syntax

import (
	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Span is a range of bytes in File.Text.
type Span = grammar.Span

// TokenKind says what role a piece of text plays.
type TokenKind = parse.TokenKind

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

// Token is a piece of text with no blank at either end. Symbol is set for heads, names, literals,
// classes and opaque pieces, and is None otherwise.
type Token = parse.Token

// Definition is one place where a rule is defined. Span runs from its label or head to its
// terminator or last token, and holds no comment before or after.
type Definition = parse.Definition

// Records are what a file for Bison, ANTLR or Lark says besides its grammar.
type Records = parse.Records

// Annotation is a piece of a definition that is meant for the tool, and is no item of the grammar.
type Annotation = parse.Annotation

// AnnotationKind says what an Annotation is.
type AnnotationKind = parse.AnnotationKind

// The kinds of annotation.
const (
	Action        = parse.Action        // { code }
	Predicate     = parse.Predicate     // { code }? or %?{ code }
	Arguments     = parse.Arguments     // rule[ code ], where a rule is used
	Attributes    = parse.Attributes    // the [ ] that declares parameters, return values or locals
	ItemLabel     = parse.ItemLabel     // name= or name+= before an item, or [name] after one
	AltLabel      = parse.AltLabel      // # name or -> name after an alternative
	LexerCommand  = parse.LexerCommand  // one of those after ->, such as skip or type(ID)
	RuleDirective = parse.RuleDirective // a % word in a definition, such as %prec X or %extend
)

// Statement is something that stands between definitions, such as %token or mode.
type Statement = parse.Statement

// Operand is a name that a statement declares, or a value of a Bison declaration that takes no symbols.
type Operand = parse.Operand

// Problem is a mistake or a remark at a place in the text.
type Problem = parse.Problem

// Edit replaces Span by Text.
type Edit = parse.Edit

// Remark is a problem that leaves the text readable, with the ways to settle it, the best first.
type Remark = parse.Remark

// Fix is a change that settles a Remark.
type Fix = parse.Fix

// Import is a file that a grammar takes names from. Span is where it is named.
type Import = parse.Import

// Directive is a `bnfls:` comment.
type Directive = scan.Directive

// Setting is a key=value pair in a directive.
type Setting = scan.Setting
