package findings

import (
	"fmt"
	"slices"
	"strings"

	"bnfls/analysis/internal/codes"
	"bnfls/analysis/internal/document"
	"bnfls/analysis/internal/steps"
	"bnfls/engine/cause"
	"bnfls/engine/grammar"
	"bnfls/engine/limit"
	"bnfls/engine/ll1"
	"bnfls/engine/rewrite"
	"bnfls/engine/syntax"
)

func findConflicts(f *finder) {
	if !Shows(f.Document, codes.LL1Conflict) {
		return
	}
	start := f.Grammar.Rule(f.Grammar.Start).Head
	sets, err := f.Sets()
	if err != nil {
		f.add(Finding{Code: codes.Limit, Severity: codes.Warning, Span: start, Message: err.Error() + ", so LL(1) conflicts are not checked", symbol: grammar.None})
		return
	}
	// The budget goes to the decisions in the order in which they are asked for, which must be the same on each run.
	f.Decided()
	conflicts := unexplainedConflicts(f.Document, sets, limit.LL1Conflicts)
	if len(conflicts) == 0 {
		return
	}
	if len(conflicts) == limit.LL1Conflicts {
		f.add(Finding{Code: codes.Limit, Severity: codes.Info, Span: start, Message: fmt.Sprintf("only the first %d LL(1) conflicts are reported", limit.LL1Conflicts), symbol: grammar.None})
	}
	// One core finds what each conflict needs, while the other tries its fix.
	contests := make(chan *cause.Contest, len(conflicts))
	defer onAnotherCore(func() {
		defer close(contests)
		for _, c := range conflicts {
			contests <- f.Explainer().ContestOf(c.Head, c.Earlier, c.Later)
		}
	})()
	inputs := sets.Inputs(f.OnTokens().Shortest())
	seen, prefixes := map[[2]syntax.Span]bool{}, map[int]bool{}
	for contest := range contests {
		if contest == nil || contest.IsDecidedBy(f.Lookahead()) || f.Grammar.Rule(f.OnTokens().Owner(contest.Conflict.Head)) == nil {
			continue
		}
		// A counted repetition is lowered to many rules with the same conflict. A loose prefix operator has one
		// in each tighter level.
		productions := f.OnTokens().Productions
		key := [2]syntax.Span{productions[contest.Conflict.Earlier].Span, productions[contest.Conflict.Later].Span}
		if !seen[key] && (contest.Prefix == 0 || !prefixes[contest.Prefix]) {
			seen[key], prefixes[contest.Prefix] = true, true
			addConflict(f, sets, inputs, contest)
		}
	}
}

// writtenAlt returns the alternative that a production stands for, or nil if it only enters or leaves a group.
func writtenAlt(doc *document.Document, production int) *grammar.Alt {
	plain := doc.OnTokens()
	p := plain.Productions[production]
	from, _ := plain.Range(p.Head)
	var alts []grammar.Alt
	if helper := plain.Helper(p.Head); helper == nil {
		alts = plain.Source.Rule(p.Head).Alts
	} else if p.Span != helper.Span {
		alts = helper.Group.Alts
	}
	if production-from >= len(alts) {
		return nil
	}
	return &alts[production-from]
}

// unexplainedConflicts leaves out those that left recursion, a common prefix or a duplicate accounts for.
func unexplainedConflicts(doc *document.Document, sets *ll1.Sets, limit int) []ll1.Conflict {
	corners, productions := doc.LeftCorners(), doc.OnTokens().Productions
	var recursions []syntax.Span
	for _, members := range corners.All {
		for _, rule := range members {
			for _, e := range corners.Graph.From(rule) {
				if corners.Component[e.To] == corners.Component[rule] {
					recursions = append(recursions, e.Span)
				}
			}
		}
	}
	byStart := func(a, b syntax.Span) int { return a.Start - b.Start }
	slices.SortFunc(recursions, byStart)
	isNotRecursive := func(production int) bool {
		span := productions[production].Span
		next, _ := slices.BinarySearchFunc(recursions, span, byStart)
		return next == len(recursions) || !span.Contains(recursions[next])
	}
	return sets.ConflictsAmong(isNotRecursive, func(head grammar.Symbol, earlier, later int) bool { return startAlike(doc, head, earlier, later) }, limit)
}

func startAlike(doc *document.Document, head grammar.Symbol, earlier, later int) bool {
	a, b, rule := writtenAlt(doc, earlier), writtenAlt(doc, later), doc.OnTokens().Owner(head)
	if a == nil || b == nil {
		return false
	}
	x, y := grammar.Flatten(a.Items), grammar.Flatten(b.Items)
	shared := grammar.SharedLength(x, y)
	return shared == len(x) && shared == len(y) || shared > 0 && x[0].Symbol != rule
}

