package analysis_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/analysis/internal/oracle"
	"bnfls/analysis/internal/randomgrammar"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

var ll1Request = analysis.Request{Step: rewrite.LL1}

func readForLL1(text string) *analysis.Snapshot {
	return analysis.New(text, analysis.Settings{Target: analysis.TargetLL1})
}

// spelling is a way to write a plain grammar down.
type spelling struct {
	name, rule, terminal, sign, gap, empty, end string
	// footer has a repetition, which makes the file EBNF.
	footer string
}

var spellings = []spelling{
	{name: "bare", rule: "%s", terminal: "%s", sign: "->", gap: " ", empty: "ε"},
	{name: "quoted", rule: "<%s>", terminal: `"%s"`, sign: "::=", gap: " ", empty: `""`},
	{name: "w3c", rule: "%s", terminal: `'%s'`, sign: "::=", gap: " ", empty: `''`, footer: "blanks ::= ( ' ' | '_' )* '!'?\n"},
	{name: "iso", rule: "%s", terminal: `"%s"`, sign: "=", gap: ", ", end: " ;", footer: `blanks = { " " | "_" }, [ "!" ] ;` + "\n"},
	{name: "iso-plain", rule: "%s", terminal: `"%s"`, sign: "=", gap: ", ", end: " ;"},
}

// footerSize is the size of the rule in a footer.
const footerSize = 4

func (s spelling) write(g *oracle.Grammar) string {
	var text strings.Builder
	for _, name := range g.Names {
		var alts []string
		for _, alt := range g.Rules[name] {
			words := make([]string, len(alt))
			for i, symbol := range alt {
				if words[i] = fmt.Sprintf(s.terminal, symbol); g.Rules[symbol] != nil {
					words[i] = fmt.Sprintf(s.rule, symbol)
				}
			}
			alts = append(alts, cmp.Or(strings.Join(words, s.gap), s.empty))
		}
		fmt.Fprintf(&text, s.rule+" %s %s%s\n", name, s.sign, strings.Join(alts, " | "), s.end)
	}
	return text.String() + s.footer
}

func plainSize(g *oracle.Grammar) int {
	size := len(g.Names)
	for _, alts := range g.Rules {
		size += len(slices.Concat(alts...))
	}
	return size
}

func TestEverydayGrammarsBecomeLL1(t *testing.T) {
	t.Parallel()
	for _, spelling := range spellings {
		t.Run(spelling.name, func(t *testing.T) {
			total, referenceTotal, worst := 0, 0, 0.0
			eachArchive(t, "ll1", func(t *testing.T, _ string, files map[string]string) {
				text := files["input.bnf"]
				if spelling.name != "bare" {
					text = spelling.write(oracle.Parse(text))
				}
				s := newSubject(t, text, 6)
				if meant := plainSize(oracle.Parse(files["input.bnf"])); spelling.footer == "" && s.File.Grammar.Size() != meant {
					t.Fatalf("the input is misread as %s", s.File.Notation)
				}
				outcome := s.checkPromises(t, ll1Request)
				size, reference := outcome.After.File.Grammar.Size(), plainSize(oracle.Parse(files["reference.bnf"]))
				if spelling.footer != "" {
					size -= footerSize
				}
				if len(outcome.Refusals) > 0 || 10*size > 16*reference {
					t.Errorf("refused %v, with size %d for the reference's %d:\n%s", outcome.Refusals, size, reference, outcome.After.File.Text)
				}
				total, referenceTotal, worst = total+size, referenceTotal+reference, max(worst, float64(size)/float64(reference))
			})
			if t.Logf("size %d for the references' %d; the worst ratio is %.2f", total, referenceTotal, worst); 10*total > 12*referenceTotal {
				t.Error("that is more than 1.2 times")
			}
		})
	}
}

func TestTopDownSolvesARuleForEachKindOfNode(t *testing.T) {
	eachArchive(t, "ll1", func(t *testing.T, path string, files map[string]string) {
		if !strings.Contains(path, "postfix-chain") && !strings.Contains(path, "operator-nodes") && !strings.Contains(path, "type-suffixes") {
			return
		}
		after := newSubject(t, files["input.bnf"], 6).checkPromises(t, parseRequest("top-down")).After
		if !isRenamingOf(oracle.Parse(files["reference.bnf"]), oracle.Parse(after.File.Text), oracle.Parse(files["input.bnf"])) {
			t.Errorf("got\n%swant\n%s", after.File.Text, files["reference.bnf"])
		}
	})
}

