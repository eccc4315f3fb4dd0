// Package logging is the server's log. It goes through commonlog, except on Windows, where that
// library does not build.
package logging

// Logger takes a format and its arguments at each level.
type Logger interface {
	Errorf(format string, args ...any)
	Infof(format string, args ...any)
	Debugf(format string, args ...any)
}
