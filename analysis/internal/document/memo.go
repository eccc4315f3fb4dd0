package document

import (
	"context"
	"sync"
)

// Memo is sync.OnceValues for work that a context can cut short. Such a result is not kept, so the
// next caller starts again. The zero value is ready for use.
type Memo[T any] struct {
	lock   sync.Mutex
	isDone bool
	value  T
	err    error
}

// Get returns the kept result, or else that of compute, which must watch ctx.
func (m *Memo[T]) Get(ctx context.Context, compute func() (T, error)) (T, error) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.isDone {
		return m.value, m.err
	}
	value, err := compute()
	if ctx.Err() != nil {
		return value, ctx.Err()
	}
	m.value, m.err, m.isDone = value, err, true
	return value, err
}
