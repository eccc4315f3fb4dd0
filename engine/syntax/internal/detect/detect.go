package detect

import (
	"fmt"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Read never fails: what cannot be read is in the Errors, Foreign or Limit of the result.
func Read(text string, options parse.Options) *parse.File {
	f := &parse.File{Text: text, Options: options}
	if len(text) > scan.MaxFileSize {
		f.Limit = &parse.Problem{Message: fmt.Sprintf("the file is larger than %d MiB, the limit", scan.MaxFileSize>>20)}
		return f.Unread()
	}
	f.Directives = scan.FindDirectives(scan.Source(text))
	overrides, start, declared := f.Settings()
	in := infer(scan.Source(text), overrides)
	if in.tokenCount > scan.MaxTokens {
		f.Limit = &parse.Problem{Message: parse.TooManyTokens}
		return f.Unread()
	}
	if in.foreign != "" {
		return f.Notice("this looks like " + in.foreign + ", which bnfls does not read")
	}
	f.Doubts = in.doubts
	return f.Parse(in.Notation, in.outline, in.heads, in.table, declared, in.tokenCount, in.rules, overrides["notation"] != "", start)
}
