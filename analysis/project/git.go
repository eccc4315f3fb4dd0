package project

import (
	"bytes"
	"cmp"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"

	"github.com/git-pkgs/gitignore"
	"github.com/go-git/go-git/v5/plumbing/format/config"
	"github.com/go-git/go-git/v5/plumbing/format/index"
)

// IgnoreFile names the files whose change can change what Find lists.
const IgnoreFile = ".gitignore"

// These are far above real files. A larger one is not read.
const largestIndex, largestGitText = 256 << 20, 1 << 20

// workTree says which paths under one folder Git would leave out. It reads Git's files as data and
// never runs Git, which obeys a repository's configuration and so can run any program that it names.
type workTree struct {
	patterns *gitignore.Matcher
	// tracked has the files of the index, and the folders above them.
	tracked func() map[string]bool
}

// plainTree is for a folder outside any repository, such as an unpacked archive.
func plainTree() *workTree {
	// Given a folder, the library would ask Git for the user's patterns.
	return &workTree{patterns: gitignore.New(""), tracked: func() map[string]bool { return nil }}
}

// repositoryAt returns nil unless top is the top folder of a repository.
func repositoryAt(top string) *workTree {
	own := filepath.Join(top, ".git")
	if _, err := os.Lstat(own); err != nil {
		return nil
	}
	// A submodule or a linked work tree has a file in place of the folder, which tells where that is.
	if link, isLink := strings.CutPrefix(string(readRegular(own, largestGitText)), "gitdir:"); isLink {
		own = resolve(top, link)
	}
	common := resolve(own, string(readRegular(filepath.Join(own, "commondir"), largestGitText)))
	tree := plainTree()
	tree.patterns.AddPatterns(readRegular(personalPatterns(top, common), largestGitText), "")
	tree.patterns.AddPatterns(readRegular(filepath.Join(common, "info", "exclude"), largestGitText), "")
	tree.tracked = sync.OnceValue(func() map[string]bool { return trackedPaths(own) })
	return tree
}

// treeAround returns the tree whose patterns hold in a folder, and the folder's path in it.
func treeAround(folder string) (tree *workTree, below string) {
	parent := filepath.Dir(folder)
	if tree = repositoryAt(folder); tree != nil || parent == folder {
		return tree, ""
	}
	tree, below = treeAround(parent)
	if tree == nil {
		return nil, ""
	}
	tree.addPatternsOf(parent, below)
	return tree, path.Join(below, filepath.Base(folder))
}

func (t *workTree) addPatternsOf(folder, below string) {
	t.patterns.AddPatterns(readRegular(filepath.Join(folder, IgnoreFile), largestGitText), below)
}

func (t *workTree) ignores(below string, isFolder bool) bool {
	return t.patterns.MatchPath(below, isFolder) && !t.tracked()[below]
}

// personalPatterns returns the path of the file that core.excludesFile names, or Git's default for it.
func personalPatterns(top, gitFolder string) string {
	home, _ := os.UserHomeDir() // without one, the files below are not found
	personal := filepath.Join(cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(home, ".config")), "git")
	named := filepath.Join(personal, "ignore")
	for _, file := range []string{filepath.Join(personal, "config"), filepath.Join(home, ".gitconfig"), filepath.Join(gitFolder, "config")} {
		settings := config.New()
		_ = config.NewDecoder(bytes.NewReader(readRegular(file, largestGitText))).Decode(settings) // what precedes a fault still counts
		named = cmp.Or(settings.Section("core").Option("excludesFile"), named)
	}
	if inHome, isInHome := strings.CutPrefix(named, "~/"); isInHome {
		return filepath.Join(home, inHome)
	}
	return resolve(top, named)
}

func trackedPaths(gitFolder string) map[string]bool {
	tracked := map[string]bool{}
	files, _ := os.ReadDir(gitFolder) // what cannot be listed tracks nothing
	for _, file := range files {
		if file.Name() != "index" && !strings.HasPrefix(file.Name(), "sharedindex.") {
			continue
		}
		var listed index.Index
		// The entries come first, so they are whole even if an extension after them is unknown.
		_ = index.NewDecoder(bytes.NewReader(readRegular(filepath.Join(gitFolder, file.Name()), largestIndex))).Decode(&listed)
		for _, entry := range listed.Entries {
			for name := entry.Name; !tracked[name]; name = path.Dir(name) {
				tracked[name] = true
			}
		}
	}
	return tracked
}

func resolve(folder, name string) string {
	name = strings.TrimSpace(name)
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(folder, name)
}

// readRegular returns nil for anything but a regular file within the limit: a pipe could block for ever.
func readRegular(name string, limit int64) []byte {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 || info.Size() > limit {
		return nil
	}
	data, _ := os.ReadFile(name) // an unreadable list is an empty one, as it is to Git
	return data
}