func TestDisguisedGrammarsComeBackToLL1(t *testing.T) {
	t.Parallel()
	tried, solved := 0, 0
	eachSeed(t, 300, func(r *rand.Rand) {
		text := spellings[r.IntN(len(spellings))].write(disguised(r))
		outcome := newSubject(t, text, 4).checkPromises(t, ll1Request)
		if tried++; len(outcome.Refusals) == 0 {
			solved++
		} else {
			t.Logf("%v in\n%s", outcome.Refusals, text)
		}
	})
	if t.Logf("%d of %d come back", solved, tried); 100*solved < 95*tried {
		t.Error("that is under 95%")
	}
}

// What a finding says of its fix is what the fix does, in an editor and on the command line.
func TestConflictsKeepTheirWord(t *testing.T) {
	t.Parallel()
	promised, declined := 0, 0
	check := func(t *testing.T, text string) {
		s := newSubject(t, text, 3)
		s.Snapshot = readForLL1(text)
		for _, finding := range s.Findings() {
			switch {
			case strings.HasSuffix(finding.Message, "The fix `ll1` resolves it."):
				promised++
				s.checkQuickFix(t, finding)
			case strings.Contains(finding.Message, "The fix `ll1` leaves it, since "):
				declined++
			}
			if finding.Code == analysis.LL1Conflict && s.FixFor(finding) != "" {
				if outcome := s.checkPromises(t, analysis.Request{Step: rewrite.LL1, Rule: finding.Rule}); len(outcome.Refusals) > 0 {
					t.Errorf("the fix for %s is refused: %v in\n%s", finding.Rule, outcome.Refusals, text)
				}
			}
		}
	}
	eachArchive(t, "ll1", func(t *testing.T, _ string, files map[string]string) {
		for _, spelling := range spellings {
			text := spelling.write(oracle.Parse(files["input.bnf"]))
			check(t, text)
			check(t, rewritten(t, read(text), parseRequest("top-down")).After.File.Text)
		}
	})
	eachSeed(t, 100, func(r *rand.Rand) {
		n := notations[r.IntN(len(notations))]
		text := n.write(r, randomgrammar.New(r, n.operators()))
		if r.IntN(2) == 0 {
			text = spellings[r.IntN(len(spellings))].write(disguised(r))
		}
		// Left recursion and common prefixes hide most conflicts.
		if r.IntN(3) > 0 {
			text = rewritten(t, read(text), parseRequest("top-down")).After.File.Text
		}
		check(t, text)
	})
	if !testing.Short() && (promised < 50 || declined < 50) {
		t.Errorf("only %d promises and %d refusals were tried", promised, declined)
	}
}

func (s *subject) checkQuickFix(t *testing.T, finding analysis.Finding) {
	t.Helper()
	actions := s.Actions(finding.Span)
	i := slices.IndexFunc(actions, func(a analysis.Action) bool { return len(a.Findings) > 0 && a.Findings[0].Message == finding.Message })
	if i < 0 {
		return // it shares its title, and so its action, with another finding
	}
	outcome, _, err := s.Perform(t.Context(), actions[i])
	if err != nil || len(outcome.Refusals) > 0 {
		t.Fatalf("%s\nis refused with %v in\n%s", finding.Message, err, s.File.Text)
	}
	after := readForLL1(syntax.ApplyEdits(s.File.Text, outcome.Edits))
	s.checkLanguages(t, ll1Request, after)
	if complaint, _, _ := strings.Cut(finding.Message, " Input that"); countFindings(after, complaint) >= countFindings(s.Snapshot, complaint) {
		t.Errorf("this is left: %s", complaint)
	}
	for _, name := range outcome.Removed {
		if !strings.Contains(actions[i].Title, name) && !strings.Contains(actions[i].Title, " more)") {
			t.Errorf("%q removes %s", actions[i].Title, name)
		}
	}
	if t.Failed() {
		t.Fatalf("%q turned\n%s\ninto\n%s", actions[i].Title, s.File.Text, after.File.Text)
	}
}

func countFindings(s *analysis.Snapshot, start string) (count int) {
	for _, finding := range s.Findings() {
		if strings.HasPrefix(finding.Message, start) {
			count++
		}
	}
	return count
}

func TestNoFixIsRecommendedAfterTopDown(t *testing.T) {
	eachArchive(t, "ll1", func(t *testing.T, _ string, files map[string]string) {
		before := read(spellings[1].write(oracle.Parse(files["input.bnf"])))
		after := rewritten(t, before, parseRequest("top-down")).After
		for _, finding := range after.Findings() {
			if before.File.Lookup(finding.Rule) != nil {
				continue
			}
			isPreferred := func(a analysis.Action) bool { return a.Preferred }
			if step := after.FixFor(finding); step != "" || slices.ContainsFunc(after.Actions(finding.Span), isPreferred) {
				t.Errorf("a fix is recommended for %s in\n%s", finding.Rule, after.File.Text)
			}
		}
	})
}
