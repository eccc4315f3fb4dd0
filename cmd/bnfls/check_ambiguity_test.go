package main

import (
	"strings"
	"testing"
	"time"
)

func TestProgressShowsOnlyInALongRun(t *testing.T) {
	var out strings.Builder
	var clock time.Time
	line := &progressLine{out: &out, format: "g.bnf: searching for ambiguity, %d%% of the budget", flush: func() error { return nil }, now: func() time.Time { return clock }}
	line.show(1, 10)
	if line.clear(); out.Len() > 0 {
		t.Fatalf("a quick run shows %q", out.String())
	}
	clock = clock.Add(progressInterval)
	line.show(5, 10)
	line.show(6, 10)
	if line.clear(); out.String() != eraseLine+"g.bnf: searching for ambiguity, 50% of the budget"+eraseLine {
		t.Errorf("a long run shows %q", out.String())
	}
}

// docs/ambiguity.md says that ll1 alone is enough for its example.
func TestTheWalkThroughEndsInAProof(t *testing.T) {
	fixed, _, _ := runOn("", "fix", "--apply", "ll1", "../../docs/examples/naive.bnf")
	out, _, exit := runOn(fixed, "check", "--ambiguity", "--target", "ll1", "--fail-on", "info", "-")
	if exit != exitFine || !strings.Contains(out, "-: proved unambiguous\n") {
		t.Errorf("exit code %d with\n%s\nfor\n%s", exit, out, fixed)
	}
}
