package document

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// The targets: the kind of parser that a grammar is meant for.
const (
	TargetTopDown = "top-down"
	TargetLL1     = "ll1"
	TargetLL2     = "ll2"
	TargetLL3     = "ll3"
	TargetLALR1   = "lalr1"
	TargetGeneral = "general"
)

// Settings come from flags or the editor. A `bnfls:` comment in the file wins over each.
// The zero value is the default.
type Settings struct {
	Target string
	Start  string
	// Tokens are names that are defined elsewhere.
	Tokens []string
	// Lexical names the rules that a lexer reads, separated by commas. It is "none" for none, and empty to have them inferred.
	Lexical string
	// Skip names the token rules that never reach the parser, separated by commas.
	Skip     string
	Severity map[codes.Code]codes.Severity
	// Notation overrides inferred choices, by the keys of syntax.Choices.
	Notation map[string]string
	Style    rewrite.Style
	Method   rewrite.Method
	// Order names the rules that substitution takes first, separated by commas.
	Order string
	// ASCII keeps what rewrites add to ASCII.
	ASCII bool
	// Ambiguity is "on" or "off", or empty for the caller's default. It says whether to search for ambiguity.
	Ambiguity string

	// FileName and LanguageID, an editor's name for the kind of file, can tell the format. Either may be empty.
	FileName, LanguageID string
	// Siblings may be nil.
	Siblings Siblings
}

// Siblings reads the files beside a grammar, for formats that import from them.
type Siblings interface {
	// Read takes a file name with no folder.
	Read(name string) (text string, ok bool)
}

// Folder is Siblings that can be listed, so that the files which import a grammar are found too.
type Folder interface {
	Siblings
	// Names lists the files, without their folder.
	Names() []string
}

// Key is a setting that a directive or Settings.Set takes.
type Key struct {
	Name string
	// Values is nil where any text will do.
	Values []string
	Doc    string
}

var generalKeys = []Key{
	{"target", []string{TargetTopDown, TargetLL1, TargetLL2, TargetLL3, TargetLALR1, TargetGeneral}, "The kind of parser that the grammar is for. `ll1` adds LL(1) conflicts; `ll2` and `ll3` show only what 2 or 3 tokens cannot decide; `general` drops left recursion and common prefixes; `lalr1` drops them too, and adds LALR(1) conflicts."},
	{"start", nil, "The start rule, or several entry points separated by commas."},
	{"tokens", nil, "Names defined elsewhere, separated by commas."},
	{"lexical", nil, "The rules that a lexer reads, separated by commas, or `none`. They are inferred by default."},
	{"skip", nil, "The rules that a lexer reads and drops, such as comments, separated by commas. Blanks are always skipped."},
	{"style", []string{"tail", "no-epsilon", "head-tail", "repeat"}, "The shape that replaces direct left recursion."},
	{"method", []string{"auto", "substitution", "left-corner"}, "How recursion through several rules is removed."},
	{"order", nil, "The order of the variables for `method=substitution`, separated by commas. Those not named follow in the file's order."},
	{"ambiguity", []string{"on", "off"}, "Whether to search for ambiguity. It is on in editors, and off on the command line."},
}

// Keys lists the general settings, then the choices of notation, then the codes.
func Keys() []Key {
	keys := slices.Clone(generalKeys)
	for _, c := range syntax.Choices() {
		keys = append(keys, Key{c.Key, c.Values, c.Doc})
	}
	for _, info := range codes.All() {
		keys = append(keys, Key{string(info.Code), codes.SeverityNames, info.On})
	}
	return keys
}

// Set changes one setting, named as in a directive. It leaves copies of s as they were.
func (s *Settings) Set(key, value string) error {
	// "notation" is both a choice and a code, and the value tells which is meant.
	if known, err := syntax.CheckChoice(key, value); known && (codes.Code(key) != codes.Notation || !slices.Contains(codes.SeverityNames, value)) {
		if err == nil {
			s.Notation = With(s.Notation, key, value)
		}
		return err
	}
	if _, isCode := codes.Code(key).Info(); isCode {
		severity, err := codes.ParseSeverity(value)
		if err == nil {
			s.Severity = With(s.Severity, codes.Code(key), severity)
		}
		return err
	}
	i := slices.IndexFunc(generalKeys, func(k Key) bool { return k.Name == key })
	switch {
	case i < 0:
		return fmt.Errorf("there is no setting %q", key)
	case value == "":
		return fmt.Errorf("`%s` needs a value, as in `%[1]s=…`", key)
	case generalKeys[i].Values != nil && !slices.Contains(generalKeys[i].Values, value):
		return fmt.Errorf("`%s` cannot be %q; choose from %s", key, value, strings.Join(generalKeys[i].Values, ", "))
	}
	switch key {
	case "target":
		s.Target = value
	case "start":
		s.Start = value
	case "tokens":
		s.Tokens = append(slices.Clip(s.Tokens), strings.Split(value, ",")...)
	case "lexical":
		s.Lexical = value
	case "skip":
		s.Skip = value
	case "style":
		s.Style = rewrite.Style(value)
	case "method":
		s.Method = rewrite.Method(value)
	case "order":
		s.Order = value
	case "ambiguity":
		s.Ambiguity = value
	}
	return nil
}

// With returns a copy of m that has one more entry.
func With[K comparable, V any](m map[K]V, key K, value V) map[K]V {
	copied := map[K]V{}
	maps.Copy(copied, m)
	copied[key] = value
	return copied
}

// InSetting spells a rule's name for a list in a directive.
func InSetting(name string) string {
	if strings.ContainsAny(name, " ,") {
		return "<" + name + ">"
	}
	return name
}
