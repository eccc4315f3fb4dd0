package parse

import (
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/scan"
)

// bisonReader follows the grammar of Bison 3.8's own parser.
type bisonReader struct {
	toolReader
	bisonDeclarations
	// sections counts the %% met so far.
	sections int
}

func ParseBison(shared *Reader) {
	r := &bisonReader{toolReader: toolReader{Builder: &shared.Builder}, bisonDeclarations: newBisonDeclarations()}
	r.Lex(r.nextLexeme)
	r.findAliases()
	inRules := r.sections == 0
	for r.Shape() != EndOfText {
		switch {
		case r.Accept("%%", Declaration):
			if inRules {
				r.Take(Declaration) // the epilogue
			}
			inRules = true
		case r.Shape() == Directive:
			r.declaration()
		case r.atHead() && inRules:
			r.definition()
		case r.Accept(";", Declaration), r.Shape() == Code && strings.HasPrefix(r.Text(), "%{") && r.AcceptShape(Code):
		default:
			r.Unexpected(scan.Pick(inRules, "between rules", "before the first %%"))
			r.Take(Invalid)
			r.SkipUntil(func() bool { return r.Shape() == Directive || inRules && r.atHead() })
			r.EndStatement()
		}
	}
	r.finishBison()
}

func (r *bisonReader) nextLexeme(at int) (Shape, int) {
	switch c := r.Source[at]; {
	case r.sections == 2:
		return Code, len(r.Source)
	case r.Has(at, "%%"):
		r.sections++
		return Directive, at + 2
	case r.Has(at, "%{"):
		return r.LexClosed(Code, at, r.Until("%}"))
	case r.Has(at, "%?") && r.At(r.Blanks(at+2)) == '{':
		return r.LexClosed(Code, r.Blanks(at+2), r.CodeEnd)
	case c == '%' && scan.IsLetter(r.At(at+1)):
		return Directive, r.WordEnd(at+1, "-")
	case scan.IsDigit(c):
		return Number, r.WordEnd(at, "")
	case scan.IsLetter(c) || c == '_' || c == '.':
		return Word, r.WordEnd(at, ".-")
	case c == '<':
		return r.LexClosed(Tag, at, r.tagEnd)
	case c == '[':
		return r.LexQuoted(Bracketed, at, ']')
	}
	return r.LexLikeC(at)
}

