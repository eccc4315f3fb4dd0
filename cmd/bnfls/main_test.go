package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"bnfls": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", UpdateScripts: *update, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// "exits N ARGS" runs bnfls and checks its exit status.
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			status := "exit status 0"
			if err := ts.Exec("bnfls", args[1:]...); err != nil {
				status = err.Error()
			}
			if status != "exit status "+args[0] {
				ts.Fatalf("got %s, want %s", status, args[0])
			}
		},
	}})
}

func runOn(stdin string, args ...string) (stdout, stderr string, exit int) {
	var out, errs bytes.Buffer
	exit = run(args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), exit
}

func TestWriteKeepsTheEncoding(t *testing.T) {
	const before = "# é\r\nS -> S a | b\r\n"
	for name, c := range map[string]struct {
		encoding      encoding.Encoding
		before, empty string
	}{
		"UTF-8 with BOM":    {unicode.UTF8BOM, before, "ε"},
		"UTF-16LE":          {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), before, "ε"},
		"UTF-16BE":          {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), before, "ε"},
		"UTF-16LE, no mark": {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), before, "ε"},
		"Windows-1252":      {charmap.Windows1252, before, "epsilon"},
		"Windows-1253":      {charmap.Windows1253, "# η λίστα, χωρίς ε\r\nS -> S a | b\r\n", "ε"},
		"Swedish":           {charmap.Windows1252, "# å ä ö\r\nS -> S a | b\r\n", "epsilon"},
		"Norwegian":         {charmap.Windows1252, "# å være\r\nS -> S a | b\r\n", "epsilon"},
		"GBK":               {simplifiedchinese.GBK, "# 文法 ε\r\nS -> S a | b\r\n", "ε"},
	} {
		stored := func(text string) string {
			data, err := c.encoding.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return data
		}
		path := filepath.Join(t.TempDir(), "g.bnf")
		if err := os.WriteFile(path, []byte(stored(c.before)), 0o600); err != nil {
			t.Fatal(err)
		}
		clean, _, _ := runOn(c.before, "check", "--format", "json", "-")
		if got, _, _ := runOn(stored(c.before), "check", "--format", "json", "-"); got != clean {
			t.Errorf("%s checks as %s", name, got)
		}
		_, stderr, exit := runOn("", "fix", "--apply", "top-down", "--write", path)
		got, _ := os.ReadFile(path)
		if want := stored(strings.Replace(c.before, "S a | b", "b S'\r\nS' -> a S' | "+c.empty, 1)); string(got) != want || exit != 0 {
			t.Errorf("%s gives %q, not %q: %s", name, got, want, stderr)
		}
	}
}

func TestStrayBytesSurvive(t *testing.T) {
	for _, comment := range []string{"# \x81\x9d\xe9", "# ε é \xff"} {
		if got, stderr, _ := runOn(comment+"\nS -> S | a\n", "fix", "--apply", "cycles", "-"); got != comment+"\nS -> a\n" {
			t.Errorf("got %q: %s", got, stderr)
		}
	}
}

func TestTextCannotSteerTheTerminal(t *testing.T) {
	const text = "<a\x1b[2J> ::= <a\x1b[2J> \"\u202e\x1b]0;x\a\" | \"\u009b\"\n"
	for _, args := range [][]string{{"check"}, {"check", "--format", "github"}, {"generate"}, {"fix", "--apply", "top-down", "--explain", "--diff"}} {
		stdout, stderr, _ := runOn(text, append(args, "-")...)
		if args[0] == "fix" {
			stdout = "" // a diff that is not on a terminal must apply as it is
		}
		if output := stdout + stderr; strings.ContainsAny(output, "\x1b\a\u202e\u009b") || !strings.Contains(output, `\x1b`) {
			t.Errorf("%v prints %q", args, output)
		}
	}
}

func TestAGuessedEncodingIsNamed(t *testing.T) {
	for page, isGuess := range map[encoding.Encoding]bool{charmap.Windows1255: true, unicode.UTF8: false} {
		text, _ := page.NewEncoder().String("ביטוי ::= ביטוי \"+\" מספר | \"n\"\n")
		if _, stderr, _ := runOn(text, "check", "-"); strings.Contains(stderr, "which is a guess") != isGuess {
			t.Errorf("%v gives %q", page, stderr)
		}
	}
}
