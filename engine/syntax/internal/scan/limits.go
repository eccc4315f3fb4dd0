package scan

import "bnfls/engine/limit"

// Limits on what is read. A text past one has File.Limit set.
const (
	MaxFileSize = limit.FileSize
	MaxTokens   = limit.Tokens
	MaxNesting  = limit.Nesting
	MaxCount    = limit.Count
	MaxCountSum = limit.CountSum
)
