package actions

import (
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/findings"
	"bnfls/analysis/internal/steps"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

// FixFor returns the step that mends a finding when applied to its rule, or "" if none would.
func FixFor(doc *document.Document, p *rewrite.Predictor, finding findings.Finding) rewrite.Step {
	step, rule := findings.StepOf(finding), findings.SymbolOf(finding)
	switch {
	case findings.IsRepairTried(finding) && hasRepair(finding):
		return rewrite.LALR1
	// Once the recursion is gone, it is too late to give the operators levels.
	case removesRecursion(finding) && needsLevels(p, rule):
		return rewrite.Precedence
	case step != "" && (steps.Works(p, step, rule) && !undoesFactoring(doc, p, finding) || mend(doc, steps.Request{Step: step}, rule) != nil):
		return step
	}
	return ""
}

// hasRepair reports whether a finding is a conflict that comes with its edit.
func hasRepair(finding findings.Finding) bool {
	c := findings.RepairOf(finding)
	return c != nil && c.Repair != nil && c.Repair.Step == ""
}

// undoesFactoring reports whether the step for a finding would bring back what top-down removes. The matched and
// open forms of a dangling part start alike to any length.
func undoesFactoring(doc *document.Document, p *rewrite.Predictor, finding findings.Finding) bool {
	if findings.StepOf(finding) == rewrite.DanglingElse {
		return findings.IsForTopDown(doc)
	}
	return findings.StepOf(finding) == rewrite.Epsilon && findings.Shows(doc, codes.CommonPrefix) &&
		p.Predict(rewrite.Query{Step: rewrite.Epsilon, Rule: findings.SymbolOf(finding), Effort: limit.RequestTrialSteps}).UndoesTail
}

func (l *actionList) addWholeFileSteps() {
	for _, info := range steps.All() {
		if info.Title != "" && steps.Withheld(l.Document, info.Step) == "" && l.hasWorkFor(info.Step) {
			l.add(Action{Title: info.Title, Kind: KindSourcePrefix + string(info.Step), request: &steps.Request{Step: info.Step, ShowsRest: true}})
		}
	}
}

func (l *actionList) hasWorkFor(step rewrite.Step) bool {
	anyRule := func(test func(*grammar.Rule) bool) bool {
		return slices.ContainsFunc(l.Grammar.Rules, func(rule *grammar.Rule) bool { return rule.Frozen == "" && test(rule) })
	}
	switch record := rewrite.RecordOf(step); {
	case record.Settles != "":
		return slices.ContainsFunc(l.Grammar.Rules, func(rule *grammar.Rule) bool {
			repair := l.predictor.RepairOf(step, rule.Symbol)
			return repair != nil && repair.Obstacle == ""
		})
	case record.Lookahead > 1:
		return record.Lookahead == l.Lookahead() && (l.hasWorkFor(rewrite.TopDown) || slices.ContainsFunc(l.found, func(finding findings.Finding) bool {
			return finding.Code == codes.LL1Conflict && FixFor(l.Document, l.predictor, finding) != ""
		}))
	case record.Lookahead > 0:
		// The findings have conflicts only under the target ll1, so they cannot tell.
		return l.hasWorkFor(rewrite.TopDown) || findings.Shows(l.Document, codes.CommonPrefix) && steps.Works(l.predictor, step, grammar.None)
	}
	switch step {
	case rewrite.TopDown:
		if l.hasWorkFor(rewrite.LeftRecursion) {
			return true
		}
	case rewrite.LeftRecursion:
		if l.File.RepeatsNothing(syntax.Span{End: len(l.File.Text)}) || mend(l.Document, steps.Request{Step: step}, grammar.None) != nil {
			return true
		}
	case rewrite.LALR1:
		return slices.ContainsFunc(l.found, func(finding findings.Finding) bool {
			return finding.Code == codes.LRConflict && len(finding.Related) > 0 && (!findings.IsRepairTried(finding) || FixFor(l.Document, l.predictor, finding) != "")
		})
	case rewrite.Useless:
		if !l.Productive()[l.Grammar.Start] {
			return false
		}
	case rewrite.Repetition:
		return l.File.Forms().Repeat && anyRule(func(rule *grammar.Rule) bool { return isList(l.Document, rule) })
	case rewrite.Expand:
		return anyRule(hasGroups)
	case rewrite.Merge:
		return len(mergeable(l.Document, grammar.None, &rewrite.Result{})) > 0
	}
	// A few tries are enough to find work, and keep this from being quadratic.
	tries := 8
	for _, finding := range l.found {
		if !isWorkFor(l.Document, step, finding) {
			continue
		}
		if tries--; tries < 0 || l.predictor.Obstacle(step, findings.SymbolOf(finding)) == "" {
			return tries >= 0
		}
	}
	return false
}

func isWorkFor(doc *document.Document, step rewrite.Step, finding findings.Finding) bool {
	switch step {
	case rewrite.Useless:
		return findings.StepOf(finding) == step && (finding.Code != codes.UnusedRule || !doc.DoubtsStart())
	case rewrite.TopDown:
		// Its recursion has been found to offer no work, and a rule whose recursion is refused is not factored either.
		return findings.StepOf(finding) == rewrite.LeftFactor && doc.LeftCorners().Members(findings.SymbolOf(finding)) == nil
	}
	return rewrite.RecordOf(step).Does(findings.StepOf(finding))
}
