package parse

import "bnfls/engine/grammar"

// Syntax is what a format with a standard of its own may read differently from the shared parser.
// A *Reader has every method, so a format embeds one and writes only those that differ.
type Syntax interface {
	// More moves to the next token and reports whether it belongs to this rule's body.
	More() bool
	// Term reads one item with its operators, and Atom the symbol or group inside them.
	// Both always move on, and report false for ε and for text that matches nothing.
	Term() (grammar.Item, bool)
	Atom() (grammar.Item, bool)
	// BarEnd returns the end of the sign at i that parts two alternatives, or i.
	BarEnd(i int) int
	IsTerminatorAt(i int) bool
	IsDeclarationAt(i int) bool
	// BlockMarksAt returns the marks of the block comment that opens at i, if any.
	BlockMarksAt(i int) (open, closing string)
	// IsLineComment reports whether mark, which stands at i, starts a comment there.
	IsLineComment(i int, mark string) bool
	// Check records what the format's tool would reject, once the grammar is assembled.
	Check()
}

// Variant gives a format's Syntax for a reader. With nil, the reader keeps its own.
type Variant func(*Reader) Syntax

// Use has the reader ask syntax from now on.
func (r *Reader) Use(syntax Syntax) { r.syntax = syntax }

// Check rejects nothing: the notations that people write by hand have no tool.
func (r *Reader) Check() {}
