package main

import (
	"fmt"
	"io"
	"os"
	"time"
)

// progressLine is one line of a terminal that is written over and over.
type progressLine struct {
	out io.Writer
	// format takes a percentage, and flush sends what must not come out in the middle of the line.
	format  string
	flush   func() error
	now     func() time.Time
	last    time.Time
	isShown bool
}

// progressInterval is long enough that a quick search shows nothing.
const progressInterval = 200 * time.Millisecond

const eraseLine = "\r\x1b[K"

// newProgressLine shows nothing unless standard error is a terminal.
func (a *app) newProgressLine(format string) *progressLine {
	line := &progressLine{out: io.Discard, format: format, flush: a.stdout.Flush, now: time.Now, last: time.Now()}
	if isTerminal(a.stderr) && os.Getenv("TERM") != "dumb" {
		line.out = a.stderr
	}
	return line
}

func (p *progressLine) show(done, total int) {
	if now := p.now(); now.Sub(p.last) >= progressInterval {
		p.last, p.isShown = now, true
		_ = p.flush() // a failure sticks, and is reported at the end
		_, _ = fmt.Fprintf(p.out, eraseLine+p.format, 100*done/total)
	}
}

func (p *progressLine) clear() {
	if p.isShown {
		p.isShown = false
		_, _ = io.WriteString(p.out, eraseLine)
	}
}