// tagEnd allows for types such as <std::vector<int>> and <auto (*)() -> int>.
func (r *bisonReader) tagEnd(at int) int {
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

func (r *bisonReader) atHead() bool {
	return r.Shape() == Word && (r.TextAt(1) == ":" || r.ShapeAt(1) == Bracketed && r.TextAt(2) == ":")
}

func (r *bisonReader) definition() {
	d := r.OpenDefinition(r.SpanAt(0).Start)
	headLabel := r.namedReference()
	d.Sign = r.Take(Sign)
	alternative := func() *grammar.Marks {
		first := r.Cursor
		r.ClearLabels()
		r.AddLabel(headLabel)
		marks := r.alternative()
		r.NoteReferences(first, r.NextInCode)
		return marks
	}
	// A semicolon ends nothing for Bison: another bar may follow it.
	for more := true; more; more = r.Problem == nil && r.Accept("|", Bar) {
		d.Alts, d.Terminator = append(d.Alts, r.Choice(alternative)...), Span{}
		if r.Problem != nil {
			r.SkipUntil(func() bool { return r.Is(";") || r.Is("%%") || r.atHead() })
		}
		if r.Is(";") {
			d.Terminator = r.Take(Terminator)
		}
	}
	r.CloseDefinition(d)
}

// namedReference takes a [name], and returns the name.
func (r *bisonReader) namedReference() string {
	if r.Shape() != Bracketed {
		return ""
	}
	name := strings.Trim(r.Text(), "[] \t")
	if r.WordEnd(r.Blanks(r.SpanAt(0).Start+1), ".-") != r.BlanksBefore(r.SpanAt(0).End-1) || name == "" {
		r.Fail(r.SpanAt(0), "Bison has no options or classes: [ ] holds one name for the item before it")
	}
	r.Take(Declaration)
	r.AddLabel(name)
	r.Freeze(r.Rule, "has named references")
	return name
}

func (r *bisonReader) alternative() *grammar.Marks {
	marks, empty := grammar.Marks{Prec: grammar.None}, Span{}
	items, afterAction := 0, false
	// An action is a mid-rule one once anything follows it.
	follow := func(isAction bool) {
		if afterAction {
			marks.Actions = append(marks.Actions, items)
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
		case r.Shape() == Code || r.Shape() == Tag && r.ShapeAt(1) == Code:
			follow(true)
			r.AcceptShape(Tag)
			r.Take(Declaration)
			r.Freeze(r.Rule, "has semantic actions")
			r.namedReference()
		case r.Is("%empty"):
			empty = r.Take(Empty)
		case r.Shape() == Directive:
			r.annotation(&marks)
		default:
			r.Unexpected("in a rule")
		}
	}
	if !empty.IsZero() && items+len(marks.Actions) > 0 {
		r.Reject(empty, "%empty stands in an alternative that is not empty", Fix{"Remove %empty", []Edit{{Span: Span{Start: empty.Start, End: r.Blanks(empty.End)}}}})
	}
	if marks.Prec == grammar.None && r.noDefaultPrec {
		marks.Prec = r.Table.Name("error") // a token that has no precedence
	}
	if marks.Prec == grammar.None && marks.Actions == nil {
		return nil
	}
	return &marks
}

func (r *bisonReader) endsAlternative() bool {
	return r.Shape() == EndOfText || r.Is("|") || r.Is(";") || r.atHead() || r.Shape() == Directive && !isAnnotation(r.Text())
}

func isAnnotation(directive string) bool {
	switch directive {
	case "%empty", "%prec", "%dprec", "%merge", "%expect", "%expect-rr":
		return true
	}
	return false
}

func (r *bisonReader) annotation(marks *grammar.Marks) {
	name := r.Text()
	r.Take(Declaration)
	r.Freeze(r.Rule, "has "+name)
	switch {
	case name == "%prec" && r.atSymbol() && !r.atHead():
		r.declareToken()
		marks.Prec = r.TakeSymbol(Declaration, r.symbolAt(0)).Symbol
	case name == "%prec":
		r.Expected("a token")
	case name == "%merge" && !r.AcceptShape(Tag):
		r.Expected("a <function>")
	case name != "%merge" && !r.AcceptShape(Number):
		r.Expected("a number")
	}
}

func (r *bisonReader) finishBison() {
	f := r.File
	if other := r.otherYacc(); other != "" && f.Limit == nil {
		f.Refuse("this looks like " + other + ", which bnfls does not read")
		return
	}
	if r.sections == 0 && len(f.Definitions) > 0 {
		first := f.Definitions[0]
		r.Reject(first.Head, "Bison needs a line with %% above the rules", Fix{"Add %%", []Edit{{Span{Start: first.Start, End: first.Start}, "%%" + r.newline()}}})
	}
	r.applyDeclarations()
	r.SplitInnerNames()
	r.Assemble()
	g := f.Grammar
	g.Precedence, g.Expect = r.precedence, r.expect
	starts := f.RulesAt(f.Starts)
	if len(starts) == 0 && len(g.Rules) > 0 {
		starts = append(starts, g.Rules[0].Symbol)
	}
	f.SetEntries(starts)
}

// otherYacc names the tool of a file that only shares Bison's extension.
func (r *bisonReader) otherYacc() string {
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

// newline is the line end that the text uses.
func (r *toolReader) newline() string {
	if end := r.LineEnd(0); end < len(r.Source) {
		return r.Slice(end, r.NextLine(end))
	}
	return "\n"
}
