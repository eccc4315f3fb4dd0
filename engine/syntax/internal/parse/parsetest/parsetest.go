// Package parsetest has what the tests of the parsers share. Nothing is inferred in them.
package parsetest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Reader reads a text in one dialect.
type Reader func(text string) *parse.File

// Dialect has a kind's fixed choices, and plain quoted EBNF for the rest.
func Dialect(name string) dialect.Dialect {
	kind := dialect.Named(name)
	d := dialect.Dialect{Kind: kind, Strict: kind != dialect.EBNF, Notation: dialect.Notation{
		Family: name, Sign: "::=", Names: dialect.Bare, Terminals: dialect.Quoted, Bar: scan.Pick(kind == dialect.ABNF, "/", "|"),
		Terminator: dialect.None, Parens: dialect.AsGroup, Brackets: dialect.Mixed, Braces: dialect.AsRepeat, Postfix: dialect.On,
		Commas: dialect.Off, Escapes: dialect.On, Comments: dialect.Auto, Empty: dialect.Auto, LeadingBar: dialect.Mixed, TrailingBar: dialect.AsEmpty,
	}}
	for _, c := range dialect.Choices {
		if fixed := *dialect.Field(&kind.Fixed, c.Key); fixed != "" {
			*dialect.Field(&d.Notation, c.Key) = fixed
		}
	}
	return d
}

// Own reads with a kind's own parser.
func Own(name string, parser parse.Parser) Reader {
	return func(text string) *parse.File {
		return parse.NewFile(text, parse.Options{}).ParseOwn(Dialect(name), parser)
	}
}

// Shared reads with the shared parser. variant may be nil.
func Shared(name string, variant parse.Variant) Reader {
	return func(text string) *parse.File {
		d, outline := Dialect(name), scan.ReadOutline(scan.Source(text))
		plan := &parse.Plan{Outline: &outline, Heads: outline.Heads}
		return parse.NewFile(text, parse.Options{}).Parse(d, plan, plan.Table(text, d.FoldsCase), variant)
	}
}

// model shows each rule on a line: a literal in quotes, a class by its ranges, an opaque piece in ‹ ›.
func model(g *grammar.Grammar) string {
	var choice func([]grammar.Alt) string
	choice = func(alts []grammar.Alt) string {
		var texts []string
		for _, a := range alts {
			var words []string
			for _, item := range a.Items {
				if group := item.Group; group != nil {
					words = append(words, fmt.Sprintf("(%s){%d,%d}", choice(group.Alts), group.Min, group.Max))
					continue
				}
				info := g.Symbols[item.Symbol]
				forms := map[grammar.Kind]string{grammar.Literal: fmt.Sprintf("%q", info.Name), grammar.Class: fmt.Sprintf("%x", info.Chars), grammar.Opaque: "‹" + info.Name + "›"}
				if words = append(words, forms[info.Kind]); forms[info.Kind] == "" {
					words[len(words)-1] = info.Name
				}
			}
			texts = append(texts, strings.Join(words, " "))
		}
		return strings.Join(texts, " | ")
	}
	var lines []string
	for _, rule := range g.Rules {
		lines = append(lines, g.Symbols[rule.Symbol].Name+": "+choice(rule.Alts))
	}
	return strings.Join(lines, "\n")
}

// show writes ‹literals›, [classes], ?opaque pieces? and (groups){least,most}.
func show(g *grammar.Grammar, alts []grammar.Alt) string {
	var texts []string
	for _, alt := range alts {
		var items []string
		for _, item := range alt.Items {
			if item.Group != nil {
				items = append(items, fmt.Sprintf("(%s){%d,%d}", show(g, item.Group.Alts), item.Group.Min, item.Group.Max))
				continue
			}
			info := g.Symbols[item.Symbol]
			items = append(items, fmt.Sprintf([]string{"%s", "‹%s›", "%s", "[%s]", "?%s?"}[info.Kind], info.Name))
		}
		texts = append(texts, strings.Join(items, " "))
	}
	return strings.Join(texts, " | ")
}

// WantModel compares all the rules of text, as model shows them.
func (read Reader) WantModel(t *testing.T, text, want string) {
	t.Helper()
	if got := model(read(text).Grammar); got != want {
		t.Errorf("%q is read as\n%s\nwant\n%s", text, got, want)
	}
}

// WantFirstRule compares the first rule of a text with no errors, as show writes it.
func (read Reader) WantFirstRule(t *testing.T, text, want string) {
	t.Helper()
	f := read(text)
	if got := show(f.Grammar, f.Grammar.Rules[0].Alts); got != want || len(f.Errors) > 0 {
		t.Errorf("%q is read as %s with the errors %v, want %s", text, got, f.Errors, want)
	}
}

// WantFix checks that text has one rejection, and that its first fix gives want, which has none.
func (read Reader) WantFix(t *testing.T, text, want string) {
	t.Helper()
	f := read(text)
	if len(f.Rejections) != 1 || len(f.Rejections[0].Fixes) == 0 {
		t.Errorf("%q has the rejections %+v", text, f.Rejections)
		return
	}
	got := text
	for _, edit := range slices.Backward(f.Rejections[0].Fixes[0].Edits) {
		got = got[:edit.Start] + edit.Text + got[edit.End:]
	}
	if after := read(got); got != want || len(after.Rejections)+len(after.Errors) > 0 {
		t.Errorf("%q becomes %q, with the rejections %+v", text, got, after.Rejections)
	}
}

// WantFrozen checks that every rule of text but the first is frozen.
func (read Reader) WantFrozen(t *testing.T, text string) {
	t.Helper()
	f := read(text)
	if len(f.Errors) > 0 || len(f.Definitions) < 5 {
		t.Errorf("%d rules and the errors %v", len(f.Definitions), f.Errors)
	}
	for i, rule := range f.Grammar.Rules {
		if (rule.Frozen == "") != (i == 0) {
			t.Errorf("%s is frozen for %q", f.Source(rule.Head), rule.Frozen)
		}
	}
}

// WantOneError checks that text has one error, and that the rule named last is still read after it.
func (read Reader) WantOneError(t *testing.T, text, message string) {
	t.Helper()
	f := read(text)
	if last := f.Definitions[len(f.Definitions)-1]; len(f.Errors) != 1 || f.Errors[0].Message != message || last.Broken || f.Source(last.Head) != "last" {
		t.Errorf("%q has the errors %v and ends with %+v", text, f.Errors, last)
	}
}

// WantLimit checks that text is past a limit.
func (read Reader) WantLimit(t *testing.T, text string) {
	t.Helper()
	if read(text).Limit == nil {
		t.Errorf("%.30q is within the limits", text)
	}
}

// Time reads a text at two sizes, a factor of ten apart. Each # in part becomes the number of the part.
func (read Reader) Time(b *testing.B, name, opening, part string) {
	for _, size := range []int{1000, 10000} {
		parts := make([]string, size)
		for i := range parts {
			parts[i] = strings.ReplaceAll(part, "#", fmt.Sprint(i))
		}
		text := opening + strings.Join(parts, "")
		b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
			for b.Loop() {
				read(text)
			}
		})
	}
}
