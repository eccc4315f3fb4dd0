package rewrite

import (
	"slices"

	"bnfls/engine/cause"
	"bnfls/engine/rewrite/internal/basic"
	"bnfls/engine/rewrite/internal/operators"
	"bnfls/engine/rewrite/internal/predictive"
	"bnfls/engine/rewrite/internal/recursion"
	"bnfls/engine/rewrite/internal/work"
)

// These steps work on the text, so Apply does not run them.
const (
	// LALR1 repairs LR conflicts, and keeps actions.
	LALR1 Step = "lalr1"
	// Merge joins the definitions of a rule, and does not change the grammar.
	Merge Step = "merge"
)

// Record is all that is known of a step.
type Record struct {
	Step Step
	// Title names the step for a whole file, and is empty if it needs a rule. Doc says what its result is
	// like, and is empty if it needs a selection.
	Title, Doc string
	// FixTitle names the step as the fix of a finding, with %s for the rules that it works on.
	FixTitle string
	// Includes are the steps whose work it does too.
	Includes []Step
	// Settles is the cause of ambiguity for which it chooses one tree.
	Settles cause.Cause
	// Lookahead is the number of tokens with which it lets a predictive parser decide, or 0.
	Lookahead int

	run func(*work.Grammar)
	// left analyses the result for what the step was to remove. It is nil where the construction leaves nothing.
	left func(*work.Grammar) []Refusal
	// predict is nil for a step that is refused only where a rule is frozen.
	predict func(*Predictor, Query) Prediction
}

// Records lists the steps in the order of the manual.
func Records() []Record { return slices.Clone(records) }

// RecordOf returns the zero Record for an unknown step.
func RecordOf(step Step) Record {
	if i := slices.IndexFunc(records, func(r Record) bool { return r.Step == step }); i >= 0 {
		return records[i]
	}
	return Record{}
}

// Does reports whether the step is other, or does its work too.
func (r Record) Does(other Step) bool {
	return r.Step == other || slices.ContainsFunc(r.Includes, func(part Step) bool { return RecordOf(part).Does(other) })
}

var records = []Record{{
	Step: TopDown, Title: "Make the grammar fit for top-down parsing", Doc: "`left-recursion`, then `left-factor`.",
	Includes: []Step{LeftRecursion, LeftFactor}, run: recursion.TopDown,
}, {
	Step: LL1, Title: "Make the grammar LL(1)",
	Doc:      "Operators get levels, left recursion goes, and LL(1) conflicts are resolved. Those that stay are named with their cause.",
	Includes: []Step{TopDown}, Lookahead: 1, run: predictive.MakeLL1, left: predictive.ConflictsLeft, predict: (*Predictor).predictLL1,
}, {
	Step: LL2, Title: "Make the grammar LL(2)", Doc: "As `ll1`, for a parser that may peek at 2 tokens. What that decides is left as it is.",
	Includes: []Step{TopDown}, Lookahead: 2, run: predictive.MakeLL1, left: predictive.ConflictsLeft, predict: (*Predictor).predictLL1,
}, {
	Step: LL3, Title: "Make the grammar LL(3)", Doc: "As `ll2`, with 3 tokens.",
	Includes: []Step{TopDown}, Lookahead: 3, run: predictive.MakeLL1, left: predictive.ConflictsLeft, predict: (*Predictor).predictLL1,
}, {
	Step: LALR1, Title: "Repair all LR conflicts",
	Doc: "LR conflicts are repaired by the smallest edits, with actions kept. Those that stay are named with their cause.",
}, {
	Step: LeftRecursion, Title: "Remove all left recursion", Doc: "No left recursion of any kind is left, whatever ε or cycles the grammar has.",
	FixTitle: "Remove the left recursion from %s", Includes: []Step{DirectLeftRecursion}, run: recursion.RemoveAll, predict: (*Predictor).predictRecursion,
}, {
	Step: DirectLeftRecursion, Title: "Remove all direct left recursion", Doc: "`A → A α | β` takes the chosen style, also when α is empty or nullable.",
	FixTitle: "Remove the direct left recursion from %s", run: recursion.RemoveDirect, predict: (*Predictor).predictRecursion,
}, {
	Step: LeftFactor, Title: "Factor out all common prefixes", Doc: "No common prefix is left.",
	FixTitle: "Factor the common prefixes out of %s", run: basic.LeftFactor, left: predictive.NoteHiddenPrefix,
}, {
	Step: Precedence, Title: "Give all ambiguous operators levels of precedence",
	Doc:      "A rule with ambiguous operators becomes a rule for each level. In Bison, one with actions gets declarations.",
	FixTitle: "Give %s a rule for each level of precedence", Settles: cause.Operators,
	run: operators.Precedence, left: operators.AmbiguityLeft, predict: (*Predictor).predictRepair,
}, {
	Step: DanglingElse, Title: "Bind all optional trailing parts to the nearest opening", Doc: "An optional trailing part, such as `else`, binds to the nearest opening.",
	FixTitle: "Bind the optional trailing part of %s to the nearest opening", Settles: cause.Dangling,
	run: operators.DanglingElse, left: operators.AmbiguityLeft, predict: (*Predictor).predictRepair,
}, {
	Step: Cycles, Title: "Remove all cycles", Doc: "No rule derives itself.",
	FixTitle: "Remove the cycle through %s", run: recursion.RemoveCycles, predict: (*Predictor).predictCycle,
}, {
	Step: Epsilon, Title: "Remove ε from all inner rules", Doc: "No rule is nullable, except a start or unused rule that nothing refers to.",
	FixTitle: "Remove ε from %s and make its uses optional", run: basic.Epsilon, predict: (*Predictor).predictEpsilon,
}, {
	Step: Useless, Title: "Remove all unproductive and unused rules", Doc: "No rule is unproductive or unused.",
	FixTitle: "Remove the unused %s and any unused rule that leads to it", run: basic.Useless, predict: (*Predictor).predictUseless,
}, {
	Step: Duplicates, Title: "Remove all duplicate alternatives", Doc: "Each alternative is written once.",
	FixTitle: "Remove the duplicate alternatives of %s", run: basic.Duplicates,
}, {
	Step: Repetition, Title: "Write all recursive lists as repetitions", Doc: "A rule that recurses at one end becomes a repetition.",
	FixTitle: "Write the list %s as a repetition", run: basic.Repetition,
}, {
	Step: Expand, Title: "Expand all EBNF into plain BNF", Doc: "Each group, option and repetition becomes a rule.",
	FixTitle: "Expand the EBNF in %s into plain BNF", run: basic.Expand,
}, {
	Step: Merge, Title: "Merge all repeated definitions", Doc: "The definitions of a rule become one.", FixTitle: "Merge the definitions of %s",
}, {
	Step: Inline, Doc: "The rule is written out wherever it is used, and removed. Needs `--rule`.",
	FixTitle: "Inline %s everywhere and remove it", run: basic.Inline, predict: (*Predictor).predictInline,
}, {
	Step: InlineAndFactor, run: basic.InlineAndFactor,
	Doc: "Leading rules are written out and factored, where that resolves an LL(1) conflict in the rule or its groups. Needs `--rule`.",
}, {
	Step: Extract, run: basic.Extract,
}}
