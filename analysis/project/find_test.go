package project

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func tree(t testing.TB, files map[string]string) string {
	root := t.TempDir()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func names(root string, files []File) []string {
	var list []string
	for _, file := range files {
		list = append(list, filepath.ToSlash(file.Path[len(root)+1:]))
	}
	return list
}

func TestIgnoresAsGitDoes(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	files := map[string]string{
		".gitignore":     "# built\nout/\n/top.bnf\n*.gen.bnf\n!keep.gen.bnf\ndocs/**/old.bnf\nall/**\n!all/but.bnf\n{a,b}.bnf\ndir.bnf/\n[xy]?.bnf \r\n[\n",
		"sub/.gitignore": "/near.bnf\n!*.gen.bnf\n",
	}
	for _, folder := range []string{"", "sub/", "sub/in/", "out/", "sub/out/", "docs/", "docs/a/b/", "all/"} {
		for _, name := range strings.Fields("top near a {a,b} x1 old but dir z.gen keep.gen excluded") {
			files[folder+name+".bnf"] = ""
		}
	}
	files["personal"] = "but.bnf\n"
	top := tree(t, files)
	git := func(folder string, args ...string) []string {
		output, err := exec.Command("git", append([]string{"-C", folder}, args...)...).Output()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Fields(string(output))
	}
	found := func(root string) []string {
		return slices.Sorted(slices.Values(names(root, Find(t.Context(), []string{root}, 1000).Files)))
	}
	if got := found(top); slices.Contains(got, "out/a.bnf") || !slices.Contains(got, "sub/z.gen.bnf") {
		t.Errorf("with no repository, found %v", got)
	}
	git(top, "init", "-q")
	git(filepath.Join(top, "docs", "a"), "init", "-q")
	git(top, "config", "core.excludesFile", filepath.Join(top, "personal"))
	git(top, "add", "--force", "out/a.bnf", "top.bnf")
	if err := os.WriteFile(filepath.Join(top, ".git", "info", "exclude"), []byte("excluded.bnf\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, root := range []string{top, filepath.Join(top, "sub", "in")} {
		want := slices.Sorted(slices.Values(git(root, "ls-files", "--cached", "--others", "--exclude-standard", "*.bnf")))
		if got := found(root); !slices.Equal(got, want) || len(want) == 0 {
			t.Errorf("found %v\nGit has %v", got, want)
		}
	}
	if got := found(filepath.Join(top, "sub", "out")); !slices.Contains(got, "a.bnf") {
		t.Errorf("in an ignored folder that is asked for, found %v", got)
	}
}

func TestSkipsOtherPeoplesFoldersAndFindsEachFileOnce(t *testing.T) {
	root := tree(t, map[string]string{"z.bnf": "", "a/g.bnf": "", "a/g.txt": "", "vendor/g.bnf": "", "a/node_modules/g.bnf": "", ".cache/g.bnf": ""})
	_ = os.Symlink(root, filepath.Join(root, "a", "loop")) // where links cannot be made, the rest still holds
	found := Find(t.Context(), []string{root, filepath.Join(root, "a")}, 1000)
	if got := fmt.Sprint(names(root, found.Files), found.IsComplete); got != "[z.bnf a/g.bnf] true" {
		t.Errorf("got %s", got)
	}
}

func TestStopsAtTheLimitOrWhenCancelled(t *testing.T) {
	root := tree(t, map[string]string{"a.bnf": "", "b/c.bnf": "", "b/d/e.bnf": ""})
	for most, want := range map[int]string{1: "[a.bnf] false", 3: "[a.bnf b/c.bnf] false", 5: "[a.bnf b/c.bnf b/d/e.bnf] true"} {
		if found := Find(t.Context(), []string{root}, most); fmt.Sprint(names(root, found.Files), found.IsComplete) != want {
			t.Errorf("with %d entries, got %v, %v", most, names(root, found.Files), found.IsComplete)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if found := Find(ctx, []string{root}, 1000); found.Files != nil || found.IsComplete {
		t.Errorf("got %v", found)
	}
}

func BenchmarkFind(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		files := map[string]string{".gitignore": "*.o\n/build/\ndocs/**/old\n"}
		for i := range size {
			files[fmt.Sprintf("d%d/d%d/f%d.%s", i/100, i/10, i, []string{"bnf", "c"}[min(i%10, 1)])] = ""
		}
		root := tree(b, files)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				Find(b.Context(), []string{root}, 2*size)
			}
		})
	}
}
