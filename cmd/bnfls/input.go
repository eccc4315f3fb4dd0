package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"bnfls/analysis"
	"bnfls/analysis/position"
	"bnfls/cmd/bnfls/internal/textfile"
	"bnfls/engine/syntax"
)

const standardInput = "-"

// source is a grammar file that has been read.
type source struct {
	*located
	file *textfile.File
	*analysis.Snapshot
}

// located is a text in which messages name places.
type located struct {
	path, text string
	lines      func() *position.Mapper
}

// settingFlags are the flags that stand for settings, in the order they were given.
type settingFlags struct {
	settings analysis.Settings
	// given repeats them for the commands that the output suggests.
	given []string
}

// add declares a flag for each of keys, and --set for any setting.
func (f *settingFlags) add(cmd *cobra.Command, keys ...string) {
	set := func(key, value string) error {
		f.given = append(f.given, "--set", key+"="+value)
		return f.settings.Set(key, value)
	}
	for _, key := range analysis.Keys() {
		if !slices.Contains(keys, key.Name) {
			continue
		}
		usage, _, _ := strings.Cut(strings.ToLower(key.Doc[:1])+key.Doc[1:], ".")
		if key.Values != nil {
			usage += ": " + strings.Join(key.Values, ", ")
		}
		cmd.Flags().Var(textFlag(func(value string) error { return set(key.Name, value) }), key.Name, usage)
	}
	cmd.Flags().Var(textFlag(func(pair string) error {
		key, value, _ := strings.Cut(pair, "=")
		return set(key, value)
	}), "set", "any `KEY=VALUE` of a bnfls: comment, such as nullable=off or brackets=class (repeatable)")
}

// textFlag hands each value to a function.
type textFlag func(string) error

func (f textFlag) Set(value string) error { return f(value) }
func (textFlag) String() string           { return "" }
func (textFlag) Type() string             { return "string" }

// choiceFlag declares a flag that takes one of values; the first is the default.
func choiceFlag(cmd *cobra.Command, name, usage string, values ...string) *string {
	chosen := values[0]
	cmd.Flags().Var(textFlag(func(value string) error {
		if chosen = value; !slices.Contains(values, value) {
			return fmt.Errorf("choose from %s", strings.Join(values, ", "))
		}
		return nil
	}), name, fmt.Sprintf("%s: %s (default %s)", usage, strings.Join(values, ", "), chosen))
	return &chosen
}

func (a *app) readText(path string, mostBytes int) (*textfile.File, error) {
	in := a.stdin
	if path != standardInput {
		file, err := os.Open(path)
		if err != nil {
			return nil, about(path, err)
		}
		defer func() { _ = file.Close() }() // it was only read
		in = file
	}
	file, err := textfile.Read(in, mostBytes)
	if err != nil {
		return nil, about(path, err)
	}
	return file, nil
}

func (a *app) read(path string, settings analysis.Settings) (*source, error) {
	file, err := a.readText(path, syntax.MaxFileSize)
	if err != nil {
		return nil, err
	}
	if guess := file.Encoding.Guess(); guess != "" {
		a.warn("%s: this file is not UTF-8; it is read as %s, which is a guess", path, guess)
	}
	settings.ASCII = !file.Encoding.HasEpsilon()
	if path != standardInput {
		settings.FileName, settings.Siblings = filepath.Base(path), folder(filepath.Dir(path))
	}
	snapshot := analysis.New(file.Text, settings)
	s := &source{&located{path, file.Text, snapshot.Mapper}, file, snapshot}
	if limit := s.File.Limit; limit != nil {
		return nil, fmt.Errorf("%s: %s", s.place(limit.Start), limit.Message)
	}
	if name := s.File.UnknownStart(settings.Start); name != "" && s.Usable() == nil {
		return nil, fmt.Errorf("%s: the start %s is not a rule", path, name)
	}
	return s, nil
}

// folder reads the files beside a grammar.
type folder string

func (f folder) Read(name string) (string, bool) {
	path := filepath.Join(string(f), name)
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || filepath.Base(name) != name {
		return "", false
	}
	in, err := os.Open(path)
	if err != nil {
		return "", false
	}
	defer func() { _ = in.Close() }() // it was only read
	file, err := textfile.Read(in, syntax.MaxFileSize)
	if err != nil {
		return "", false
	}
	return file.Text, true
}

func (f folder) Names() (names []string) {
	entries, _ := os.ReadDir(string(f)) // what cannot be listed cannot be read either
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// readGrammar is for the commands whose answer would be wrong if part of the file were missing.
func (a *app) readGrammar(path string, settings analysis.Settings) (*source, error) {
	s, err := a.read(path, settings)
	if err != nil {
		return nil, err
	}
	if err := s.Usable(); err != nil {
		return nil, about(path, err)
	}
	if problems := s.File.Errors; len(problems) > 0 {
		return nil, fmt.Errorf("%s: %s", s.place(problems[0].Start), problems[0].Message)
	}
	return s, nil
}

// about names path once in an error.
func about(path string, err error) error {
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// point is a place as people count: lines and characters from 1.
type point struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

func (s *located) point(offset int) point {
	line, column := s.lines().Position(offset, position.Characters)
	return point{line + 1, column + 1}
}

func (s *located) place(offset int) string {
	at := s.point(offset)
	return s.path + ":" + strconv.Itoa(at.Line) + ":" + strconv.Itoa(at.Column)
}
