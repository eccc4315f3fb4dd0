package syntax

import "bnfls/engine/grammar"

// Span is a range of bytes in File.Text.
type Span = grammar.Span

// TokenKind says what role a piece of text plays.
type TokenKind uint8

// The kinds of token.
const (
	Comment     TokenKind = iota
	Prose                 // a line between rules that is not grammar
	Declaration           // %start, %token, attributes, semantic actions
	Label                 // a number or modifier before a head, a label after a name
	Head                  // the name being defined
	Sign                  // ::= and its kin
	Bar                   // between alternatives
	Terminator            // ends a rule
	Name                  // a rule or a token, with its <> if it has them
	Literal               // a string or bare punctuation
	Class                 // a character class or range
	Opaque                // prose, a regex or an external call inside a rule
	Empty                 // a spelling of ε
	Open                  // an opening bracket of any shape
	Close                 // a closing bracket of any shape
	Operator              // repetition, exception or lookahead
	Comma                 // between the items of a sequence
	Invalid               // text that cannot be read
)

// Token is a piece of text with no blank at either end. Symbol is set for heads, names, literals,
// classes and opaque pieces, and is None otherwise.
type Token struct {
	Kind   TokenKind
	Symbol grammar.Symbol
	Span
}

// Definition is one place where a rule is defined. Span runs from its label or head to its
// terminator or last token, and holds no comment before or after.
type Definition struct {
	Symbol grammar.Symbol
	// Broken marks a definition with a syntax error.
	Broken bool
	Span
	Head, Sign Span
	// Terminator is zero when there is none.
	Terminator Span
	// Alts are the alternatives written here. One written as nothing has an empty span.
	Alts []grammar.Alt
}

// Problem is a mistake or a remark at a place in the text.
type Problem struct {
	Span
	Message string
}

// Edit replaces Span by Text.
type Edit struct {
	Span
	Text string
}

// Remark is a problem that leaves the text readable, with the ways to settle it, the best first.
type Remark struct {
	Problem
	Fixes []Fix
}

// Fix is a change that settles a Remark.
type Fix struct {
	Title string
	Edits []Edit
}

// Import is a file that a grammar takes names from. Span is where it is named.
type Import struct {
	// Name has no folder.
	Name string
	Span
	// TokensOnly leaves out the file's parser rules.
	TokensOnly bool
}
