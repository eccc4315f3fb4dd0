// Package judges has only tests. In them the tool that owns a format judges what bnfls reads and writes.
package judges

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// trial is a grammar for a tool, and sentences to try on it if the tool can.
type trial struct {
	Text      string   `json:"text"`
	Sentences []string `json:"sentences"`
}

type verdict struct {
	// Error is empty if the tool takes the grammar.
	Error string
	// Warning is what the tool says by default of a grammar that it takes.
	Warning  string
	Accepted []string
}

// tool judges many trials at a time, since starting it costs more than a trial does.
type tool struct {
	name string
	// probe is a command that succeeds where the tool is installed.
	probe   []string
	judge   func(t *testing.T, trials []trial) []verdict
	matches bool
}

// These are where .ci/install-judges puts the tools.
var (
	home       = cmp.Or(os.Getenv("BNFLS_JUDGES_HOME"), os.ExpandEnv("$HOME/.cache/bnfls/judges"))
	antlrJar   = filepath.Join(home, "antlr", "lib", "antlr4.jar")
	larkPython = filepath.Join(home, "lark", "bin", "python3")
)

const python = "/usr/bin/python3"

func toolFor(format string) tool {
	llama := filepath.Join(home, "llama.cpp", "lib", "libllama.so")
	apg := filepath.Join(home, "node_modules", "apg-js")
	return map[string]tool{
		"yacc":  {"bison", []string{"bison", "--version"}, runBison, false},
		"antlr": {"antlr4", []string{"test", "-f", antlrJar}, runANTLR, false},
		"lark":  {"Lark", []string{larkPython, "-c", "import lark"}, script(larkPython, "testdata/judge.py", "lark"), true},
		"nltk":  {"NLTK", []string{python, "-c", "import nltk"}, script(python, "testdata/judge.py", "nltk"), true},
		"gbnf":  {"llama.cpp's parser", []string{"test", "-f", llama}, script(python, "testdata/judge.py", "gbnf", llama), false},
		"abnf":  {"apg-js", []string{"test", "-d", apg}, script("node", "testdata/judge.mjs", home), true},
	}[format]
}

// require skips the test under -short, and where the tool is absent unless BNFLS_JUDGES=required.
func (o tool) require(t *testing.T) {
	if testing.Short() {
		t.Skip("-short runs no other program")
	}
	if exec.CommandContext(t.Context(), o.probe[0], o.probe[1:]...).Run() == nil {
		return
	}
	if os.Getenv("BNFLS_JUDGES") == "required" {
		t.Fatal(o.name, " is not installed")
	}
	t.Skip(o.name, " is not installed; .ci/install-judges installs it")
}

func script(command string, args ...string) func(*testing.T, []trial) []verdict {
	return func(t *testing.T, trials []trial) (verdicts []verdict) {
		input, err := json.Marshal(trials)
		if err != nil {
			t.Fatal(err)
		}
		var stderr bytes.Buffer
		cmd := exec.CommandContext(t.Context(), command, args...)
		cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
		output, err := cmd.Output()
		if err != nil || json.Unmarshal(output, &verdicts) != nil || len(verdicts) != len(trials) {
			t.Fatalf("%s %v failed: %v\n%s%s", command, args, err, output, &stderr)
		}
		return verdicts
	}
}

// runBison needs a process for each trial, but a quick one: no parser is written.
func runBison(t *testing.T, trials []trial) []verdict {
	dir, verdicts := t.TempDir(), make([]verdict, len(trials))
	for i, trial := range trials {
		writeFile(t, filepath.Join(dir, "g.y"), trial.Text)
		cmd := exec.CommandContext(t.Context(), "bison", "-fsyntax-only", "g.y")
		cmd.Dir = dir
		if output, err := cmd.CombinedOutput(); err != nil {
			verdicts[i].Error = err.Error() + ": " + string(output)
		} else {
			verdicts[i].Warning = string(output)
		}
	}
	return verdicts
}

// runANTLR renames each grammar after its file, as ANTLR demands.
func runANTLR(t *testing.T, trials []trial) []verdict {
	driver, err := filepath.Abs("testdata/Judge.java")
	if err != nil {
		t.Fatal(err)
	}
	dir, verdicts, args := t.TempDir(), make([]verdict, len(trials)), []string{"-XX:TieredStopAtLevel=1", "-Xmx1g", "-cp", antlrJar, driver}
	header := regexp.MustCompile(`(?m)^((?:lexer |parser )?grammar) \w+`)
	for i, trial := range trials {
		name := "G" + strconv.Itoa(i)
		writeFile(t, filepath.Join(dir, name+".g4"), header.ReplaceAllString(trial.Text, "$1 "+name))
		args = append(args, name+".g4")
	}
	cmd := exec.CommandContext(t.Context(), "java", args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	number := 0
	for line := range strings.Lines(strings.ReplaceAll(string(output), dir+"/", "")) {
		switch _, err := fmt.Sscanf(line, "judging G%d.g4", &number); {
		case err == nil:
		case strings.HasPrefix(line, "error("):
			verdicts[number].Error += line
		default:
			verdicts[number].Warning += line
		}
	}
	return verdicts
}

func writeFile(t *testing.T, path, text string) {
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// docket gathers trials, and what to do with the verdicts once the tool has given them all.
type docket struct {
	tool     tool
	trials   []trial
	verdicts map[string]*verdict
	checks   []func()
}

func newDocket(t *testing.T, format string) *docket {
	d := &docket{tool: toolFor(format), verdicts: map[string]*verdict{}}
	d.tool.require(t)
	return d
}

// file returns the verdict on text, which is filled in by the time the checks run.
func (d *docket) file(text string, sentences []string) *verdict {
	if d.verdicts[text] == nil {
		d.trials, d.verdicts[text] = append(d.trials, trial{text, sentences}), &verdict{}
	}
	return d.verdicts[text]
}

func (d *docket) then(check func()) { d.checks = append(d.checks, check) }

func (d *docket) hear(t *testing.T) {
	for i, v := range d.tool.judge(t, d.trials) {
		*d.verdicts[d.trials[i].Text] = v
	}
	for _, check := range d.checks {
		check()
	}
	t.Logf("%s judged %d grammars in %d checks", d.tool.name, len(d.trials), len(d.checks))
}
