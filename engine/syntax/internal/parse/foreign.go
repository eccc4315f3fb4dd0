package parse

import (
	"bnfls/engine/syntax/internal/dialect"
)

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
	hasSureRule := sound > 0 && (f.Notation.Sign == "::=" || f.Notation.Sign == "→" || f.Notation.Names == dialect.Angle)
	switch errors := len(f.Errors); {
	case len(f.Definitions)+errors == 0 && prose > 0:
		return `no grammar rule was found; a rule looks like <a> ::= "x" | <b>`
	case !isDeclared && !hasSureRule && errors >= 2 && prose+errors >= 20 && prose+3*errors > 3*sound:
		return "most of this text is not grammar; to have it read anyway, add the comment bnfls: notation=" + f.Notation.Family
	}
	return ""
}
