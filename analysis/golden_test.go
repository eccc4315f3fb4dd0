package analysis_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"bnfls/analysis"
	"bnfls/analysis/position"
	"bnfls/engine/syntax"
)

// eachGolden takes the files of each archive in pairs: a case, then what answer should make of it.
// With -update, it stores the answers instead.
func eachGolden(t *testing.T, folder string, answer func(t *testing.T, title, input string) string) {
	eachArchive(t, folder, func(t *testing.T, path string, _ map[string]string) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for i := 0; i < len(archive.Files); i += 2 {
			input, want := archive.Files[i], &archive.Files[i+1]
			got := answer(t, input.Name, string(input.Data))
			if diff := cmp.Diff(string(want.Data), got); diff != "" && !*update {
				t.Errorf("%s (-want +got):\n%s", input.Name, diff)
			}
			want.Data = []byte(got)
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func place(s *analysis.Snapshot, span analysis.Span) string {
	line, column := s.Mapper().Position(span.Start, position.Characters)
	return fmt.Sprintf("%d:%d «%s»", line+1, column+1, strings.ReplaceAll(s.File.Source(span), "\n", "⏎"))
}

// TestReading shows each input as plain productions, with its errors.
func TestReading(t *testing.T) {
	eachGolden(t, "reads", func(t *testing.T, _, input string) string {
		s := read(input)
		checkLossless(t, s)
		lines := []string{s.File.Notation.String()}
		if export, err := s.Export(); err == nil {
			lines[0] += "  from " + export.Start
			for _, rule := range export.Rules {
				var alts []string
				for _, alt := range rule.Alternatives {
					text := ""
					for _, symbol := range alt {
						text += " " + symbol.Rule + strings.Repeat("‹"+symbol.Terminal+"›", min(len(symbol.Terminal), 1))
					}
					alts = append(alts, strings.NewReplacer("\n", "⏎", "\r", "↩").Replace(text)+strings.Repeat(" ε", max(0, 1-len(alt))))
				}
				lines = append(lines, rule.Name+" →"+strings.Join(alts, " |"))
			}
		}
		for _, f := range s.Findings() {
			if f.Code == analysis.Syntax || f.Code == analysis.Notation || f.Code == analysis.Limit {
				lines = append(lines, fmt.Sprintf("%s %s: %s", place(s, f.Span), f.Code, f.Message))
			}
		}
		return strings.Join(lines, "\n") + "\n"
	})
}

// A cursor is marked ‸, and a selection by two of them.
const cursorMark = "‸"

func withCursor(input string) (*analysis.Snapshot, analysis.Span) {
	text := strings.ReplaceAll(input, cursorMark, "")
	start, end := strings.Index(input, cursorMark), strings.LastIndex(strings.Replace(input, cursorMark, "", 1), cursorMark)
	return read(text), analysis.Span{Start: max(start, 0), End: max(start, end, 0)}
}

// TestFixes takes a title of the form "what it shows: ACTION", where ACTION is the start of an
// action's title or the arguments of bnfls fix.
func TestFixes(t *testing.T) {
	eachGolden(t, "fixes", func(t *testing.T, title, input string) string {
		_, wanted, _ := strings.Cut(title, ": ")
		s, span := withCursor(input)
		if arguments, ok := strings.CutPrefix(wanted, "--apply "); ok {
			request := parseRequest(arguments)
			request.Explain = strings.Contains(arguments, "--explain")
			outcome := rewritten(t, s, request)
			remarks := append(outcome.Explanation, outcome.Notes...)
			for _, refusal := range outcome.Refusals {
				remarks = append(remarks, "refused: "+refusal.Reason)
			}
			if outcome.Summary != "" {
				remarks = append(remarks, outcome.Summary)
			}
			return outcome.After.File.Text + strings.Join(append([]string{""}, remarks...), "\n» ")[min(len(remarks), 1):] + "\n"[:min(len(remarks), 1)]
		}
		for _, action := range s.Actions(span) {
			if !strings.HasPrefix(action.Title, wanted) {
				continue
			}
			if action.Obstacle != "" {
				return "» not applicable: " + action.Obstacle + "\n"
			}
			outcome, exact, err := s.Perform(t.Context(), action)
			if err != nil {
				t.Fatalf("%s: %v", title, err)
			}
			return syntax.ApplyEdits(s.File.Text, outcome.Edits) + "» " + action.Kind + ": " + exact + "\n"
		}
		return "» not offered\n"
	})
}

// TestMarks takes a title of the form "what it shows: FEATURE ARGUMENT". Findings must match one
// to one, so a false one fails too.
func TestMarks(t *testing.T) {
	eachGolden(t, "marks", func(t *testing.T, title, input string) string {
		_, asked, _ := strings.Cut(title, ": ")
		feature, argument, _ := strings.Cut(asked, " ")
		s, span := withCursor(input)
		var out strings.Builder
		say := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n", args...) }
		if features[feature] == nil {
			t.Fatalf("there is no feature %q", feature)
		}
		features[feature](asking{s, span, argument, say})
		return regexp.MustCompile(` +\n`).ReplaceAllString(out.String(), "\n")
	})
}

type asking struct {
	*analysis.Snapshot
	span     analysis.Span
	argument string
	say      func(format string, args ...any)
}

func (a asking) showEdits(edits []analysis.Edit, err error) {
	if err != nil {
		a.say("error: %v", err)
	} else {
		a.say("%s", strings.TrimSuffix(syntax.ApplyEdits(a.File.Text, edits), "\n"))
	}
}

var features = map[string]func(asking){
	"findings": func(a asking) {
		for _, f := range a.Findings() {
			a.say("%s %s %s: %s", place(a.Snapshot, f.Span), f.Severity, f.Code, f.Message)
			for _, related := range f.Related {
				a.say("    %s %s", place(a.Snapshot, related.Span), related.Message)
			}
		}
	},
	"actions": func(a asking) {
		for _, action := range a.Actions(a.span) {
			a.say("%s: %s %s %s", action.Kind, action.Title, map[bool]string{true: "[preferred]"}[action.Preferred], action.Obstacle)
		}
	},
	"occurrences": func(a asking) {
		for _, o := range a.Occurrences(a.span.Start) {
			a.say("%s defines=%v", place(a.Snapshot, o.Span), o.Defines)
		}
	},
	"outline": func(a asking) {
		for _, entry := range a.Outline() {
			a.say("%s: %s at %s", entry.Name, entry.Detail, place(a.Snapshot, entry.Span))
		}
	},
	"calls": func(a asking) {
		rule, _ := a.RuleAt(a.span.Start)
		for _, call := range a.Calls(rule.Name, a.argument == "outgoing") {
			a.say("%s, %d times, first at %s", call.Name, len(call.At), place(a.Snapshot, call.At[0]))
		}
	},
	"folds": func(a asking) {
		for _, fold := range a.Folds() {
			a.say("%d to %d comment=%v", fold.FirstLine+1, fold.LastLine+1, fold.IsComment)
		}
	},
	"selections": func(a asking) {
		for _, span := range a.Enclosing(a.span.Start) {
			a.say("%s", place(a.Snapshot, span))
		}
	},
	"highlights": func(a asking) {
		names := []string{"rule", "token", "literal", "class", "comment", "operator", "keyword", "label"}
		var pieces []string
		for _, h := range a.Highlights(analysis.Span{End: len(a.File.Text)}) {
			pieces = append(pieces, names[h.Role]+"«"+a.File.Source(h.Span)+"»")
		}
		a.say("%s", strings.Join(pieces, " "))
	},
	"hints": func(a asking) {
		for _, hint := range a.InlayHints(analysis.Span{End: len(a.File.Text)}) {
			a.say("%s %s", place(a.Snapshot, analysis.Span{Start: hint.Offset, End: hint.Offset}), hint.Label)
		}
	},
	"complete": func(a asking) {
		c := a.Complete(a.span.Start)
		var texts []string
		for _, item := range c.Items {
			texts = append(texts, item.Text)
		}
		a.say("replace %s by: %s", place(a.Snapshot, c.Span), strings.Join(texts[:min(len(texts), 8)], "  "))
	},
	"hover": func(a asking) {
		if h := a.Hover(a.span.Start); h != nil {
			a.say("%s\n%s", place(a.Snapshot, h.Span), h.Code)
			for _, fact := range h.Facts {
				a.say("%s: %s", fact.Label, fact.Value)
			}
			for _, info := range h.Explained {
				a.say("explains %s", info.Code)
			}
		}
	},
	"rename": func(a asking) { a.showEdits(a.Rename(a.span.Start, a.argument)) },
	"format": func(a asking) {
		if a.span.IsZero() {
			a.span.End = len(a.File.Text)
		}
		a.showEdits(a.File.Format(a.span))
	},
}
