// Package codes lists the kinds of finding, with their severities and their documentation.
package codes

import (
	"fmt"
	"slices"
)

// Code names a kind of finding.
type Code string

// The codes. Codes describes each.
const (
	Nullable              Code = "nullable"
	Cycle                 Code = "cycle"
	LeftRecursionDirect   Code = "left-recursion-direct"
	LeftRecursionIndirect Code = "left-recursion-indirect"
	LeftRecursionHidden   Code = "left-recursion-hidden"
	CommonPrefix          Code = "common-prefix"
	Syntax                Code = "syntax"
	UndefinedRule         Code = "undefined-rule"
	UnproductiveRule      Code = "unproductive-rule"
	UnusedRule            Code = "unused-rule"
	DuplicateAlternative  Code = "duplicate-alternative"
	LL1Conflict           Code = "ll1-conflict"
	ExampleFailed         Code = "example-failed"
	Notation              Code = "notation"
	Directive             Code = "directive"
	Limit                 Code = "limit"
	EntryPoints           Code = "entry-points"
	Format                Code = "format"
	Ambiguous             Code = "ambiguous"
	LRConflict            Code = "lr-conflict"
	NeverMatched          Code = "never-matched"
	UnusedToken           Code = "unused-token"
	GroupsRight           Code = "groups-right"
)

// Severity runs from the most serious down, with the numbers of the Language Server Protocol.
type Severity int

// The severities. Off hides a finding.
const (
	Error Severity = iota + 1
	Warning
	Info
	Hint
	Off
)

// SeverityNames has the names in the order of the severities.
var SeverityNames = []string{"error", "warning", "info", "hint", "off"}

func (s Severity) String() string { return SeverityNames[s-1] }

// ParseSeverity is the inverse of String.
func ParseSeverity(name string) (Severity, error) {
	if i := slices.Index(SeverityNames, name); i >= 0 {
		return Severity(i + 1), nil
	}
	return 0, fmt.Errorf("%q is not a severity; choose from error, warning, info, hint, off", name)
}

// CodeInfo documents a code, for hovers and the reference.
type CodeInfo struct {
	Code     Code
	Severity Severity
	// On says what carries the finding, and Why explains why it matters and what to do. Both are Markdown.
	On, Why string
}

// All lists every code.
func All() []CodeInfo { return slices.Clone(table) }

