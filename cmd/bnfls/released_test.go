package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
)

const releasedGrammar = "s ::= s \"a\" | \"b\" t?\nt ::= \"c\"\nu ::= u u | \"d\"\nv ::= t \"e\" | \"c\" \"f\"\n"

// TestReleasedNamesHold keeps the promise to programs and files that were written against a release.
// The server's part is in package lsp, and the Go names are for .ci/check-api.
func TestReleasedNamesHold(t *testing.T) {
	data, err := os.ReadFile("testdata/released.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if words := strings.Fields(line); len(words) > 0 && words[0] != "#" {
			if lost := lostNames(t, words[0], words[1:]); len(lost) > 0 {
				t.Errorf("%s %s has lost %q", words[0], words[1], lost)
			}
		}
	}
}

func lostNames(t *testing.T, kind string, words []string) []string {
	switch kind {
	case "flags":
		help, _, _ := runOn("", append(strings.Fields(strings.TrimPrefix(words[0], "bnfls")), "--help")...)
		return slices.DeleteFunc(words[1:], func(flag string) bool { return regexp.MustCompile(`(?m)^ +(-\w, )?` + flag + `[ ,]`).MatchString(help) })
	case "setting":
		return slices.DeleteFunc(words[1:], func(value string) bool { return isUnderstood(words[0] + "=" + value) })
	case "codes":
		return slices.DeleteFunc(words, func(code string) bool { return isUnderstood(code+"=off") && isUnderstood("ignore "+code) })
	case "comment":
		return slices.DeleteFunc([]string{strings.Join(words, " ")}, isUnderstood)
	case "steps":
		return slices.DeleteFunc(words, func(step string) bool {
			_, _, exit := runOn(releasedGrammar, "fix", "--apply", step, "--rule", "t", "-")
			return exit != exitTrouble
		})
	case "run":
		if _, stderr, exit := runOn(releasedGrammar, words...); exit == exitTrouble {
			return []string{stderr}
		}
		return nil
	case "json":
		arrow := slices.Index(words, "=>")
		stdout, _, _ := runOn(releasedGrammar, words[:arrow]...)
		var value any
		if err := json.Unmarshal([]byte(stdout), &value); err != nil {
			t.Fatal(words[:arrow], err)
		}
		return slices.DeleteFunc(words[arrow+1:], func(path string) bool { return hasField(value, strings.Split(path, ".")) })
	case "file":
		paths, _ := filepath.Glob("../../" + words[0])
		return slices.DeleteFunc(words[1:], func(name string) bool {
			return slices.ContainsFunc(paths, func(path string) bool {
				text, _ := os.ReadFile(path)
				return strings.Contains(string(text), name)
			})
		})
	}
	t.Fatalf("%q is not a kind of line", kind)
	return nil
}

// isUnderstood puts a directive into a file as a user would have stored it.
func isUnderstood(directive string) bool {
	s := analysis.New("# bnfls: "+directive+"\n"+releasedGrammar, analysis.Settings{})
	return len(s.File.Directives) == 1 && !slices.ContainsFunc(s.Findings(), func(f analysis.Finding) bool {
		return f.Code == analysis.Directive || f.Code == analysis.ExampleFailed
	})
}

func hasField(value any, path []string) bool {
	if list, ok := value.([]any); ok {
		return slices.ContainsFunc(list, func(item any) bool { return hasField(item, path) })
	}
	if len(path) == 0 {
		return true
	}
	object, _ := value.(map[string]any)
	field, ok := object[path[0]]
	return ok && hasField(field, path[1:])
}
