package findings

import (
	"context"
	"fmt"
	"slices"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/conflicts"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/steps"
	"bnfls/engine/cause"
	"bnfls/engine/lalr"
	"bnfls/engine/limit"
	"bnfls/engine/rewrite"
)

// ExplainConflicts returns the findings of Find with one for each cause of LR conflicts, in the place of those
// that only group them.
func ExplainConflicts(ctx context.Context, doc *document.Document, p *rewrite.Predictor, repairs *conflicts.Repairs, found []Finding) []Finding {
	isGroup := func(finding Finding) bool { return finding.Code == codes.LRConflict && len(finding.Related) > 0 }
	if !slices.ContainsFunc(found, isGroup) {
		return found
	}
	a, _ := doc.Automaton(ctx)
	causes := repairs.Causes(ctx)
	causes = slices.DeleteFunc(slices.Clone(causes[:min(len(causes), limit.LRCauses)]), func(c *conflicts.Cause) bool { return !isUnexpected(doc, a, c.Cause) })
	if len(causes) == 0 {
		return found
	}
	f := &finder{Document: doc, predictor: p, found: slices.DeleteFunc(slices.Clone(found), isGroup)}
	for i := range f.found {
		// A count that differs from the expected one has the cause of its conflicts.
		if f.found[i].Code == codes.LRConflict {
			f.found[i].Cause = causes[0].Reason
		}
	}
	for _, c := range causes {
		finding := conflictFinding(doc, c.Example, DescribeConflict(doc, c))
		finding.Cause, finding.Lookahead = c.Reason, c.Lookahead
		finding.repair = func() *conflicts.Cause { return repairs.Try(context.Background(), c) }
		// Trying a repair builds the automaton again, which a large grammar cannot afford for each cause.
		finding.isTried = len(causes)*doc.Grammar.Size() <= limit.EagerRepairs
		if finding.isTried {
			finding.Message += WhyNoRepair(repairs.Try(ctx, c))
		} else {
			finding.Message += "\nThe fix `lalr1` looks for a repair."
		}
		if first := c.Conflicts[0]; len(first.Shifts) > 0 && first.Shifts[0].Alt != nil {
			if repair := steps.RepairFor(p, first.Reduces[0].Rule, first.Reduces[0].Alt, first.Shifts[0].Alt); repair != nil && slices.Contains(repair.Rules, finding.symbol) {
				finding.step = repair.Step
			}
		}
		// A rewrite that is refused would only stand in the way of the repair.
		if finding.step != "" && !steps.Works(p, finding.step, finding.symbol) {
			finding.step = ""
		}
		f.add(finding)
	}
	return InTextOrder(f.found)
}

// OfferRepairs gives each ambiguity the repair of the conflict at which its trees part.
func OfferRepairs(doc *document.Document, repairs *conflicts.Repairs, found []Finding) {
	for i, finding := range found {
		if finding.Code != codes.Ambiguous || doc.Settings.Target != document.TargetLALR1 {
			continue
		}
		found[i].repair = func() *conflicts.Cause {
			for _, c := range repairs.Causes(context.Background()) {
				isAtFork := func(a lalr.Action) bool { return a.Alt != nil && a.Alt.Span.Contains(finding.Related[0].Span) }
				if c.Reason == finding.Cause && (slices.ContainsFunc(c.Involved, isAtFork) || c.Involves(finding.symbol)) {
					return repairs.Try(context.Background(), c)
				}
			}
			return nil
		}
	}
}

// RepairOf tries the repair of a conflict, or of the one behind an ambiguity. It returns nil for any other finding.
func RepairOf(finding Finding) *conflicts.Cause {
	if finding.repair == nil {
		return nil
	}
	return finding.repair()
}

// IsRepairTried reports whether RepairOf costs nothing.
func IsRepairTried(finding Finding) bool { return finding.isTried }

// DescribeConflict gives the cause, the two moves and where each leads.
func DescribeConflict(doc *document.Document, c *conflicts.Cause) string {
	message := c.Reason.Headline(doc.Spell(c.Choice[0].Rule), spellToken(c.Choice[0])) + describeMoves(doc, c.Example)
	switch first, second := joinWords(c.Ways[0]), joinWords(c.Ways[1]); {
	case len(c.Ways[0]) == 0:
		message += describeInput(c.Example)
	case first == second:
		message += "\nBoth fit " + first + "."
	default:
		message += "\nThe first goes on as " + first + ", and the second as " + second + "."
	}
	if covered := c.Covered(); c.Reason == cause.Covered {
		message += "\nOther alternatives derive all that " + doc.Production(covered[0].Rule, covered[0].Alt.Span) + " does."
	}
	if c.Lookahead > 0 {
		message += fmt.Sprintf("\n%d tokens of lookahead would tell them apart.", c.Lookahead)
	}
	if c.Idle != "" {
		message += "\n" + c.Idle + "."
	}
	return message + describeCount(c.Cause)
}

// WhyNoRepair is for a cause that has been tried. Unless that has a repair, it has lines on why, and on what is left to the author.
func WhyNoRepair(c *conflicts.Cause) string {
	switch {
	case c.Repair != nil:
		return ""
	case c.IsUntried:
		return "\nThe search for a fix has reached its limit.\n" + decisions[c.Reason]
	case c.Obstacle != "":
		return "\nThere is no fix, since " + c.Obstacle + ".\n" + decisions[c.Reason]
	}
	return "\n" + decisions[c.Reason]
}

// decisions say what the author has to settle where there is no repair.
var decisions = map[cause.Cause]string{
	cause.Operators: "Decide which operator binds tighter, and give each level a rule.",
	cause.Dangling:  "Decide whether the ending belongs to the inner or the outer construct, or close the construct with a token of its own.",
	cause.Covered:   "Decide which of the two readings is meant, and remove the other.",
	cause.List:      "Decide where the list ends, and write it with one base case and one loop.",
	cause.Empty:     "Decide which of the parts may be empty, and let only that one be.",
	cause.Lookahead: "Decide whether to let both ways share one rule until they differ, or to use a parser that looks further, such as GLR or Earley.",
	cause.MidRule:   "Decide whether the action can run later, after the token that tells the two ways apart.",
	cause.Merge:     "Stronger tables have no such conflict: in Bison, add %define lr.type ielr. Otherwise decide whether the two rules can be one.",
	cause.Overlap:   "Decide which construct such input is, and take it out of the other or add a token that tells them apart.",
	cause.Unknown:   "Decide which of the two moves is meant for this input.",
}
