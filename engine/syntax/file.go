package syntax

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/detect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/write"
)

// File is the lossless result of reading a text: its tokens are in order and only blanks lie between them.
type File struct {
	Text        string
	Notation    Notation
	Tokens      []Token
	Definitions []Definition
	Directives  []Directive
	// Errors holds at most one mistake per definition or stray line.
	Errors []Problem
	// Rejections are text that the format's own tool would not take.
	Rejections []Remark
	// Warnings are text that the format's own tool takes, but warns of.
	Warnings []Remark
	// Strays are the bare signs that are not understood, in a file that quotes its terminals.
	Strays []Span
	// Fences are the contents of the grammar fences of a Markdown file. The text around them is Prose.
	Fences []Span
	// Imports name the files beside this one that it takes names from.
	Imports []Import
	// Doubts are the choices of notation for which the evidence is split.
	Doubts []Doubt
	// Suspects are the places where the reading does not look like what someone meant.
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

	editor *write.Editor
}

// Read never fails: what cannot be read is in the Errors, Foreign or Limit of the result.
func Read(text string, options Options) *File {
	return newFile(detect.Read(text, options))
}

func newFile(f *parse.File) *File {
	text, tokens := f.Text, f.Tokens
	if f.IsMarkdown {
		text, tokens = f.Host, f.HostTokens()
	}
	return &File{
		Text: text, Notation: f.Dialect.Notation, Tokens: tokens, Definitions: f.Definitions,
		Directives: f.Directives, Errors: f.Errors, Imports: f.Imports, Doubts: f.Doubts, Suspects: f.Suspects,
		Rejections: f.Rejections, Warnings: f.Warnings, Strays: f.Strays, Fences: f.Fences,
		Foreign: f.Foreign, Limit: f.Limit, Declared: f.Declared, Records: f.Records, Grammar: f.Grammar,
		editor: write.NewEditor(f, func(text string) *parse.File { return detect.Read(text, f.Options) }),
	}
}

// Source returns the text of span.
func (f *File) Source(span Span) string { return f.Text[span.Start:span.End] }

// TokensIn returns the tokens that lie wholly within span.
func (f *File) TokensIn(span Span) []Token { return parse.TokensIn(f.Tokens, span) }

// DefinitionAt returns the definition that holds or ends at offset, or nil.
func (f *File) DefinitionAt(offset int) *Definition { return f.editor.DefinitionAt(offset) }

// Named returns the rule, or the token that could be one, with this name, written with or without <>.
func (f *File) Named(name string) (grammar.Symbol, bool) { return f.editor.Named(name) }

// Lookup returns the rule with this name, or nil.
func (f *File) Lookup(name string) *grammar.Rule { return f.editor.Lookup(name) }

// WithComments widens d by the comments right above it and at the end of its last line.
func (f *File) WithComments(d *Definition) Span { return f.editor.WithComments(d) }

// StartsLine reports whether only blanks stand before d on its line.
func (f *File) StartsLine(d *Definition) bool { return scan.Source(f.editor.Text).StartsLine(d.Start) }

// NeedsRootStart reports whether the notation fixes the name of the start.
func (f *File) NeedsRootStart() bool { return f.editor.Dialect.Root != "" }

// Forms says which kinds of group a file already uses, and which more its notation could write.
type Forms = write.Forms

// Forms reports the groups that would not look foreign in this file.
func (f *File) Forms() Forms { return f.editor.Forms() }

// CommentMarks returns how this file opens and closes a comment. A line comment has no closing mark.
func (f *File) CommentMarks() (open, closing string) { return f.editor.CommentMarks() }

// Target is the kind of parser that the file's format is for. It is empty for top-down.
func (f *File) Target() string { return f.editor.Dialect.Target }

// DefinesEveryName reports whether the format has no bare tokens, so that a name with no rule
// and no declaration is a mistake.
func (f *File) DefinesEveryName() bool { return f.editor.Dialect.Closed && f.editor.Dialect.Strict }

// UnknownStart returns the first name in the value of a start= setting that is not a rule, or "".
func (f *File) UnknownStart(list string) string {
	for _, name := range f.editor.SplitNames(list) {
		if f.Lookup(name) == nil {
			return name
		}
	}
	return ""
}

// RepeatsNothing reports whether the format's tool rejects a repetition in this file because what it
// repeats can be empty. Those repetitions are among the Rejections.
func (f *File) RepeatsNothing(at Span) bool {
	return slices.ContainsFunc(f.editor.EmptyLoops, at.Contains)
}
