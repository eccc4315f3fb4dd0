// Package logging is the server's log. It goes through commonlog, except on Windows, where that
// library does not build.
package logging

import "io"

// Logger takes a format and its arguments at each level.
type Logger interface {
	Errorf(format string, args ...any)
	Infof(format string, args ...any)
	Debugf(format string, args ...any)
}

// New logs to w: errors always, events from verbosity 1, and every message from 2.
func New(w io.Writer, verbosity int) Logger { return newLogger(w, verbosity) }
