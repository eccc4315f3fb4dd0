package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"bnfls/analysis"
)

func needBison(t testing.TB) {
	t.Helper()
	skipIfShort(t)
	if _, err := exec.LookPath("bison"); err != nil {
		t.Skip("bison is not installed")
	}
}

// publicFiles lists the grammars in a folder of the formats that lie beside the corpus.
func publicFiles(t testing.TB, folder string) []string {
	t.Helper()
	skipIfShort(t)
	corpus := os.Getenv("BNFLS_CORPUS")
	paths, _ := filepath.Glob(filepath.Join(corpus, "..", "formats", folder, "*.y"))
	if corpus == "" || len(paths) == 0 {
		t.Skip("set BNFLS_CORPUS to a corpus that has the folder formats beside it")
	}
	return paths
}

func readBison(t testing.TB, path string) *analysis.Snapshot {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return analysis.New(string(text), analysis.Settings{FileName: path})
}

// bisonsCounts stops bison before it writes a parser, which takes most of its time on a small grammar.
func bisonsCounts(t testing.TB, path string) (counts analysis.ConflictCounts) {
	t.Helper()
	bison := exec.CommandContext(t.Context(), "bison", "-fsyntax-only", "-Wnone", "-Wconflicts-sr", "-Wconflicts-rr", path)
	bison.Env = append(os.Environ(), "LC_ALL=C")
	out, err := bison.CombinedOutput()
	if err != nil {
		t.Fatalf("bison: %v\n%s", err, out)
	}
	for kind, count := range map[string]*int{"shift": &counts.ShiftReduce, "reduce": &counts.ReduceReduce} {
		if found := regexp.MustCompile(`(\d+) ` + kind + `/reduce conflict`).FindSubmatch(out); found != nil {
			*count, _ = strconv.Atoi(string(found[1]))
		}
	}
	return counts
}

// bisonGrammar has precedence, mid-rule actions, useless rules and rules that are defined twice.
func bisonGrammar(r *rand.Rand) string {
	const terminals = "abcde"
	text, rules := "", 1+r.IntN(4)
	for _, i := range r.Perm(len(terminals))[:r.IntN(len(terminals)+1)] {
		text += fmt.Sprintf("%s '%c'\n", []string{"%left", "%right", "%nonassoc", "%precedence"}[r.IntN(4)], terminals[i])
	}
	text += "%start r0\n%%\nr0 : 'z' ;\n"
	for i := range rules + r.IntN(3) {
		alts := make([]string, 1+r.IntN(3))
		for j := range alts {
			for range r.IntN(5) {
				switch kind := r.IntN(16); {
				case kind == 0:
					alts[j] += " { }"
				case kind < 9:
					alts[j] += fmt.Sprintf(" '%c'", terminals[r.IntN(len(terminals))])
				default:
					alts[j] += fmt.Sprint(" r", r.IntN(rules))
				}
			}
			if r.IntN(6) == 0 {
				alts[j] += fmt.Sprintf(" %%prec '%c'", terminals[r.IntN(len(terminals))])
			}
		}
		text += fmt.Sprintf("r%d :%s ;\n", i%rules, strings.Join(alts, " |"))
	}
	return text
}

func TestConflictCountsAreBisonsOnRandomGrammars(t *testing.T) {
	needBison(t)
	path, conflicts := filepath.Join(t.TempDir(), "g.y"), 0
	eachSeed(t, 200, func(r *rand.Rand) {
		text := bisonGrammar(r)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		s, want := readBison(t, path), bisonsCounts(t, path)
		isReported := len(withCode(s, analysis.LRConflict)) > 0
		if got := *s.LRConflicts(); got != want || isReported != (want != analysis.ConflictCounts{}) {
			t.Errorf("got %+v, reported: %t; bison has %+v for\n%s", got, isReported, want, text)
		}
		conflicts += min(want.ShiftReduce, want.ReduceReduce, 1)
	})
	if conflicts < 40 {
		t.Errorf("only %d grammars have conflicts of both kinds", conflicts)
	}
}

func TestConflictCountsAreBisonsOnPublicGrammars(t *testing.T) {
	needBison(t)
	for _, path := range append(publicFiles(t, "yacc"), publicFiles(t, "ambiguity")...) {
		if got, want := readBison(t, path).LRConflicts(), bisonsCounts(t, path); got == nil || *got != want {
			t.Errorf("%s: got %+v, and bison %+v", filepath.Base(path), got, want)
		}
	}
}

// In Basten and Vinju's benchmark, variant 0 of each language is unambiguous and the others are not.
func TestAmbiguityBenchmark(t *testing.T) {
	for _, path := range publicFiles(t, "ambiguity") {
		want := analysis.FoundAmbiguous
		if strings.HasSuffix(path, ".0.y") {
			want = analysis.Proved
		}
		if got := searched(t, readBison(t, path)).Ambiguity(); got.Result != want {
			t.Errorf("%s: %s", filepath.Base(path), got.Text)
		}
	}
}

func TestExpectedConflicts(t *testing.T) {
	const rules = "%%\ns : 'i' s | 'i' s 'e' s | 'x' ;\n"
	for expect, want := range map[string]int{"": 1, "%expect 1\n": 0, "%expect 0\n": 2, "%expect 2\n": 2} {
		s := analysis.New(expect+rules, analysis.Settings{FileName: "g.y"})
		if got := withCode(s, analysis.LRConflict); len(got) != want || s.LRConflicts().ShiftReduce != 1 {
			t.Errorf("under %q: %+v", expect, got)
		}
	}
}

func TestQuickLRConflictMessages(t *testing.T) {
	for rules, want := range map[string]string{
		"s : 'i' s | 'i' s 'e' s | 'x' ;":      `On 'e', the parser can reduce s : 'i' s or shift in s : 'i' s • 'e' s (shift/reduce). Input that gets there: 'i' 'i' 'x' • 'e'`,
		"s : x | y ;\nx : 'a' ;\ny : 'a' ;":    `On the end of input, the parser can reduce x : 'a' or reduce y : 'a' (reduce/reduce). Input that gets there: 'a' • end of input`,
		"s : 'a' { f(); } 'b' | 'a' 'b' 'c' ;": `On 'b', the parser can run the mid-rule action at s : 'a' • 'b' or shift in s : 'a' • 'b' 'c' (shift/reduce). Input that gets there: 'a' • 'b'`,
		"e : e '+' e | e '*' e | 'n' ;":        `4 conflicts have this cause.`,
	} {
		found := withCode(analysis.New("%%\n"+rules+"\n", analysis.Settings{FileName: "g.y"}).Quick(), analysis.LRConflict)
		if len(found) != 1 || !strings.HasSuffix(inWords(found[0].Message), want) || len(found[0].Related) < 2 {
			t.Errorf("%s gives %+v", rules, found)
		}
	}
}
