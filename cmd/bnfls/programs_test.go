package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"bnfls/engine/limit"
)

const luaGrammar = "testdata/programs/lua.ebnf"

// luaPrograms are those of Debian's Neovim.
func luaPrograms(t testing.TB) (paths []string) {
	_ = filepath.WalkDir("/usr/share/nvim/runtime", func(path string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(path, ".lua") {
			paths = append(paths, path)
		}
		return nil
	})
	if len(paths) == 0 {
		t.Skip("Neovim is not installed in /usr/share")
	}
	return paths
}

func stored(t testing.TB, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func printed(args ...string) (stdout, stderr string, exit int) {
	var out, problems bytes.Buffer
	exit = run(args, strings.NewReader(""), &out, &problems)
	return out.String(), problems.String(), exit
}

func TestLuaTakesRealProgramsAndRejectsBrokenCopies(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	paths := luaPrograms(t)
	rewritten, _, _ := printed("fix", "--apply", "ll2", luaGrammar)
	assignment := regexp.MustCompile(`(?m)^local \w+ =`)
	for _, grammar := range []string{luaGrammar, stored(t, "ll2.ebnf", rewritten)} {
		if out, problems, exit := printed(append([]string{"match", grammar, "--file"}, paths...)...); exit != 0 {
			t.Fatal(out, problems)
		}
		broken := 0
		for _, path := range paths {
			text, _ := os.ReadFile(path)
			places := assignment.FindAllIndex(text, -1)
			if len(places) == 0 {
				continue
			}
			broken++
			at := places[len(places)/2][1]
			out, _, _ := printed("match", "--format", "json", grammar, "--file", stored(t, "broken.lua", string(text[:at])+" ="+string(text[at:])))
			var answer jsonProgram
			if err := json.Unmarshal([]byte(out), &answer); err != nil || answer.Line != 1+bytes.Count(text[:at], []byte("\n")) {
				t.Errorf("a second = at byte %d of %s gives %s", at, path, out)
			}
		}
		if broken < len(paths)/2 {
			t.Errorf("only %d programs were broken", broken)
		}
	}
}

func TestAwkwardPrograms(t *testing.T) {
	const depth = 20_000
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("s = 'é'\r\nt = = 1\r\n")
	for text, want := range map[string]string{
		"t = " + strings.Repeat("(", depth) + "1" + strings.Repeat(")", depth): "accepted (trees: 1)",
		"t = {" + strings.Repeat("1, ", depth) + "}":                           "accepted (trees: 1)",
		wide:                                     ":2:5: error",
		"\x7fELF\x02\x01\x01\x00\x00\x00\xff":    "not a text file",
		"t = '\x1b[2J' @":                        `\x1b[2J`,
		strings.Repeat(" ", limit.ProgramSize+1): fmt.Sprintf("larger than %d MiB", limit.ProgramSize>>20),
	} {
		if out, problems, _ := printed("match", "--count", luaGrammar, "--file", stored(t, "p.lua", text)); !strings.Contains(out+problems, want) {
			t.Errorf("%.40q gives %.200s%s", text, out, problems)
		}
	}
}
