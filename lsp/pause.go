package lsp

import (
	"cmp"
	"context"
	"time"

	"bnfls/analysis"
)

// typingPause is longer than the gap between two words, and short enough to feel like an answer.
const typingPause = 800 * time.Millisecond

// sleep reports false if ctx ends first.
func sleep(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}

// afterPause shows what was held back, and then searches for ambiguity. The next edit ends it.
func (s *server) afterPause(d *document) {
	if d.isEdited {
		if !sleep(d.current, typingPause) {
			return
		}
		d.hasPaused.Store(true)
		s.schedule(d.uri)
	}
	if s.searchAmbiguity(d.current, d) == nil {
		s.schedule(d.uri)
	}
}

func (s *server) searchAmbiguity(ctx context.Context, d *document) (err error) {
	s.inTurn(ctx, func() {
		var searched *analysis.Snapshot
		if searched, err = d.snapshot().WithAmbiguity(ctx, nil); err == nil {
			d.searched.Store(searched)
		}
	})
	return cmp.Or(err, ctx.Err())
}

// inTurn runs one piece of background work at a time, which leaves the other cores to the next
// keystroke. It does nothing if ctx ends first.
func (s *server) inTurn(ctx context.Context, work func()) {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
		work()
	case <-ctx.Done():
	}
}

// whenQuiet runs work in its turn, at a time when nobody is typing.
func (s *server) whenQuiet(work func()) {
	for done := false; !done && sleep(s.serving, s.untilQuiet()); {
		s.inTurn(s.serving, func() {
			if done = s.untilQuiet() <= 0; done {
				work()
			}
		})
	}
}

func (s *server) untilQuiet() time.Duration {
	s.lock.Lock()
	defer s.lock.Unlock()
	return typingPause - time.Since(s.lastEdit)
}
