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
	obstacles, release := s.lockObstacles()
	defer release()
	switch step {
	case rewrite.Precedence, rewrite.DanglingElse:
		return s.repairObstacle(step, rule)
	case rewrite.DirectLeftRecursion:
		return obstacles.Recursion([]symbol{rule})
	case rewrite.LeftRecursion:
		return obstacles.Recursion(s.leftCorners().members(rule))
	case rewrite.Cycles:
		return obstacles.Recursion(s.units().members(rule))
	case rewrite.Epsilon:
		return obstacles.Epsilon(rule)
	case rewrite.Useless:
		return obstacles.Useless(rule)
	case rewrite.Inline:
		return obstacles.Inline(rule)
	}
	return ""
}

// lockObstacles makes the obstacles when they are first needed. They are the caller's until release.
func (s *Snapshot) lockObstacles() (obstacles *rewrite.Obstacles, release func()) {
	s.obstacleLock.Lock()
	if s.obstacles == nil {
		s.obstacles = rewrite.NewObstacles(s.g, s.nullable(), s.productive(), func() rewrite.Forms { return s.engineRequest(Request{}, grammar.None).Forms })
	}
	return s.obstacles, s.obstacleLock.Unlock
}

// FixFor returns the step that mends a finding when applied to its rule, or "" if none would.
func (s *Snapshot) FixFor(finding Finding) rewrite.Step {
	if finding.step == "" || s.obstacle(finding.step, finding.symbol) != "" || s.isSetback(finding) {
		return ""
	}
	if finding.step == rewrite.LL1 {
		if prospect := s.prospect(finding.symbol, nil, askedSteps); prospect == nil || prospect.Obstacle != "" {
			return ""
		}
	}
	return finding.step
}

// isSetback reports whether the step for a finding would bring back what top-down removes.
func (s *Snapshot) isSetback(finding Finding) bool {
	if finding.step != rewrite.Epsilon || !s.Settings.shows(CommonPrefix) {
		return false
	}
	obstacles, release := s.lockObstacles()
	defer release()
	return obstacles.EpsilonUndoesTail(finding.symbol)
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
	case rewrite.LeftRecursion:
		if s.File.RepeatsNothing(Span{End: len(s.File.Text)}) {
			return true
		}
	case rewrite.LL1:
		return s.hasWorkFor(rewrite.TopDown) || s.Settings.shows(CommonPrefix) && s.hasResolvableConflict()
	case rewrite.Useless:
		if !s.productive()[s.g.Start] {
			return false
		}
	case rewrite.Repetition:
		return s.File.Forms().Repeat && anyRule(s.isList)
	case rewrite.Precedence, rewrite.DanglingElse:
		return s.hasRepairFor(step)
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

// hasResolvableConflict does not go by the findings, which have conflicts only under the target ll1.
func (s *Snapshot) hasResolvableConflict() bool {
	prospect := s.prospect(grammar.None, nil, askedSteps)
	return prospect != nil && prospect.Obstacle == ""
}

func (s *Snapshot) isWorkFor(step rewrite.Step, finding Finding) bool {
	switch step {
	case rewrite.LeftRecursion:
		return finding.step == step || finding.step == rewrite.DirectLeftRecursion
	case rewrite.Useless:
		return finding.step == step && (finding.Code != UnusedRule || !s.doubtsStart())
	case rewrite.TopDown:
		// Its recursion has been found to offer no work, and a rule whose recursion is refused is not factored either.
		return finding.step == rewrite.LeftFactor && s.leftCorners().members(finding.symbol) == nil
	}
	return finding.step == step
}
