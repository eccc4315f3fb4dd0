package analysis

import (
	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

func (f *finder) findUseless() {
	productive, reachable := f.productive(), f.reachable()
	for _, rule := range f.g.Rules {
		if !productive[rule.Symbol] {
			f.addUnproductive(rule)
		}
		if !reachable[rule.Symbol] {
			f.add(Finding{
				Code: UnusedRule, symbol: rule.Symbol, step: rewrite.Useless, Span: rule.Head,
				Message: f.spell(rule.Symbol) + " is unused: the start " + f.spell(f.g.Start) + " never leads to it",
			})
		}
	}
}

func (f *finder) addUnproductive(rule *grammar.Rule) {
	const mostRelated = 4
	finding := Finding{Code: UnproductiveRule, symbol: rule.Symbol, step: rewrite.Useless, Span: rule.Head}
	reason := "every alternative needs " + f.spell(rule.Symbol) + " again"
	grammar.EachSymbol(rule.Alts, func(item grammar.Item) {
		if f.productive()[item.Symbol] || len(finding.Related) == mostRelated {
			return
		}
		finding.Related = append(finding.Related, Related{item.Span, f.spell(item.Symbol) + " derives no sentence"})
		if item.Symbol != rule.Symbol {
			reason = "every alternative needs a rule that never ends, such as " + f.spell(item.Symbol)
		}
	})
	finding.Message = f.spell(rule.Symbol) + " derives no sentence: " + reason
	f.add(finding)
}
