// Package steps lists the rewrites that a user can ask for, turns a request into one for the engine, and
// predicts whether it would be refused. It writes no text.
package steps

import (
	"slices"

	"bnfls/engine/rewrite"
)

// MergeDefinitions is the one step that changes the text but not the grammar.
const MergeDefinitions rewrite.Step = "merge"

// LALR1 is the step that repairs LR conflicts. It works on the text, so that actions stay.
const LALR1 rewrite.Step = "lalr1"

// StepInfo documents a step, for help, actions and the reference.
type StepInfo struct {
	Step rewrite.Step
	// Title names the step for a whole file. It is empty for steps that need a rule.
	Title string
	Doc   string
}

// All lists the steps that the command line takes.
func All() []StepInfo { return slices.Clone(table) }

var table = []StepInfo{
	{rewrite.TopDown, "Make the grammar fit for top-down parsing", "`left-recursion`, then `left-factor`."},
	{rewrite.LL1, "Make the grammar LL(1)", "Operators get levels, left recursion goes, and LL(1) conflicts are resolved. Those that stay are named with their cause."},
	{LALR1, "Repair all LR conflicts", "LR conflicts are repaired by the smallest edits, with actions kept. Those that stay are named with their cause."},
	{rewrite.LeftRecursion, "Remove all left recursion", "No left recursion of any kind is left, whatever ε or cycles the grammar has."},
	{rewrite.DirectLeftRecursion, "Remove all direct left recursion", "`A → A α | β` takes the chosen style, also when α is empty or nullable."},
	{rewrite.LeftFactor, "Factor out all common prefixes", "No common prefix is left."},
	{rewrite.Precedence, "Give all ambiguous operators levels of precedence", "A rule with ambiguous operators becomes a rule for each level. In Bison, one with actions gets declarations."},
	{rewrite.DanglingElse, "Bind all optional trailing parts to the nearest opening", "An optional trailing part, such as `else`, binds to the nearest opening."},
	{rewrite.Cycles, "Remove all cycles", "No rule derives itself."},
	{rewrite.Epsilon, "Remove ε from all inner rules", "No rule is nullable, except a start or unused rule that nothing refers to."},
	{rewrite.Useless, "Remove all unproductive and unused rules", "No rule is unproductive or unused."},
	{rewrite.Duplicates, "Remove all duplicate alternatives", "Each alternative is written once."},
	{rewrite.Repetition, "Write all recursive lists as repetitions", "A rule that recurses at one end becomes a repetition."},
	{rewrite.Expand, "Expand all EBNF into plain BNF", "Each group, option and repetition becomes a rule."},
	{MergeDefinitions, "Merge all repeated definitions", "The definitions of a rule become one."},
	{rewrite.Inline, "", "The rule is written out wherever it is used, and removed. Needs `--rule`."},
	{rewrite.InlineAndFactor, "", "Leading rules are written out and factored, where that resolves an LL(1) conflict in the rule or its groups. Needs `--rule`."},
}
