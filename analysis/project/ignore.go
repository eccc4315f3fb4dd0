package project

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// IgnoreFile names the files whose patterns are honoured, as Git honours them.
const IgnoreFile = ".gitignore"

// largestIgnoreFile is some thousands of patterns, each of which is tried on every folder below.
const largestIgnoreFile = 128 << 10

// ignores are the patterns of one file, and those of the folders above it. Nil ignores nothing.
type ignores struct {
	outer *ignores
	// prefix is the file's folder with a slash, or empty at the top.
	prefix   string
	patterns []pattern
}

type pattern struct {
	glob                             string
	negated, foldersOnly, isAnchored bool
}

// inRepository gives root the patterns that the repository around it has for it.
func inRepository(root string) folder {
	var names []string
	top := root
	for !isRepository(top) {
		if filepath.Dir(top) == top {
			return folder{path: root}
		}
		names, top = append(names, filepath.Base(top)), filepath.Dir(top)
	}
	at := folder{path: top}
	at.ignores = at.ignores.with("", filepath.Join(top, ".git", "info", "exclude"))
	for _, name := range slices.Backward(names) {
		at = folder{filepath.Join(at.path, name), path.Join(at.name, name), at.ignores.with(at.name, filepath.Join(at.path, IgnoreFile))}
	}
	return at
}

func isRepository(folder string) bool {
	_, err := os.Lstat(filepath.Join(folder, ".git"))
	return err == nil
}

// with adds the patterns in file, which belong to the folder called name.
func (i *ignores) with(name, file string) *ignores {
	data, err := Read(file, largestIgnoreFile)
	if err != nil {
		return i
	}
	inner := &ignores{outer: i, prefix: strings.TrimPrefix(name+"/", "/")}
	for line := range strings.Lines(strings.TrimPrefix(string(data), "\ufeff")) {
		if line = strings.TrimRight(line, " \r\n"); line != "" && line[0] != '#' {
			inner.patterns = append(inner.patterns, parsePattern(line))
		}
	}
	return inner
}

func parsePattern(line string) (p pattern) {
	line, p.negated = strings.CutPrefix(line, "!")
	line, p.foldersOnly = strings.CutSuffix(line, "/")
	p.isAnchored = strings.Contains(line, "/")
	// To Git, braces are plain characters, and a/** is what a holds but not a itself.
	p.glob = strings.ReplaceAll(strings.ReplaceAll(strings.TrimPrefix(line, "/"), "{", `\{`), "}", `\}`)
	if strings.HasSuffix(p.glob, "/**") {
		p.glob += "/*"
	}
	return p
}

// match lets the last pattern of the nearest file decide.
func (i *ignores) match(name string, isFolder bool) bool {
	for file := i; file != nil; file = file.outer {
		for _, p := range slices.Backward(file.patterns) {
			subject := path.Base(name)
			if p.isAnchored {
				subject = strings.TrimPrefix(name, file.prefix)
			}
			if (isFolder || !p.foldersOnly) && doublestar.MatchUnvalidated(p.glob, subject) {
				return !p.negated
			}
		}
	}
	return false
}
