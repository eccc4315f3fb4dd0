// Package bison parses the input of Bison and yacc, and records what Bison would reject.
package bison

import (
	"cmp"
	"strconv"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
	"bnfls/engine/syntax/internal/tool"
)

// parser follows the grammar of Bison 3.8's own parser.
type parser struct {
	tool.Reader
	bisonDeclarations
	// sections counts the %% met so far.
	sections int
}

// Parse is the parse.Parser of the format.
func Parse(shared *parse.Reader) {
	r := &parser{Reader: tool.Reader{Builder: &shared.Builder}, bisonDeclarations: newBisonDeclarations()}
	r.Lex(r.nextLexeme)
	r.findAliases()
	inRules := r.sections == 0
	for r.Shape() != tool.EndOfText {
		switch {
		case r.Accept("%%", parse.Declaration):
			if inRules {
				r.Take(parse.Declaration) // the epilogue
			}
			inRules = true
		case r.Shape() == tool.Directive:
			r.declaration()
		case r.atHead() && inRules:
			r.definition()
		case r.Accept(";", parse.Declaration), r.Shape() == tool.Code && strings.HasPrefix(r.Text(), "%{") && r.AcceptShape(tool.Code):
		default:
			r.Unexpected(scan.Pick(inRules, "between rules", "before the first %%"))
			r.Take(parse.Invalid)
			r.SkipUntil(func() bool { return r.Shape() == tool.Directive || inRules && r.atHead() })
			r.EndStatement()
		}
	}
	r.finishBison()
}

func (r *parser) nextLexeme(at int) (tool.Shape, int) {
	switch c := r.Source[at]; {
	case r.sections == 2:
		return tool.Code, len(r.Source)
	case r.Has(at, "%%"):
		r.sections++
		return tool.Directive, at + 2
	case r.Has(at, "%{"):
		return r.LexClosed(tool.Code, at, r.Until("%}"))
	case r.Has(at, "%?") && r.At(r.Blanks(at+2)) == '{':
		return r.LexClosed(tool.Code, r.Blanks(at+2), r.CodeEnd)
	case c == '%' && scan.IsLetter(r.At(at+1)):
		return tool.Directive, r.WordEnd(at+1, "-")
	case scan.IsDigit(c):
		return tool.Number, r.WordEnd(at, "")
	case scan.IsLetter(c) || c == '_' || c == '.':
		return tool.Word, r.WordEnd(at, ".-")
	case c == '<':
		return r.LexClosed(tool.Tag, at, r.tagEnd)
	case c == '[':
		return r.LexQuoted(tool.Bracketed, at, ']')
	}
	return r.LexLikeC(at)
}

