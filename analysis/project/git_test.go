package project

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// gitFor returns a way to run Git, for a user whose home is empty.
func gitFor(t *testing.T) func(folder, line string) []string {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CONFIG_HOME", "")
	return func(folder, line string) []string {
		args := append([]string{"-C", folder, "-c", "user.name=t", "-c", "user.email=t@example.com"}, strings.Fields(line)...)
		output, err := exec.Command("git", args...).Output()
		if err != nil {
			t.Fatalf("git %s: %v", line, err)
		}
		return slices.Sorted(slices.Values(strings.Fields(string(output))))
	}
}

func found(t *testing.T, root string) []string {
	return slices.Sorted(slices.Values(names(root, Find(t.Context(), []string{root}, 1000).Files)))
}

func write(t *testing.T, path, text string) {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
}

const trackedOrAddable = "ls-files --cached --others --exclude-standard *.bnf"

func TestIgnoresAsGitDoes(t *testing.T) {
	git := gitFor(t)
	files := map[string]string{
		".gitignore":     "\ufeffout/\n# built\n/top.bnf\n*.gen.bnf\n!keep.gen.bnf\ndocs/**/old.bnf\nall/**\n!all/but.bnf\n{a,b}.bnf\ndir.bnf/\n[!a-w]?.bnf \r\n[\n!in/\n",
		"sub/.gitignore": "/near.bnf\n!*.gen.bnf\n",
		"personal":       "old.bnf\n",
	}
	for _, folder := range []string{"", "sub/", "sub/in/", "out/", "out/in/", "sub/out/", "docs/", "docs/a/b/", "all/"} {
		for _, name := range strings.Fields("top near a {a,b} x1 old but dir z.gen keep.gen excluded") {
			files[folder+name+".bnf"] = ""
		}
	}
	top := tree(t, files)
	if got := found(t, top); slices.Contains(got, "out/a.bnf") || !slices.Contains(got, "sub/z.gen.bnf") {
		t.Errorf("with no repository, found %v", got)
	}
	git(top, "init -q")
	write(t, filepath.Join(top, ".git", "info", "exclude"), "excluded.bnf\n")
	write(t, filepath.Join(os.Getenv("HOME"), ".config", "git", "ignore"), "near.bnf\n")
	write(t, filepath.Join(os.Getenv("HOME"), "mine"), "a.bnf\n")
	for _, change := range []string{
		"status", "add --force out/in/a.bnf top.bnf", "config --global core.excludesFile ~/mine", "config core.excludesfile " + filepath.Join(top, "personal"),
		"update-index --index-version 4", "update-index --split-index",
	} {
		git(top, change)
		for _, root := range []string{top, filepath.Join(top, "sub", "in")} {
			if got, want := found(t, root), git(root, trackedOrAddable); !slices.Equal(got, want) || len(want) == 0 {
				t.Errorf("after %s, found %v\nGit has %v", change, got, want)
			}
		}
	}
	if got := found(t, filepath.Join(top, "sub", "out")); !slices.Contains(got, "a.bnf") {
		t.Errorf("in an ignored folder that is asked for, found %v", got)
	}
}

func TestEntersInnerRepositoriesUnderTheirOwnPatterns(t *testing.T) {
	git := gitFor(t)
	files := map[string]string{".gitignore": "outer.bnf\nhidden/\nmodule/\n"}
	for _, inner := range []string{"nested", "module", "hidden"} {
		files[inner+"/.gitignore"] = "inner.bnf\nforced.bnf\n"
		for _, name := range []string{"outer", "inner", "forced"} {
			files[inner+"/"+name+".bnf"] = ""
		}
	}
	top := tree(t, files)
	git(top, "init -q")
	for _, inner := range []string{"nested", "module", "hidden"} {
		for _, line := range []string{"init -q", "add --force .gitignore forced.bnf", "commit -qm first"} {
			git(filepath.Join(top, inner), line)
		}
	}
	git(top, "submodule -q add --force ./module module")
	git(top, "submodule -q absorbgitdirs")
	git(filepath.Join(top, "nested"), "worktree add -q ../linked")
	write(t, filepath.Join(top, "nested", ".git", "info", "exclude"), "excluded.bnf\n")
	write(t, filepath.Join(top, "linked", "excluded.bnf"), "")
	const want = "linked/forced.bnf module/forced.bnf module/outer.bnf nested/forced.bnf nested/outer.bnf"
	if got := strings.Join(found(t, top), " "); got != want {
		t.Errorf("found %s", got)
	}
}

func TestNeverRunsGit(t *testing.T) {
	top := tree(t, map[string]string{".git/index": "DIRC\x00\x00\x00\x02\xff\xff\xff\xff", ".git/config": "[core\n\x00", ".gitignore": "b.bnf", "a.bnf": "", "b.bnf": ""})
	programs, marker := t.TempDir(), filepath.Join(top, "marker")
	write(t, filepath.Join(programs, "git"), "#!/bin/sh\n: >"+marker+"\n")
	t.Setenv("PATH", programs)
	if got := found(t, top); !slices.Equal(got, []string{"a.bnf"}) {
		t.Errorf("beside a broken index and configuration, found %v", got)
	}
	if _, err := os.Stat(marker); err == nil {
		t.Error("Git was run")
	}
}
