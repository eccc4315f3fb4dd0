package budget

import (
	"context"
	"errors"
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

func TestErrSaysWhyTheWorkEnded(t *testing.T) {
	pastLimit := errors.New("past the limit")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx          context.Context
		steps, spent int
		want         error
	}{
		{t.Context(), 10, 10, nil},
		{t.Context(), 10, 11, pastLimit},
		{t.Context(), math.MaxInt, 11, nil},
		{ended, 10, 0, context.Canceled},
	} {
		m := New(c.ctx, c.steps)
		m.Spend(c.spent)
		if got := m.Err(pastLimit); !errors.Is(got, c.want) {
			t.Errorf("after %d of %d steps the error is %v, want %v", c.spent, c.steps, got, c.want)
		}
	}
}
