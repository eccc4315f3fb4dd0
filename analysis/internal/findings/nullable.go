package findings

import (
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

func findNullable(f *finder) {
	if !Shows(f.Document, codes.Nullable) {
		return
	}
	nullable := f.Nullable()
	for _, rule := range f.Grammar.Rules {
		if !nullable[rule.Symbol] || f.Grammar.Symbols[rule.Symbol].Lexical {
			continue
		}
		why, steps := WhyNullable(f.Document, rule.Symbol)
		f.add(Finding{
			Code: codes.Nullable, symbol: rule.Symbol, step: rewrite.Epsilon, Span: f.HeadAt(steps[0].Span), Related: steps,
			Message: f.Spell(rule.Symbol) + " can be empty, by " + grammar.SetOff(why),
		})
	}
}

// WhyNullable lists the first few alternatives that together erase rule.
func WhyNullable(doc *document.Document, rule grammar.Symbol) (string, []Related) {
	const mostSteps, mostSymbols = 4, 32
	_, why := doc.Emptiness()
	plain := doc.Plain()
	var steps []Related
	var texts []string
	for queue, i := []grammar.Symbol{rule}, 0; i < len(queue); i++ {
		p := plain.Productions[why[queue[i]]]
		if plain.Helper(p.Head) == nil {
			if len(steps) == mostSteps {
				texts = append(texts, "…")
				break
			}
			texts = append(texts, doc.ProductionText(p.Head, p.Span))
			steps = append(steps, Related{p.Span, grammar.SetOff(texts[len(texts)-1])})
		}
		for _, next := range p.Body[:min(len(p.Body), mostSymbols)] {
			if len(queue) < mostSymbols && !slices.Contains(queue, next) {
				queue = append(queue, next)
			}
		}
	}
	return strings.Join(texts, "; "), steps
}
