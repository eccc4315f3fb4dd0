package syntax

import (
	"slices"
	"strings"

	"bnfls/engine/syntax/internal/detect"
	"bnfls/engine/syntax/internal/dialect"
)

// IsMarkdown reports whether the grammar is that of the file's Fences.
func (f *File) IsMarkdown() bool { return f.editor.IsMarkdown }

// Extensions lists the endings of the names of grammar files.
func Extensions() []string {
	var extensions []string
	for _, kind := range dialect.Kinds {
		extensions = append(append(extensions, kind.LooseExtensions...), kind.Extensions...)
	}
	return extensions
}

// MarkdownExtensions lists the endings of the names of Markdown files.
func MarkdownExtensions() []string { return slices.Clone(detect.MarkdownExtensions) }

// IsGrammarFile holds for a name with one of Extensions, unless the file is another program's, and for
// a Markdown file with a fence that is labelled as a grammar. It calls read only where the name leaves that open.
func IsGrammarFile(name string, read func() (text string, ok bool)) bool {
	if detect.IsMarkdown(Options{FileName: name}) {
		text, ok := read()
		return ok && detect.HasLabelledFence(text)
	}
	if detect.HasSharedExtension(name) {
		text, _ := read()
		return !detect.IsNamesake(name, text)
	}
	return slices.ContainsFunc(Extensions(), func(extension string) bool { return strings.HasSuffix(strings.ToLower(name), extension) })
}
