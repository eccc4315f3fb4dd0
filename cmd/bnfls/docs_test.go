package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the docs and the scripts' expected output")

func row(cells ...string) string {
	for i, cell := range cells {
		cells[i] = strings.ReplaceAll(cell, "|", `\|`)
	}
	return "| " + strings.Join(cells, " | ") + " |\n"
}

func keyTable(keys []analysis.Key) string {
	table := "| key | values | meaning |\n|---|---|---|\n"
	for _, key := range keys {
		values := "any"
		if key.Values != nil {
			values = "`" + strings.Join(key.Values, "` `") + "`"
		}
		table += row("`"+key.Name+"`", values, key.Doc)
	}
	return table
}

// generated makes the part of a page that is named in a <!-- generated: NAME --> line.
func generated(name string) (text string) {
	keys := analysis.Keys()
	choices := slices.IndexFunc(keys, func(key analysis.Key) bool { return key.Name == syntax.Choices()[0].Key })
	switch name {
	case "codes":
		for _, info := range analysis.Codes() {
			text += fmt.Sprintf("\n### %s\n\n*%s.* %s\n\n%s\n", info.Code, info.Severity, info.On, info.Why)
		}
	case "steps":
		text = "| step | result |\n|---|---|\n"
		for _, info := range analysis.Steps() {
			text += row("`"+string(info.Step)+"`", info.Doc)
		}
	case "settings":
		text = keyTable(keys[:choices])
	case "choices":
		text = keyTable(keys[choices : choices+len(syntax.Choices())])
	case "refusals":
		text = refusalTable()
	case "shortened":
		text = shortenedTable()
	default:
		args := strings.Fields(name)
		if args[0] == "cat" {
			data, _ := os.ReadFile(args[1])
			return "````console\n$ " + name + "\n" + string(data) + "````\n"
		}
		stdout, stderr, _ := runOn("", args[1:]...)
		text = "```console\n$ " + name + "\n" + stderr + stdout + "```\n"
	}
	return text
}

var generatedPart = regexp.MustCompile(`(?s)<!-- generated: ([^\n]*) -->\n.*?<!-- end -->`)

func TestDocsAreFresh(t *testing.T) {
	t.Chdir("../..")
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range append(pages, "README.md") {
		data, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		fresh := generatedPart.ReplaceAllStringFunc(string(data), func(part string) string {
			name := generatedPart.FindStringSubmatch(part)[1]
			return "<!-- generated: " + name + " -->\n" + generated(name) + "<!-- end -->"
		})
		if *update {
			err = os.WriteFile(page, []byte(fresh), 0o600)
		} else if diff := cmp.Diff(string(data), fresh); diff != "" {
			err = fmt.Errorf("it is out of date; run go test ./cmd/bnfls -update\n%s", diff)
		}
		if err != nil {
			t.Errorf("%s: %v", page, err)
		}
	}
}

func TestTheExtensionKnowsEveryStep(t *testing.T) {
	var manifest struct {
		Contributes struct{ Commands []struct{ Command string } }
	}
	data, _ := os.ReadFile("../../editors/vscode/package.json")
	if err := json.Unmarshal(data, &manifest); err != nil {
		t.Fatal(err)
	}
	var got, want []string
	for _, c := range manifest.Contributes.Commands {
		if step, ok := strings.CutPrefix(c.Command, "bnfls.fix."); ok {
			got = append(got, step)
		}
	}
	for _, info := range analysis.Steps() {
		if info.Title != "" {
			want = append(want, string(info.Step))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("the extension has %v, want %v", got, want)
	}
}

var hookLine = regexp.MustCompile(`(?m)^\s*entry: bnfls (.*)\n.*\n\s*files: (.*)$`)

// The hook must take the files that check DIR takes, and tell a sound grammar from a broken one.
func TestPreCommitHooks(t *testing.T) {
	for _, path := range []string{"../../.pre-commit-hooks.yaml", "../../docs/recipes.md"} {
		data, _ := os.ReadFile(path)
		hook := hookLine.FindStringSubmatch(string(data))
		if hook == nil {
			t.Fatalf("%s has no hook", path)
		}
		for _, extension := range syntax.Extensions() {
			if !regexp.MustCompile(hook[2]).MatchString("g" + extension) {
				t.Errorf("the hook in %s leaves out %s", path, extension)
			}
		}
		for text, want := range map[string]int{"a ::= \"x\"\n": exitFine, "a ::= ( \"x\"\n": exitFindings} {
			if _, _, exit := runOn(text, append(strings.Fields(hook[1]), "-")...); exit != want {
				t.Errorf("the hook in %s exits with %d on %q", path, exit, text)
			}
		}
	}
}
