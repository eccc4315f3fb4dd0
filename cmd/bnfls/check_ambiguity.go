package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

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
	// A line that wraps could not be erased, so the name is cut.
	name := fmt.Sprintf("%.30s", harmless(filepath.Base(s.path)))
	progress := a.newProgressLine(strings.ReplaceAll(name, "%", "%%") + ": searching for ambiguity, %d%% of the budget")
	defer progress.clear()
	searched, err := s.WithAmbiguity(ctx, progress.show)
	if err == nil {
		s.Snapshot = searched
	}
	return err
}
