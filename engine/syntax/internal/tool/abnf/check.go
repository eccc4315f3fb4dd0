package abnf

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// Check records what is read here but is not legal by RFC 5234.
func (r parser) Check() {
	f := r.File
	r.CheckNames()
	for _, d := range f.Definitions {
		isFirst, adds := f.Grammar.Rule(d.Symbol).Head == d.Head, f.Source(d.Sign) == "=/"
		switch name := f.Source(d.Head); {
		case d.Broken:
		case isFirst && adds && !r.Declared[name]:
			r.Reject(d.Sign, "`=/` adds to a rule, but `"+name+"` has no definition above\nIf another document has it, declare it with `bnfls: tokens="+name+"`.", parse.Replace(d.Sign, "="))
		case !isFirst && !adds:
			r.Reject(d.Sign, "`"+name+"` is already defined; ABNF adds alternatives with `=/`", parse.Replace(d.Sign, "=/"))
		case !adds && f.Source(d.Sign) != "=":
			r.Reject(d.Sign, "ABNF defines a rule with `=`", parse.Replace(d.Sign, "="))
		}
		grammar.EachChoice(d.Alts, func(alts []grammar.Alt) {
			for _, alt := range alts {
				if at := alt.Span.Start; at == alt.Span.End && len(alt.Items) == 0 && !d.Broken {
					r.Reject(parse.Span{Start: r.BlanksBefore(at) - 1, End: at}, `ABNF writes an empty alternative as ""`, parse.NewFix(`Write ""`, alt.Span, ` ""`))
				}
			}
		})
	}
	if !f.Dialect.Strict {
		return
	}
	for i, t := range f.Tokens {
		if t.Kind == parse.Prose && (i == 0 || f.Tokens[i-1].Kind != parse.Prose) {
			r.Reject(t.Span, "this line is no rule, which is written `name = elements`; a comment starts with `;`")
		}
		if r.checkToken(t); i > 0 && len(f.Errors) == 0 {
			r.checkGap(f.Tokens[i-1], t)
		}
	}
	for _, span := range f.Strays {
		r.Reject(span, "ABNF has no sign `"+f.Source(span)+"`; an option is written `[x]`, a repetition `*x` or `1*x`, and a terminal in quotes")
	}
	f.Strays = nil
}

func isUnprintable(c rune) bool { return c < ' ' || c > '~' }

func (r parser) checkToken(t parse.Token) {
	switch text := r.File.Source(t.Span); {
	case t.Kind == parse.Open && text[0] == '{':
		r.Reject(t.Span, "ABNF writes a repetition as `*( … )`, not `{ … }`")
	case t.Kind == parse.Head && !scan.IsLetter(text[0]):
		r.Reject(t.Span, "a name in ABNF starts with a letter")
	case t.Kind == parse.Head && r.Indent(t.Start) > 0 && r.Indent(r.File.Definitions[0].Start) == 0:
		r.Reject(t.Span, "an indented line goes on with the rule above, so a new rule starts at the margin")
	case t.Kind == parse.Bar && text == "=/":
		r.Reject(t.Span, "`=/` needs the name of a rule before it", parse.Replace(t.Span, "/"))
	case t.Kind == parse.Comment && text[0] != ';':
		r.Reject(t.Span, "a comment in ABNF starts with `;`")
	case t.Kind == parse.Empty && !strings.HasSuffix(text, `""`):
		r.Reject(t.Span, "ABNF writes the empty string as `\"\"`", parse.Replace(t.Span, `""`))
	case t.Kind == parse.Class && scan.OneOf(text[0], `"'`):
		r.Reject(t.Span, "ABNF writes a range with the codes of its ends, as in `%x61-7A`")
	case t.Kind != parse.Literal:
	case text[0] == '\'':
		r.Reject(t.Span, "a string in ABNF has double quotes")
	case strings.ContainsFunc(text, isUnprintable):
		c, _ := utf8.DecodeRuneInString(text[strings.IndexFunc(text, isUnprintable):])
		r.Reject(t.Span, fmt.Sprintf("a string in ABNF holds only printable ASCII; write %q outside the quotes as `%%x%02X`", c, c))
	}
}

// checkGap is for the blanks between two tokens of one rule.
func (r parser) checkGap(before, t parse.Token) {
	isElement := func(t parse.Token) bool {
		return t.Kind == parse.Name || t.Kind == parse.Literal || t.Kind == parse.Class
	}
	switch touches := before.End == t.Start; {
	case t.Kind == parse.Comment || t.Kind == parse.Head:
	case touches && (isElement(before) || before.Kind == parse.Close) && (isElement(t) || t.Kind == parse.Open):
		r.Reject(t.Span, "ABNF needs a blank between two elements", parse.NewFix("Add the blank", parse.Point(t.Start), " "))
	case !touches && before.Kind == parse.Operator:
		r.Reject(before.Span, "ABNF takes no blank between a count and what it repeats", parse.NewFix("Remove the blank", parse.Span{Start: before.End, End: r.Blanks(before.End)}, ""))
	case t.Start > 0 && scan.IsNewline(r.At(t.Start-1)) && t.Kind != parse.Prose && r.File.DefinitionAt(t.Start) != nil:
		r.Reject(t.Span, "a line that goes on with a rule must be indented", parse.NewFix("Indent the line", parse.Point(t.Start), "  "))
	}
}
