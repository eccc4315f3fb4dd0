// Package limit names the limits that docs/limits.md lists, which also says what happens past each.
// Sizes are in bytes. The constants count steps of work and not time, except for Lark's patterns.
package limit

import "time"

// Reading a file.
const (
	FileSize = 64 << 20
	// Tokens bounds memory, which grows with the number of symbols rather than of bytes.
	Tokens  = 4_000_000
	Nesting = 200
	// Count bounds a counted repetition, multiplied by the counts around it, and CountSum all counts of a file.
	Count    = 100_000
	CountSum = 1_000_000
	// Fences bounds the fences of a Markdown file that are tried as a grammar with no label.
	Fences = 1000
	// DoubtedFileSize bounds the files for which two close readings are compared.
	DoubtedFileSize = 32 << 10
	ANTLRImports    = 64
	UnclosedBlocks  = 16
	LarkOptionWays  = 1 << 12
)

// Finding conflicts and their causes.
const (
	// SetSteps counts the 64-bit words that FIRST and FOLLOW touch, which can be quadratic in the grammar.
	SetSteps = 32 << 20
	// LRSteps is several times what the automata of MySQL and PostgreSQL take.
	LRSteps = 20_000_000
	// LRExtraStates is for small states, which take much memory for their steps and can be exponentially many.
	LRExtraStates   = 100_000
	LL1Conflicts    = 2000
	LRCauses        = 500
	AmbiguityCauses = 200
	CauseSteps      = 4_000_000
	// TableSteps is CauseSteps for the table of decisions, which no keystroke waits for.
	TableSteps = 100 * CauseSteps
	RowsOfAWay = 1000
	// DecisionSteps bounds each search in one decision of a predictive parser.
	DecisionSteps  = 100_000
	AmbiguitySteps = 1_500_000
	// ResultAmbiguitySteps is for a rewrite that checks its result.
	ResultAmbiguitySteps = AmbiguitySteps / 10
)

// Rewriting.
const (
	// A rewrite may write Growth symbols, besides GrowthFactor times the size of the grammar.
	Growth       = 1_000_000
	GrowthFactor = 10
	// OperatorLevels is over twice what any language has. With a loose prefix, each level can follow every other.
	OperatorLevels = 64
	// UnaryLevels bounds the copies of each level, which grow with the square of it.
	UnaryLevels   = 12
	DanglingKinds = 16
	// These bound the resolving of one LL(1) conflict. A result near them is more than anyone would read.
	ConflictStates = 1000
	ConflictSteps  = 20_000
	// ConflictGrowth lets a statement spell out the ways an expression starts, but not a list of keywords.
	ConflictGrowth = 100
	// ConflictChainSteps is for a conflict together with those that resolving it uncovers.
	ConflictChainSteps = 200_000
	LL1Steps           = 6_000_000
	LL1StepsPerSymbol  = 100
	// These bound trying whether a fix works: for the findings after an edit, and for a request.
	KeystrokeTrialSteps = 40_000
	RequestTrialSteps   = 4 * KeystrokeTrialSteps
	// EagerRepairs bounds the size of a grammar times its causes of LR conflicts, for trying repairs unasked.
	EagerRepairs = 10_000
	// RepairedLRConflicts lets a hundred operators pass. Planning declarations is quadratic in the conflicts.
	RepairedLRConflicts = 12_000
)

// Matching, generating and comparing sentences.
const (
	SentenceSize = 1 << 20
	MatchSteps   = 20_000_000
	TraceSteps   = 1000
	// A program is a file that is matched as one sentence. Its steps bound memory too.
	ProgramSize         = 16 << 20
	ProgramStepsPerByte = 50
	ProgramSteps        = 300_000_000
	// PatternTime stops a pattern of Lark that backtracks. A sentence has PatternTimePerStep more for each of its steps.
	PatternTime        = time.Second
	PatternTimePerStep = 150 * time.Nanosecond
	ANTLRTreeSteps     = 2_000_000
	// The examples in comments are checked on each edit, so they get few steps.
	ExampleSteps       = 300_000
	FileExampleSteps   = 1_500_000
	GeneratedTerminals = 100_000
	ProbeSteps         = 20_000_000
)

// The server and the report. An open file is served whatever the scan of the workspace leaves out.
const (
	// MessageSize leaves room for the largest file with its JSON escapes.
	MessageSize = 160 << 20
	Diagnostics = 1000
	// ClosedFileDiagnostics keeps a folder of broken grammars from flooding the editor.
	ClosedFileDiagnostics = 100
	ScannedNames          = 100_000
	ScannedGrammars       = 1000
	ScannedMarkdownFiles  = 1000
	ScannedFileSize       = 1 << 20
	ScannedSize           = 32 << 20
	ReportRules           = 5000
	ReportFindings        = 300
)
