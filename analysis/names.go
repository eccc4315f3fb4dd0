package analysis

import (
	"bnfls/analysis/internal/actions"
	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/export"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/navigation"
	"bnfls/analysis/internal/sentences"
	"bnfls/analysis/internal/steps"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
)

// The types and constants below are declared by the package whose job they belong to. Any exported
// field or method of such a type is released with it.

type (
	// Settings come from flags or the editor. A `bnfls:` comment in the file wins over each.
	// The zero value is the default.
	Settings = document.Settings
	// Siblings reads the files beside a grammar, for formats that import from them.
	Siblings = document.Siblings
	// Key is a setting that a directive or Settings.Set takes.
	Key = document.Key
)

// The targets: the kind of parser that a grammar is meant for.
const (
	TargetTopDown = document.TargetTopDown
	TargetLL1     = document.TargetLL1
	TargetLL2     = document.TargetLL2
	TargetLL3     = document.TargetLL3
	TargetLALR1   = document.TargetLALR1
	TargetGeneral = document.TargetGeneral
)

type (
	// Code names a kind of finding.
	Code = codes.Code
	// Severity runs from the most serious down, with the numbers of the Language Server Protocol.
	Severity = codes.Severity
	// CodeInfo documents a code, for hovers and the reference.
	CodeInfo = codes.CodeInfo
)

// The codes. Codes describes each.
const (
	Nullable              = codes.Nullable
	Cycle                 = codes.Cycle
	LeftRecursionDirect   = codes.LeftRecursionDirect
	LeftRecursionIndirect = codes.LeftRecursionIndirect
	LeftRecursionHidden   = codes.LeftRecursionHidden
	CommonPrefix          = codes.CommonPrefix
	Syntax                = codes.Syntax
	UndefinedRule         = codes.UndefinedRule
	UnproductiveRule      = codes.UnproductiveRule
	UnusedRule            = codes.UnusedRule
	DuplicateAlternative  = codes.DuplicateAlternative
	LL1Conflict           = codes.LL1Conflict
	ExampleFailed         = codes.ExampleFailed
	Notation              = codes.Notation
	NeverMatched          = codes.NeverMatched
	UnusedToken           = codes.UnusedToken
	GroupsRight           = codes.GroupsRight
	Directive             = codes.Directive
	Limit                 = codes.Limit
	EntryPoints           = codes.EntryPoints
	Format                = codes.Format
	Ambiguous             = codes.Ambiguous
	LRConflict            = codes.LRConflict
)

// The severities. Off hides a finding.
const (
	Error   = codes.Error
	Warning = codes.Warning
	Info    = codes.Info
	Hint    = codes.Hint
	Off     = codes.Off
)

type (
	// AmbiguityResult is what a search for ambiguity came to.
	AmbiguityResult = findings.AmbiguityResult
	// Verdict says whether a grammar is ambiguous. Text is for people, and has no full stop.
	Verdict = findings.Verdict
	// Finding is one diagnostic.
	Finding = findings.Finding
	// Related is a step of a finding's witness.
	Related = findings.Related
	// ConflictCounts are the LALR(1) conflicts that precedence leaves, as Bison counts them.
	ConflictCounts = findings.ConflictCounts
)

// The results. Settled is for notations in which the order of the alternatives picks the tree.
const (
	NotSearched    = findings.NotSearched
	Proved         = findings.Proved
	FoundAmbiguous = findings.FoundAmbiguous
	NoneFound      = findings.NoneFound
	Settled        = findings.Settled
)

type (
	// Request asks for one rewrite.
	Request = steps.Request
	// StepInfo documents a step, for help, actions and the reference.
	StepInfo = steps.StepInfo
)

// MergeDefinitions is the one step that changes the text but not the grammar.
const MergeDefinitions = rewrite.Merge

// LALR1 is the step that repairs LR conflicts.
const LALR1 = rewrite.LALR1

type (
	// Action is a change on offer. Listing actions writes no text; Perform does.
	Action = actions.Action
	// Refusal is a reason, and the rule it concerns.
	Refusal = actions.Refusal
)

// The kinds of action, as the Language Server Protocol names them. Rewrites and whole-file steps
// add their name to the prefix.
const (
	KindQuickFix      = actions.KindQuickFix
	KindRewritePrefix = actions.KindRewritePrefix
	KindInline        = actions.KindInline
	KindExtract       = actions.KindExtract
	KindSourcePrefix  = actions.KindSourcePrefix
)

type (
	// Completion is text that could replace Completions.Span.
	Completion = navigation.Completion
	// Completions is what could be written at a place.
	Completions = navigation.Completions
	// Hover keeps the user's text apart from the server's own, so that a renderer can escape it.
	Hover = navigation.Hover
	// Fact is a label of the server's and a value in the user's text.
	Fact = navigation.Fact
	// Occurrence is one place where a symbol is written.
	Occurrence = navigation.Occurrence
	// Entry is a rule as an outline or a call hierarchy shows it.
	Entry = navigation.Entry
	// Call is a rule at the other end of some references, and where those are written.
	Call = navigation.Call
	// Fold is a range of whole lines that an editor can collapse.
	Fold = navigation.Fold
	// Role is how a piece of text is coloured.
	Role = navigation.Role
	// Highlight is a piece of text with its role. It may span lines.
	Highlight = navigation.Highlight
	// InlayHint is a remark to show at an offset.
	InlayHint = navigation.InlayHint
)

// The roles.
const (
	RoleRule     = navigation.RoleRule
	RoleToken    = navigation.RoleToken
	RoleLiteral  = navigation.RoleLiteral
	RoleClass    = navigation.RoleClass
	RoleComment  = navigation.RoleComment
	RoleOperator = navigation.RoleOperator
	RoleKeyword  = navigation.RoleKeyword
	RoleLabel    = navigation.RoleLabel
)

type (
	// Generation says which sentences to generate.
	Generation = sentences.Generation
	// Matcher tries sentences on a grammar.
	Matcher = sentences.Matcher
	// Answer is a Match as JSON gives it.
	Answer = sentences.Answer
	// Standing says in a few words how a grammar fares under its target.
	Standing = findings.Standing
	// Match is the outcome for one sentence.
	Match = sentences.Match
	// Node is a rule with its children, or a terminal with the text it matched.
	Node = sentences.Node
	// Witness is a sentence of Rule that has two trees.
	Witness = sentences.Witness
)

// MaxSentenceSize is the most bytes that a sentence to match may have.
const MaxSentenceSize = limit.SentenceSize

type (
	// Conversion is a grammar written in another format.
	Conversion = export.Conversion
	// Export is the grammar as plain productions.
	Export = export.Export
	// ExportRule is a written rule, or a helper that stands for a group.
	ExportRule = export.ExportRule
	// ExportSymbol has one of its names set.
	ExportSymbol = export.ExportSymbol
)

// Codes lists every code.
func Codes() []CodeInfo { return codes.All() }

// ParseSeverity is the inverse of Severity.String.
func ParseSeverity(name string) (Severity, error) { return codes.ParseSeverity(name) }

// Keys lists the general settings, then the choices of notation, then the codes.
func Keys() []Key { return document.Keys() }

// Steps lists the steps that the command line takes.
func Steps() []StepInfo { return steps.All() }

// ConvertFormats lists the formats that Convert writes.
func ConvertFormats() []string { return export.Formats() }
