package analysis

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
	"bnfls/engine/lalr"
	"bnfls/engine/rewrite"
)

func isAmbiguityRepair(step rewrite.Step) bool {
	return step == rewrite.Precedence || step == rewrite.DanglingElse
}

// repairs returns the work that precedence and dangling-else would find, under each rule that it concerns.
func (s *Snapshot) repairs() map[symbol][]*rewrite.Repair {
	s.lr.findRepairs.Do(func() {
		s.lr.repairs = map[symbol][]*rewrite.Repair{}
		for _, repair := range rewrite.Repairs(s.g, s.nullable(), s.lr.orders) {
			for _, rule := range repair.Rules {
				if !slices.Contains(s.lr.repairs[rule], &repair) {
					s.lr.repairs[rule] = append(s.lr.repairs[rule], &repair)
				}
			}
		}
	})
	return s.lr.repairs
}

// repairOf returns nil if the step has no work in the rule.
func (s *Snapshot) repairOf(step rewrite.Step, rule symbol) *rewrite.Repair {
	for _, repair := range s.repairs()[rule] {
		if repair.Step == step {
			return repair
		}
	}
	return nil
}

// repairFor returns the repair that decides between two alternatives, the first of which is of rule, or nil.
func (s *Snapshot) repairFor(rule symbol, x, y *grammar.Alt) *rewrite.Repair {
	for _, repair := range s.repairs()[rule] {
		if slices.Contains(repair.Alts, x.Span) && slices.Contains(repair.Alts, y.Span) {
			return repair
		}
	}
	return nil
}

// remedy is repairFor for the automaton, which asks about the same alternatives in many states.
func (s *Snapshot) remedy() lalr.Remedy {
	known := map[[2]*grammar.Alt]any{}
	return func(rule symbol, reduced, shifted *grammar.Alt) any {
		key := [2]*grammar.Alt{reduced, shifted}
		if _, ok := known[key]; !ok {
			known[key] = nil
			if repair := s.repairFor(rule, reduced, shifted); repair != nil {
				known[key] = repair
			}
		}
		return known[key]
	}
}

func (s *Snapshot) repairTitle(step rewrite.Step, rule symbol) string {
	repair := s.repairOf(step, rule)
	name := s.spell(repair.Rules[0])
	if step == rewrite.DanglingElse {
		return "Bind the optional trailing part of " + name + " to the nearest opening"
	}
	return strings.TrimSuffix("Give "+name+" a rule for each level of precedence, "+clip(repair.Order, 160), ", ")
}

func (s *Snapshot) repairObstacle(step rewrite.Step, rule symbol) string {
	if repair := s.repairOf(step, rule); repair != nil {
		return repair.Obstacle
	}
	return ""
}

func (s *Snapshot) hasRepairFor(step rewrite.Step) bool {
	return slices.ContainsFunc(s.g.Rules, func(rule *grammar.Rule) bool {
		repair := s.repairOf(step, rule.Symbol)
		return repair != nil && repair.Obstacle == ""
	})
}
