package main

import (
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"bnfls/engine/limit"
)

// This file has the words of the tables in docs/limits.md. The numbers are those of package limit.

// The binary units of size.
const kib, mib = 1 << 10, 1 << 20

// withCommas is fmt.Sprintf with commas between the thousands.
var withCommas = message.NewPrinter(language.English).Sprintf

func refusalTable() string {
	const sentenceTime = limit.PatternTime + limit.MatchSteps*limit.PatternTimePerStep
	return "| what | limit |\n|---|---|\n" +
		row("File", withCommas("%d MiB, and %d names, strings and signs", limit.FileSize/mib, limit.Tokens)) +
		row("Nesting of brackets", withCommas("%d deep", limit.Nesting)) +
		row("Counted repetition such as `{1000}`", withCommas("%d, with nested counts multiplied; %d in a file", limit.Count, limit.CountSum)) +
		row("Result of a rewrite", withCommas("%d symbols more than %d times the grammar", limit.Growth, limit.GrowthFactor)) +
		row("Levels of operators in one rule", withCommas("%d for `ll1`; %d prefix and postfix ones for `precedence`", limit.OperatorLevels, limit.UnaryLevels)) +
		row("Kinds of ending inside each other, for `dangling-else`", withCommas("%d", limit.DanglingKinds)) +
		row("Resolving one LL(1) conflict", withCommas("%d states, %d steps and %d added symbols; %d steps with those that it uncovers",
			limit.ConflictStates, limit.ConflictSteps, limit.ConflictGrowth, limit.ConflictChainSteps)) +
		row("`ll1` on a file", withCommas("%d steps, and %d for each symbol", limit.LL1Steps, limit.LL1StepsPerSymbol)) +
		row("Repairs of LR conflicts", withCommas("%d conflicts. In a grammar as large as MySQL's, only the first causes are tried.", limit.RepairedLRConflicts)) +
		row("Protocol message", withCommas("%d MiB", limit.MessageSize/mib)) +
		row("Trace of a sentence", withCommas("%d steps", limit.TraceSteps)) +
		row("Sentence to match", withCommas("%d MiB, and %d steps", limit.SentenceSize/mib, limit.MatchSteps)) +
		row("File to match", withCommas("%d MiB, and %d more steps for each byte, up to %d", limit.ProgramSize/mib, limit.ProgramStepsPerByte, limit.ProgramSteps)) +
		row("Lark's patterns", withCommas("%v s for one match and %v s for a sentence, since the library for patterns cannot count steps",
			limit.PatternTime.Seconds(), sentenceTime.Seconds())) +
		row("Generated sentence", withCommas("%d terminals", limit.GeneratedTerminals))
}

func shortenedTable() string {
	return "| what | limit | past it |\n|---|---|---|\n" +
		row("Diagnostics in an editor", withCommas("%d; %d for a closed file", limit.Diagnostics, limit.ClosedFileDiagnostics), "The most serious are kept.") +
		row("Workspace scan", withCommas("%d names; %d grammar and %d Markdown files, of %d MiB each and %d MiB in all",
			limit.ScannedNames, limit.ScannedGrammars, limit.ScannedMarkdownFiles, limit.ScannedFileSize/mib, limit.ScannedSize/mib),
			"The rest are checked only while open.") +
		row("Fences of a Markdown file", withCommas("%d", limit.Fences), "Only labelled ones are read.") +
		row("LL(1) conflicts; causes of LR conflicts; of ambiguity", withCommas("%d; %d; %d", limit.LL1Conflicts, limit.LRCauses, limit.AmbiguityCauses), "a notice") +
		row("Finding the causes of conflicts", withCommas("%d steps; %d in `table` and `report`", limit.CauseSteps, limit.TableSteps), "The cause is `unknown`.") +
		row("Size of a grammar times its causes of LR conflicts", withCommas("%d", limit.EagerRepairs), "A repair is tried only when it is asked for.") +
		row("Finding what one decision needs", withCommas("%d steps for each search", limit.DecisionSteps), "It needs `unknown`.") +
		row("Rows of tokens for one way, in `table`'s JSON", withCommas("%d", limit.RowsOfAWay), "The way has `\"more\": true`.") +
		row("Trying whether `ll1` resolves a conflict", withCommas("%d steps; %d in `check`", limit.KeystrokeTrialSteps, limit.RequestTrialSteps), "The finding promises nothing.") +
		row("FIRST and FOLLOW", withCommas("%d steps", limit.SetSteps), "a notice") +
		row("LALR(1) automaton", withCommas("%d steps, ten times MySQL's; %d more states than items", limit.LRSteps, limit.LRExtraStates), "a notice") +
		row("Ambiguity search", withCommas("%d steps; %d when a step checks its result", limit.AmbiguitySteps, limit.ResultAmbiguitySteps), `"none found"`) +
		row("Probing in `compare`", withCommas("%d steps each way", limit.ProbeSteps), "It says how far it got.") +
		row("Finding the tree that ANTLR builds", withCommas("%d steps", limit.ANTLRTreeSteps), "Another tree may come first.") +
		row("Imports of one ANTLR grammar", withCommas("%d", limit.ANTLRImports), "Missing names are not reported.") +
		row("Unclosed braces or comments in a tool's file", withCommas("%d", limit.UnclosedBlocks), "The rest is one error.") +
		row("Colliding options in Lark", withCommas("%d ways for an alternative", limit.LarkOptionWays), "The rest are unchecked.") +
		row("Examples in comments", withCommas("%d steps each, %d in a file", limit.ExampleSteps, limit.FileExampleSteps), "a notice") +
		row("Report", withCommas("%d rules and %d findings", limit.ReportRules, limit.ReportFindings), "a notice") +
		row("Comparing two close readings", withCommas("files up to %d KiB", limit.DoubtedFileSize/kib), "No `notation` finding")
}
