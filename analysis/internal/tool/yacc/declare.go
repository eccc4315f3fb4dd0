package yacc

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// LevelKeywords start the declarations of a level of precedence.
var LevelKeywords = []string{"%left", "%right", "%nonassoc", "%binary", "%precedence"}

// Declare puts each new level on a line of its own, next to the levels that are there.
func (e *Editor) Declare(levels []body.Level, marks map[*grammar.Alt]string) (edits []syntax.Edit) {
	declared := e.statements(LevelKeywords...)
	separator := slices.IndexFunc(e.File.Statements, func(s syntax.Statement) bool { return s.Keyword == "%%" })
	if separator < 0 {
		return nil
	}
	// Among the rules, a declaration needs a semicolon.
	rulesStart := e.File.Statements[separator].Start
	at := rulesStart
	if len(declared) > 0 {
		at = min(at, declared[0].Start)
	} else if separator > 0 {
		at = e.lineAfter(e.File.Statements[separator-1])
	}
	for _, level := range levels {
		names := strings.Join(level.Names, " ")
		if level.Declared == 0 {
			if at > rulesStart {
				names += ";"
			}
			edits = append(edits, body.Insertion(at, e.keyword(level.Assoc)+" "+names+body.Newline(e.File.Text)))
			continue
		}
		d := declared[level.Declared-1]
		at = e.lineAfter(d)
		if names != "" {
			end := d.End
			if slices.ContainsFunc(d.Operands, func(operand syntax.Operand) bool { return !operand.Type.IsZero() }) {
				end = d.Start + len(d.Keyword) // here the names do not take on a <type>
			}
			edits = append(edits, body.Insertion(end, " "+names))
		}
	}
	for alt, name := range marks {
		edits = append(edits, e.mark(alt, name))
	}
	return edits
}

// keyword writes %precedence only in a file that needs Bison anyway. No operator ties with a level
// that has no associativity, so %nonassoc does the same.
func (e *Editor) keyword(assoc grammar.Assoc) string {
	switch {
	case assoc == grammar.AssocLeft:
		return "%left"
	case assoc == grammar.AssocRight:
		return "%right"
	case e.Empty() == "%empty" || e.declares("%precedence", "%define", "%require", "%skeleton", "%language", "%glr-parser", "%nterm", "%printer", "%param"):
		return "%precedence"
	}
	return "%nonassoc"
}

// lineAfter is the start of the line after a declaration, or of the next declaration on its line.
func (e *Editor) lineAfter(d syntax.Statement) int {
	end := d.End
	for _, t := range e.File.TokensIn(syntax.Span{Start: end, End: len(e.File.Text)}) {
		if i := strings.IndexByte(e.File.Text[end:t.Start], '\n'); i >= 0 {
			return end + i + 1
		}
		if t.Kind != syntax.Comment && e.File.Source(t.Span) != ";" {
			return t.Start
		}
		end = t.End
	}
	return end
}

// Mark is the name after %prec.
func (e *Editor) Mark(alt *grammar.Alt) syntax.Span {
	for _, directive := range e.File.AnnotationsIn(alt.Span, syntax.RuleDirective) {
		if e.File.Source(directive.Name) == "%prec" {
			return directive.Value
		}
	}
	return syntax.Span{}
}

// mark writes %prec after the last symbol, where every yacc takes it.
func (e *Editor) mark(alt *grammar.Alt, name string) syntax.Edit {
	if written := e.Mark(alt); !written.IsZero() {
		return syntax.Edit{Span: written, Text: name}
	}
	end := alt.Span.Start
	if len(alt.Items) > 0 {
		end = alt.Items[len(alt.Items)-1].Span.End
	}
	rest := e.File.TokensIn(syntax.Span{Start: end, End: alt.Span.End})
	for i, t := range rest {
		if isName := e.File.Text[t.Start] == '['; t.Kind != syntax.Comment || len(rest) == 1 {
			if isName || t.Kind == syntax.Empty || t.Kind == syntax.Comment {
				end = t.End
			} else if len(alt.Items) == 0 && i == 0 {
				return body.Insertion(end, "%prec "+name+" ")
			}
			break
		}
	}
	return body.Insertion(end, " %prec "+name)
}

// Expectations has those of the file and of single alternatives.
func (e *Editor) Expectations() (all []body.Expectation) {
	for _, s := range e.statements("%expect", "%expect-rr", "%expect_rr") {
		if len(s.Operands) > 0 {
			all = append(all, body.Expectation{Span: s.Operands[0].Span, IsReduceReduce: s.Keyword != "%expect"})
		}
	}
	for _, rule := range e.Grammar.Rules {
		for i, alt := range rule.Alts {
			for _, directive := range e.File.AnnotationsIn(alt.Span, syntax.RuleDirective) {
				if name := e.File.Source(directive.Name); name == "%expect" || name == "%expect-rr" {
					all = append(all, body.Expectation{Span: directive.Value, Alt: &rule.Alts[i], IsReduceReduce: name != "%expect"})
				}
			}
		}
	}
	return all
}