// tagEnd allows for types such as <std::vector<int>> and <auto (*)() -> int>.
func (r *parser) tagEnd(at int) int {
	depth := 0
	for i := at; !r.AtLineEnd(i); i++ {
		switch {
		case r.Source[i] == '<':
			depth++
		case r.Source[i] == '>' && r.Source[i-1] != '-':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return at
}

func (r *parser) atHead() bool {
	return r.Shape() == tool.Word && (r.TextAt(1) == ":" || r.ShapeAt(1) == tool.Bracketed && r.TextAt(2) == ":")
}

func (r *parser) definition() {
	d := r.OpenDefinition(r.SpanAt(0).Start)
	headLabel := r.namedReference()
	d.Sign = r.Take(parse.Sign)
	alternative := func() *grammar.Marks {
		first := r.Cursor
		r.ClearLabels()
		r.AddLabel(headLabel)
		marks := r.alternative()
		r.NoteReferences(first, r.NextInCode)
		return marks
	}
	// A semicolon ends nothing for Bison: another bar may follow it.
	for more := true; more; more = r.Problem == nil && r.Accept("|", parse.Bar) {
		d.Alts, d.Terminator = append(d.Alts, r.Choice(alternative)...), parse.Span{}
		if r.Problem != nil {
			r.SkipUntil(func() bool { return r.Is(";") || r.Is("%%") || r.atHead() })
		}
		if r.Is(";") {
			d.Terminator = r.Take(parse.Terminator)
		}
	}
	r.CloseDefinition(d)
}

// namedReference takes a [name], and returns the name.
func (r *parser) namedReference() string {
	if r.Shape() != tool.Bracketed {
		return ""
	}
	name := strings.Trim(r.Text(), "[] \t")
	if r.WordEnd(r.Blanks(r.SpanAt(0).Start+1), ".-") != r.BlanksBefore(r.SpanAt(0).End-1) || name == "" {
		r.Fail(r.SpanAt(0), "Bison has no options or classes: [ ] holds one name for the item before it")
	}
	r.Take(parse.Declaration)
	r.AddLabel(name)
	r.Freeze(r.Rule, "has named references")
	return name
}

func (r *parser) alternative() *grammar.Marks {
	marks, empty := grammar.Marks{Prec: grammar.None}, parse.Span{}
	items, afterAction := 0, false
	// An action is a mid-rule one once anything follows it.
	follow := func(isAction bool) {
		if afterAction {
			// An %expect before the action is about the action's own rule.
			marks.Actions, marks.Expect = append(marks.Actions, items), nil
		}
		afterAction = isAction
	}
	for r.Problem == nil && !r.endsAlternative() {
		switch {
		case r.atSymbol():
			follow(false)
			r.Items.Push(r.symbol())
			items++
			r.namedReference()
		case r.Shape() == tool.Code || r.Shape() == tool.Tag && r.ShapeAt(1) == tool.Code:
			follow(true)
			r.AcceptShape(tool.Tag)
			r.Take(parse.Declaration)
			r.Freeze(r.Rule, "has semantic actions")
			r.namedReference()
		case r.Is("%empty"):
			empty = r.Take(parse.Empty)
		case r.Shape() == tool.Directive:
			r.annotation(&marks)
		default:
			r.Unexpected("in a rule")
		}
	}
	if !empty.IsZero() && items+len(marks.Actions) > 0 {
		r.Reject(empty, "%empty stands in an alternative that is not empty", parse.Fix{Title: "Remove %empty", Edits: []parse.Edit{{Span: parse.Span{Start: empty.Start, End: r.Blanks(empty.End)}}}})
	}
	if marks.Prec == grammar.None && marks.Actions == nil && marks.Expect == nil {
		return nil
	}
	return &marks
}

func (r *parser) endsAlternative() bool {
	return r.Shape() == tool.EndOfText || r.Is("|") || r.Is(";") || r.atHead() || r.Shape() == tool.Directive && !isAnnotation(r.Text())
}

func isAnnotation(directive string) bool {
	switch directive {
	case "%empty", "%prec", "%dprec", "%merge", "%expect", "%expect-rr":
		return true
	}
	return false
}

func (r *parser) annotation(marks *grammar.Marks) {
	name := r.Text()
	r.Take(parse.Declaration)
	r.Freeze(r.Rule, "has "+name)
	switch {
	case name == "%prec" && r.atSymbol() && !r.atHead():
		r.declareToken()
		marks.Prec = r.TakeSymbol(parse.Declaration, r.symbolAt(0)).Symbol
	case name == "%prec":
		r.Expected("a token")
	case name == "%merge" && !r.AcceptShape(tool.Tag):
		r.Expected("a <function>")
	case name != "%merge" && !r.AcceptShape(tool.Number):
		r.Expected("a number")
	case name == "%expect" || name == "%expect-rr":
		marks.Expect = cmp.Or(marks.Expect, &grammar.Expect{})
		if count, _ := strconv.Atoi(r.TextAt(-1)); name == "%expect" {
			marks.Expect.ShiftReduce = count
		} else {
			marks.Expect.ReduceReduce = count
		}
	}
}

func (r *parser) finishBison() {
	f := r.File
	if other := r.otherYacc(); other != "" && f.Limit == nil {
		f.Refuse("this looks like " + other + ", which bnfls does not read")
		return
	}
	if r.sections == 0 && len(f.Definitions) > 0 {
		first := f.Definitions[0]
		r.Reject(first.Head, "Bison needs a line with %% above the rules", parse.Fix{Title: "Add %%", Edits: []parse.Edit{{Span: parse.Span{Start: first.Start, End: first.Start}, Text: "%%" + r.Newline()}}})
	}
	r.applyDeclarations()
	r.SplitInnerNames()
	r.Assemble()
	g := f.Grammar
	g.Precedence, g.Expect, g.SplitsStates = r.precedence, r.expected(), r.splitsStates
	starts := f.RulesAt(f.Starts)
	if len(starts) == 0 && len(g.Rules) > 0 {
		starts = append(starts, g.Rules[0].Symbol)
	}
	f.SetEntries(starts)
}

// otherYacc names the tool of a file that only shares Bison's extension.
func (r *parser) otherYacc() string {
	has := func(text string) bool { return strings.Contains(r.File.Text, text) }
	switch {
	case len(r.File.Errors) == 0:
	case r.sections == 0 && has("::="):
		return "a Lemon grammar"
	case r.sections == 0 && has("\nrule") && has("class "):
		return "a Racc grammar"
	case has("\n%tokentype"):
		return "a Happy grammar"
	case r.sections > 0 && has("-> Result<"):
		return "a grmtools grammar"
	}
	return ""
}
