// Package budget bounds work by counting steps, so that a result is the same on every machine.
package budget

import (
	"cmp"
	"context"
	"math"
)

// Meter counts steps against a limit, and now and then looks at a context.
type Meter struct {
	Ctx context.Context
	// Progress may be nil. It is told of Spent whenever Ctx is looked at.
	Progress func(spent int)
	// Work may go on while Spent is below Limit. Raising the limit lets it resume.
	Spent, Limit int
	// Stopped ends the work for good. It is set when Ctx ends, or by the caller.
	Stopped bool

	checked int
}

// stepsBetweenChecks keeps the cost of looking at the context small.
const stepsBetweenChecks = 1000

// New returns a meter that lets the work take all of steps, and no more.
func New(ctx context.Context, steps int) *Meter {
	return &Meter{Ctx: ctx, Limit: min(steps, math.MaxInt-1) + 1, Stopped: ctx.Err() != nil}
}

// Spend counts steps, and reports whether the work may go on.
func (m *Meter) Spend(steps int) bool {
	if m.Spent += steps; m.Spent-m.checked >= stepsBetweenChecks {
		m.check()
	}
	return m.OK()
}

// OK reports whether the work may go on.
func (m *Meter) OK() bool { return m.Spent < m.Limit && !m.Stopped }

// Err says why the work had to end, if it had to: the error of the context, or else pastLimit.
func (m *Meter) Err(pastLimit error) error {
	if m.OK() {
		return nil
	}
	return cmp.Or(m.Ctx.Err(), pastLimit)
}

func (m *Meter) check() {
	m.checked, m.Stopped = m.Spent, m.Stopped || m.Ctx.Err() != nil
	if m.Progress != nil {
		m.Progress(m.Spent)
	}
}
