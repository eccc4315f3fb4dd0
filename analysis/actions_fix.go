package analysis

import (
	"math"
	"slices"
	"strings"

	"bnfls/engine/rewrite"
)

// addFixes offers the quick fixes of one finding, the best first.
func (l *actionList) addFixes(finding Finding) {
	fix := Action{Kind: KindQuickFix, Preferred: true, Findings: []Finding{finding}}
	for _, ready := range readyFixes(l.document, finding) {
		l.add(Action{Title: ready.Title, Kind: KindQuickFix, Preferred: fix.Preferred, Findings: fix.Findings, edits: ready.Edits})
		fix.Preferred = false
	}
	switch {
	case finding.Code == UndefinedRule:
		l.addUndefinedFixes(finding, fix)
	case finding.Code == Notation:
		for i, setting := range suggestionsOf(finding) {
			fix.Title = []string{"Keep this reading", "Switch to the other reading"}[i] + " (bnfls: " + setting + ")"
			fix.edits, fix.Preferred = []Edit{l.File.AddDirective(setting)}, i == 0
			l.add(fix)
		}
	case finding.Code == Format && l.File.RepeatsNothing(finding.Span):
		rule := l.File.DefinitionAt(finding.Span.Start).Symbol
		fix.Title, fix.Obstacle = "Make each round of the repetitions in "+l.spell(rule)+" read something", l.predictor.obstacle(rewrite.Extract, rule)
		fix.request = &Request{Step: rewrite.LeftRecursion, Rule: l.g.Symbols[rule].Name}
		l.add(fix)
	case stepOf(finding) == rewrite.LL1:
		l.addConflictFix(finding, fix)
	case stepOf(finding) != "":
		fix.request = &Request{Step: stepOf(finding), Rule: finding.Rule}
		fix.Obstacle = l.predictor.obstacle(stepOf(finding), symbolOf(finding))
		// An editor applies the preferred fix on one key, which must not delete a rule.
		fix.Preferred = fix.Preferred && stepOf(finding) != rewrite.Useless
		if fix.baseTitle = l.fixTitle(finding); undoesFactoring(l.document, l.predictor, finding) {
			fix.Preferred, fix.baseTitle = false, fix.baseTitle+", at the cost of a common prefix"
		}
		fix.Title = fix.baseTitle + l.forecast(stepOf(finding), symbolOf(finding), l.Settings.Method)
		l.add(fix)
	}
	if finding.Code == UnusedRule {
		l.add(Action{Title: "Make " + l.spell(symbolOf(finding)) + " the start", Kind: KindQuickFix, Findings: fix.Findings, edits: []Edit{l.File.SetStart(finding.Rule)}})
	}
}

func (l *actionList) addConflictFix(finding Finding, fix Action) {
	sets, _ := l.sets()
	prospect := l.predictor.prospect(symbolOf(finding), lookaheadsOf(finding), math.MaxInt)
	for token := range lookaheadsOf(finding).All() {
		fix.baseTitle = "Resolve the conflict on " + sets.Spell(token) + " in " + l.spell(symbolOf(finding))
		break
	}
	fix.Title, fix.Obstacle = fix.baseTitle+sideEffects("", 0, "may remove", l.spellAll(prospect.MayRemove)), prospect.Obstacle
	fix.request = withConflict(Request{Step: rewrite.LL1, Rule: finding.Rule}, lookaheadsOf(finding))
	l.add(fix)
}

func (l *actionList) fixTitle(finding Finding) string {
	name := l.spell(symbolOf(finding))
	switch stepOf(finding) {
	case rewrite.Precedence, rewrite.DanglingElse:
		return l.repairTitle(stepOf(finding), symbolOf(finding))
	case rewrite.Epsilon:
		return "Remove ε from " + name + " and make its uses optional"
	case rewrite.Cycles:
		return "Remove the cycle through " + l.listRules(l.units().members(symbolOf(finding)), mostNamedInTitle)
	case rewrite.DirectLeftRecursion:
		return "Remove the direct left recursion from " + name
	case rewrite.LeftRecursion:
		if keepsDirect(l.document, Request{Step: stepOf(finding)}) {
			return "Make the left recursion of " + l.listRules(l.leftCorners().members(symbolOf(finding)), mostNamedInTitle) + " direct"
		}
		return "Remove the left recursion from " + l.listRules(l.leftCorners().members(symbolOf(finding)), mostNamedInTitle)
	case rewrite.LeftFactor:
		return "Factor the common prefixes out of " + name
	case rewrite.Duplicates:
		return "Remove the duplicate alternatives of " + name
	}
	if !l.productive()[symbolOf(finding)] {
		return "Remove " + name + " and all that needs it"
	}
	return "Remove the unused " + name + " and any unused rule that leads to it"
}

// forecast is the part of a title that warns of many new rules, or of rules that may go.
func (l *actionList) forecast(step rewrite.Step, rule symbol, method rewrite.Method) string {
	members := []symbol{rule}
	switch step {
	case rewrite.LeftRecursion:
		if keepsDirect(l.document, Request{Step: step}) {
			return ""
		}
		members = l.leftCorners().members(rule)
	case rewrite.DirectLeftRecursion:
	case rewrite.Epsilon:
		if l.predictor.onlyEmpty(rule) {
			return sideEffects("", 0, "removes", []string{l.spell(rule)})
		}
		return ""
	default:
		return ""
	}
	forecast := l.predictor.forecaster().LeftRecursion(members, method)
	return sideEffects("adds up to", forecast.MaxAdded, "may remove", l.spellAll(forecast.MayRemove))
}

