package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bnfls/analysis"
	"bnfls/analysis/project"
	"bnfls/engine/syntax"
)

// eachFile visits the named files, and the grammar files under the named folders. Trouble with
// one does not stop the rest.
func (a *app) eachFile(ctx context.Context, args []string, settings analysis.Settings, visit func(*source) error) {
	for _, arg := range args {
		for _, path := range a.expand(ctx, arg) {
			s, err := a.read(path, settings)
			if err == nil {
				err = visit(s)
			}
			if err != nil {
				a.trouble(err)
			}
		}
	}
}

func (a *app) expand(ctx context.Context, arg string) (paths []string) {
	if info, err := os.Stat(arg); arg == standardInput || err != nil || !info.IsDir() {
		return []string{arg}
	}
	listing := project.Find(ctx, []string{arg}, math.MaxInt32-1)
	for _, err := range listing.Errors {
		a.trouble(err)
	}
	for _, file := range listing.Files {
		if isGrammarFile(file.Path) {
			paths = append(paths, file.Path)
		}
	}
	if len(paths) == 0 {
		a.trouble(fmt.Errorf("%s: the folder has no %s file, and no Markdown with a grammar fence; hidden, vendored and ignored ones do not count", arg, strings.Join(syntax.Extensions(), ", ")))
	}
	const separator = string(filepath.Separator)
	slices.SortFunc(paths, func(a, b string) int { return slices.Compare(strings.Split(a, separator), strings.Split(b, separator)) })
	return paths
}

func isGrammarFile(path string) bool {
	name := filepath.Base(path)
	return syntax.IsGrammarFile(name, func() (string, bool) { return folder(filepath.Dir(path)).Read(name) })
}

// isLeftOut holds for a file that a search of the current folder would not take. Git is not asked,
// since a hook gets only files that it tracks.
func isLeftOut(path string) bool {
	info, err := os.Lstat(path)
	if err != nil || info.IsDir() {
		return false
	}
	here, _ := filepath.Abs(".")
	whole, _ := filepath.Abs(path)
	return !info.Mode().IsRegular() || project.IsSkipped(here, whole) || !isGrammarFile(path)
}
