//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestDiffsApply(t *testing.T) {
	const plain = "S -> S a | b\nT -> c\n"
	files := map[string]string{
		"mark.bnf":               "\xef\xbb\xbf" + plain,
		"latin.bnf":              "# caf\xe9\n" + plain,
		"utf16.bnf":              "\xff\xfe" + strings.Join(strings.Split(plain, ""), "\x00") + "\x00",
		"dos.bnf":                strings.ReplaceAll(plain, "\n", "\r\n"),
		"unended.bnf":            "S -> S a | b",
		"sub/deeper/g.bnf":       plain,
		"my grammars/a b.bnf":    plain,
		"sub/\"é\"\tand tab.bnf": plain,
	}
	for _, tool := range [][]string{{"patch", "-p0"}, {"patch", "-p1"}, {"git", "apply"}} {
		t.Run(strings.Join(tool, " "), func(t *testing.T) {
			if _, err := exec.LookPath(tool[0]); err != nil {
				t.Skip(tool[0], "is not installed")
			}
			folder := t.TempDir()
			t.Chdir(folder)
			for name, text := range files {
				for _, path := range []string{name, "./" + name, filepath.Join(folder, name)} {
					checkDiffApplies(t, tool, path, text)
				}
			}
		})
	}
}

func checkDiffApplies(t *testing.T, tool []string, path, text string) {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	want, _, _ := runOn("", "fix", "--apply", "top-down", path)
	diff, _, _ := runOn("", "fix", "--apply", "top-down", "--diff", path)
	apply := exec.Command(tool[0], tool[1:]...)
	apply.Stdin = strings.NewReader(diff)
	output, err := apply.CombinedOutput()
	if got, _ := os.ReadFile(path); err != nil || string(got) != want || want == text {
		t.Errorf("%q becomes %q, not %q: %s", path, got, want, output)
	}
}

func TestServeTakesTheEditorsProcessID(t *testing.T) {
	if _, stderr, exit := runOn("", "serve", "--stdio", "--clientProcessId=12"); stderr != "" || exit == exitTrouble {
		t.Errorf("it exits with %d: %s", exit, stderr)
	}
}
