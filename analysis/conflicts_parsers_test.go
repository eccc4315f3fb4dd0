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

// The parser prints a line for each line of input: the actions with their values, the states that it
// enters, and whether it accepts.
const (
	parserPrologue = `%{
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#define YYDEBUG 1
#define YYFPRINTF trace
static int trace(FILE *, const char *, ...);
static int yylex(void);
static void yyerror(const char *message) {}
static long act(int number, long a, long b) { printf(" %d(%ld,%ld)", number, a, b); return (number * 31 + a * 7 + b) % 1009; }
%}
%locations
`
	parserEpilogue = `%%
static char line[99];
static int at, moves;
static jmp_buf endless;
static int trace(FILE *file, const char *format, ...) {
  va_list values;
  va_start(values, format);
  if (!strncmp(format, "Entering state", 14)) {
    printf(" @%d", va_arg(values, int));
    if (++moves > 500) longjmp(endless, 1);
  }
  va_end(values);
  return 0;
}
static int yylex(void) {
  yylloc.first_column = yylloc.last_column = at + 1;
  VALUE = at + 1;
  return line[at] == '\n' ? 0 : line[at++];
}
int main(void) {
  for (yydebug = 1; fgets(line, sizeof line, stdin); at = moves = 0)
    if (setjmp(endless)) puts(" no"); else puts(yyparse() ? " no" : " yes");
}
`
)

// conflictingRules has faults of the kinds that are repaired, as rules of one-letter symbols: capitals
// are rules. A few random alternatives then get in the way.
func conflictingRules(r *rand.Rand) map[byte][]string {
	faults := []string{
		"S=S+S|S*S|n", "S=SAS|n A=+|*", "S=S+S|-S|S!|n", "S=iS|iSeS|n", "S=iSA|n A=|eS", "S=nA A=|B|AB B=e|i", "S=iSe|S+A|A A=iSe|n",
		"S=An+|Bn* A=i B=i", "S=Ane|in+|+AB A=i|e- B=n|!B", "S=A!|nie A=n|AiBe B=n|+", "S=eABn|e+n! A=+|-B| B=|*", "S=SS|A A=n|iSe", "S=A|S+A A=n|S!|iSe",
		"S=A|SA A=iB B=n|Bn|B+B|Bi",
	}
	rules := map[byte][]string{}
	for rule := range strings.FieldsSeq(faults[r.IntN(len(faults))]) {
		rules[rule[0]] = strings.Split(rule[2:], "|")
	}
	heads := slices.Sorted(maps.Keys(rules))
	for range r.IntN(3) {
		alt, symbols := "", string(heads)+"nie+*"
		for range r.IntN(4) {
			alt += string(symbols[r.IntN(len(symbols))])
		}
		head := heads[r.IntN(len(heads))]
		rules[head] = slices.Insert(rules[head], r.IntN(len(rules[head])+1), alt)
	}
	return rules
}

// grammarWithActions gives the rules types that share no bits, so that a wrong one shows in the values.
func grammarWithActions(r *rand.Rand) string {
	rules, text, number := conflictingRules(r), parserPrologue, 0
	tags := map[byte]string{}
	if r.IntN(2) == 0 {
		text += "%{\n#define VALUE yylval.whole\n%}\n%union { long whole; double real; }\n%token <whole> 'n' 'i' 'e' '+' '*' '-' '!'\n"
		for _, head := range slices.Sorted(maps.Keys(rules)) {
			tags[head] = []string{"", "real"}[r.IntN(2)]
			text += fmt.Sprintf("%%type <%s> %c\n", map[string]string{"": "whole", "real": "real"}[tags[head]], head)
		}
	} else {
		text += "%{\n#define VALUE yylval\n%}\n"
	}
	for _, i := range r.Perm(3)[:r.IntN(3)] {
		text += fmt.Sprintf("%s '%c'\n", []string{"%left", "%right", "%nonassoc"}[r.IntN(3)], "+*e"[i])
	}
	text += "%start top\n%%\ntop : S { act(0, $1, 0); } ;\n"
	for _, head := range slices.Sorted(maps.Keys(rules)) {
		var alts []string
		for _, alt := range rules[head] {
			written, values := "", []string{"0"}
			for i, c := range []byte(alt) {
				if values = append(values, fmt.Sprint("$", i+1)); rules[c] != nil {
					written += fmt.Sprintf(" %c", c)
				} else if written += fmt.Sprintf(" '%c'", c); r.IntN(4) == 0 {
					values = append(values, fmt.Sprintf("@%d.first_column", i+1))
				}
			}
			call := fmt.Sprintf("act(%d, %s, %s)", number+1, values[r.IntN(len(values))], values[len(values)-1])
			number++
			switch kind, hasDefault := r.IntN(6), alt != "" && tags[alt[0]] == tags[head]; {
			case kind == 0 && hasDefault:
			case kind == 1 && hasDefault:
				written += " { " + call + "; }"
			case kind == 2 && hasDefault:
				written += " { $$ += " + call + "; }"
			case kind == 3:
				written += fmt.Sprintf(" { $$ = %d; }", number)
			default:
				written += " { $$ = " + call + "; }"
			}
			alts = append(alts, written)
		}
		text += fmt.Sprintf("%c :%s\n  ;\n", head, strings.Join(alts, "\n  |"))
	}
	return text + parserEpilogue
}

