package analysis

import (
	"slices"
	"strings"

	"bnfls/engine/grammar"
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

// stepFor returns the step that decides between some places, the first of which is in rule, or "".
func (s *Snapshot) stepFor(rule symbol, places ...Span) rewrite.Step {
	for _, repair := range s.repairs()[rule] {
		isOutside := func(place Span) bool {
			return !slices.ContainsFunc(repair.Alts, func(alt Span) bool { return alt.Contains(place) })
		}
		if !slices.ContainsFunc(places, isOutside) {
			return repair.Step
		}
	}
	return ""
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
