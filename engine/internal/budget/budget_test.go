package budget

import (
	"context"
	"math"
	"slices"
	"testing"
)

func TestWorkResumesUnderAHigherLimit(t *testing.T) {
	m := Meter{Ctx: t.Context(), Limit: 10}
	if !m.Spend(9) || m.Spend(1) {
		t.Error("the work does not end at the limit")
	}
	if m.Limit = 20; !m.Spend(1) {
		t.Error("the work does not resume")
	}
}

func TestTheEndOfTheContextIsSeenAtTheNextCheck(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var reported []int
	m := Meter{Ctx: ctx, Limit: math.MaxInt, Progress: func(spent int) { reported = append(reported, spent) }}
	if !m.Spend(stepsBetweenChecks-1) || m.Spend(1) || !slices.Equal(reported, []int{stepsBetweenChecks}) {
		t.Errorf("stopped: %t, progress: %v", m.Stopped, reported)
	}
}
