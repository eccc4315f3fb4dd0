package detect

import (
	"regexp"

	"bnfls/engine/syntax/internal/dialect"
	"bnfls/engine/syntax/internal/parse"
)

var typesetHead = regexp.MustCompile(`⟩\s*(::=|→|->)`)

// otherLanguage names the kind of grammar that would be misread, or is empty.
func (in *inference) otherLanguage(mostlyLabelled bool) string {
	switch {
	case in.Sign == "::=" && mostlyLabelled:
		return "a BNFC (labelled BNF) grammar"
	case in.Sign == "::=" && (in.outline.MarpaLines > 0 || in.marpaAdverbs > 1):
		return "a Marpa grammar"
	case in.stacksAlternatives():
		return "a grammar with one alternative to a line and no | between them"
	case len(in.heads) == 0 && typesetHead.MatchString(string(in.Source)):
		return "a grammar with ⟨name⟩ in place of <name>"
	}
	return ""
}

// stacksAlternatives spots the style of the C, Java and ECMAScript standards.
func (in *inference) stacksAlternatives() bool {
	if in.Sign != ":" && in.Sign != "::" || in.outline.HasPercent || 5*(in.bars+in.slashes) > in.rules || 2*(in.semicolons+in.periods) >= in.rules {
		return false
	}
	stacked := 0
	for _, h := range in.heads {
		first, before := in.Space(h.Sign.End)
		second, between := in.Space(in.LineEnd(first))
		if before == 1 && between == 1 && second < len(in.Source) && in.Indent(first) > in.Indent(h.Start) && in.Indent(first) == in.Indent(second) {
			stacked++
		}
	}
	return stacked > 1 && 3*stacked >= in.rules
}

// whyNoGrammar spots other kinds of text, which would otherwise get an error on every other line.
func whyNoGrammar(f *parse.File, isDeclared bool) string {
	prose, sound := 0, 0
	for _, t := range f.Tokens {
		if t.Kind == parse.Prose {
			prose++
		}
	}
	for i := range f.Definitions {
		if !f.Definitions[i].Broken {
			sound++
		}
	}
	// Programs and settings have =, :, := and -> too, but hardly ::= or →.
	hasSureRule := sound > 0 && (f.Dialect.Sign == "::=" || f.Dialect.Sign == "→" || f.Dialect.Names == dialect.Angle)
	switch errors := len(f.Errors); {
	case len(f.Definitions)+errors == 0 && prose > 0:
		return `no grammar rule was found; a rule looks like <a> ::= "x" | <b>`
	case !isDeclared && !hasSureRule && errors >= 2 && prose+errors >= 20 && prose+3*errors > 3*sound:
		return "most of this text is not grammar; to have it read anyway, add the comment bnfls: notation=" + f.Dialect.Family
	}
	return ""
}
