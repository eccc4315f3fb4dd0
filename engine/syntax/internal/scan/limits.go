package scan

// Limits on what is read. A text past one has File.Limit set.
const (
	MaxFileSize = 64 << 20
	// MaxTokens bounds memory, which grows with the number of symbols rather than of bytes.
	MaxTokens  = 4_000_000
	MaxNesting = 200
	// MaxCount bounds a counted repetition, multiplied by the counts around it.
	MaxCount = 100_000
	// MaxCountSum bounds all counts of a file added up.
	MaxCountSum = 1_000_000
)
