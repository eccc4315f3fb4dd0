package analysis

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

// obstacle says why a step would be refused for rule, without running it.
func (s *Snapshot) obstacle(step rewrite.Step, rule symbol) string {
	if reason := s.withheld(step); reason != "" {
		return reason
	}
	if frozen := s.g.Rule(rule).Frozen; frozen != "" && step != rewrite.Useless {
		return s.spell(rule) + " " + frozen
	}
	s.obstacleLock.Lock()
	defer s.obstacleLock.Unlock()
	obstacles := func() *rewrite.Obstacles {
		if s.obstacles == nil {
			s.obstacles = rewrite.NewObstacles(s.g, s.nullable(), s.productive(), func() rewrite.Forms { return s.engineRequest(Request{}, grammar.None).Forms })
		}
		return s.obstacles
	}
	switch step {
	case rewrite.DirectLeftRecursion:
		return obstacles().Recursion([]symbol{rule})
	case rewrite.LeftRecursion:
		return obstacles().Recursion(s.leftCorners().members(rule))
	case rewrite.Cycles:
		return obstacles().Recursion(s.units().members(rule))
	case rewrite.Epsilon:
		return obstacles().Epsilon(rule)
	case rewrite.Useless:
		return obstacles().Useless(rule)
	case rewrite.Inline:
		return obstacles().Inline(rule)
	}
	return ""
}

// FixFor returns the step that mends a finding when applied to its rule, or "" if none would.
func (s *Snapshot) FixFor(finding Finding) rewrite.Step {
	if finding.step == "" || !finding.group.IsZero() || s.obstacle(finding.step, finding.symbol) != "" {
		return ""
	}
	return finding.step
}

func (l *actionList) addWholeFileSteps() {
	for _, info := range steps {
		if info.Title != "" && l.withheld(info.Step) == "" && l.hasWorkFor(info.Step) {
			l.add(Action{Title: info.Title, Kind: KindSourcePrefix + string(info.Step), request: &Request{Step: info.Step}})
		}
	}
}

func (s *Snapshot) hasWorkFor(step rewrite.Step) bool {
	anyRule := func(test func(*grammar.Rule) bool) bool {
		return slices.ContainsFunc(s.g.Rules, func(rule *grammar.Rule) bool { return rule.Frozen == "" && test(rule) })
	}
	switch step {
	case rewrite.TopDown:
		if s.hasWorkFor(rewrite.LeftRecursion) {
			return true
		}
	case rewrite.Useless:
		if !s.productive()[s.g.Start] {
			return false
		}
	case rewrite.Repetition:
		return s.File.Forms().Repeat && anyRule(s.isList)
	case rewrite.Expand:
		return anyRule(s.hasGroups)
	case MergeDefinitions:
		return len(s.mergeable(grammar.None, &rewrite.Result{})) > 0
	}
	// A few tries are enough to find work, and keep this from being quadratic.
	tries := 8
	for _, finding := range s.Findings() {
		if !s.isWorkFor(step, finding) {
			continue
		}
		if tries--; tries < 0 || s.obstacle(step, finding.symbol) == "" {
			return tries >= 0
		}
	}
	return false
}

func (s *Snapshot) isWorkFor(step rewrite.Step, finding Finding) bool {
	switch step {
	case rewrite.LeftRecursion:
		return finding.step == step || finding.step == rewrite.DirectLeftRecursion
	case rewrite.TopDown:
		// Its recursion has been found to offer no work, and a rule whose recursion is refused is not factored either.
		return finding.step == rewrite.LeftFactor && s.leftCorners().members(finding.symbol) == nil
	}
	return finding.step == step
}
