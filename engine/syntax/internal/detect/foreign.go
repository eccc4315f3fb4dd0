package detect

import (
	"regexp"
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
