// Package syntax reads grammar files in the notation they are written in, and writes changes back
// in the same notation.
//
// It is a front for five packages: scan knows characters, dialect says what each notation is,
// detect chooses one, parse reads under it, and write makes edits in it.
package syntax

import (
	"bnfls/engine/limit"
	"bnfls/engine/syntax/internal/parse"
)

// Limits on what is read. A text past one has File.Limit set.
const (
	MaxFileSize = limit.FileSize
	// MaxTokens bounds memory, which grows with the number of symbols rather than of bytes.
	MaxTokens  = limit.Tokens
	MaxNesting = limit.Nesting
	// MaxCount bounds a counted repetition, multiplied by the counts around it.
	MaxCount = limit.Count
	// MaxCountSum bounds all counts of a file added up.
	MaxCountSum = limit.CountSum
)

// Options are the caller's settings. A directive in the file wins over each.
type Options = parse.Options
