package export

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"bnfls/analysis/internal/convert"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/tool"
)

// Conversion is a grammar written in another format.
type Conversion struct {
	Text string
	// Extension is the usual one of the format, with its dot.
	Extension string
	// Notes tell what was changed on the way, or could not be carried over.
	Notes []string
	// Incomplete is set when a piece had to be left out, so that the language differs.
	Incomplete bool
}

// Formats lists the formats that Convert writes.
func Formats() []string { return convert.Formats() }

// Convert writes the grammar so that the tool of the format takes it. It gives up when ctx ends.
func Convert(ctx context.Context, doc *document.Document, format string) (*Conversion, error) {
	if err := doc.Usable(); err != nil {
		return nil, err
	}
	if problems := doc.File.Errors; len(problems) > 0 {
		line := doc.Mapper().LineOf(problems[0].Start)
		return nil, fmt.Errorf("line %d has a syntax error: %s", line+1, problems[0].Message)
	}
	owner, loss := tool.Of(doc), ""
	if format != doc.File.Notation.Family {
		if doc, loss = owner.Whole(doc); loss == "" {
			loss = owner.WhatOnlyItsLexerDoes(doc)
		}
	}
	if skipped := doc.Skipped(); len(skipped) > 0 {
		loss = "the result does not skip " + doc.ListRules(skipped, len(skipped))
	}
	result, err := convert.Convert(ctx, doc.File, convert.Request{Format: format, Name: baseName(doc), Ordered: owner.WhyUnambiguous() != "", Loss: loss})
	if err != nil {
		return nil, err
	}
	text, err := readsAsMeant(result)
	if err != nil {
		return nil, err
	}
	return &Conversion{Text: text, Extension: result.Extension, Notes: result.Notes, Incomplete: result.Incomplete}, nil
}

func baseName(doc *document.Document) string {
	name := filepath.Base(doc.Settings.FileName)
	if name = strings.TrimSuffix(name, filepath.Ext(name)); name == "" || name == "-" {
		return "Grammar"
	}
	return name
}

// readsAsMeant reads a result back. Where bnfls would infer another notation or start, it adds the
// comment that holds them.
func readsAsMeant(result *convert.Result) (string, error) {
	if result.IsUnchanged() {
		return result.Text, nil
	}
	var err error
	for _, text := range result.Versions() {
		if err = result.Check(document.Read(text, document.Settings{FileName: "converted" + result.Extension}).File); err == nil {
			return text, nil
		}
	}
	return "", fmt.Errorf("the result would not read back as intended: %w", err)
}
