package lsp

import (
	"context"
	"time"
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

// searchAmbiguity runs one search at a time, which leaves the other cores to the next keystroke.
func (s *server) searchAmbiguity(ctx context.Context, d *document) error {
	select {
	case s.searching <- struct{}{}:
		defer func() { <-s.searching }()
	case <-ctx.Done():
		return ctx.Err()
	}
	searched, err := d.snapshot().WithAmbiguity(ctx, nil)
	if err == nil {
		d.searched.Store(searched)
	}
	return err
}

// waitForQuiet keeps background work out of the way of typing. It reports false at a shutdown.
func (s *server) waitForQuiet() bool {
	for {
		s.lock.Lock()
		left := typingPause - time.Since(s.lastEdit)
		s.lock.Unlock()
		if left <= 0 || !sleep(s.serving, left) {
			return s.serving.Err() == nil
		}
	}
}
