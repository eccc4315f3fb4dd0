package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/earley"
)

func searched(t testing.TB, s *analysis.Snapshot) *analysis.Snapshot {
	t.Helper()
	s, err := s.WithAmbiguity(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func withCode(s *analysis.Snapshot, code analysis.Code) []analysis.Finding {
	return slices.DeleteFunc(slices.Clone(s.Findings()), func(f analysis.Finding) bool { return f.Code != code })
}

func terminalsOf(n *analysis.Node) []string {
	if n.Rule == "" {
		return []string{n.Terminal}
	}
	var all []string
	for _, child := range n.Children {
		all = append(all, terminalsOf(child)...)
	}
	return all
}

// sparseGrammar is about as often ambiguous as not.
func sparseGrammar(r *rand.Rand) string {
	rules := 1 + r.IntN(3)
	var sequence func(depth int) string
	sequence = func(depth int) string {
		var items []string
		for range r.IntN(4) {
			switch kind := r.IntN(10); {
			case kind < 6:
				items = append(items, fmt.Sprintf(`"%c"`, 'a'+r.IntN(3)))
			case kind < 9 || depth > 0:
				items = append(items, fmt.Sprintf("<r%d>", r.IntN(rules)))
			default:
				brackets := []string{"[]", "{}", "()"}[r.IntN(3)]
				items = append(items, fmt.Sprintf("%c %s | %s %c", brackets[0], sequence(1), sequence(1), brackets[1]))
			}
		}
		if len(items) == 0 {
			return `""`
		}
		return strings.Join(items, " ")
	}
	text := "# bnfls: start=r0 brackets=option braces=repeat parens=group\n"
	for rule := range rules {
		alts := make([]string, 1+r.IntN(3))
		for i := range alts {
			alts[i] = sequence(0)
		}
		text += fmt.Sprintf("<r%d> ::= %s\n", rule, strings.Join(alts, " | "))
	}
	return text
}

func TestAmbiguityAgainstBruteForce(t *testing.T) {
	const short = 5
	results := map[analysis.AmbiguityResult]int{}
	eachSeed(t, 250, func(r *rand.Rand) {
		s := searched(t, read(sparseGrammar(r)))
		g, result := plain(t, s), s.Ambiguity().Result
		results[result]++
		languages := g.Languages(short, 2)
		for _, rule := range s.File.Grammar.Rules {
			name := s.File.Grammar.Symbols[rule.Symbol].Name
			for sentence, trees := range languages[ruleMark+name] {
				if trees > 1 && result != analysis.FoundAmbiguous {
					t.Fatalf("%s has two trees for %q, but the verdict is %s on\n%s", name, sentence, result, s.File.Text)
				}
			}
		}
		for _, finding := range withCode(s, analysis.Ambiguous) {
			w := finding.Witness
			if !slices.Equal(terminalsOf(w.Trees[0]), w.Tokens) || !slices.Equal(terminalsOf(w.Trees[1]), w.Tokens) || !strings.Contains(strings.Join(w.Lines(), ""), "◀") {
				t.Errorf("the trees for %q are\n%s\nin\n%s", w.Tokens, strings.Join(w.Lines(), "\n"), s.File.Text)
			}
			sentence := strings.TrimLeft(strings.Join(w.Tokens, " ")+" ", " ")
			if len(w.Tokens) <= short && languages[ruleMark+w.Rule][sentence] < 2 {
				t.Errorf("%s is a false witness in\n%s", finding.Message, s.File.Text)
			}
			checkSecondTree(t, s, w)
		}
	})
	if !testing.Short() && (results[analysis.Proved] < 50 || results[analysis.FoundAmbiguous] < 50 || results[analysis.NoneFound] == 0) {
		t.Errorf("the grammars are too much of one kind: %v", results)
	}
}

func checkSecondTree(t *testing.T, s *analysis.Snapshot, w *analysis.Witness) {
	t.Helper()
	matcher, _ := s.Matcher(w.Rule)
	m, err := matcher.Match(t.Context(), strings.Join(w.Tokens, " "), true)
	if err != nil || m.Verdict != earley.Accepted {
		t.Fatalf("%q is not a sentence of %s in\n%s", w.Tokens, w.Rule, s.File.Text)
	}
	if _, second := m.TwoTrees(); second == nil || !slices.Equal(terminalsOf(second), w.Tokens) {
		t.Errorf("match has no second tree for %q in\n%s", w.Tokens, s.File.Text)
	}
}

func TestOnlyTheSearchedSnapshotKnowsOfAmbiguity(t *testing.T) {
	before := read(`e ::= e "+" e | "n"`)
	after := searched(t, before)
	if len(withCode(before, analysis.Ambiguous)) > 0 || before.Ambiguity().Result != analysis.NotSearched {
		t.Error("the search changed its snapshot")
	}
	if len(after.Findings()) != len(before.Findings())+1 || searched(t, before) != after || searched(t, after) != after {
		t.Errorf("the findings are %v", after.Findings())
	}
	const want = "Two trees for `n + n + n`:" + `
e                e
├─ e ◀           ├─ e "+"
│  └─ e "+" e    └─ e ◀
└─ "+" e            └─ e "+" e`
	if h := after.Hover(0); h.Code != want || h.IsGrammar {
		t.Errorf("the hover is\n%s", h.Code)
	}
	if off := read("# bnfls: ambiguity=off\n" + before.File.Text); searched(t, off) != off {
		t.Error("ambiguity=off does not keep the search away")
	}
}

func TestWhatMattersLessIsSaidMoreQuietly(t *testing.T) {
	for text, want := range map[string][]analysis.Severity{
		`s ::= "a" | "b" | "a" | "b"`:                         {analysis.Hint},
		`s ::= s "+" s | "a" | "a"`:                           {analysis.Warning},
		`s ::= [a-c] | "a" "x" | [a-f] | [0-5] | [3-9]`:       {analysis.Info},
		"s ::= \"(\" ws [ \"a\" ] ws \")\"\nws ::= { \" \" }": {analysis.Info},
	} {
		var got []analysis.Severity
		for _, finding := range withCode(searched(t, read(text)), analysis.Ambiguous) {
			got = append(got, finding.Severity)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s gives %v", text, got)
		}
	}
}

func TestVerdictsAndMessages(t *testing.T) {
	for text, want := range map[string]string{
		`s ::= "a" s | ""`:                                  "proved unambiguous",
		`s ::= "if" | [a-z]+`:                               "proved unambiguous, taking each string as a token of its own",
		"s ::= x \"a\" \"b\" | \"a\" \"c\"\nx ::= \"\"":     "no ambiguity found within the budget, which is not a proof",
		"s ::= \"a\" x\nx ::= ( x x | \"b\"":                "no ambiguity found",
		"# bnfls: choice=ordered\ns ::= s s | \"a\"":        "no ambiguity to report",
		"s ::= \"a\"\nunused ::= unused unused | \"b\"":     "ambiguous in `unused`",
		`s ::= "a" | "b" | "a"`:                             "`a` has two trees:\neither through \"a\" at 1:7\nor     through \"a\" at 1:19",
		`s ::= "x" { [ "a" ] }`:                             "`x` has two trees:\n`{ [ \"a\" ] }` can match it in two ways.",
		"s ::= x | y\nx ::= \"1\" \" \"\ny ::= \"1\" \" \"": "\"1 \" has two trees:\neither `x⟨1 \" \"⟩`\nor     `y⟨1 \" \"⟩`",
	} {
		s := searched(t, read(text))
		got := []string{s.Ambiguity().Text}
		for _, finding := range withCode(s, analysis.Ambiguous) {
			got = append(got, finding.Message)
		}
		if !slices.ContainsFunc(got, func(line string) bool { return strings.HasPrefix(line, want) || strings.HasSuffix(line, "\n"+want) }) {
			t.Errorf("%s\ngives %q", text, got)
		}
	}
}
