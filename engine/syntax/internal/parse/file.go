package parse

import (
	"sort"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/scan"
)

type Span = grammar.Span

// Doubt is a choice for which the evidence is split, with the value that was not taken.
type Doubt struct {
	Problem
	Key, Other string
}

// Suspect is a habit of the file under which the reading does not look like what someone meant.
type Suspect struct {
	// Places are in order, and there is at least one. Message says how the first is read.
	Places  []Span
	Message string
	// Setting is the text of a `bnfls:` comment that reads it another way, or is empty.
	Setting string
	// Rules are the rules and undefined names whose reading rests on it. No rewrite changes them.
	Rules []grammar.Symbol
}

// Options are the caller's settings. A directive in the file wins over each.
type Options struct {
	// Overrides maps keys of Choices to values.
	Overrides map[string]string
	Start     string
	// Tokens are names defined elsewhere, which never mean ε.
	Tokens []string
	// FileName and LanguageID, an editor's name for the kind of file, can tell the format. Either may be empty.
	FileName, LanguageID string
}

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
	Comma                 // between the items of a sequence, or the markup of LaTeX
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
	// Fragment marks a lexer rule of ANTLR that makes no token of its own.
	Fragment bool
	// Mode is the name in the last mode statement above, or is empty.
	Mode string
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

// File is the lossless result of reading a text: its tokens are in order and only blanks lie between them.
type File struct {
	Text        string
	Dialect     dialect.Dialect
	Tokens      []Token
	Definitions []Definition
	Directives  []scan.Directive
	// Errors holds at most one mistake per definition or stray line.
	Errors []Problem
	// Rejections are text that the format's own tool would not take.
	Rejections []Remark
	// Warnings are text that the format's own tool takes, but warns of.
	Warnings []Remark
	// EmptyLoops are the rejections that repeat something that can be empty. A rewrite mends those.
	EmptyLoops []Span
	// In Markdown, Text is Host with all but the Fences and the Editable comments blanked out.
	IsMarkdown bool
	// In LaTeX, the Fences are the formulas that hold rules, and Text is the file as it is.
	IsLaTeX          bool
	Host             string
	Fences, Editable []Span
	// Strays are the bare signs that are not understood, in a file that quotes its terminals.
	Strays []Span
	// Imports name the files beside this one that it takes names from.
	Imports []Import
	// Doubts are the choices of notation for which the evidence is split.
	Doubts []Doubt
	// Suspects are what the audit of the reading found.
	Suspects []Suspect
	// Foreign is set for a file in another language, and Limit for one past a limit. Either way
	// the text is one Prose token and the grammar has no rules.
	Foreign, Limit *Problem
	// Declared lists the names in %token lines.
	Declared []string
	// Records are empty unless the file is for Bison, ANTLR or Lark.
	Records
	// Grammar is never nil.
	Grammar *grammar.Grammar

	Options Options
	Names   *Table
	Starts  []Span // the names in start= directives and %start lines
}

// Source returns the text of span.
func (f *File) Source(span Span) string { return f.Text[span.Start:span.End] }

// TokensIn returns the tokens that lie wholly within span.
func (f *File) TokensIn(span Span) []Token { return TokensIn(f.Tokens, span) }

// TokensIn returns those of tokens that lie wholly within span.
func TokensIn(tokens []Token, span Span) []Token {
	from := sort.Search(len(tokens), func(i int) bool { return tokens[i].Start >= span.Start })
	// Most spans are short, so the end is looked for near the start first.
	rest := tokens[from:]
	if near := 8; near < len(rest) && rest[near].End > span.End {
		rest = rest[:near]
	}
	return rest[:sort.Search(len(rest), func(i int) bool { return rest[i].End > span.End })]
}

// NextDefinition returns the number of the first definition that starts after offset, or how many there are.
func (f *File) NextDefinition(offset int) int {
	return sort.Search(len(f.Definitions), func(i int) bool { return f.Definitions[i].Start > offset })
}

// DefinitionAt returns the definition that holds or ends at offset, or nil.
func (f *File) DefinitionAt(offset int) *Definition {
	i := f.NextDefinition(offset)
	if i == 0 || f.Definitions[i-1].End < offset {
		return nil
	}
	return &f.Definitions[i-1]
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
