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

func readBison(b *builder) {
	r := &bisonReader{toolReader: toolReader{builder: b}, bisonDeclarations: newBisonDeclarations()}
	r.lex(r.nextLexeme)
	r.findAliases()
	inRules := r.sections == 0
	for r.shape() != endOfText {
		switch {
		case r.accept("%%", Declaration):
			if inRules {
				r.take(Declaration) // the epilogue
			}
			inRules = true
		case r.shape() == directiveShape:
			r.declaration()
		case r.atHead() && inRules:
			r.definition()
		case r.accept(";", Declaration), r.shape() == codeShape && strings.HasPrefix(r.text(), "%{") && r.acceptShape(codeShape):
		default:
			r.unexpected(scan.Pick(inRules, "between rules", "before the first %%"))
			r.take(Invalid)
			r.skipUntil(func() bool { return r.shape() == directiveShape || inRules && r.atHead() })
			r.endStatement()
		}
	}
	r.finishBison()
}

func (r *bisonReader) nextLexeme(at int) (shape, int) {
	switch c := r.Source[at]; {
	case r.sections == 2:
		return codeShape, len(r.Source)
	case r.Has(at, "%%"):
		r.sections++
		return directiveShape, at + 2
	case r.Has(at, "%{"):
		return r.closed(codeShape, at, r.until("%}"))
	case r.Has(at, "%?") && r.At(r.Blanks(at+2)) == '{':
		return r.closed(codeShape, r.Blanks(at+2), r.codeEnd)
	case c == '%' && scan.IsLetter(r.At(at+1)):
		return directiveShape, r.wordEnd(at+1, "-")
	case scan.IsDigit(c):
		return numberShape, r.wordEnd(at, "")
	case scan.IsLetter(c) || c == '_' || c == '.':
		return wordShape, r.wordEnd(at, ".-")
	case c == '<':
		return r.closed(tagShape, at, r.tagEnd)
	case c == '[':
		return r.lexQuoted(bracketedShape, at, ']')
	}
	return r.lexLikeC(at)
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
	return r.shape() == wordShape && (r.textAt(1) == ":" || r.shapeAt(1) == bracketedShape && r.textAt(2) == ":")
}

func (r *bisonReader) definition() {
	d := r.openDefinition(r.spanAt(0).Start)
	headLabel := r.namedReference()
	d.Sign = r.take(Sign)
	alternative := func() *grammar.Marks {
		first := r.at
		clear(r.labels)
		r.label(headLabel)
		marks := r.alternative()
		r.noteReferences(first, r.nextInCode)
		return marks
	}
	// A semicolon ends nothing for Bison: another bar may follow it.
	for more := true; more; more = r.problem == nil && r.accept("|", Bar) {
		d.Alts, d.Terminator = append(d.Alts, r.choice(alternative)...), Span{}
		if r.problem != nil {
			r.skipUntil(func() bool { return r.is(";") || r.is("%%") || r.atHead() })
		}
		if r.is(";") {
			d.Terminator = r.take(Terminator)
		}
	}
	r.closeDefinition(d)
}

// namedReference takes a [name], and returns the name.
func (r *bisonReader) namedReference() string {
	if r.shape() != bracketedShape {
		return ""
	}
	name := strings.Trim(r.text(), "[] \t")
	if r.wordEnd(r.Blanks(r.spanAt(0).Start+1), ".-") != r.BlanksBefore(r.spanAt(0).End-1) || name == "" {
		r.fail(r.spanAt(0), "Bison has no options or classes: [ ] holds one name for the item before it")
	}
	r.take(Declaration)
	r.label(name)
	r.freeze(r.rule, "has named references")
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
	for r.problem == nil && !r.endsAlternative() {
		switch {
		case r.atSymbol():
			follow(false)
			r.push(r.symbol())
			items++
			r.namedReference()
		case r.shape() == codeShape || r.shape() == tagShape && r.shapeAt(1) == codeShape:
			follow(true)
			r.acceptShape(tagShape)
			r.take(Declaration)
			r.freeze(r.rule, "has semantic actions")
			r.namedReference()
		case r.is("%empty"):
			empty = r.take(Empty)
		case r.shape() == directiveShape:
			r.annotation(&marks)
		default:
			r.unexpected("in a rule")
		}
	}
	if !empty.IsZero() && items+len(marks.Actions) > 0 {
		r.reject(empty, "%empty stands in an alternative that is not empty", Fix{"Remove %empty", []Edit{{Span: Span{Start: empty.Start, End: r.Blanks(empty.End)}}}})
	}
	if marks.Prec == grammar.None && r.noDefaultPrec {
		marks.Prec = r.table.Name("error") // a token that has no precedence
	}
	if marks.Prec == grammar.None && marks.Actions == nil {
		return nil
	}
	return &marks
}

func (r *bisonReader) endsAlternative() bool {
	return r.shape() == endOfText || r.is("|") || r.is(";") || r.atHead() || r.shape() == directiveShape && !isAnnotation(r.text())
}

func isAnnotation(directive string) bool {
	switch directive {
	case "%empty", "%prec", "%dprec", "%merge", "%expect", "%expect-rr":
		return true
	}
	return false
}

func (r *bisonReader) annotation(marks *grammar.Marks) {
	name := r.text()
	r.take(Declaration)
	r.freeze(r.rule, "has "+name)
	switch {
	case name == "%prec" && r.atSymbol() && !r.atHead():
		r.declareToken()
		marks.Prec = r.takeSymbol(Declaration, r.symbolAt(0)).Symbol
	case name == "%prec":
		r.expected("a token")
	case name == "%merge" && !r.acceptShape(tagShape):
		r.expected("a <function>")
	case name != "%merge" && !r.acceptShape(numberShape):
		r.expected("a number")
	}
}

func (r *bisonReader) finishBison() {
	f := r.file
	if other := r.otherYacc(); other != "" && f.Limit == nil {
		f.Refuse("this looks like " + other + ", which bnfls does not read")
		return
	}
	if r.sections == 0 && len(f.Definitions) > 0 {
		first := f.Definitions[0]
		r.reject(first.Head, "Bison needs a line with %% above the rules", Fix{"Add %%", []Edit{{Span{Start: first.Start, End: first.Start}, "%%" + r.newline()}}})
	}
	r.applyDeclarations()
	r.splitInnerNames()
	r.assemble()
	g := f.Grammar
	g.Precedence, g.Expect = r.precedence, r.expect
	starts := f.rulesAt(f.Starts)
	if len(starts) == 0 && len(g.Rules) > 0 {
		starts = append(starts, g.Rules[0].Symbol)
	}
	f.setEntries(starts)
}

// otherYacc names the tool of a file that only shares Bison's extension.
func (r *bisonReader) otherYacc() string {
	has := func(text string) bool { return strings.Contains(r.file.Text, text) }
	switch {
	case len(r.file.Errors) == 0:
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
