package detect

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/syntax/internal/latex"
	"bnfls/engine/syntax/internal/parse"
	"bnfls/engine/syntax/internal/scan"
)

// readFormulas reads the rules that a text sets in LaTeX, or returns nil if it has none. l is nil unless the
// text is Markdown, where most formulas are about something else and must plainly be rules.
func readFormulas(host *parse.File, l *layout) *parse.File {
	if !latex.HasArrow(host.Text) || host.Overrides()["sign"] != "" {
		return nil
	}
	var formulas []scan.Span
	for _, at := range latex.Formulas(host.Text, l == nil) {
		var alone latex.Typed
		alone.AddFormula(host.Text, at)
		followsRule := formulas != nil && strings.TrimLeft(host.Text[formulas[len(formulas)-1].End:at.Start], "\\ \t\r\n") == ""
		isDoubtful := alone.Unknown != nil && !slices.Contains(alone.Text, '|')
		if alone.IsRules(host.Text, followsRule) && (l == nil || !l.isCode(at) && !isDoubtful) {
			formulas = append(formulas, at)
		}
	}
	if len(formulas) == 0 {
		return nil
	}
	var typed latex.Typed
	directives := slices.DeleteFunc(slices.Clone(host.Directives), func(d scan.Directive) bool { return l != nil && l.isCode(d.Comment) })
	for _, d := range directives {
		typed.Add("# "+scan.DirectiveMark+" ", scan.Span{Start: d.Comment.Start, End: d.Start})
		typed.Add(d.Text, d.Span)
		typed.Add("\n", parse.Point(d.Comment.End))
	}
	for _, at := range formulas {
		typed.AddFormula(host.Text, at)
	}
	f := readPlain(parse.NewFile(string(typed.Text), parse.Options{Overrides: host.Options.Overrides, Start: host.Options.Start, Tokens: slices.Concat(host.Options.Tokens, typed.Words)}))
	isQuotient := f.Dialect.Bar == "/" && count(f, parse.Bar) == 1
	if len(f.Definitions) == 0 || l != nil && (!readsAsRules(f) || !looksLikeRules(f) || isQuotient) {
		return nil
	}
	f.Move(typed.InSource)
	f.Text, f.Options, f.Directives, f.Fences, f.IsLaTeX = host.Text, host.Options, directives, formulas, true
	for _, d := range directives {
		typed.Comments = append(typed.Comments, d.Comment)
	}
	f.CoverFormulas(typed.Comments)
	for _, at := range typed.Unknown {
		f.Errors = append(f.Errors, parse.Problem{Span: at, Message: grammar.SetOff(f.Source(at)) + " is not known; write a terminal as `\\text{name}`"})
		if d := f.DefinitionAt(at.Start); d != nil {
			f.Grammar.Rule(d.Symbol).Frozen = "has a syntax error"
		}
	}
	return f
}
