// Package write prints a changed grammar in the style of its file, as edits, and reads the result
// back to check it.
package write

import (
	"sync"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Editor works out edits to one file.
type Editor struct {
	*parse.File
	// read reads an edited text as the file itself was read.
	read func(text string) *parse.File

	source scan.Source
	// habits learns them when it is first called.
	habits func() *habits
}

// NewEditor takes the function that reads each result back.
func NewEditor(f *parse.File, read func(text string) *parse.File) *Editor {
	editor := &Editor{File: f, read: read, source: scan.Source(f.Text)}
	editor.habits = sync.OnceValue(editor.learnHabits)
	return editor
}
