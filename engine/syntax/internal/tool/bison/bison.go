// Package bison parses the input of Bison and yacc, and records what Bison would reject.
package bison

import (
	"slices"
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
	// isGo marks a file for goyacc, which takes more than Bison does.
	isGo bool
	// inRules is set after the first %%.
	inRules bool
	values
}

// Parse is the parse.Parser of the format.
func Parse(shared *parse.Reader) {
	r := &parser{Reader: tool.Reader{Builder: &shared.Builder}, bisonDeclarations: newBisonDeclarations()}
	r.Lex(r.nextLexeme)
	r.findAliases()
	r.parts = make([]part, 0, r.Len()/2)
	r.inRules = r.sections == 0
	for r.Shape() != tool.EndOfText {
		switch {
		case r.Is("%%"):
			r.AddStatement(r.Take(parse.Declaration))
			if r.inRules {
				r.Take(parse.Declaration) // the epilogue
			}
			r.inRules = true
		case r.Shape() == tool.Directive:
			r.declaration()
		case r.atHead() && r.inRules:
			r.definition()
		case r.Accept(";", parse.Declaration):
		case r.atPrologue():
			r.prologue()
		default:
			r.Unexpected(scan.Pick(r.inRules, "between rules", "before the first `%%`"))
			r.Take(parse.Invalid)
			r.SkipUntil(func() bool { return r.Shape() == tool.Directive || r.inRules && r.atHead() })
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
		return r.LexClosed(tool.Code, at, r.prologueEnd)
	case r.Has(at, "#line ") && r.StartsLine(at):
		return tool.Comment, r.LineEnd(at)
	case c == ',':
		r.commas = append(r.commas, parse.Span{Start: at, End: at + 1})
		return tool.LineJoin, at + 1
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

// prologueEnd passes over a %} in a comment or string. Where that leaves none, the quotes were misjudged.
func (r *parser) prologueEnd(at int) int {
	for i := at; i < len(r.Source); i = r.NextInCode(i) {
		if r.Has(i, "%}") {
			return i + len("%}")
		}
	}
	return r.Until("%}")(at)
}

var goPackage = scan.LazyPattern(`(?m)^(%\{)?\s*package \w+[ \t]*(//.*|%\})?\r?$`)

func (r *parser) atPrologue() bool {
	return r.Shape() == tool.Code && strings.HasPrefix(r.Text(), "%{")
}

func (r *parser) prologue() {
	r.isGo = r.isGo || strings.Contains(r.Text(), "package ") && goPackage().MatchString(r.Text())
	start := r.Take(parse.Declaration).Start
	opening := parse.Span{Start: start, End: start + len("%{")}
	r.AddStatement(opening)
	if r.inRules && r.sections > 0 {
		r.Reject(opening, "`%{` must stand above the first `%%`")
	}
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
		marks := r.alternative(headLabel)
		r.NoteReferences(first, headLabel, r.NextInCode)
		return marks
	}
	// A semicolon ends nothing for Bison: another bar may follow it.
	for more := true; more; more = r.Problem == nil && r.Accept("|", parse.Bar) {
		d.Alts = append(d.Alts, r.Choice(alternative)...)
		d.Terminator = r.Terminator(func() bool { return r.Is("%%") || r.atHead() })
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
		r.Fail(r.SpanAt(0), "Bison has no options or classes: `[ ]` holds one name for the item before it")
	}
	open := r.Take(parse.Declaration).Start
	start := r.Blanks(open + 1)
	r.Annotate(parse.ItemLabel, open).Name = parse.Span{Start: start, End: r.WordEnd(start, ".-")}
	r.Freeze(r.Rule, "has named references")
	return name
}

func (r *parser) alternative(headLabel string) *grammar.Marks {
	marks, empty := grammar.Marks{Prec: grammar.None}, parse.Span{}
	items, afterAction := 0, false
	start, firstPart := r.SpanAt(-1), len(r.parts)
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
			item := r.symbol()
			r.Items.Push(item)
			items++
			r.parts = append(r.parts, part{Span: item.Span, symbol: item.Symbol, label: r.namedReference()})
		case r.Is("=") && r.ShapeAt(1) == tool.Code:
			if span := r.Take(parse.Declaration); !r.isGo {
				r.Reject(span, "Bison takes no `=` before an action", parse.NewFix("Remove =", parse.Span{Start: span.Start, End: r.SpanAt(0).Start}, ""))
			}
		case r.Shape() == tool.Code || r.Shape() == tool.Tag && r.ShapeAt(1) == tool.Code:
			follow(true)
			action := part{symbol: grammar.None}
			if r.AcceptShape(tool.Tag) {
				action.tag = r.TextAt(-1)
			}
			kind := parse.Action
			if strings.HasPrefix(r.Text(), "%?") {
				kind = parse.Predicate
			}
			action.Span = r.Take(parse.Declaration)
			r.Annotate(kind, action.Start)
			r.Freeze(r.Rule, "has semantic actions")
			action.label = r.namedReference()
			r.parts = append(r.parts, action)
		case r.Is("%empty"):
			if !empty.IsZero() {
				r.Reject(r.SpanAt(0), "an alternative can have only one `%empty`")
			}
			empty = r.Take(parse.Empty)
		case r.Shape() == tool.Directive:
			r.ruleDirective(&marks)
		default:
			r.Unexpected("in a rule")
		}
	}
	if r.Problem == nil {
		r.bodies = append(r.bodies, body{r.Rule, headLabel, start, firstPart, len(r.parts)})
	}
	if !empty.IsZero() && items+len(marks.Actions) > 0 {
		r.Reject(empty, "`%empty` stands in an alternative that is not empty", parse.NewFix("Remove `%empty`", parse.Span{Start: empty.Start, End: r.Blanks(empty.End)}, ""))
	}
	if marks.Prec == grammar.None && marks.Actions == nil && marks.Expect == nil {
		return nil
	}
	return &marks
}

