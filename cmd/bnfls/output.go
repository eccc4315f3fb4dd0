package main

import (
	"errors"
	"strings"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"
)

// outputFlags say what becomes of a changed text.
type outputFlags struct{ write, diff bool }

func (f *outputFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "change the file in place")
	cmd.Flags().BoolVar(&f.diff, "diff", false, "print a unified diff instead of the new text")
}

// deliver prints or writes text as the new version of s.
func (a *app) deliver(s *source, text string, flags outputFlags) error {
	switch {
	case flags.write && s.path == standardInput:
		return errors.New("--write needs a file, not standard input")
	case flags.write && text != s.File.Text:
		if err := s.file.Replace(s.path, text); err != nil {
			return errors.Join(about(s.path, err), errors.New("the file is unchanged"))
		}
	case flags.write:
	case flags.diff:
		a.printDiff(udiff.Unified(s.path, s.path, s.File.Text, text))
	case isTerminal(a.rawStdout):
		a.printText(text)
	default:
		// What is redirected to a file should be what --write would have stored.
		data, err := s.file.Encoding.Encode(text)
		a.print(string(data))
		return err
	}
	return nil
}

func (a *app) printDiff(diff string) {
	colours := a.palette()
	if !colours {
		a.printText(diff)
		return
	}
	for line := range strings.Lines(harmlessLines(diff)) {
		if colour := map[byte]string{'+': green, '-': "31", '@': cyan}[line[0]]; colour != "" {
			line = colours.paint(colour, strings.TrimSuffix(line, "\n")) + "\n"
		}
		a.print(line)
	}
}
