package analysis

import (
	"context"

	"bnfls/analysis/internal/export"
	"bnfls/analysis/internal/sentences"
)

// Trace is the run of a predictive parser on a sentence.
type Trace = sentences.Trace

// Program is the outcome of matching a whole file.
type Program = sentences.Program

// Matcher matches against the named rule, or against the start if the name is empty.
func (s *Snapshot) Matcher(start string) (*Matcher, error) { return sentences.NewMatcher(s.doc, start) }

// Export lowers the grammar. A helper is named after its rule and follows it.
func (s *Snapshot) Export() (*Export, error) { return export.Productions(s.doc) }

// Generate hands each sentence to emit. It may fail after some, if the rest need too much work.
func (s *Snapshot) Generate(ctx context.Context, request Generation, emit func(string)) error {
	return s.generator.Generate(ctx, request, emit)
}

// Convert writes the grammar in one of ConvertFormats, so that the format's tool takes it.
// An ANTLR grammar is named after Settings.FileName.
func (s *Snapshot) Convert(format string) (*Conversion, error) {
	return s.ConvertContext(context.Background(), format)
}

// ConvertContext is Convert, but gives up when ctx ends.
func (s *Snapshot) ConvertContext(ctx context.Context, format string) (*Conversion, error) {
	return export.Convert(ctx, s.doc, format)
}
