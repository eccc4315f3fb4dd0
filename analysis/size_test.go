package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

func lines(count int, line func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

func ring(size int) string {
	return lines(size, func(i int) string { return fmt.Sprintf("R%d -> R%d a | R%[2]d b | c", i, (i+1)%size) })
}

func TestResultsStaySmall(t *testing.T) {
	manyNullables := "S -> " + strings.ReplaceAll(lines(40, func(i int) string { return fmt.Sprint("N", i) }), "\n", " ") + "\n" +
		lines(40, func(i int) string { return fmt.Sprintf("N%d -> t%[1]d | ε", i) })
	for _, c := range []struct {
		text, request string
		most          int
	}{
		{manyNullables, "epsilon", 2000},
		{manyNullables + "U -> u ( v | w )?\n", "epsilon", 2000},
		{ring(30), "left-recursion", 1000},
		{"S -> " + strings.ReplaceAll(lines(30, func(i int) string { return fmt.Sprint("x R", i) }), "\n", " ") + "\n" + ring(30), "left-recursion", 1000},
	} {
		size := newSubject(t, c.text, 2).checkPromises(t, parseRequest(c.request)).After.File.Grammar.Size()
		if t.Logf("%s: %d", c.request, size); size > c.most {
			t.Errorf("that is more than %d", c.most)
		}
	}
}

func TestForcedSubstitutionMeetsTheLimit(t *testing.T) {
	outcome := rewritten(t, read(ring(30)), parseRequest("left-recursion --method substitution"))
	if len(outcome.Edits) > 0 || len(outcome.Refusals) != 1 || !strings.Contains(outcome.Refusals[0].Reason, "limit") {
		t.Errorf("got %d edits and %v", len(outcome.Edits), outcome.Refusals)
	}
}

func TestLargeResultsAreForecast(t *testing.T) {
	s := read(lines(12, func(i int) string { return fmt.Sprintf("R%d -> R%d a | R%d b | c", i, (i+1)%12, (i+5)%12) }))
	action := s.Actions(analysis.Span{})[0]
	outcome, title, err := s.Perform(t.Context(), action)
	if err != nil || !strings.Contains(action.Title, "adds up to 12 rules") || outcome.Added > 12 || !strings.Contains(title, fmt.Sprintf("adds %d rules", outcome.Added)) {
		t.Errorf("offered %q and performed %q with %v", action.Title, title, err)
	}
}

func TestHugeGrammarsAreAnalysed(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const size = 100_000
	chain := lines(size, func(i int) string { return fmt.Sprintf("R%d -> R%d", i, i+1) }) + fmt.Sprintf("R%d -> ε\n", size)
	if found := rulesByCode(analysis.New(chain, analysis.Settings{Target: analysis.TargetLL1})); len(found) != 1 || len(found["nullable"]) != size+1 {
		t.Errorf("a chain has %d codes and %d nullable rules", len(found), len(found["nullable"]))
	}
	findings := read(ring(20_000)).Findings()
	if last := findings[len(findings)-2]; len(findings) != 40_000 || !strings.Contains(last.Message, "`R19999 → R0 → … → R19998 → R19999`") {
		t.Errorf("a ring has %d findings, such as %q", len(findings), last.Message)
	}
}

func TestLimitsRefuseClearly(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for want, text := range map[string]string{
		"larger than 64 MiB":   strings.Repeat(" ", syntax.MaxFileSize+1),
		"nested more than 200": `a ::= ` + strings.Repeat("(", syntax.MaxNesting+1) + `"x"`,
		"more than 200 deep":   `a ::= "x"` + strings.Repeat("{1}", syntax.MaxNesting+1),
		"more than 4000000":    `a ::= ` + strings.Repeat("b ", syntax.MaxTokens),
		"more than 100000":     `root ::= "x"{99999999999999999999999}`,
		"add up to more than":  `root ::= ` + strings.Repeat(`"x"{100000} `, 11),
	} {
		s := read(text)
		_, err := s.Rewrite(t.Context(), parseRequest("top-down"))
		if findings := s.Findings(); len(findings) != 1 || findings[0].Code != analysis.Limit || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v and %v, want one that says %q", findings, err, want)
		}
	}
	if findings := read(`a ::= ` + strings.Repeat("(", syntax.MaxNesting) + `"x"` + strings.Repeat(")", syntax.MaxNesting)).Findings(); len(findings) > 0 {
		t.Errorf("nesting at the limit gives %v", findings)
	}
}

func TestRewritesStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := read(ring(30)).Rewrite(ctx, parseRequest("left-recursion")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestExportedBNFReadsBackTheSame(t *testing.T) {
	eachArchive(t, "cases", func(t *testing.T, _ string, files map[string]string) {
		s := newSubject(t, files["input.bnf"], 5)
		export, _ := s.Export()
		s.checkLanguages(t, analysis.Request{}, read(export.BNF()))
	})
}
