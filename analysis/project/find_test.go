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

func isGrammar(name string) bool { return strings.HasSuffix(name, ".bnf") }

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
	files[".git/info/exclude"] = "excluded.bnf\n"
	top := tree(t, files)
	git := func(folder string, args ...string) []string {
		output, err := exec.Command("git", append([]string{"-C", folder}, args...)...).Output()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Fields(string(output))
	}
	git(top, "init", "-q")
	for _, root := range []string{top, filepath.Join(top, "sub", "in")} {
		want := git(root, "ls-files", "--others", "--exclude-standard", "*.bnf")
		found, _ := Find(t.Context(), []string{root}, 1000, isGrammar)
		if got := slices.Sorted(slices.Values(names(root, found))); !slices.Equal(got, want) || len(want) == 0 {
			t.Errorf("found %v\nGit has %v", got, want)
		}
	}
}

func TestSkipsOtherPeoplesFoldersAndFindsEachFileOnce(t *testing.T) {
	root := tree(t, map[string]string{"z.bnf": "", "a/g.bnf": "", "a/g.txt": "", "vendor/g.bnf": "", "a/node_modules/g.bnf": "", ".cache/g.bnf": ""})
	_ = os.Symlink(root, filepath.Join(root, "a", "loop")) // where links cannot be made, the rest still holds
	found, complete := Find(t.Context(), []string{root, filepath.Join(root, "a")}, 1000, isGrammar)
	if got := fmt.Sprint(names(root, found), complete); got != "[z.bnf a/g.bnf] true" {
		t.Errorf("got %s", got)
	}
}

func TestStopsAtTheLimitOrWhenCancelled(t *testing.T) {
	root := tree(t, map[string]string{"a.bnf": "", "b/c.bnf": "", "b/d/e.bnf": ""})
	for most, want := range map[int]string{1: "[a.bnf] false", 3: "[a.bnf b/c.bnf] false", 5: "[a.bnf b/c.bnf b/d/e.bnf] true"} {
		if found, complete := Find(t.Context(), []string{root}, most, isGrammar); fmt.Sprint(names(root, found), complete) != want {
			t.Errorf("with %d entries, got %v, %v", most, names(root, found), complete)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if found, complete := Find(ctx, []string{root}, 1000, isGrammar); found != nil || complete {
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
				Find(b.Context(), []string{root}, 2*size, isGrammar)
			}
		})
	}
}
