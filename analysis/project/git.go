package project

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// IgnoreFile names the files whose change can change what Find lists.
const IgnoreFile = ".gitignore"

// ignoredUnder asks Git for the paths under a folder that it ignores. It knows what no reading of
// patterns can: the files that are tracked in spite of one, and the user's own list. Where Git is
// missing or refuses, nothing is ignored.
func ignoredUnder(ctx context.Context, folder string, options ...string) map[string]bool {
	// A repository's configuration could name any program as its monitor of changes.
	args := slices.Concat([]string{"-c", "core.fsmonitor="}, options, strings.Fields("ls-files -z --others --ignored --exclude-standard --directory"))
	git := exec.CommandContext(ctx, "git", args...)
	git.Dir = folder
	// Git sets these for a hook, where they hold for the top folder only.
	git.Env = slices.DeleteFunc(git.Environ(), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		return name == "GIT_DIR" || name == "GIT_WORK_TREE" || name == "GIT_INDEX_FILE"
	})
	output, _ := git.Output()
	ignored := map[string]bool{}
	for name := range strings.SplitSeq(string(output), "\x00") {
		ignored[filepath.Join(folder, filepath.FromSlash(name))] = true
	}
	return ignored
}

// ignoredWithoutRepository lends Git an empty repository, for a folder such as an unpacked archive.
func ignoredWithoutRepository(ctx context.Context, folder string) map[string]bool {
	empty, err := os.MkdirTemp("", "bnfls-git-*")
	if err != nil {
		return nil
	}
	defer func() { _ = os.RemoveAll(empty) }() // a leftover in the temporary folder does no harm
	in := func(name string) string { return filepath.Join(empty, name) }
	if errors.Join(os.Mkdir(in("objects"), 0o700), os.Mkdir(in("refs"), 0o700), os.WriteFile(in("HEAD"), []byte("ref: refs/heads/main\n"), 0o600)) != nil {
		return nil
	}
	return ignoredUnder(ctx, folder, "--git-dir="+empty, "--work-tree=.")
}

func isInRepository(folder string) bool {
	folder, _ = filepath.Abs(folder)
	for below := ""; folder != below; below, folder = folder, filepath.Dir(folder) {
		if _, err := os.Lstat(filepath.Join(folder, ".git")); err == nil {
			return true
		}
	}
	return false
}
