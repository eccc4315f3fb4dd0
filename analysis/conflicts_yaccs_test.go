package analysis_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
)

// Whatever goyacc or byacc took, it takes after a repair, and then counts the conflicts that bnfls does.
func TestOtherYaccsTakeRepairs(t *testing.T) {
	skipIfShort(t)
	folder := t.TempDir()
	goyacc, path := filepath.Join(folder, "goyacc"), filepath.Join(folder, "g.y")
	if output, err := exec.Command("go", "build", "-o", goyacc, "golang.org/x/tools/cmd/goyacc").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for program, prologue := range map[string]string{goyacc: "%{\npackage main\n%}\n%union { n int }\n", "byacc": "%union { int n; }\n"} {
		if _, err := exec.LookPath(program); err != nil && os.Getenv("BNFLS_JUDGES") != "required" {
			t.Skip(program, " is not installed")
		}
		generate := func(text string) (string, error) {
			if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			command := exec.Command(program, "-o", "out", path)
			command.Dir = folder
			output, err := command.CombinedOutput()
			return string(output), err
		}
		judged := 0
		eachSeed(t, 150, func(r *rand.Rand) {
			text := prologue + portableRules(r)
			outcome := rewritten(t, analysis.New(text, analysis.Settings{FileName: "g.y"}), analysis.Request{Step: analysis.LALR1})
			if _, err := generate(text); err != nil || len(outcome.Edits) == 0 {
				return
			}
			judged++
			output, err := generate(outcome.After.File.Text)
			if err != nil || regexp.MustCompile(`/reduce`).MatchString(output) != (len(outcome.Refusals) > 0) {
				t.Errorf("%s says %s (%v) of\n%s\nwhich was\n%s", program, output, err, outcome.After.File.Text, text)
			}
		})
		if judged < 30 {
			t.Errorf("%s judged only %d repairs", program, judged)
		}
	}
}

// portableRules has actions that are both C and Go.
func portableRules(r *rand.Rand) string {
	rules, types, text := conflictingRules(r), "", ""
	for _, head := range slices.Sorted(maps.Keys(rules)) {
		var alts []string
		for i, alt := range rules[head] {
			written := regexp.MustCompile(`[^A-Z]`).ReplaceAllString(alt, "'$0'")
			written = regexp.MustCompile(`'.'|[A-Z]`).ReplaceAllString(written, " $0")
			alts = append(alts, fmt.Sprintf("%s { $$ = f(%d); }", written, i))
		}
		types += fmt.Sprintf(" %c", head)
		text += fmt.Sprintf("%c :%s\n  ;\n", head, strings.Join(alts, "\n  |"))
	}
	return "%type <n>" + types + "\n%start S\n%%\n" + text
}

func TestConflictsInTheEditor(t *testing.T) {
	const sums = "%token N\n%expect 1\n%%\ne : e '+' e { f(); } | e '*' e { g(); } | N ;\n"
	first := func(text string, code analysis.Code) analysis.Action {
		s := searched(t, analysis.New(text, analysis.Settings{FileName: "g.y"}))
		return s.Actions(withCode(s, code)[0].Span)[0]
	}
	if fix := first(sums, analysis.LRConflict); fix.Title != "Expect 4 conflicts" || sums[fix.Findings[0].Span.Start-len("%expect "):][:9] != "%expect 1" {
		t.Errorf("a wrong %%expect offers %q at %v", fix.Title, fix.Findings[0].Span)
	}
	if fix := first(strings.Replace(sums, "expect 1", "expect 4", 1), analysis.Ambiguous); !strings.Contains(fix.Title, "regroups") || !fix.Preferred {
		t.Errorf("an ambiguity that is expected offers %q", fix.Title)
	}
	if fix := first("%%\ns : a | b ;\na : 'x' { f(); } | 'y' ;\nb : 'x' { g(); } | 'z' ;\n", analysis.LRConflict); !strings.Contains(fix.Obstacle, "Decide which") {
		t.Errorf("a conflict with no repair offers %q, since %q", fix.Title, fix.Obstacle)
	}
}
