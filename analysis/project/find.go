// Package project has the one rule for which files of a folder are its grammars: those that
// git ls-files lists or would add, outside hidden and vendored folders, that syntax.IsGrammarFile takes.
package project

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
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

// IsSkipped reports whether path lies in a folder below root that is hidden, or holds other people's code.
func IsSkipped(root, path string) bool {
	below, err := filepath.Rel(root, filepath.Dir(path))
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
	// ignored is nil until Git has been asked about this folder or one above it.
	ignored        map[string]bool
	isInRepository bool
}

type finder struct {
	Listing
	entriesLeft int
	queue       []folder
}

// Find lists the files under roots that can be grammars. It follows no link, enters no repository
// inside another, and looks at mostEntries names at most. A root counts even if it is ignored.
func Find(ctx context.Context, roots []string, mostEntries int) Listing {
	f, listed := &finder{entriesLeft: mostEntries}, map[string]bool{}
	for _, root := range roots {
		f.queue = append(f.queue, folder{path: root, isInRepository: isInRepository(root)})
	}
	for len(f.queue) > 0 && f.entriesLeft >= 0 && ctx.Err() == nil {
		next := f.queue[0]
		if f.queue = f.queue[1:]; !listed[next.path] {
			listed[next.path] = true
			f.list(ctx, next)
		}
	}
	f.IsComplete = len(f.queue) == 0 && f.entriesLeft >= 0
	return f.Listing
}

func (f *finder) list(ctx context.Context, in folder) {
	entries := f.read(in.path)
	has := func(name string) bool {
		return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == name })
	}
	switch isBelowRoot := in.isInRepository && in.ignored != nil; {
	case isBelowRoot && has(".git"):
		return
	case !isBelowRoot && (in.isInRepository || has(".git")):
		in.ignored, in.isInRepository = ignoredUnder(ctx, in.path), true
	case in.ignored == nil && has(IgnoreFile):
		in.ignored = ignoredWithoutRepository(ctx, in.path)
	}
	for _, entry := range entries {
		switch path := filepath.Join(in.path, entry.Name()); {
		case in.ignored[path]:
		case entry.IsDir() && !isSkippedFolder(entry.Name()):
			f.queue = append(f.queue, folder{path, in.ignored, in.isInRepository})
		case entry.Type().IsRegular():
			f.consider(path, entry)
		}
	}
}

func (f *finder) consider(path string, entry fs.DirEntry) {
	needsText := false
	if isGrammar := syntax.IsGrammarFile(entry.Name(), func() (string, bool) { needsText = true; return "", false }); !isGrammar && !needsText {
		return
	}
	if info, err := entry.Info(); err == nil {
		f.Files = append(f.Files, File{path, info.Size(), info.ModTime().UnixNano(), needsText})
	}
}

// read returns what it can, since one unreadable folder must not end a search.
func (f *finder) read(path string) (entries []fs.DirEntry) {
	opened, err := os.Open(path)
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
