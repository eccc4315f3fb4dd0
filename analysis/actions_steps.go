package analysis

import (
	"slices"

	"bnfls/engine/grammar"
	"bnfls/engine/rewrite"
)

// fixFor returns the step that mends a finding when applied to its rule, or "" if none would.
func fixFor(doc *document, p *predictor, finding Finding) rewrite.Step {
	if stepOf(finding) == "" || p.obstacle(stepOf(finding), symbolOf(finding)) != "" || undoesFactoring(doc, p, finding) || stepOf(finding) == rewrite.LL1 && !p.canResolve(symbolOf(finding)) {
		return ""
	}
	return stepOf(finding)
}

// undoesFactoring reports whether the step for a finding would bring back what top-down removes.
func undoesFactoring(doc *document, p *predictor, finding Finding) bool {
	return stepOf(finding) == rewrite.Epsilon && shows(doc, CommonPrefix) && p.epsilonUndoesTail(symbolOf(finding))
}

func (l *actionList) addWholeFileSteps() {
	for _, info := range Steps() {
		if info.Title != "" && withheld(l.document, info.Step) == "" && l.hasWorkFor(info.Step) {
			l.add(Action{Title: info.Title, Kind: KindSourcePrefix + string(info.Step), request: &Request{Step: info.Step}})
		}
	}
}

func (l *actionList) hasWorkFor(step rewrite.Step) bool {
	anyRule := func(test func(*grammar.Rule) bool) bool {
		return slices.ContainsFunc(l.g.Rules, func(rule *grammar.Rule) bool { return rule.Frozen == "" && test(rule) })
	}
	switch step {
	case rewrite.TopDown:
		if l.hasWorkFor(rewrite.LeftRecursion) {
			return true
		}
	case rewrite.LeftRecursion:
		if l.File.RepeatsNothing(Span{End: len(l.File.Text)}) {
			return true
		}
	case rewrite.LL1:
		// The findings have conflicts only under the target ll1, so they cannot tell.
		return l.hasWorkFor(rewrite.TopDown) || shows(l.document, CommonPrefix) && l.predictor.canResolve(grammar.None)
	case rewrite.Useless:
		if !l.productive()[l.g.Start] {
			return false
		}
	case rewrite.Repetition:
		return l.File.Forms().Repeat && anyRule(func(rule *grammar.Rule) bool { return isList(l.document, rule) })
	case rewrite.Precedence, rewrite.DanglingElse:
		return l.predictor.hasRepairFor(step)
	case rewrite.Expand:
		return anyRule(hasGroups)
	case MergeDefinitions:
		return len(mergeable(l.document, grammar.None, &rewrite.Result{})) > 0
	}
	// A few tries are enough to find work, and keep this from being quadratic.
	tries := 8
	for _, finding := range l.found {
		if !isWorkFor(l.document, step, finding) {
			continue
		}
		if tries--; tries < 0 || l.predictor.obstacle(step, symbolOf(finding)) == "" {
			return tries >= 0
		}
	}
	return false
}

func isWorkFor(doc *document, step rewrite.Step, finding Finding) bool {
	switch step {
	case rewrite.LeftRecursion:
		return stepOf(finding) == step || stepOf(finding) == rewrite.DirectLeftRecursion
	case rewrite.Useless:
		return stepOf(finding) == step && (finding.Code != UnusedRule || !doc.doubtsStart())
	case rewrite.TopDown:
		// Its recursion has been found to offer no work, and a rule whose recursion is refused is not factored either.
		return stepOf(finding) == rewrite.LeftFactor && doc.leftCorners().members(symbolOf(finding)) == nil
	}
	return stepOf(finding) == step
}
