// Package tool has one value for each parser generator, with its checks and repairs, and follows the
// imports between its files. The other features ask that value, and never which tool a file is for.
package tool

import (
	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// Tool is what bnfls knows of one parser generator, beyond how its files are read. An
// implementation embeds noTool and overrides what is special.
type Tool interface {
	naming
	lexing

	// Check finds what the tool would reject, warn of or never use in a document that has rules.
	Check(doc *document.Document) []Problem
	// Rejects reports whether the tool stops at what a general finding about a symbol, at a place, describes.
	Rejects(doc *document.Document, code codes.Code, about grammar.Symbol, at syntax.Span) bool
	// Mutes reports whether a code means nothing to the tool's users, so that it is off unless it is set.
	Mutes(doc *document.Document, code codes.Code) bool
	// IsGuarded reports whether a predicate can keep the parser from taking an alternative.
	IsGuarded(doc *document.Document, alt grammar.Alt) bool
	// Objection says why the tool would reject the result of a rewrite, or is empty.
	Objection(before, after *document.Document) string
	// Define lists the fixes for a name that the definition user needs and nothing defines, the best first.
	Define(doc *document.Document, user *syntax.Definition, name string) []syntax.Fix
	// WhyNameIsFixed tells of something outside the file that relies on the name of a rule, or is empty.
	WhyNameIsFixed(doc *document.Document, rule grammar.Symbol) string
	// WhyUnambiguous says how the tool itself picks one tree for each sentence, or is empty.
	WhyUnambiguous() string
	// TakesRulesAsWritten reports whether the tool drops unused rules and takes each terminal as a
	// token, so that the search for ambiguity must not guess at more entry points or at words.
	TakesRulesAsWritten(doc *document.Document) bool
	// Editor reads and writes the alternatives of a document with the code that they carry.
	Editor(doc *document.Document) body.Editor
	// Mend does a step on the text, for rules whose code keeps the step itself from changing them. It
	// works on all rules for None, and returns nil if it has nothing to offer.
	Mend(doc *document.Document, step rewrite.Step, rule grammar.Symbol) *Mended
	// OnGeneratedCode says how a rewrite changes what other code sees of the parser, or is empty.
	OnGeneratedCode(before, after *document.Document) string
	// OnOtherParser says when LR conflicts matter, for a tool whose usual parser has none, or is empty.
	OnOtherParser() string

	// fileNames lists the files that an import can mean, the likeliest first.
	fileNames(wanted syntax.Import) []string
	// isTokenName reports whether a name can only be that of a token.
	isTokenName(name string) bool
}

// Mended is a change of the text, and its result.
type Mended struct {
	Edits []syntax.Edit
	After *document.Document
}

// byFamily has a tool for each family of notation that needs one.
var byFamily = map[string]Tool{"antlr": antlr{}, "bison": bison{}, "gbnf": gbnf{}, "lark": lark{}}

// Of returns the tool that a document is for. Most have none, and get one that objects to nothing.
func Of(doc *document.Document) Tool {
	if t, ok := byFamily[doc.File.Notation.Family]; ok {
		return t
	}
	if doc.File.Notation.IsOrdered() {
		return peg{}
	}
	return noTool{}
}

// Problem is something that a tool rejects, warns of or can never use.
type Problem struct {
	// Code is empty for codes.Format, and Severity is zero for that of the code.
	Code     codes.Code
	Severity codes.Severity
	// Rule may be None.
	Rule    grammar.Symbol
	Span    syntax.Span
	Message string
	// Step is the rewrite that mends it, if one does.
	Step rewrite.Step
	// Fixes need no rewrite. The best is first.
	Fixes []syntax.Fix
	// Cause is another place that brings it about. Its span may be zero.
	Cause syntax.Problem
}

// Target is how the default target of a tool differs from top-down parsing. A user who sets
// another target gets the zero value.
type Target struct {
	// Hides has the codes that do not matter to the tool.
	Hides []codes.Code
	// TakesDirectRecursion says that left recursion need only become direct.
	TakesDirectRecursion bool
	// These end the messages on left recursion that is hidden, and that runs through other rules.
	OnHiddenRecursion, OnIndirectRecursion string
}

// TargetOf returns what the target in force changes. The caller must not change it.
func TargetOf(doc *document.Document) *Target {
	if doc.Settings.Target == antlrTargetName {
		return &antlrTarget
	}
	return &usualTarget
}

var usualTarget Target

// noTool has the answers for a file that is for no tool in particular.
type noTool struct{}

func (noTool) Check(*document.Document) []Problem                       { return nil }
func (noTool) Objection(_, _ *document.Document) string                 { return "" }
func (noTool) WhyNameIsFixed(*document.Document, grammar.Symbol) string { return "" }
func (noTool) WhyUnambiguous() string                                   { return "" }
func (noTool) TakesRulesAsWritten(*document.Document) bool              { return false }
func (noTool) fileNames(wanted syntax.Import) []string                  { return []string{wanted.Name} }
func (noTool) isTokenName(string) bool                                  { return false }

func (noTool) Rejects(*document.Document, codes.Code, grammar.Symbol, syntax.Span) bool { return false }
func (noTool) Mutes(*document.Document, codes.Code) bool                                { return false }

func (noTool) IsGuarded(doc *document.Document, alt grammar.Alt) bool {
	return len(doc.File.AnnotationsIn(alt.Span, syntax.Predicate)) > 0
}

func (noTool) OnOtherParser() string                     { return "" }
func (noTool) Editor(doc *document.Document) body.Editor { return body.Plain{Document: doc} }

func (noTool) OnGeneratedCode(_, _ *document.Document) string { return "" }

func (noTool) Mend(*document.Document, rewrite.Step, grammar.Symbol) *Mended { return nil }

func (noTool) Define(doc *document.Document, user *syntax.Definition, name string) []syntax.Fix {
	return []syntax.Fix{createRule(doc.File.AddRule(user, name), name)}
}

func createRule(rule syntax.Edit, name string) syntax.Fix {
	return syntax.Fix{Title: "Create the rule " + grammar.SetOff(name), Edits: []syntax.Edit{rule}}
}
