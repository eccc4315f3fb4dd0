package main

import (
	"cmp"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// TestFaults runs the cases in testdata/faults, whose format is in docs/development.md.
func TestFaults(t *testing.T) {
	paths, _ := filepath.Glob("testdata/faults/*/*.txtar")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			c, lines := unpackFault(t, path)
			for _, line := range lines {
				if !slices.ContainsFunc(strings.Split(line, " || "), c.holds) {
					t.Fatalf("%q does not hold for\n%s\nThe last output was\n%s", line, c.text(), c.lastOutput)
				}
			}
		})
	}
}

// faultCase is a grammar file in a folder of its own, as the expectations so far have left it.
type faultCase struct {
	*testing.T
	path, original, lastOutput string
	checkFlags                 []string
}

func unpackFault(t *testing.T, path string) (c *faultCase, expectations []string) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	c, dir := &faultCase{T: t}, t.TempDir()
	for _, file := range slices.Backward(archive.Files) {
		if file.Name == "expect" {
			expectations = strings.Split(strings.TrimSuffix(string(file.Data), "\n"), "\n")
		} else {
			c.become(filepath.Join(dir, file.Name), string(file.Data))
		}
	}
	if c.original = c.text(); len(expectations) == 0 {
		t.Fatal("the case expects nothing")
	}
	return c, expectations
}

func (c *faultCase) become(path, text string) {
	if c.path = path; os.WriteFile(path, []byte(text), 0o600) != nil {
		c.Fatal("cannot write ", path)
	}
}

func (c *faultCase) text() string {
	data, err := os.ReadFile(c.path)
	if err != nil {
		c.Fatal(err)
	}
	return string(data)
}

func (c *faultCase) run(args ...string) (stdout, stderr string, exit int) {
	stdout, stderr, exit = runOn("", args...)
	c.lastOutput = stdout + stderr
	return stdout, stderr, exit
}

func (c *faultCase) decode(into any, args ...string) {
	if stdout, stderr, _ := c.run(args...); json.Unmarshal([]byte(stdout), into) != nil {
		c.Fatalf("%v printed no JSON: %s%s", args, stdout, stderr)
	}
}

func (c *faultCase) report() jsonFile {
	var all struct{ Files []jsonFile }
	if c.decode(&all, slices.Concat([]string{"check", "--format", "json"}, c.checkFlags, []string{c.path})...); len(all.Files) != 1 {
		c.Fatal("check read no file: ", c.lastOutput)
	}
	return all.Files[0]
}

func (c *faultCase) found(prefixes ...string) []jsonFinding {
	return slices.DeleteFunc(c.report().Findings, func(f jsonFinding) bool {
		return !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(string(f.Code), prefix) })
	})
}

// rewrite goes on with the output of a command, saved as path.
func (c *faultCase) rewrite(path string, args ...string) bool {
	stdout, _, exit := c.run(append(args, c.path)...)
	if exit == 0 {
		c.become(path, stdout)
	}
	return exit == 0
}

func (c *faultCase) holds(expectation string) bool {
	verb, rest, _ := strings.Cut(expectation, " ")
	words := strings.Fields(rest)
	switch verb {
	case "accepts", "rejects", "undecided":
		var match struct{ Accepted *bool }
		if c.decode(&match, "match", "--format", "json", "--", c.path, rest); match.Accepted == nil {
			return verb == "undecided"
		}
		return verb != "undecided" && *match.Accepted == (verb == "accepts")
	case "finding":
		return slices.ContainsFunc(c.found(words[0]), func(f jsonFinding) bool { return len(words) == 1 || f.Rule == words[1] })
	case "no":
		return len(c.found(words...)) == 0
	case "at-most":
		most, _ := strconv.Atoi(words[0])
		return len(c.found(words[1])) <= most
	case "quiet":
		return !slices.ContainsFunc(c.found(""), func(f jsonFinding) bool {
			return f.Severity == "error" || f.Severity == "warning" || f.Code == "notation"
		})
	case "start":
		return c.report().Start == rest
	case "rules":
		return strconv.Itoa(c.report().Rules) == rest
	case "with":
		c.checkFlags = words
		return true
	case "fix", "fmt":
		return c.rewrite(c.path, append([]string{verb}, words...)...)
	case "convert":
		return c.rewrite(filepath.Join(filepath.Dir(c.path), words[1]), verb, "--to", words[0])
	case "refuses":
		stdout, stderr, exit := c.run(slices.Concat([]string{"fix"}, words, []string{c.path})...)
		return exit == exitFindings && (stdout == "" || stdout == c.text()) && stderr != ""
	case "has", "lacks":
		return regexp.MustCompile("(?m)"+rest).MatchString(c.text()) == (verb == "has")
	case "unchanged":
		return c.text() == c.original
	case "tool":
		return c.toolSucceeds(strings.ReplaceAll(rest, "{}", filepath.Base(c.path)))
	}
	c.Fatalf("%q is not an expectation", expectation)
	return false
}

var pythonImport = regexp.MustCompile(`^\S*python3 -c "import \w+`)

// toolSucceeds skips the rest of the case under -short, and where the command's program or Python module is not installed.
func (c *faultCase) toolSucceeds(command string) bool {
	if testing.Short() {
		c.Skip("-short runs no other program")
	}
	program, _, _ := strings.Cut(strings.TrimPrefix(command, "! "), " ")
	if _, err := exec.LookPath("sh"); err != nil || !c.shell("command -v "+program) {
		c.Skip(program, " is not installed")
	}
	if module := pythonImport.FindString(command); module != "" && !c.shell(module+`"`) {
		c.Skip(module, " fails")
	}
	return c.shell(command)
}

// shell prefers the ANTLR and the Lark that .ci/install-judges has installed.
func (c *faultCase) shell(command string) bool {
	judges := cmp.Or(os.Getenv("BNFLS_JUDGES_HOME"), os.ExpandEnv("$HOME/.cache/bnfls/judges"))
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir = filepath.Dir(c.path)
	cmd.Env = append(os.Environ(), "BNFLS=bnfls", "PATH="+judges+"/antlr/bin:"+judges+"/lark/bin:"+os.Getenv("PATH"))
	output, err := cmd.CombinedOutput()
	c.lastOutput = string(output)
	return err == nil
}
