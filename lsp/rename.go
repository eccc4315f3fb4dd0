package lsp

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
	"bnfls/analysis/project"
	"bnfls/engine/limit"
	"bnfls/engine/syntax"
	"bnfls/lsp/internal/workspace"
)

func (r *request) prepareRename(d *document, params *protocol.PrepareRenameParams) (any, error) {
	span, err := d.snapshot().Renamable(d.offset(params.Position))
	if err != nil && d.snapshot().File.IsMarkdown() {
		return nil, nil //nolint:nilerr // the place may be another server's to rename
	}
	if err != nil {
		return nil, err
	}
	return protocol.RangeWithPlaceholder{Range: d.rangeOf(span), Placeholder: d.text[span.Start:span.End]}, nil
}

func (r *request) rename(d *document, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	offset := d.offset(params.Position)
	files, note, err := d.snapshot().RenameInFiles(offset, params.NewName)
	if err != nil {
		return nil, err
	}
	edit := &protocol.WorkspaceEdit{}
	var edited []*document
	for _, file := range files {
		other, err := r.beside(d, file.FileName, file.Snapshot)
		if err == nil {
			err = r.checkTextIsKnown(other)
		}
		if err != nil {
			return nil, err
		}
		// A file that has two names in the folder must not be edited twice.
		if !slices.ContainsFunc(edited, func(done *document) bool { return workspace.IsSame(done.path, other.path) }) {
			edited = append(edited, other)
			r.addEdits(edit, other, file.Edits)
		}
	}
	span, _ := d.snapshot().Renamable(offset) // the rename has succeeded
	note = strings.TrimSpace(note + " " + r.onDistantImporters(edited, d.text[span.Start:span.End]))
	err = r.checkCurrent(d)
	if err == nil && note != "" {
		r.show(protocol.MessageTypeWarning, note)
	}
	return edit, err
}

// checkTextIsKnown fails unless the text that the editor will apply edits to is that of d. Editors
// differ in how they decode a closed file, and in whether a lone CR ends a line.
func (r *request) checkTextIsKnown(d *document) error {
	name := filepath.Base(d.path)
	if slices.ContainsFunc(r.openAs(d.path), func(open *document) bool { return open.text != d.text }) {
		return fmt.Errorf("%s is open under two names with different text; save or close one, and rename again", name)
	}
	if isOpen := d.current != nil; isOpen {
		return nil
	}
	stored, err := workspace.Read(d.path, syntax.MaxFileSize)
	isPlain := utf8.Valid(stored) && strings.Count(d.text, "\r") == strings.Count(d.text, "\r\n")
	if err != nil || !isPlain || strings.TrimPrefix(string(stored), "\ufeff") != d.text {
		return fmt.Errorf("%s has this name too, and its encoding or line ends leave open how the editor would read it; open it, and rename again", name)
	}
	return nil
}

// onDistantImporters warns of the files in other folders that take a name from the edited ones. They are
// not edited, since only the build knows which folders its tool searches for imports.
func (r *request) onDistantImporters(edited []*document, name string) string {
	if !edited[0].snapshot().File.DefinesEveryName() {
		return ""
	}
	paths := r.pathsLike(edited[0].path)
	isEdited := func(file analysis.FileOccurrences) bool {
		return slices.ContainsFunc(edited, func(d *document) bool { return d.text == file.Snapshot.File.Text })
	}
	var importers []string
	for _, path := range paths {
		text, _ := r.textAt(path) // what cannot be read imports nothing
		if !strings.Contains(text, name) || slices.ContainsFunc(edited, func(d *document) bool { return workspace.IsSame(d.path, path) }) {
			continue
		}
		s := analysis.New(text, analysis.Settings{FileName: filepath.Base(path), Siblings: searchPath{r.server, filepath.Dir(path), paths}})
		use := slices.IndexFunc(s.File.Tokens, func(t syntax.Token) bool { return s.File.Source(t.Span) == name })
		if use >= 0 && len(s.File.Imports) > 0 && slices.ContainsFunc(s.References(s.File.Tokens[use].Start), isEdited) {
			relative, _ := filepath.Rel(filepath.Dir(edited[0].path), path) // both are absolute
			importers = append(importers, filepath.ToSlash(relative))
		}
	}
	if importers == nil {
		return ""
	}
	return fmt.Sprintf("Importers in other folders still say `%s`. Rename it there too: %s.", name, strings.Join(importers, ", "))
}

// pathsLike lists the files of the workspace, and the open ones, that have the extension of path.
func (r *request) pathsLike(path string) []string {
	r.lock.Lock()
	roots := slices.Clone(r.index.roots)
	r.lock.Unlock()
	paths := map[string]bool{}
	for _, file := range project.Find(r.ctx, roots, limit.ScannedNames).Files {
		paths[file.Path] = true
	}
	for _, d := range r.documents {
		paths[d.path] = true
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(paths)), func(other string) bool { return other == "" || filepath.Ext(other) != filepath.Ext(path) })
}

// searchPath reads an import from the importer's folder or else, as a build can, from any other.
type searchPath struct {
	server *server
	folder string
	paths  []string
}

func (p searchPath) Read(name string) (string, bool) {
	text, ok := p.server.textAt(filepath.Join(p.folder, name))
	elsewhere := slices.IndexFunc(p.paths, func(path string) bool { return filepath.Base(path) == name })
	if ok || elsewhere < 0 {
		return text, ok
	}
	return p.server.textAt(p.paths[elsewhere])
}