var table = []CodeInfo{
	{Nullable, Hint, "A rule that can derive the empty sentence. In a Bison file or a PEG it is off unless you set it.",
		"This is often intended. It matters because a parser must then look at what follows the rule, and because it can hide left recursion. The step `epsilon` makes each use optional instead; it is no quick fix where that would make a common prefix."},
	{Cycle, Warning, "A rule that can derive itself and nothing else.",
		"Every sentence that uses the rule has infinitely many trees, and most parsers loop. The fix `cycles` replaces each step of the cycle by the alternatives it leads to."},
	{LeftRecursionDirect, Warning, "A rule with an alternative that starts with the rule itself.",
		"A top-down parser calls the rule again before it has read anything. The fix `direct-left-recursion` moves the recursion to the end or into a repetition. LR and Earley parsers do not mind: set `target=general`."},
	{LeftRecursionIndirect, Warning, "A rule that can start with itself by way of another rule.",
		"A top-down parser goes round the rules without reading anything. The fix `left-recursion` rewrites only the rules on that loop."},
	{LeftRecursionHidden, Warning, "A rule that stands in its own alternative behind a prefix that can be empty.",
		"When the prefix is empty, a top-down parser calls the rule again at the same place. The fix `left-recursion` splits off that case first."},
	{CommonPrefix, Info, "Different alternatives of a rule or group that start with the same symbol. In a PEG it is off unless you set it or a target.",
		"A predictive parser cannot choose between them until the prefix is over, and a backtracking one reads it twice. The fix `left-factor` writes the prefix once."},
	{Syntax, Error, "Text that cannot be read.",
		"The rest of the file is still analysed, but no rewrite changes the broken rule. If the text is right, the notation was misjudged: override it with a `bnfls:` comment."},
	{Format, Error, "Text that the file's own tool would reject, such as `_` in a GBNF name. As a warning: text that the tool warns of.",
		"It is read as it was probably meant, so the other findings hold."},
	{UndefinedRule, Warning, "A name written as a rule, or nearly a rule's name, that has no definition. A bare name among quoted terminals is only `info` until tokens are declared.",
		"It is analysed as a terminal. Correct it, define it, or declare it with `bnfls: tokens=NAME`."},
	{UnproductiveRule, Warning, "A rule that derives no sentence.",
		"Each of its alternatives needs itself or another such rule, so no input can match it. Usually a base case is missing. The fix `useless` removes it."},
	{UnusedRule, Hint, "A rule that the start cannot reach.",
		"If the start is wrong, name it with `bnfls: start=NAME`. The fix `useless` removes the rule."},
	{UnusedToken, Hint, "A declared token that no rule uses, in a Bison, ANTLR or Lark file.",
		"Any input that holds it is a syntax error. A rule may be missing, or the token may be left over."},
	{NeverMatched, Warning, "A token or alternative that the file's tool can never use.",
		"An earlier token takes all its text, precedence always decides against it, or in a PEG an earlier alternative succeeds first. Where the order is at fault, the quick fix changes it."},
	{EntryPoints, Info, "A file of ten rules or more with no declared start, where the best start misses over a third of them.",
		"Such a file is a library of rules, as an RFC is, so none is marked unused. The quick fix declares the entry points with `bnfls: start=A,B`; delete from that list what is really dead."},
	{DuplicateAlternative, Hint, "An alternative that is written twice.",
		"It gives its sentences a second tree. Generators can use duplicates as weights, so only the fix `duplicates` removes them."},
	{GroupsRight, Hint, "An operator that people read from the left, such as `-` or `/`, in a rule that groups it to the right.",
		"A parser that follows the tree computes `a - (b - c)`. The step `repetition` writes a loop, which a parser can fold to the left. The usual tail rule is such a loop already."},
	{LL1Conflict, Warning, "Choices that the next token cannot tell apart under `target=ll1`, or 2 or 3 tokens under `ll2` or `ll3`.",
		"Both can start with that token, or one can be empty and the token can follow it. The message says what the choice needs, and a fix is offered where one helps."},
	{LRConflict, Warning, "A shift/reduce or reduce/reduce conflict, in a Bison file or under `target=lalr1`.",
		"The parser has two ways to go on, and its generator picks one. The message gives the cause. A quick fix, or the step `lalr1`, repairs it where that loses no sentence."},
	{Ambiguous, Warning, "A rule that has two trees for one sentence.",
		"No parser can know which tree is meant. The fixes `precedence` and `dangling-else` mend the two usual causes. On the command line, the search needs `--ambiguity`."},
	{ExampleFailed, Error, "A `bnfls: accept` or `bnfls: reject` comment that the grammar contradicts.",
		"An example that depends on an opaque piece, or needs too much work, is reported as `info` instead."},
	{Notation, Info, "Text that may have been misread. As a warning: a file in another language.",
		"The message says how it was read. Correct that with the `bnfls:` comment that the quick fix adds, or accept it with `bnfls: ignore notation`."},
	{Directive, Warning, "A `bnfls:` comment or a setting that cannot be used.",
		"The rest of the comment still applies."},
	{Limit, Error, "A file past a stated limit. As `info`: an analysis or a list of findings that was cut short.",
		"The limits are far above real grammars, and keep the editor responsive."},
}

// Info returns the documentation of a code.
func (c Code) Info() (CodeInfo, bool) {
	if i := slices.IndexFunc(table, func(info CodeInfo) bool { return info.Code == c }); i >= 0 {
		return table[i], true
	}
	return CodeInfo{}, false
}
