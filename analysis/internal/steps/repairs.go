package steps

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/rewrite"
)

// IsAmbiguityRepair reports whether a step chooses one of several trees.
func IsAmbiguityRepair(step rewrite.Step) bool {
	return step == rewrite.Precedence || step == rewrite.DanglingElse
}

// RepairOf returns nil if the step has no work in the rule.
func (p *Predictor) RepairOf(step rewrite.Step, rule grammar.Symbol) *rewrite.Repair {
	for _, repair := range p.engine.RepairsIn(rule) {
		if repair.Step == step {
			return repair
		}
	}
	return nil
}

// repairFor returns the repair that decides between two alternatives, the first of which is of rule, or nil.
func (p *Predictor) repairFor(rule grammar.Symbol, x, y *grammar.Alt) *rewrite.Repair {
	for _, repair := range p.engine.RepairsIn(rule) {
		if slices.Contains(repair.Alts, x.Span) && slices.Contains(repair.Alts, y.Span) {
			return repair
		}
	}
	return nil
}

// Remedy is repairFor for the automaton, which asks about the same alternatives in many states.
func (p *Predictor) Remedy() lalr.Remedy {
	known := map[[2]*grammar.Alt]any{}
	return func(rule grammar.Symbol, reduced, shifted *grammar.Alt) any {
		key := [2]*grammar.Alt{reduced, shifted}
		if _, ok := known[key]; !ok {
			known[key] = nil
			if repair := p.repairFor(rule, reduced, shifted); repair != nil {
				known[key] = repair
			}
		}
		return known[key]
	}
}

// HasRepairFor reports whether the step has work that it would not refuse.
func (p *Predictor) HasRepairFor(step rewrite.Step) bool {
	return slices.ContainsFunc(p.doc.Grammar.Rules, func(rule *grammar.Rule) bool {
		repair := p.RepairOf(step, rule.Symbol)
		return repair != nil && repair.Obstacle == ""
	})
}
