// Package project finds the files of a project that are its own work: not hidden, ignored or vendored.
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
)

// File is a regular file. Size and Modified change with its content.
type File struct {
	Path     string
	Size     int64
	Modified int64
}

// IsSkipped holds for the names of hidden folders and of those that hold other people's code.
func IsSkipped(folder string) bool {
	switch strings.ToLower(folder) {
	case "node_modules", "bower_components", "vendor", "vendored", "third_party", "third-party", "thirdparty", "site-packages":
		return true
	}
	return strings.HasPrefix(folder, ".")
}

// folder is waiting to be listed. Its name is relative to the top of the repository.
type folder struct {
	path, name string
	ignores    *ignores
}

type finder struct {
	isWanted    func(name string) bool
	entriesLeft int
	queue       []folder
	listed      map[string]bool
	found       []File
}

// Find lists the wanted files under roots, the shallow ones first. It follows no link, and looks at
// mostEntries names at most; complete says that this was enough.
func Find(ctx context.Context, roots []string, mostEntries int, isWanted func(name string) bool) (found []File, complete bool) {
	f := &finder{isWanted: isWanted, entriesLeft: mostEntries, listed: map[string]bool{}}
	for _, root := range roots {
		f.queue = append(f.queue, inRepository(root))
	}
	for len(f.queue) > 0 && f.entriesLeft >= 0 && ctx.Err() == nil {
		next := f.queue[0]
		if f.queue = f.queue[1:]; !f.listed[next.path] {
			f.listed[next.path] = true
			f.list(next)
		}
	}
	return f.found, len(f.queue) == 0 && f.entriesLeft >= 0
}

func (f *finder) list(in folder) {
	entries := readFolder(in.path, f.entriesLeft+1)
	f.entriesLeft -= len(entries)
	if slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == IgnoreFile }) {
		in.ignores = in.ignores.with(in.name, filepath.Join(in.path, IgnoreFile))
	}
	for _, entry := range entries {
		isCandidate := entry.IsDir() && !IsSkipped(entry.Name()) || entry.Type().IsRegular() && f.isWanted(entry.Name())
		if !isCandidate {
			continue
		}
		child := folder{filepath.Join(in.path, entry.Name()), path.Join(in.name, entry.Name()), in.ignores}
		if in.ignores.match(child.name, entry.IsDir()) {
			continue
		}
		if entry.IsDir() {
			f.queue = append(f.queue, child)
		} else if info, err := entry.Info(); err == nil {
			f.found = append(f.found, File{child.path, info.Size(), info.ModTime().UnixNano()})
		}
	}
}

// readFolder returns what it can, since one unreadable folder must not end a scan.
func readFolder(path string, most int) []fs.DirEntry {
	opened, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = opened.Close() }() // it was only read
	entries, _ := opened.ReadDir(most)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries
}

// Read returns a regular file of at most limit bytes. Opening anything else, such as a pipe, could block.
func Read(path string, limit int64) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > limit {
		return nil, errors.New("this is not a regular file within the limit")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	return io.ReadAll(io.LimitReader(file, limit))
}
