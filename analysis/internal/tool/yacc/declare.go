package yacc

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/tool/body"
	"bnfls/engine/grammar"
	"bnfls/engine/syntax"
)

// Declare puts each new level on a line of its own, next to the levels that are there.
func (e *Editor) Declare(levels []body.Level, marks map[*grammar.Alt]string) (edits []syntax.Edit) {
	declared := slices.DeleteFunc(slices.Clone(e.declarations), func(d declaration) bool {
		return !slices.Contains([]string{"%left", "%right", "%nonassoc", "%binary", "%precedence"}, d.name)
	})
	separator := slices.IndexFunc(e.declarations, func(d declaration) bool { return d.name == "%%" })
	if separator < 0 {
		return nil
	}
	// Among the rules, a declaration needs a semicolon.
	rulesStart := e.declarations[separator].tokens[0].Start
	at := rulesStart
	if len(declared) > 0 {
		at = min(at, declared[0].tokens[0].Start)
	} else if separator > 0 {
		at = e.lineAfter(e.declarations[separator-1])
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
		if at = e.lineAfter(d); names != "" {
			// Right after the keyword, the names do not take on a <type>.
			end := d.tokens[0].End
			if !slices.ContainsFunc(d.tokens, func(t syntax.Token) bool { return e.File.Text[t.Start] == '<' }) {
				end = d.tokens[len(d.tokens)-1].End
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
func (e *Editor) lineAfter(d declaration) int {
	end := d.tokens[len(d.tokens)-1].End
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
	tokens := e.File.TokensIn(alt.Span)
	for i, t := range tokens {
		if e.File.Source(t.Span) == "%prec" {
			if j := slices.IndexFunc(tokens[i:], func(t syntax.Token) bool { return t.Symbol != grammar.None }); j >= 0 {
				return tokens[i+j].Span
			}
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
	for i, t := range e.File.Tokens {
		name := strings.ReplaceAll(e.File.Source(t.Span), "_", "-")
		if name != "%expect" && name != "%expect-rr" || i+1 == len(e.File.Tokens) {
			continue
		}
		found := body.Expectation{Span: e.File.Tokens[i+1].Span, IsReduceReduce: name == "%expect-rr"}
		if d := e.File.DefinitionAt(t.Start); d != nil && t.Start < d.End {
			alts := e.Grammar.Rule(d.Symbol).Alts
			found.Alt = &alts[slices.IndexFunc(alts, func(alt grammar.Alt) bool { return alt.Span.Contains(t.Span) })]
		}
		all = append(all, found)
	}
	return all
}
