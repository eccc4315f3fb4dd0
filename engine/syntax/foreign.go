package syntax

import "regexp"

var typesetHead = regexp.MustCompile(`⟩\s*(::=|→|->)`)

// otherLanguage names the kind of grammar that would be misread, or is empty.
func (in *inference) otherLanguage(mostlyLabelled bool) string {
	switch {
	case in.Sign == "::=" && mostlyLabelled:
		return "a BNFC (labelled BNF) grammar"
	case in.Sign == "::=" && (in.outline.marpaLines > 0 || in.marpaAdverbs > 1):
		return "a Marpa grammar"
	case in.stacksAlternatives():
		return "a grammar with one alternative to a line and no | between them"
	case len(in.heads) == 0 && typesetHead.MatchString(string(in.source)):
		return "a grammar with ⟨name⟩ in place of <name>"
	}
	return ""
}

// stacksAlternatives spots the style of the C, Java and ECMAScript standards.
func (in *inference) stacksAlternatives() bool {
	if in.Sign != ":" && in.Sign != "::" || in.outline.hasPercent || 5*(in.bars+in.slashes) > in.rules || 2*(in.semicolons+in.periods) >= in.rules {
		return false
	}
	stacked := 0
	for _, h := range in.heads {
		first, before := in.space(h.sign.End)
		second, between := in.space(in.lineEnd(first))
		if before == 1 && between == 1 && second < len(in.source) && in.indent(first) > in.indent(h.start) && in.indent(first) == in.indent(second) {
			stacked++
		}
	}
	return stacked > 1 && 3*stacked >= in.rules
}

// whyNoGrammar spots other kinds of text, which would otherwise get an error on every other line.
func (f *File) whyNoGrammar(isDeclared bool) string {
	prose, sound := 0, 0
	for _, t := range f.Tokens {
		if t.Kind == Prose {
			prose++
		}
	}
	for i := range f.Definitions {
		if !f.Definitions[i].Broken {
			sound++
		}
	}
	// Programs and settings have =, :, := and -> too, but hardly ::= or →.
	hasSureRule := sound > 0 && (f.Notation.Sign == "::=" || f.Notation.Sign == "→" || f.Notation.Names == angle)
	switch errors := len(f.Errors); {
	case len(f.Definitions)+errors == 0 && prose > 0:
		return `no grammar rule was found; a rule looks like <a> ::= "x" | <b>`
	case !isDeclared && !hasSureRule && errors >= 2 && prose+errors >= 20 && prose+3*errors > 3*sound:
		return "most of this text is not grammar; to have it read anyway, add the comment bnfls: notation=" + f.Notation.Family
	}
	return ""
}
