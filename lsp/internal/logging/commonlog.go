//go:build !windows

package logging

import (
	"fmt"
	"io"

	"github.com/tliron/commonlog"
	"github.com/tliron/commonlog/simple"
)

// backendLogger has a backend of its own, as commonlog's global one would be shared between servers.
type backendLogger struct{ backend *simple.Backend }

// New logs to w: errors always, events from verbosity 1, and every message from 2.
func New(w io.Writer, verbosity int) Logger {
	backend := simple.NewBackend()
	// Configure would buffer, which loses lines at exit, and would exit on a path it cannot open.
	backend.Buffered, backend.Writer = false, w
	backend.SetMaxLevel([]commonlog.Level{commonlog.Error, commonlog.Info, commonlog.Debug}[max(0, min(verbosity, 2))])
	return backendLogger{backend}
}

func (l backendLogger) log(level commonlog.Level, format string, args []any) {
	if message := l.backend.NewMessage(level, 1, "bnfls"); message != nil {
		message.Set("_message", fmt.Sprintf(format, args...)).Send()
	}
}

func (l backendLogger) Errorf(format string, args ...any) { l.log(commonlog.Error, format, args) }
func (l backendLogger) Infof(format string, args ...any)  { l.log(commonlog.Info, format, args) }
func (l backendLogger) Debugf(format string, args ...any) { l.log(commonlog.Debug, format, args) }