func (l *actionList) addUndefinedFixes(finding Finding, fix Action) {
	name := l.g.Symbols[symbolOf(finding)].Spelling
	offer := func(title string, edits ...Edit) {
		fix.Title, fix.edits = title, edits
		l.add(fix)
		fix.Preferred = false
	}
	for _, meant := range suggestionsOf(finding) {
		var edits []Edit
		for _, use := range occurrencesAt(l.document, finding.Span.Start) {
			edits = append(edits, Edit{Span: use.Span, Text: meant})
		}
		offer("Change "+name+" to "+meant, edits...)
	}
	if l.File.DefinesEveryName() {
		l.addStrictFixes(finding, offer)
		return
	}
	written, err := l.File.CheckName(finding.Rule)
	if d := l.File.DefinitionAt(finding.Span.Start); d != nil && !d.Broken && err == nil && l.File.Lookup(finding.Rule) == nil {
		offer("Create the rule "+written, l.File.AddRule(d, written))
	}
	if !strings.Contains(finding.Rule, ",") {
		offer("Declare "+name+" as a token", declareToken(l.document, name))
	}
}

// declareToken extends the last tokens= directive, or adds one.
func declareToken(doc *document, name string) Edit {
	if name = strings.Trim(name, "<>⟨⟩"); strings.Contains(name, " ") {
		name = "<" + name + ">"
	}
	for _, directive := range slices.Backward(doc.File.Directives) {
		for _, setting := range directive.Settings() {
			if setting.Key == "tokens" && setting.Value != "" && !strings.Contains(doc.File.Source(setting.ValueSpan), `"`) {
				return Edit{Span: Span{Start: setting.End, End: setting.End}, Text: "," + name}
			}
		}
	}
	return doc.File.AddDirective("tokens=" + name)
}

// styleTitles show what becomes of A → A more | first.
var styleTitles = []struct {
	style rewrite.Style
	title string
}{
	{rewrite.StyleRepeat, "as first { more }"},
	{rewrite.StyleTail, "as first tail, with tail → more tail | ε"},
	{rewrite.StyleNoEpsilon, "as first tail | first, with tail → more tail | more"},
	{rewrite.StyleHeadTail, "as head | head tails, with tails → tail | tail tails"},
}

// addOtherStyles offers the styles and methods that the quick fix does not take.
func (l *actionList) addOtherStyles(finding Finding) {
	if !slices.Contains(recursionSteps, stepOf(finding)) || keepsDirect(l.document, Request{Step: stepOf(finding)}) || l.predictor.obstacle(stepOf(finding), symbolOf(finding)) != "" {
		return
	}
	offer := func(name, how string, request Request) {
		request.Step, request.Rule = stepOf(finding), finding.Rule
		stem := l.fixTitle(finding) + " " + how
		l.add(Action{Kind: KindRewritePrefix + name, baseTitle: stem, Title: stem + l.forecast(stepOf(finding), symbolOf(finding), request.Method), request: &request})
	}
	members, takesStyle := []symbol{symbolOf(finding)}, true
	if stepOf(finding) == rewrite.LeftRecursion {
		members = l.leftCorners().members(symbolOf(finding))
	}
	if len(members) > 1 {
		forecast := l.predictor.forecaster().LeftRecursion(members, l.Settings.Method)
		switch takesStyle = forecast.TakesStyle; {
		case forecast.Method == rewrite.MethodSubstitution:
			offer(string(rewrite.MethodLeftCorner), "by starting with the cases that are not recursive", Request{Method: rewrite.MethodLeftCorner})
		case l.predictor.forecaster().CanSubstitute(members):
			offer(string(rewrite.MethodSubstitution), "by writing the rules into each other", Request{Method: rewrite.MethodSubstitution})
		}
	}
	for _, other := range styleTitles {
		if takesStyle && other.style != styleFor(l.document, "") && (other.style != rewrite.StyleRepeat || l.File.Forms().CanRepeat) {
			offer(string(other.style), other.title, Request{Style: other.style, Method: l.Settings.Method})
		}
	}
}

// addIgnores offers to keep what was found on purpose: in its rule, or in the file where no comment can stand above a rule.
func (l *actionList) addIgnores(finding Finding) {
	code := string(finding.Code)
	action := Action{Kind: KindRewritePrefix + verbIgnore}
	if d := l.File.DefinitionAt(finding.Span.Start); d != nil && l.File.StartsLine(d) {
		action.Title, action.edits = "Ignore "+code+" in "+l.spell(d.Symbol), []Edit{l.File.AddDirectiveAbove(d, verbIgnore+" "+code)}
	} else {
		action.Title, action.edits = "Ignore "+code+" in this file", []Edit{l.File.AddDirective(code + "=" + Off.String())}
	}
	l.add(action)
}

func (l *actionList) repairTitle(step rewrite.Step, rule symbol) string {
	const longestOrder = 160
	repair := l.predictor.repairOf(step, rule)
	name := l.spell(repair.Rules[0])
	if step == rewrite.DanglingElse {
		return "Bind the optional trailing part of " + name + " to the nearest opening"
	}
	return strings.TrimSuffix("Give "+name+" a rule for each level of precedence, "+clip(repair.Order, longestOrder), ", ")
}

// addStrictFixes offers to define a name in a format where a `bnfls:` comment would not satisfy the tool.
func (l *actionList) addStrictFixes(finding Finding, offer func(title string, edits ...Edit)) {
	name, d := finding.Rule, l.File.DefinitionAt(finding.Span.Start)
	if _, err := l.File.CheckName(name); err != nil || d == nil || d.Broken {
		return
	}
	for _, fix := range toolOf(l.document).Define(l.document, d, name) {
		offer(fix.Title, fix.Edits...)
	}
}
