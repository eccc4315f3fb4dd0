package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"bnfls/cmd/bnfls/internal/textfile"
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
			return errors.Join(about(s.path, err), errors.New(textfile.StateAfter(err)))
		}
	case flags.write:
	case flags.diff:
		return a.diff(s, text)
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

// diff compares the stored bytes, so that patch and git apply take the result in any encoding.
// A terminal gets the text, which is what a person can read.
func (a *app) diff(s *source, text string) error {
	label := diffLabel(s.path)
	if isTerminal(a.rawStdout) || text == s.File.Text {
		a.printDiff(udiff.Unified(label, label, s.File.Text, text))
		return nil
	}
	data, err := s.file.Reencode(text)
	if err != nil {
		return about(s.path, err)
	}
	a.print(udiff.Unified(label, label, s.file.Stored(), string(data)))
	return nil
}

// diffLabel starts with "./", which suits patch -p0 as well as the tools that drop one folder.
func diffLabel(path string) string {
	if path == standardInput {
		return path
	}
	if here, err := os.Getwd(); err == nil && filepath.IsAbs(path) {
		if relative, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(relative) {
			path = relative
		}
	}
	label := filepath.ToSlash(filepath.Clean(path))
	if filepath.IsLocal(path) {
		label = "./" + label
	}
	switch {
	case strings.ContainsFunc(label, needsEscape):
		return quotedAsInC(label)
	case strings.Contains(label, " "):
		return label + "\t" // without the tab, patch ends the name at its first space
	}
	return label
}

func needsEscape(r rune) bool { return r == '"' || r == '\\' || unicode.IsControl(r) }

func quotedAsInC(text string) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		if b >= utf8.RuneSelf || needsEscape(rune(b)) {
			fmt.Fprintf(&out, `\%03o`, b)
		} else {
			out.WriteByte(b)
		}
	}
	return `"` + out.String() + `"`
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
