package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"
)

// addAmbiguityFlag declares --ambiguity, which stands for ambiguity=on.
func (f *settingFlags) addAmbiguityFlag(cmd *cobra.Command) {
	cmd.Flags().BoolFunc("ambiguity", "also search for ambiguity", func(value string) error {
		on, err := strconv.ParseBool(value)
		if f.settings.Ambiguity = "off"; on {
			f.settings.Ambiguity = "on"
		}
		return err
	})
}

// searchAmbiguity adds the results of the search to s.
func (a *app) searchAmbiguity(ctx context.Context, s *source) error {
	var progress func(done, total int)
	if isTerminal(a.stderr) && os.Getenv("TERM") != "dumb" {
		// What was printed so far must not come out in the middle of the line.
		_ = a.stdout.Flush() // a failure sticks, and is reported at the end
		line := &progressLine{out: a.stderr, label: harmless(filepath.Base(s.path)), now: time.Now, last: time.Now()}
		defer line.clear()
		progress = line.show
	}
	searched, err := s.WithAmbiguity(ctx, progress)
	if err == nil {
		s.Snapshot = searched
	}
	return err
}

// progressLine is one line of a terminal that is written over and over.
type progressLine struct {
	out     io.Writer
	label   string
	now     func() time.Time
	last    time.Time
	isShown bool
}

// progressInterval is long enough that a quick search shows nothing.
const progressInterval = 200 * time.Millisecond

const eraseLine = "\r\x1b[K"

func (p *progressLine) show(done, total int) {
	if now := p.now(); now.Sub(p.last) >= progressInterval {
		p.last, p.isShown = now, true
		// A line that wraps could not be erased, so the name is cut.
		_, _ = fmt.Fprintf(p.out, "%s%.30s: searching for ambiguity, %d%% of the budget", eraseLine, p.label, 100*done/total)
	}
}

func (p *progressLine) clear() {
	if p.isShown {
		_, _ = io.WriteString(p.out, eraseLine)
	}
}