func addConflict(f *finder, sets *ll1.Sets, inputs *ll1.Inputs, found *cause.Contest) {
	c := found.Conflict
	rule, token := f.OnTokens().Owner(c.Head), cause.Token(sets, c.On)
	later := f.OnTokens().Productions[c.Later].Span
	finding := Finding{Code: codes.LL1Conflict, symbol: rule, step: rewrite.Step(f.Settings.Target), contest: found, Span: f.Visible(later), Cause: found.Cause}
	// Left recursion is no part of a contest, and no number of tokens decides it.
	if f.LeftCorners().Members(rule) == nil {
		finding.Lookahead = found.Tokens
	}
	kind, why := "FIRST/FIRST", "both can start with it"
	switch {
	case c.EarlierEmpty && c.LaterEmpty:
		kind, why = "FIRST/FOLLOW", "both can be empty and it can follow"
	case c.EarlierEmpty:
		kind, why = "FIRST/FOLLOW", "it can start the second and follow the first"
	case c.LaterEmpty:
		kind, why = "FIRST/FOLLOW", "it can start the first and follow the second"
	}
	message := fmt.Sprintf("%s\nOn %s, the parser cannot choose between %s and %s: %s (%s).",
		found.Cause.Headline(f.Spell(rule), token), token, describeChoice(f.Document, c.Earlier, f.Quote), describeChoice(f.Document, c.Later, f.Quote), why, kind)
	const longestInput = 24
	if before, ok := inputs.Before(c, longestInput); ok {
		words := make([]string, 0, len(before)+2)
		for _, terminal := range before {
			words = append(words, document.ClipName(f.OnTokens().Source.Symbols[terminal].Spelling))
		}
		message += "\nInput that gets there: " + grammar.SetOff(strings.Join(append(words, "•", sets.Spell(c.On)), " "))
	}
	finding.Message = message + found.Details() + remedy(f, &finding) + lexicalAdvice(f, rule)
	const mostRelated = 8
	for _, way := range found.Ways[:min(len(found.Ways), mostRelated)] {
		finding.Related = append(finding.Related, Related{f.Visible(f.OnTokens().Productions[way.Production].Span), "one of the ways" + wayExample(way)})
	}
	f.add(finding)
}

func wayExample(way cause.Way) string {
	if way.Example == "" {
		return ""
	}
	return ", as in " + way.Example
}

// lexicalAdvice is for a conflict in a rule that is spelled from characters, and is not known to be in a token.
func lexicalAdvice(f *finder, rule grammar.Symbol) string {
	if !f.MayBeToken(rule) {
		return ""
	}
	return "\nIf a lexer reads " + f.Spell(rule) + " or a rule around it, say so with `bnfls: lexical=…`."
}

// DescribeChoice says, in the user's own text, what taking a production of Plain means.
func DescribeChoice(doc *document.Document, production int) string {
	return describeChoice(doc, production, doc.Excerpt)
}

func describeChoice(doc *document.Document, production int, show func(syntax.Span) string) string {
	p := doc.OnTokens().Productions[production]
	helper := doc.OnTokens().Helper(p.Head)
	switch {
	case writtenAlt(doc, production) != nil:
		return show(p.Span)
	case len(p.Body) > 0:
		return "another round of " + show(p.Span)
	case helper.Group.Repeats():
		return "leaving " + show(p.Span)
	}
	return "skipping " + show(p.Span)
}

// remedy gives a conflict its fix, and returns the sentences that say what to do.
func remedy(f *finder, finding *Finding) (text string) {
	if finding.contest.IsHarmless {
		finding.step = ""
		return "\nSo it needs no fix."
	}
	if finding.Cause == cause.Operators && f.predictor.RepairOf(rewrite.Precedence, finding.symbol) != nil && steps.Works(f.predictor, rewrite.Precedence, finding.symbol) {
		finding.step = rewrite.Precedence
		return "\nThe fix `precedence` gives them levels."
	}
	if target := PeekingTarget(*finding); target != "" {
		text = "\nWith `bnfls: target=" + target + "` it needs no edit."
	}
	switch fix := f.predictor.Predict(rewrite.Query{Step: finding.step, Rule: finding.symbol, On: LookaheadsOf(*finding), Effort: limit.KeystrokeTrialSteps}); {
	case fix.Untried:
		return text
	case fix.Obstacle != "":
		return text + "\nThe fix `" + string(finding.step) + "` leaves it, since " + fix.Obstacle + "."
	}
	return text + "\nThe fix `" + string(finding.step) + "` resolves it."
}

// PeekingTarget returns the target under which a conflict is none, or "".
func PeekingTarget(finding Finding) string {
	if finding.Code != codes.LL1Conflict {
		return ""
	}
	return map[int]string{2: document.TargetLL2, 3: document.TargetLL3}[finding.Lookahead]
}
