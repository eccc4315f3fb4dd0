package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bnfls/analysis"
	"bnfls/engine/earley"
	"bnfls/engine/rewrite"
)

// printed sets rules, which are spaced and typed, as some lecture notes do.
func printed(r *rand.Rand, rules []string) (text, fileName string) {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	layout := [][4]string{
		{"", "\n", "\n"}, {"", "; ", "\n"}, {"G = (V, Σ, S, P)\nV = {S, A, B}\nP = {\n", ",\n", "\n}\n"},
		{"$", "$\n\n$", "$\n"}, {"Take\n\n$$\n", "\n$$\n\n$$\n", "\n$$\n\nwith $x \\to 0$.\n"}, {`\[ `, " \\]\n\\[ ", ". \\]\n"},
		{"$$\\begin{aligned} ", ` \\ `, " \\end{aligned}$$\n", "&"}, {"\\begin{align*}\n  ", " \\\\ % next\n  ", "\n\\end{align*}\n", "&"},
	}[r.IntN(8)]
	arrow, bar, empty, head, fileName := pick("→", "->"), pick("|", "/"), pick("ε", "λ", "∈"), "B", "g.bnf"
	if strings.ContainsAny(layout[0], `$\`) {
		arrow, bar, empty = layout[3]+pick(`\to`, `\rightarrow`), pick(`\mid`, "|", "/"), pick(`\epsilon`, `\varepsilon`, `\lambda`)
		head, fileName = pick("B", "B'", `B^{\prime}`, "B_{1}", "B_x"), pick("g.bnf", "g.md")
	}
	respell := strings.NewReplacer(" -> ", " "+arrow+" ", " | ", " "+bar+" ", "ε", empty, "B", head, " ", pick("", " "))
	rows := make([]string, len(rules))
	for i, rule := range rules {
		rows[i] = respell.Replace(rule)
	}
	return layout[0] + strings.Join(rows, layout[1]) + layout[2], fileName
}

func TestLectureNotesAreReadAndRewritten(t *testing.T) {
	language := func(s *analysis.Snapshot) []string {
		g := plain(t, s)
		return sentences(g.Languages(5, 1)[g.Start])
	}
	eachSeed(t, 400, func(r *rand.Rand) {
		var rules []string
		for _, head := range []string{"S", "A", "B"} {
			alts := []string{"a S b", "A a", "B b", "S c", "ε", "a b A", "a b B", "c"}
			r.Shuffle(len(alts), func(i, j int) { alts[i], alts[j] = alts[j], alts[i] })
			rules = append(rules, head+" -> "+strings.Join(alts[:2+r.IntN(2)], " | ")+" | d")
		}
		rules[0] += " | d A B"
		text, fileName := printed(r, rules)
		s, want := analysis.New(text, analysis.Settings{FileName: fileName}), language(read(strings.Join(rules, "\n")))
		checkLossless(t, s)
		if len(s.File.Errors) > 0 || len(s.File.Grammar.Rules) != len(rules) || !slices.Equal(language(s), want) {
			t.Fatalf("%s is misread:\n%s", fileName, text)
		}
		for _, step := range []rewrite.Step{rewrite.TopDown, rewrite.Epsilon, rewrite.LL1} {
			outcome := rewritten(t, s, analysis.Request{Step: step})
			if step != rewrite.LL1 && len(outcome.Refusals) > 0 || !slices.Equal(language(outcome.After), want) {
				t.Errorf("%s of %s\n%s\ngives %v\n%s", step, fileName, text, outcome.Refusals, outcome.After.File.Text)
			}
		}
	})
}

func TestOrdinaryMathematicsIsNoGrammar(t *testing.T) {
	for _, formulas := range []string{
		`$f\colon A \to B$ and $g: B \to A$`, `$x \to 0$, $N \to \infty$`, `$P \to Q$, $Q \to R$ and $R \to P$`, `$A \to B \to C$ with $P(A \mid B)$`,
		`$S \Rightarrow aS \mid b$`, "`$S \\to aS \\mid b$`", `It costs $5 \to $6, or a | b.`, `$X \to X / G$`, `$V \to \mathbb{R} \oplus V$`,
	} {
		s := analysis.New("# Notes\n\n"+formulas+"\n", analysis.Settings{FileName: "notes.md", LanguageID: "markdown"})
		if len(s.File.Grammar.Rules)+len(s.Findings()) > 0 {
			t.Errorf("%s is read as %d rules", formulas, len(s.File.Grammar.Rules))
		}
	}
}

func traceOf(t *testing.T, m *analysis.Match) *analysis.Trace {
	t.Helper()
	trace, err := m.Trace()
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

func TestTraceAgreesWithMatch(t *testing.T) {
	eachSeed(t, 150, func(r *rand.Rand) {
		g, text := randomLL1(r), ""
		for _, name := range g.Names {
			for _, alt := range g.Rules[name] {
				text += fmt.Sprintf("%s ::= %s\n", name, strings.Join(append(slices.Clip(alt), "ε")[:max(1, len(alt))], " "))
			}
		}
		matcher, all := matcherOf(t, read("# bnfls: start=rule0\n"+text)), sentences(g.Languages(5, 1)["rule0"])
		for _, sentence := range all[:min(len(all), 20)] {
			words := strings.Fields(sentence)
			at := r.IntN(len(words) + 1)
			for _, tried := range [][]string{words, words[:at], slices.Insert(slices.Clone(words), at, "t"+string(rune('a'+r.IntN(16))))} {
				m := matchOf(t, matcher, strings.Join(tried, " "), false)
				trace := traceOf(t, m)
				last := trace.Steps[len(trace.Steps)-1].Action
				isDerived := last == "accept" && strings.Trim(trace.Derivation[len(trace.Derivation)-1], "ε") == strings.Join(tried, " ")
				if m.Verdict == earley.Accepted && !isDerived || m.Verdict != earley.Accepted && !strings.HasPrefix(last, "error") {
					t.Errorf("%q ends with %q in\n%s", tried, last, text)
				}
			}
		}
	})
}

func TestHowTracesEnd(t *testing.T) {
	const peeks = "S -> id = id | id\n"
	for _, c := range [][3]string{
		{"S -> if S O | x\nO -> else S | ε", "if if x else x", "if if x else x"},
		{peeks, "id = id", "stop: conflict in S (line 1) on id; `bnfls table` says what it needs"},
		{"# bnfls: target=ll2\n" + peeks, "id = id", "id = id"},
		{"# bnfls: target=ll2\n" + peeks, "id", "id"},
		{"S -> S a | b", "b a", "stop: S (line 1) is left-recursive"},
		{"s ::= ( \"a\" | \"b\" ) [a-z]", "q", `error: expected "a"  "b"`},
		{"s ::= \"a\" \"b\" | \"ab\" \"c\"", "ab", `"a" "b"`},
		{"s ::= \"let\" Name ( \",\" Name )*\nName ::= /[a-z]+/", "let x, letter", `"let" Name "," Name`},
		{"s ::= \"let\" Name\nName ::= /[a-z]+/", "let let", "error: expected Name"},
	} {
		trace := traceOf(t, matchOf(t, matcherOf(t, read(c[0]+"\n")), c[1], false))
		ends := append([]string{trace.Steps[len(trace.Steps)-1].Action}, trace.Derivation...)
		if diff := cmp.Diff(c[2], ends[len(ends)-1]); diff != "" {
			t.Errorf("%q in %s: %s", c[1], c[0], diff)
		}
	}
}

func TestHalfTypedNotesLoseNothing(t *testing.T) {
	slips := []string{"", "", "$", `\`, "{", "}", "%", "\n", "\r\n", ";", `\foo `, `\text{}`, `\text{a b}`, "% bnfls: start=A\n", "(", "*", `"`, "#", "_{", "é"}
	eachSeed(t, 100, func(r *rand.Rand) {
		text, fileName := printed(r, []string{"S -> S a | a b A | a b", "A -> B | ε", "B -> A b | c"})
		for range 1 + r.IntN(2) {
			runes := []rune(text)
			at := r.IntN(len(runes))
			text = string(runes[:at]) + slips[r.IntN(len(slips))] + string(runes[at+r.IntN(2):])
		}
		s := analysis.New(text, analysis.Settings{FileName: fileName})
		checkLossless(t, s)
		for _, finding := range s.Findings() {
			for _, action := range s.Actions(finding.Span) {
				if outcome, _, err := s.Perform(t.Context(), action); err == nil && len(outcome.After.File.Errors) > len(s.File.Errors) && finding.Code != analysis.Notation {
					t.Errorf("%q breaks\n%s", action.Title, text)
				}
			}
		}
	})
}
