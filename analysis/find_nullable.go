package analysis

import (
	"slices"
	"strings"

	"bnfls/engine/rewrite"
)

func findNullable(f *finder) {
	if !shows(f.document, Nullable) {
		return
	}
	nullable := f.nullable()
	for _, rule := range f.g.Rules {
		if !nullable[rule.Symbol] || f.g.Symbols[rule.Symbol].Lexical {
			continue
		}
		why, steps := whyNullable(f.document, rule.Symbol)
		f.add(Finding{
			Code: Nullable, symbol: rule.Symbol, step: rewrite.Epsilon, Span: f.headAt(steps[0].Span), Related: steps,
			Message: f.spell(rule.Symbol) + " can be empty (" + why + "), so a parser must look at what follows it",
		})
	}
}

// whyNullable lists the first few alternatives that together erase rule.
func whyNullable(doc *document, rule symbol) (string, []Related) {
	const mostSteps, mostSymbols = 4, 32
	_, why := doc.emptiness()
	plain := doc.plain()
	var steps []Related
	var texts []string
	for queue, i := []symbol{rule}, 0; i < len(queue); i++ {
		p := plain.Productions[why[queue[i]]]
		if plain.Helper(p.Head) == nil {
			if len(steps) == mostSteps {
				texts = append(texts, "…")
				break
			}
			texts = append(texts, doc.production(p.Head, p.Span))
			steps = append(steps, Related{p.Span, texts[len(texts)-1]})
		}
		for _, next := range p.Body[:min(len(p.Body), mostSymbols)] {
			if len(queue) < mostSymbols && !slices.Contains(queue, next) {
				queue = append(queue, next)
			}
		}
	}
	return strings.Join(texts, "; "), steps
}
