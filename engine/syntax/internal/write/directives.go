package write

import (
	"cmp"
	"strings"

	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

func (f *Editor) directiveText(text string) string {
	open, closing := f.CommentMarks()
	return strings.TrimSpace(open + " " + scan.DirectiveMark + " " + text + " " + closing)
}

// AddDirective returns the edit that puts a `bnfls:` comment above the first rule.
func (f *Editor) AddDirective(text string) parse.Edit {
	if f.IsLaTeX {
		return f.addDirectiveAt(f.source.Blanks(f.source.LineStart(f.Fences[0].Start)), text)
	}
	// In a list item, a line that is not indented would end the fence.
	if f.IsMarkdown && len(f.Definitions) > 0 {
		return f.addDirectiveAt(f.docStart(&f.Definitions[0]), text)
	}
	return parse.Edit{Span: parse.Point(f.top()), Text: f.directiveText(text) + f.source.Newline()}
}

// SetStart returns the edit that declares the start: in the declaration that counts, or in a new one.
func (f *Editor) SetStart(name string) parse.Edit {
	if len(f.Starts) == 0 {
		return f.AddDirective("start=" + directiveName(name))
	}
	// Of several directives the last counts, and any of them before %start.
	counts := f.Starts[0]
	for _, span := range f.Starts {
		if f.NamesRule(span, f.Grammar.Start) && len(f.TokensIn(span)) == 0 {
			counts = span
		}
	}
	return f.restart(counts, name)
}

func (f *Editor) restart(span Span, name string) parse.Edit {
	return parse.Edit{Span: span, Text: scan.Pick(f.source.At(span.Start) == '<', "<"+name+">", directiveName(name))}
}

func directiveName(name string) string {
	return scan.Pick(strings.ContainsAny(name, " ,"), "<"+name+">", name)
}

// AddDirectiveAbove returns the edit that puts a `bnfls:` comment on the line above d.
func (f *Editor) AddDirectiveAbove(d *parse.Definition, text string) parse.Edit {
	if f.IsLaTeX {
		return f.addDirectiveToFormula(d, text)
	}
	return f.addDirectiveAt(d.Start, text)
}

// addDirectiveAt gives the text at an offset a new line, with the indent that it had.
func (f *Editor) addDirectiveAt(at int, text string) parse.Edit {
	return f.addDirectiveLine(at, f.directiveText(text))
}

func (f *Editor) addDirectiveLine(at int, comment string) parse.Edit {
	indent := cmp.Or(f.Host, f.Text)[f.source.BlanksBefore(at):at]
	return parse.Edit{Span: parse.Point(at), Text: comment + f.source.Newline() + strings.TrimPrefix(indent, "\ufeff")}
}
