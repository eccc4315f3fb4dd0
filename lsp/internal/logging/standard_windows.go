package logging

import (
	"io"
	"log"
)

type standardLogger struct {
	out       *log.Logger
	verbosity int
}

// New logs to w: errors always, events from verbosity 1, and every message from 2.
func New(w io.Writer, verbosity int) Logger {
	return standardLogger{log.New(w, "", log.LstdFlags), verbosity}
}

func (l standardLogger) Errorf(format string, args ...any) { l.out.Printf("ERROR "+format, args...) }

func (l standardLogger) Infof(format string, args ...any) {
	if l.verbosity >= 1 {
		l.out.Printf("INFO "+format, args...)
	}
}

func (l standardLogger) Debugf(format string, args ...any) {
	if l.verbosity >= 2 {
		l.out.Printf("DEBUG "+format, args...)
	}
}
