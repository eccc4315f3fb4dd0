// Package project has the one rule for which files of a folder are its grammars: those that
// Git tracks or would add, outside hidden and vendored folders, that syntax.IsGrammarFile takes.
package project

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"bnfls/engine/syntax"
)

// File is a regular file. Size and Modified change with its content.
type File struct {
	Path     string
	Size     int64
	Modified int64
	// IsDoubtful says that only its text can tell whether it is a grammar, as with Markdown.
	IsDoubtful bool
}

// Listing is the result of a search.
type Listing struct {
	// Files has the shallow ones first.
	Files []File
	// IsComplete says that the search met no limit.
	IsComplete bool
	// Errors are about the folders that could not be read.
	Errors []error
}

// IsSkipped reports whether file lies in a folder below root that is hidden, or holds other people's code.
func IsSkipped(root, file string) bool {
	below, err := filepath.Rel(root, filepath.Dir(file))
	return err == nil && slices.ContainsFunc(strings.Split(below, string(filepath.Separator)), isSkippedFolder)
}

func isSkippedFolder(name string) bool {
	switch strings.ToLower(name) {
	case "node_modules", "bower_components", "vendor", "vendored", "third_party", "third-party", "thirdparty", "site-packages":
		return true
	}
	return strings.HasPrefix(name, ".") && name != "." && name != ".."
}

// folder is waiting to be listed.
type folder struct {
	path string
	tree *workTree
	// below is the folder's path from the top of the tree, with slashes.
	below string
}

func rootFolder(root string) folder {
	whole, _ := filepath.Abs(root) // it fails only if the current folder is gone, and then so does the listing
	if real, err := filepath.EvalSymlinks(whole); err == nil {
		whole = real
	}
	tree, below := treeAround(whole)
	if tree == nil || below != "" && tree.ignores(below, true) {
		return folder{path: root, tree: plainTree()}
	}
	return folder{root, tree, below}
}

type finder struct {
	Listing
	entriesLeft int
	queue       []folder
}

// Find lists the files under roots that can be grammars. It follows no link, runs no program,
// and looks at mostEntries names at most. A root counts even if it is ignored.
func Find(ctx context.Context, roots []string, mostEntries int) Listing {
	f, listed := &finder{entriesLeft: mostEntries}, map[string]bool{}
	for _, root := range roots {
		f.queue = append(f.queue, rootFolder(root))
	}
	for len(f.queue) > 0 && f.entriesLeft >= 0 && ctx.Err() == nil {
		next := f.queue[0]
		f.queue = f.queue[1:]
		if !listed[next.path] {
			listed[next.path] = true
			f.list(next)
		}
	}
	f.IsComplete = len(f.queue) == 0 && f.entriesLeft >= 0
	return f.Listing
}

func (f *finder) list(in folder) {
	entries := f.read(in.path)
	has := func(name string) bool {
		return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == name })
	}
	// A repository inside another has its own patterns, and none of the outer one's.
	if in.below != "" && has(".git") {
		in = rootFolder(in.path)
	}
	if has(IgnoreFile) {
		in.tree.addPatternsOf(in.path, in.below)
	}
	for _, entry := range entries {
		whole, below := filepath.Join(in.path, entry.Name()), path.Join(in.below, entry.Name())
		if entry.IsDir() && !isSkippedFolder(entry.Name()) && !in.tree.ignores(below, true) {
			f.queue = append(f.queue, folder{whole, in.tree, below})
		} else if file, ok := candidate(whole, entry); ok && !in.tree.ignores(below, false) {
			f.Files = append(f.Files, file)
		}
	}
}

// candidate describes a regular file whose name can be that of a grammar.
func candidate(whole string, entry fs.DirEntry) (File, bool) {
	needsText := false
	isGrammar := syntax.IsGrammarFile(entry.Name(), func() (string, bool) {
		needsText = true
		return "", false
	})
	if !entry.Type().IsRegular() || !isGrammar && !needsText {
		return File{}, false
	}
	info, err := entry.Info()
	if err != nil {
		return File{}, false
	}
	return File{whole, info.Size(), info.ModTime().UnixNano(), needsText}, true
}

// read returns what it can, since one unreadable folder must not end a search.
func (f *finder) read(name string) (entries []fs.DirEntry) {
	opened, err := os.Open(name)
	if err == nil {
		entries, err = opened.ReadDir(f.entriesLeft + 1)
		_ = opened.Close() // it was only read
	}
	if err != nil && !errors.Is(err, io.EOF) {
		f.Errors = append(f.Errors, err)
	}
	f.entriesLeft -= len(entries)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries
}