func (r *parser) endsAlternative() bool {
	return r.Shape() == tool.EndOfText || r.Is("|") || r.Is(";") || r.atHead() || r.Shape() == tool.Directive && !isRuleDirective(r.Text())
}

func isRuleDirective(directive string) bool {
	return slices.Contains([]string{"%empty", "%prec", "%dprec", "%merge", "%expect", "%expect-rr"}, directive)
}

func (r *parser) ruleDirective(marks *grammar.Marks) {
	name := r.Text()
	span := r.Take(parse.Declaration)
	r.Freeze(r.Rule, "has "+name)
	if name == "%dprec" || name == "%merge" {
		r.forGLR = append(r.forGLR, span)
	}
	switch {
	case name == "%prec" && r.atSymbol() && !r.atHead():
		if marks.Prec != grammar.None {
			r.Reject(span, "an alternative can have only one `%prec`")
		}
		if r.Shape() == tool.Word {
			r.precedenceNames = append(r.precedenceNames, r.SpanAt(0))
		}
		marks.Prec = r.TakeSymbol(parse.Declaration, r.symbolHere()).Symbol
	case name == "%prec":
		r.Expected("a token")
	case name == "%merge" && !r.AcceptShape(tool.Tag):
		r.Expected("a `<function>`")
	case name != "%merge" && !r.AcceptShape(tool.Number):
		r.Expected("a number")
	case name == "%dprec" && r.TextAt(-1) == "0":
		r.Reject(r.SpanAt(-1), "`%dprec` needs a number above 0")
	case name == "%expect" || name == "%expect-rr":
		count, _ := strconv.Atoi(r.TextAt(-1))
		marks.Expect = withCount(marks.Expect, name, count)
	}
	if r.Problem != nil {
		return
	}
	record := r.Annotate(parse.RuleDirective, span.Start)
	record.Name, record.Value = span, r.SpanAt(-1)
	if name == "%prec" {
		record.Symbol = marks.Prec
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
		r.Reject(first.Head, "Bison needs a line with `%%` above the rules", parse.NewFix("Add `%%`", parse.Point(first.Start), "%%"+r.Newline()))
	}
	r.checkPrecedenceNames()
	r.applyDeclarations()
	r.SplitInnerNames()
	r.Assemble()
	g := f.Grammar
	g.Precedence, g.Expect, g.SplitsStates, g.Forks = r.precedence, r.expected(), r.splitsStates, r.isGLR
	starts := f.RulesAt(f.Starts)
	if len(starts) == 0 && len(g.Rules) > 0 {
		starts = append(starts, g.Rules[0].Symbol)
	}
	f.SetEntries(starts)
	if len(f.Errors) == 0 && f.Limit == nil {
		r.checkFile()
		r.checkValues()
	}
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
