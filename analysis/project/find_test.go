package project

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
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
