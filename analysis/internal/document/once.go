package document

import (
	"context"
	"sync"
)

// Once is sync.OnceValues for work that a context can cut short. Such a result is not kept, so the
// next caller starts again.
func Once[T any](compute func(context.Context) (T, error)) func(context.Context) (T, error) {
	var lock sync.Mutex
	var value T
	var err error
	isDone := false
	return func(ctx context.Context) (T, error) {
		lock.Lock()
		defer lock.Unlock()
		if !isDone {
			value, err = compute(ctx)
			isDone = ctx.Err() == nil
		}
		if !isDone {
			var nothing T
			return nothing, ctx.Err()
		}
		return value, err
	}
}
