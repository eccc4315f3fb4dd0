package analysis_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"bnfls/analysis"
)

// askLark prints, for each grammar, what Lark's LALR builder says, and its tree for each sentence.
const askLark = `
import json, logging, sys, lark
warnings = []
class Handler(logging.Handler):
    def emit(self, record): warnings.append(record.getMessage())
lark.logger.handlers = [Handler()]
lark.logger.setLevel(logging.WARNING)
def tree(parser, sentence):
    try: return str(parser.parse(sentence))
    except lark.LarkError: return ""
answers = []
for case in json.load(sys.stdin):
    warnings.clear()
    try:
        parser = lark.Lark(case["Text"], parser="lalr", debug=True)
        verdict = "shift/reduce" if any("Shift/Reduce" in w for w in warnings) else "none"
        answers.append({"Verdict": verdict, "Trees": [tree(parser, s) for s in case["Sentences"] or []]})
    except Exception as error:
        answers.append({"Verdict": "reduce/reduce" if "Reduce/Reduce" in str(error) else "rejected"})
json.dump(answers, sys.stdout)
`

type larkCase struct {
	Text      string
	Sentences []string
}

type larkAnswer struct {
	Verdict string
	Trees   []string
}

func larksAnswers(t *testing.T, cases []larkCase) (answers []larkAnswer) {
	t.Helper()
	skipIfShort(t)
	python := filepath.Join(cmp.Or(os.Getenv("BNFLS_JUDGES_HOME"), os.ExpandEnv("$HOME/.cache/bnfls/judges")), "lark", "bin", "python3")
	if exec.CommandContext(t.Context(), python, "-c", "import lark").Run() != nil {
		t.Skip("Lark is not installed")
	}
	input, _ := json.Marshal(cases)
	lark := exec.CommandContext(t.Context(), python, "-c", askLark)
	lark.Stdin = strings.NewReader(string(input))
	out, err := lark.Output()
	if err != nil || json.Unmarshal(out, &answers) != nil || len(answers) != len(cases) {
		t.Fatalf("Lark failed: %v\n%s", err, out)
	}
	return answers
}

func readLark(text string) *analysis.Snapshot {
	return analysis.New(text, analysis.Settings{FileName: "g.lark", Target: analysis.TargetLALR1})
}

// larkGrammar has priorities, groups of each kind, and a token that is written in two ways.
func larkGrammar(r *rand.Rand) string {
	names := []string{"start", "x", "y"}[:1+r.IntN(3)]
	var choice func(depth int) string
	choice = func(depth int) string {
		alts := make([]string, 1+r.IntN(2))
		for i := range alts {
			for range 1 + r.IntN(3-depth) {
				item := []string{`"a"`, `A`, `"b"`, `"c"`, `"d"`, names[r.IntN(len(names))], names[len(names)-1]}[r.IntN(7)]
				if depth < 2 && r.IntN(7) == 0 {
					item = fmt.Sprintf([]string{"(%s)", "(%s)", "[%s]"}[r.IntN(3)], choice(depth+1))
				}
				alts[i] += " " + item + []string{"?", "*", "+", "~1..2", "", "", "", "", "", ""}[r.IntN(10)]
			}
		}
		return strings.Join(alts, " |")
	}
	text := ""
	for _, name := range names {
		text += fmt.Sprintf("%s%s:%s | \"%c\"\n", name, []string{".2", ".-1", "", "", ""}[r.IntN(5)], choice(0), "def"[r.IntN(3)])
	}
	return text + "A: \"a\"\n"
}

func TestLarksVerdictIsOursOnRandomGrammars(t *testing.T) {
	var cases []larkCase
	eachSeed(t, 200, func(r *rand.Rand) { cases = append(cases, larkCase{Text: larkGrammar(r)}) })
	seen := map[string]int{}
	for i, answer := range larksAnswers(t, cases) {
		ours := "none"
		if counts := readLark(cases[i].Text).LRConflicts(); counts.ReduceReduce > 0 {
			ours = "reduce/reduce"
		} else if counts.ShiftReduce > 0 {
			ours = "shift/reduce"
		}
		if seen[answer.Verdict]++; answer.Verdict != "rejected" && answer.Verdict != ours {
			t.Errorf("Lark finds %s and we find %s in\n%s", answer.Verdict, ours, cases[i].Text)
		}
	}
	if t.Log(seen); min(seen["none"], seen["shift/reduce"], seen["reduce/reduce"]) < 20 {
		t.Errorf("the verdicts are too much alike: %v", seen)
	}
}

func TestLarkRepairsKeepAliasesAndTrees(t *testing.T) {
	const operators = `e: e "+" e -> add  // sums
  | e "*" e -> mul
  | e "^" e -> pow
  | "-" e -> neg
  | e "!"
  | "(" e ")"
  | N
N: "n"
`
	// The last sentence has a conflict, and is the only one whose tree may change.
	sentences := []string{"n", "n+n", "(n*n)!", "-n", "n^(n)", "(n^-n)*n+n"}
	var cases []larkCase
	for _, text := range []string{"start: e\n" + operators, "start: e\n?" + operators} {
		cases = append(cases, larkCase{text, sentences}, larkCase{rewritten(t, readLark(text), analysis.Request{Step: analysis.LALR1}).After.File.Text, sentences})
	}
	answers := larksAnswers(t, cases)
	for i := 0; i < len(cases); i += 2 {
		before, after, last := answers[i], answers[i+1], len(sentences)-1
		if before.Verdict != "shift/reduce" || after.Verdict != "none" || !strings.Contains(cases[i+1].Text, "-> add  // sums") {
			t.Fatalf("%s became %s in\n%s", before.Verdict, after.Verdict, cases[i+1].Text)
		}
		// Lark prints the name of a rule as a token, and an alias as a string.
		plain := strings.NewReplacer("Token('RULE', 'e')", "'e'", "Token('RULE', 'start')", "'start'").Replace
		if got, want := plain(fmt.Sprint(after.Trees[:last])), plain(fmt.Sprint(before.Trees[:last])); got != want || !strings.HasPrefix(plain(after.Trees[last]), "Tree('start', [Tree('add', [Tree('mul'") {
			t.Errorf("the trees are\n%s\nand were\n%s\nunder\n%s", after.Trees, before.Trees, cases[i+1].Text)
		}
	}
}