type parserRun struct {
	accepts, metConflict bool
	actions              string
}

// runBisonParser builds the parser, and also returns the number of its conflicts.
func runBisonParser(t *testing.T, text string, inputs []string) (runs []parserRun, conflicts int) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "g.y"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	build := exec.CommandContext(t.Context(), "sh", "-c", "LC_ALL=C bison -Wnone -v -o g.c g.y >&2 && cc -w -o g g.c >&2 && ./g")
	var complaints strings.Builder
	build.Dir, build.Stdin, build.Stderr = dir, strings.NewReader(strings.Join(inputs, "\n")+"\n"), &complaints
	out, err := build.Output()
	report, _ := os.ReadFile(filepath.Join(dir, "g.output"))
	if err != nil {
		t.Fatalf("%v: %s\n%s", err, &complaints, text)
	}
	counts := bisonsCounts(t, filepath.Join(dir, "g.y"))
	for line := range strings.Lines(string(out)) {
		var run parserRun
		for word := range strings.FieldsSeq(line) {
			if state, isState := strings.CutPrefix(word, "@"); isState {
				run.metConflict = run.metConflict || strings.Contains(string(report), "State "+state+" conflicts:")
			} else {
				run.accepts, run.actions = word == "yes", run.actions+" "+word
			}
		}
		runs = append(runs, run)
	}
	return runs, counts.ShiftReduce + counts.ReduceReduce
}

func TestRepairedParsersTakeTheSameSentencesAndRunTheSameActions(t *testing.T) {
	needBison(t)
	if _, err := exec.LookPath("cc"); err != nil {
		t.Skip("cc is not installed")
	}
	kinds, compared := map[string]int{}, 0
	eachSeed(t, 24, func(r *rand.Rand) {
		s := analysis.New(grammarWithActions(r), analysis.Settings{FileName: "g.y"})
		outcome := rewritten(t, s, analysis.Request{Step: analysis.LALR1})
		if len(outcome.Edits) == 0 {
			return
		}
		for _, note := range outcome.Notes {
			kinds[strings.Fields(note)[0]]++
		}
		g := plain(t, s)
		trees, inputs := map[string]int{}, []string{"", "nn", "n+", "i", "ne"}
		for sentence, count := range g.Languages(6, 2)[g.Start] {
			trees[regexp.MustCompile(`[^a-z+*!-]`).ReplaceAllString(sentence, "")] = count
		}
		inputs = append(inputs, slices.Sorted(maps.Keys(trees))...)
		before, was := runBisonParser(t, s.File.Text, inputs)
		after, is := runBisonParser(t, outcome.After.File.Text, inputs)
		failure, regroups := "", strings.Contains(strings.Join(outcome.Notes, " "), "regroups")
		if is >= was || (is == 0) != (len(outcome.Refusals) == 0) {
			failure = fmt.Sprintf("%d conflicts became %d, with %d refusals", was, is, len(outcome.Refusals))
		}
		for i, input := range inputs {
			// A sentence with one tree leaves no choice, even where the parser met a conflict.
			isDetermined := before[i].accepts && (!regroups || !before[i].metConflict || trees[input] == 1)
			if before[i].accepts && !after[i].accepts || after[i].accepts && trees[input] == 0 || isDetermined && before[i].actions != after[i].actions {
				failure = fmt.Sprintf("%q gave%s, and now%s", input, before[i].actions, after[i].actions)
			} else if isDetermined {
				compared++
			}
		}
		if failure != "" {
			grammarOf := strings.NewReplacer(parserPrologue, "", parserEpilogue, "").Replace
			t.Fatalf("%s after %q, which turned\n%s\ninto\n%s", failure, outcome.Notes, grammarOf(s.File.Text), grammarOf(outcome.After.File.Text))
		}
	})
	if t.Log(kinds, compared); kinds["Declare"] == 0 || kinds["Inline"] == 0 || kinds["Move"] == 0 || kinds["Remove"] == 0 || compared < 100 {
		t.Errorf("too little was tried: %v, and the actions of %d sentences", kinds, compared)
	}
}
